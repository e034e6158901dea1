// Package params reads the notebook's parameters: their defaults from the front matter, or the
// values given with -P.
package params

import (
	"math"
	"strconv"
	"strings"

	"github.com/dsgebook/dsgebook/stdlib/internal/cell"
	"github.com/dsgebook/dsgebook/stdlib/session"
)

// String returns a parameter as text.
func String(name string) string {
	all := session.Current().Params
	if len(all) == 0 {
		cell.Failf("the notebook has no parameter %q\n  give it a default under params: in the front matter", name)
	}
	names := make([]string, len(all))
	for i, p := range all {
		names[i] = p.Name
	}
	return all[cell.Find("the notebook has no parameter", names, name)].Value
}

// Path returns a parameter that names a file or a folder, as a cell can open it. A default starts
// from the notebook's folder, and a value given with -P from the folder in which it was typed. An
// empty value stays empty.
func Path(name string) string {
	return session.Resolve(String(name), session.Current().Origins[name], ".")
}

// Int returns a parameter that is a whole number.
func Int(name string) int {
	x := Float(name)
	if x != math.Trunc(x) || math.Abs(x) > 1<<53 {
		cell.Failf("the parameter %s is %s, which is not a whole number", name, String(name))
	}
	return int(x)
}

// Float returns a parameter that is a number.
func Float(name string) float64 { return number(name, String(name)) }

// Bool returns a parameter that is true or false.
func Bool(name string) bool {
	b, err := strconv.ParseBool(String(name))
	if err != nil {
		cell.Failf("the parameter %s is %q, which is neither true nor false", name, String(name))
	}
	return b
}

// Strings returns the items of a parameter that is a list.
func Strings(name string) (items []string) {
	for item := range strings.SplitSeq(String(name), ",") {
		if item = strings.TrimSpace(item); item != "" {
			items = append(items, item)
		}
	}
	return items
}

// Floats returns the items of a parameter that is a list of numbers.
func Floats(name string) (numbers []float64) {
	for _, item := range Strings(name) {
		numbers = append(numbers, number(name, item))
	}
	return numbers
}

func number(name, text string) float64 {
	x, err := strconv.ParseFloat(strings.TrimSpace(text), 64)
	if err != nil || math.IsNaN(x) {
		cell.Failf("the parameter %s has the value %q, which is not a number\n  write it as in 1.5", name, text)
	}
	return x
}
