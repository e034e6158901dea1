package dsge

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"

	"gonum.org/v1/gonum/floats"

	"github.com/dsgebook/dsgebook/engine/model"
	"github.com/dsgebook/dsgebook/engine/parallel"
	"github.com/dsgebook/dsgebook/engine/perturb"
	"github.com/dsgebook/dsgebook/engine/series"
	"github.com/dsgebook/dsgebook/render/doc"
	"github.com/dsgebook/dsgebook/stdlib/internal/cell"
	"github.com/dsgebook/dsgebook/stdlib/session"
	"github.com/dsgebook/dsgebook/stdlib/tab"
)

// Steps are values to try for a parameter.
type Steps struct {
	param  string
	values []float64
}

const maxSteps = 100_000

// Range returns count evenly spaced values of a parameter, with both ends, for Sweep and Grid.
func Range(param string, from, to float64, count int) Steps {
	cell.Between("the number of steps", count, 2, maxSteps)
	return Values(param, floats.Span(make([]float64, count), from, to)...)
}

// Values returns the given values of a parameter, for Sweep and Grid.
func Values(param string, values ...float64) Steps {
	cell.Between("the number of values", len(values), 1, maxSteps)
	return Steps{param, slices.Clone(values)}
}

func (m Model) axis(steps Steps) tab.Axis {
	a := tab.Axis{Title: label(m.symbol(steps.param, model.Parameter)), Values: steps.values}
	for _, x := range steps.values {
		a.Labels = append(a.Labels, series.Label{Name: strconv.FormatFloat(x, 'g', 12, 64), Long: doc.FormatNumber(x, doc.Shortest, language())})
	}
	return a
}

// An outcome is a solution, or the reason why there is none.
type outcome struct {
	Solution
	err error
}

// solveAll solves the model at each point. A parameter that cannot be changed stops the cell.
func (m Model) solveAll(n int, point func(i int) Params) []outcome {
	cell.Between("the number of points", n, 1, maxSteps)
	cell.Check(m.script.CanPin(m.merged(nil, point(0), model.Parameter)))
	return parallel.Map(n, func(i int) outcome {
		s, err := m.TryWith(point(i))
		return outcome{s, err}
	})
}

func (o outcome) value(of func(Solution) float64) float64 {
	if o.err != nil {
		return math.NaN()
	}
	return of(o.Solution)
}

// The classes of outcome, in the order of a legend.
var classes = []string{"Unique solution", "Many solutions", "No stable solution", "No unique solution", "No steady state"}

func (o outcome) class() doc.Entry {
	class := classes[3]
	switch failure, ok := errors.AsType[*perturb.Failure](o.err); {
	case o.err == nil:
		class = classes[0]
	case !ok:
		class = classes[4]
	case failure.Cause == perturb.Indeterminate:
		class = classes[1]
	case failure.Cause == perturb.Unstable:
		class = classes[2]
	}
	return doc.Text(cell.Say(class))
}

func determinacy(rows, columns tab.Axis, outcomes []outcome) tab.Table {
	d := tab.Data{Caption: cell.Say("Determinacy"), Rows: rows, Columns: columns}
	for row := range slices.Chunk(outcomes, len(columns.Labels)) {
		entries := make([]doc.Entry, len(row))
		for j, o := range row {
			entries[j] = o.class()
		}
		d.Entries = append(d.Entries, entries)
	}
	for _, class := range classes {
		d.Classes = append(d.Classes, cell.Say(class))
	}
	return tab.From(d)
}

// explainGaps says how many points have no solution. If none has one, that is most likely a mistake.
func explainGaps(t tab.Table, outcomes []outcome) tab.Table {
	failed := slices.DeleteFunc(slices.Clone(outcomes), func(o outcome) bool { return o.err == nil })
	switch len(failed) {
	case 0:
		return t
	case len(outcomes):
		session.Current().Warnf("none of the values gives a solution; at the first, %v", failed[0].err)
	}
	return t.Note(fmt.Sprintf(cell.Say("Points without a unique stable solution: %d of %d."), len(failed), len(outcomes)))
}

// A Sweep holds a model's solutions along one parameter. Its tables have a row for each value, with
// NaN where there is no unique stable solution.
type Sweep struct {
	model    Model
	rows     tab.Axis
	outcomes []outcome
}

// Sweep solves the model at each value of a parameter.
//
//	m.Sweep(dsge.Range("phi_pi", 1.1, 3, 20)).Std("y", "pi")
func (m Model) Sweep(steps Steps) Sweep {
	return Sweep{m, m.axis(steps), m.solveAll(len(steps.values), func(i int) Params { return Params{steps.param: steps.values[i]} })}
}

// Std returns the theoretical standard deviations, with a column for each named variable.
func (s Sweep) Std(variables ...string) tab.Table {
	return s.table("Std. dev.", variables, Solution.Std)
}

// Steady returns the steady states, with a column for each named variable.
func (s Sweep) Steady(variables ...string) tab.Table {
	return s.table("Steady state", variables, Solution.Steady)
}

func (s Sweep) table(caption string, names []string, of func(Solution, string) float64) tab.Table {
	variables := labels(model.Pick(s.model.variables(), s.model.match(names)))
	return explainGaps(tab.Fill(s.rows, tab.Axis{Labels: variables}, func(i, j int) float64 {
		return s.outcomes[i].value(func(s Solution) float64 { return of(s, variables[j].Name) })
	}), s.outcomes).Caption(cell.Say(caption))
}

// Each applies a function to each solution, and returns its numbers as a column of the given name.
//
//	sweep.Each("Loss", func(s dsge.Solution) float64 { return s.Variance("pi") + 0.25*s.Variance("y") })
func (s Sweep) Each(name string, of func(Solution) float64) tab.Table {
	column := tab.Axis{Labels: []series.Label{{Name: name}}}
	return explainGaps(tab.Fill(s.rows, column, func(i, _ int) float64 { return s.outcomes[i].value(of) }), s.outcomes)
}

// Determinacy returns the column outcome, which says whether there is one stable solution, many or none.
func (s Sweep) Determinacy() tab.Table {
	return determinacy(s.rows, tab.Axis{Labels: []series.Label{cell.Word("outcome", "Outcome")}}, s.outcomes)
}

// Outputs returns the sweep as a report shows it: as its Determinacy.
func (s Sweep) Outputs() []doc.Output { return s.Determinacy().Outputs() }

// A Grid holds a model's solutions over two parameters. Its tables are ready for fig.Heat.
type Grid struct {
	model         Model
	rows, columns tab.Axis
	outcomes      []outcome // by row
}

// Grid solves the model at each pair of values of two parameters. Those of x become the columns.
//
//	fig.Heat(m.Grid(dsge.Range("phi_pi", 0, 2, 21), dsge.Range("phi_y", 0, 1, 21)).Determinacy())
func (m Model) Grid(x, y Steps) Grid {
	if x.param == y.param {
		cell.Failf("a grid needs two different parameters, but both are %s", x.param)
	}
	n := len(x.values)
	return Grid{m, m.axis(y), m.axis(x), m.solveAll(n*len(y.values), func(i int) Params {
		return Params{x.param: x.values[i%n], y.param: y.values[i/n]}
	})}
}

// Determinacy says for each point whether there is one stable solution, many or none.
func (g Grid) Determinacy() tab.Table { return determinacy(g.rows, g.columns, g.outcomes) }

// Std returns the standard deviation of a variable at each point.
func (g Grid) Std(variable string) tab.Table {
	title := cell.Say("Std. dev.") + ": " + label(g.model.symbol(variable, model.Variable)).Title()
	return g.Each(title, func(s Solution) float64 { return s.Std(variable) })
}

// Each applies a function to each solution, and returns its numbers as a table. The name says what they
// measure.
func (g Grid) Each(name string, of func(Solution) float64) tab.Table {
	return explainGaps(tab.Fill(g.rows, g.columns, func(i, j int) float64 {
		return g.outcomes[i*len(g.columns.Labels)+j].value(of)
	}), g.outcomes).Caption(name)
}

// Outputs returns the grid as a report shows it: as its Determinacy.
func (g Grid) Outputs() []doc.Output { return g.Determinacy().Outputs() }
