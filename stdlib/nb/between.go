package nb

import (
	"github.com/dsgebook/dsgebook/render/doc"
	"github.com/dsgebook/dsgebook/stdlib/internal/cell"
	"github.com/dsgebook/dsgebook/stdlib/session"
)

// CheckBetween records a paper's interval beside a computed value. They agree if it lies inside, or on an end.
func CheckBetween(claim string, lower, upper, computed float64, role string) Checked {
	if !(lower <= upper) {
		cell.Failf("the interval for %q runs from %g to %g; give the lower end first", claim, lower, upper)
	}
	end := func(x float64) string { return doc.FormatNumber(x, doc.Shortest, session.Current().Lang) }
	return record(role, doc.Check{
		Claim: claim, Paper: doc.Text("[" + end(lower) + "; " + end(upper) + "]"),
		Computed: doc.Number(computed, max(resolving(upper-lower)+1, 3)), Holds: lower <= computed && computed <= upper,
	})
}
