package nb

import (
	"math"
	"strconv"
	"strings"

	"github.com/dsgebook/dsgebook/engine/linalg"
	"github.com/dsgebook/dsgebook/engine/suggest"
	"github.com/dsgebook/dsgebook/render/doc"
	"github.com/dsgebook/dsgebook/stdlib/internal/cell"
	"github.com/dsgebook/dsgebook/stdlib/session"
	"github.com/dsgebook/dsgebook/stdlib/tab"
)

// The roles of a check.
const (
	Target  = "target"  // used to calibrate, so agreement is no evidence
	Test    = "test"    // not used to calibrate
	Erratum = "erratum" // the paper's value does not follow from its own model
)

// Checked stands for checks on the scorecard. As a cell's last expression it shows nothing.
type Checked struct {
	first int
	holds []bool
}

// Outputs returns nothing, since the scorecard stands at the report's end.
func (Checked) Outputs() []doc.Output { return nil }

// Note adds a remark to the first of the checks.
func (c Checked) Note(text string) Checked {
	session.Current().Annotate(c.first, text)
	return c
}

// Count returns the number of checks.
func (c Checked) Count() int { return len(c.holds) }

// Agreeing returns the number of checks whose values agree.
func (c Checked) Agreeing() (n int) {
	for _, holds := range c.holds {
		if holds {
			n++
		}
	}
	return n
}

// Group sets the scorecard's heading for the checks that follow.
func Group(title string) { session.Current().Group(title) }

// Check records a paper's value beside the computed one, on the report's scorecard. They agree if they
// lie no farther apart than the tolerance. A miss does not stop the run.
//
//	nb.Check("Output falls on impact", -0.3, irf.At("y", 1), 0.05, nb.Test)
func Check(claim string, paper, computed, tolerance float64, role string) Checked {
	return record(role, numeric(claim, doc.Number(paper, doc.Shortest), computed, tolerance))
}

// CheckText records a claim in words, such as a sign or a ranking. The texts agree if they are equal.
func CheckText(claim, paper, computed, role string) Checked {
	return record(role, doc.Check{Claim: claim, Paper: doc.Text(paper), Computed: doc.Text(computed), Holds: paper == computed})
}

// CheckTable records a check for each number in the paper's table, against the computed entry with the
// same names of row and column.
func CheckTable(title string, paper, computed tab.Table, tolerance float64, role string) Checked {
	return checkEntries(title, paper, computed, func(_, _ string) float64 { return tolerance }, role)
}

// CheckWithin is CheckTable with a tolerance for each entry.
func CheckWithin(title string, paper, computed, tolerances tab.Table, role string) Checked {
	return checkEntries(title, paper, computed, tolerances.At, role)
}

func checkEntries(title string, paper, computed tab.Table, tolerance func(row, column string) float64, role string) Checked {
	var checks []doc.Check
	labels := computed.Of(paper.RowNames()...).Columns(paper.ColumnNames()...).Data()
	for _, row := range labels.Rows.Labels {
		for _, column := range labels.Columns.Labels {
			if e := paper.Entry(row.Name, column.Name); e.IsNumber {
				claim := title + ": " + row.Title() + "; " + column.Title()
				checks = append(checks, numeric(claim, e, computed.At(row.Name, column.Name), tolerance(row.Name, column.Name)))
			}
		}
	}
	if len(checks) == 0 {
		cell.Failf("the paper's table holds no number to check")
	}
	return record(role, checks...)
}

func numeric(claim string, paper doc.Entry, computed, tolerance float64) doc.Check {
	if !linalg.Finite(paper.Number) {
		cell.Failf("the paper's value for %q is %g; give a finite number", claim, paper.Number)
	}
	if !linalg.Finite(tolerance) || tolerance < 0 {
		cell.Failf("the tolerance for %q is %g; give a finite number that is not negative", claim, tolerance)
	}
	if paper.Digits < 0 {
		_, decimals, _ := strings.Cut(strconv.FormatFloat(paper.Number, 'f', -1, 64), ".")
		paper.Digits = min(len(decimals), max(6, resolving(math.Abs(paper.Number))+3))
	}
	// Decimal fractions are not exact in binary, which must not turn 1.1 against 1.0 ± 0.1 into a miss.
	const slack = 1e-14
	holds := math.Abs(computed-paper.Number) <= tolerance+slack*math.Abs(paper.Number)
	shown := doc.Number(computed, max(paper.Digits, resolving(tolerance)))
	return doc.Check{Claim: claim, Paper: paper, Computed: shown, Tolerance: tolerance, Holds: holds}
}

// resolving returns the decimals at which a difference of the given size shows.
func resolving(size float64) int {
	if size == 0 {
		return 0
	}
	return min(12, max(0, int(math.Ceil(-math.Log10(size)))))
}

func record(role string, checks ...doc.Check) (c Checked) {
	if role != Target && role != Test && role != Erratum {
		cell.Failf("a check has no role %q%s", role, suggest.Hint(role, []string{Target, Test, Erratum}))
	}
	for i := range checks {
		checks[i].Role, c.holds = doc.Role(role), append(c.holds, checks[i].Holds)
	}
	c.first = session.Current().Record(checks...)
	return c
}
