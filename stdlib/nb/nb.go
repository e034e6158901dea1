// Package nb writes to the report: numbers for its prose, results in the middle of a cell, and the
// scorecard at its end.
package nb

import (
	"github.com/dsgebook/dsgebook/render/doc"
	"github.com/dsgebook/dsgebook/stdlib/internal/cell"
	"github.com/dsgebook/dsgebook/stdlib/session"
)

// Num writes a number with the given decimals, as the report's language has it.
func Num(x float64, decimals int) string {
	cell.Between("the number of decimals", decimals, 0, 17)
	return doc.FormatNumber(x, decimals, session.Current().Lang)
}

// Show adds values to the cell's output, as if each were its last expression.
func Show(values ...any) {
	for _, value := range values {
		session.Current().Show(value)
	}
}

// Warn adds a warning to the cell's output.
func Warn(text string) { session.Current().Warnf("%s", text) }
