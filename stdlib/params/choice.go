package params

import (
	"slices"
	"strings"

	"github.com/dsgebook/dsgebook/stdlib/internal/cell"
)

// Choice returns a parameter that must be one of the given texts.
func Choice(name string, allowed ...string) string {
	value := String(name)
	if !slices.Contains(allowed, value) {
		cell.Failf("the parameter %s cannot be %q; choose from %s", name, value, strings.Join(allowed, ", "))
	}
	return value
}
