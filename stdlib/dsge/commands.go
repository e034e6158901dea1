package dsge

import (
	"fmt"
	"slices"
	"strconv"

	"github.com/dsgebook/dsgebook/engine/model"
	"github.com/dsgebook/dsgebook/engine/series"
	"github.com/dsgebook/dsgebook/engine/steady"
	"github.com/dsgebook/dsgebook/stdlib/fig"
	"github.com/dsgebook/dsgebook/stdlib/internal/cell"
	"github.com/dsgebook/dsgebook/stdlib/tab"
	"github.com/dsgebook/dsgebook/stdlib/ts"
)

// Residuals is Dynare's resid. Its table has the column residual: each static equation's left side less
// its right side, at the starting values or the closed form. The rows are named by the equations'
// numbers.
func (m Model) Residuals() tab.Table {
	m.equations()
	residuals := steady.Residuals(m.equations(), cell.Must(m.state.Guess()))
	rows := tab.Axis{Title: cell.Word("equation", "Equation")}
	for i, eq := range m.equations().Statics {
		l := series.Label{Name: strconv.Itoa(i + 1)}
		if l.Long = fmt.Sprintf("%d (line %d)", i+1, eq.Pos().Line); eq.Name() != "" {
			l.Long += ": " + eq.Name()
		}
		rows.Labels = append(rows.Labels, l)
	}
	columns := tab.Axis{Labels: []series.Label{cell.Word("residual", "Residual")}}
	return tab.Fill(rows, columns, func(i, _ int) float64 { return residuals[i] }).Caption(cell.Say("Residuals of the static equations"))
}

func (s *step) residuals(m Model) {
	const negligible = 1e-10
	var t tab.Table
	if err := cell.Try(func() { t = m.Residuals() }); err != nil { // as in Dynare, values may still follow
		s.warn(err)
		return
	}
	off := slices.DeleteFunc(t.RowNames(), func(row string) bool { x := t.At(row, "residual"); return max(x, -x) <= negligible })
	if len(off) == 0 {
		s.say("All static equations hold at these values, within %g.", negligible)
		return
	}
	s.say("These equations do not hold at the starting values. A dash marks one that cannot be computed there.")
	s.show(t.Of(off...))
}

func (s *step) steadyState(m Model) { s.show(m.SteadyState()) }

// Check is Dynare's check: it lists the roots, and says whether the model has a unique stable solution,
// or why not.
func (m Model) Check() (r Results) {
	const mostListed = 60
	roots := m.Roots()
	if _, err := m.TrySolve(); err != nil {
		r.warn(err)
	} else {
		r.say("The solution is unique and stable: there are %s for %s, and the rank condition holds.",
			model.Count(roots.Explosive(), "explosive root"), model.Count(len(m.equations().Forward), "forward-looking variable"))
	}
	if len(roots) > 0 {
		r.show(fig.Roots(roots).Caption(cell.Say("Roots")))
	}
	if 0 < len(roots) && len(roots) <= mostListed {
		r.show(roots)
	}
	return r
}

func (s *step) check(m Model) { s.show(m.Check()) }

// Diagnose looks for what is often wrong with a model: no steady state or many, no unique stable
// solution, and shocks without effect.
func (m Model) Diagnose() (r Results) {
	eqs := m.equations()
	values, err := m.state.Steady()
	if err != nil {
		r.warn(err)
		return r
	}
	for _, d := range steady.Dependences(eqs, values) {
		statics := model.Pick(eqs.Statics, d.Rows)
		r.warn(statics[0].Errorf("the steady state is not unique: nothing pins down the level of %s, since one of the static equations in %s adds nothing\n"+
			"  that is as it should be if these variables have a unit root; otherwise an equation is missing", eqs.Set(d.Cols), model.Lines(statics)))
	}
	if _, err := m.TrySolve(); err != nil {
		r.warn(err)
	}
	for _, shock := range m.shocks() {
		if !eqs.Uses(shock) {
			r.warn(shock.Errorf("the shock %s appears in no equation", shock.Name))
		}
	}
	if len(r.outputs) == 0 {
		r.say("Nothing is wrong: the steady state is isolated, and the solution is unique and stable.")
	}
	return r
}

func (s *step) diagnose(m Model) { s.show(m.Diagnose()) }

func (s *step) foresight(m Model) {
	p := cell.Must(m.state.Path())
	path := m.pathFrame(p)
	s.run.path = path
	ends := tab.Axis{Labels: []series.Label{cell.Word("initial", "Period 0"), cell.Word("first", "Period 1"), cell.Word("final", "Final value")}}
	s.show(tab.Fill(tab.Axis{Title: cell.Word("variable", "Variable"), Labels: labels(m.variables())}, ends, func(i, j int) float64 {
		return p.Vars.At([]int{0, 1, p.Periods() + 1}[j], i)
	}).Caption(cell.Say("The ends of the path")))
	changing := slices.DeleteFunc(path.Names(), func(name string) bool {
		values := path.Values(name)[1:]
		return slices.Max(values)-slices.Min(values) <= 1e-12*max(1, values[0], -values[0])
	})
	if len(changing) > 0 {
		s.figures(path.Of(changing...), cell.Say("The path under perfect foresight"))
	}
}

func (s *step) plot(Model) {
	if s.run.path.Len() == 0 {
		s.warn(s.command.Errorf("rplot has nothing to draw, since no simulation has run"))
		return
	}
	s.show(fig.Overlay(s.run.path.Of(s.names()...)))
}

// names returns the variables that are listed after the command.
func (s *step) names() (names []string) {
	if s.command != nil {
		for _, word := range s.command.Names {
			names = append(names, word.Name)
		}
	}
	return names
}

// The most that a command draws, so that the report of a large model stays readable.
const (
	panelsPerFigure = 12
	mostPanels      = 36
)

// figures draws a frame in figures of a size that fits a page.
func (r *Results) figures(f ts.Frame, caption string) {
	names := f.Names()
	shown := names[:min(len(names), mostPanels)]
	pages := (len(shown) + panelsPerFigure - 1) / panelsPerFigure
	for page := range pages {
		figure := fig.Lines(f.Of(shown[page*len(shown)/pages : (page+1)*len(shown)/pages]...)).Caption(caption)
		if page == pages-1 && len(shown) < len(names) {
			figure = figure.Note(fmt.Sprintf(cell.Say("The first %d of %d variables that move."), len(shown), len(names)))
		}
		r.show(figure)
	}
}
