package tab_test

import (
	"math"
	"strings"
	"testing"

	"github.com/dsgebook/dsgebook/stdlib/internal/celltest"
	"github.com/dsgebook/dsgebook/stdlib/tab"
)

func flat(t tab.Table) string {
	var rows []string
	for row := range strings.Lines(t.String()) {
		rows = append(rows, strings.Join(strings.Fields(row), " "))
	}
	return strings.Join(rows, " / ")
}

func TestTables(t *testing.T) {
	paper := tab.Parse("  a  b \n x 1.50 −2 \n y . 4")
	ours := tab.New("", "b", "a").Row("y", 4.25, 3.0).Row("x", -2.5, 1.0)
	for want, got := range map[string]tab.Table{
		"a b / x 1.50 −2 / y 4":                              paper,
		"x y / a 1.50 / b −2 4":                              paper.Transpose(),
		"b P b O / x −2.0 −2.5":                              tab.Compare("P", paper.Of("x").Columns("b"), "O", ours).Digits(1),
		"a b / y P 4.0 / y O 3.0 4.2":                        tab.Stack("P", paper.Of("y"), "O", ours).Digits(1),
		"a b / x 1.0 −2.5 / y 4.2":                           ours.Where(paper).Digits(1),
		"a b / x 1.50 −2.5000 / y 4.2500":                    paper.Columns("a").Join(ours.Columns("b")),
		"b a / y 8.5000 6.0000 / x −5.0000 2.0000":           tab.Mean([]tab.Table{ours, ours.Times(3)}),
		"Rule n small large / A 3 0.0000123 12346 / B 4 yes": tab.New("Rule", "n", "small", "large").Row("A", 3, 1.234e-5, 12345.6).Row("B", 4, nil, "yes"),
		"Output gap / Two words 1.0":                         tab.Parse("| | Output gap |\n|--|--|\n| Two words | 1.0 |"),
	} {
		if flat(got) != want {
			t.Errorf("got  %s\nwant %s", flat(got), want)
		}
	}
	if !math.IsNaN(paper.At("y", "a")) || paper.Digits(0).At("x", "a") != 1.5 {
		t.Error("an empty entry must be NaN, and rounding must leave the values alone")
	}
}

func TestRowLeavesItsTableAlone(t *testing.T) {
	base := tab.New("", "a").Row("1", 1).Row("2", 2).Row("3", 3)
	first, second := base.Row("4", 4), base.Row("4", 5)
	if first.At("4", "a") != 4 || second.At("4", "a") != 5 || len(base.RowNames()) != 3 {
		t.Errorf("got %s and %s", flat(first), flat(second))
	}
}

func TestByRowNamesAColumn(t *testing.T) {
	got := tab.New("", "low", "high").Row("phi", 1, 3).Row("rho", 0, 0.9).ByRow("high")
	if len(got) != 2 || got["phi"] != 3 || got["rho"] != 0.9 {
		t.Errorf("got %v", got)
	}
}

func TestFailures(t *testing.T) {
	table := tab.New("", "mean", "note").Row("output", 1, "text")
	celltest.Fails(t, map[string]func(){
		`no row "outptu"; did you mean output?`: func() { table.At("outptu", "mean") },
		"not a number":                          func() { table.At("output", "note") },
		"has 1 value for 2 columns":             func() { table.Row("b", 1) },
		"two rows are named":                    func() { table.Row("output", 1, 2) },
		"give a name before each":               func() { tab.Compare(table) },
		"the table is empty":                    func() { tab.Parse(" ") },
	})
}
