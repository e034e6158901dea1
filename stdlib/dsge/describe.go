package dsge

import (
	"cmp"
	"math"
	"slices"

	"github.com/dsgebook/dsgebook/engine/model"
	"github.com/dsgebook/dsgebook/engine/series"
	"github.com/dsgebook/dsgebook/render/doc"
	"github.com/dsgebook/dsgebook/stdlib/internal/cell"
	"github.com/dsgebook/dsgebook/stdlib/session"
	"github.com/dsgebook/dsgebook/stdlib/tab"
)

// Outputs returns the model as a report shows it: its equations, then its parameters.
func (m Model) Outputs() []doc.Output {
	if len(m.equations().Params) == 0 {
		return m.Equations().Outputs()
	}
	return append(m.Equations().Outputs(), m.Parameters().Outputs()...)
}

// Equations are typeset lines of a model.
type Equations struct{ lines []doc.Equation }

// Outputs returns the equations as a report shows them.
func (e Equations) Outputs() []doc.Output { return []doc.Output{{Equations: e.lines}} }

// Equations returns the equations as they are written, or those with the given name tags. In a
// name, * stands for any text.
func (m Model) Equations(names ...string) (e Equations) {
	written := m.equations().Written
	if len(names) > 0 {
		written = slices.DeleteFunc(slices.Clone(written), func(eq *model.Equation) bool { return eq.Name() == "" })
		tags := make([]string, len(written))
		for i, eq := range written {
			tags[i] = eq.Name()
		}
		written = model.Pick(written, cell.Match("the model has no equation named", tags, names))
	}
	for _, eq := range written {
		name := cmp.Or(eq.Tags["name_"+language()], eq.Name())
		e.lines = append(e.lines, doc.Equation{Number: eq.Number, Name: name, TeX: m.equations().TeX(eq)})
	}
	return e
}

func language() string { return doc.BaseLang(session.Current().Lang) }

func label(s *model.Symbol) series.Label {
	return series.Label{Name: s.Name, Long: s.Label(language()), TeX: s.TeX, Unit: s.Attribute("unit", language())}
}

func labels(symbols []*model.Symbol) []series.Label {
	all := make([]series.Label, len(symbols))
	for i, s := range symbols {
		all[i] = label(s)
	}
	return all
}

// A column describes each symbol of a list.
type column struct {
	series.Label
	entry func(*model.Symbol) doc.Entry
}

func attribute(name, english, key string) column {
	return column{cell.Word(name, english), func(s *model.Symbol) doc.Entry { return doc.Text(s.Attribute(key, language())) }}
}

// list returns a table of symbols with their names and descriptions. It leaves out empty columns.
func list(caption string, symbols []*model.Symbol, more ...column) tab.Table {
	d := tab.Data{Caption: cell.Say(caption), Entries: make([][]doc.Entry, len(symbols))}
	for _, s := range symbols {
		d.Rows.Labels = append(d.Rows.Labels, series.Label{Name: s.Name, TeX: s.Typeset()})
	}
	name := column{cell.Word("name", "Name"), func(s *model.Symbol) doc.Entry { return doc.Entry{Text: s.Name, Code: true} }}
	for _, c := range append([]column{name, attribute("description", "Description", "long_name")}, more...) {
		if !slices.ContainsFunc(symbols, func(s *model.Symbol) bool { return c.entry(s) != doc.Entry{} }) {
			continue
		}
		d.Columns.Labels = append(d.Columns.Labels, c.Label)
		for i, s := range symbols {
			d.Entries[i] = append(d.Entries[i], c.entry(s))
		}
	}
	return tab.From(d)
}

// Parameters returns a table with the columns name, description, value and source. The last comes
// from an attribute, as in beta (source='Table 1').
func (m Model) Parameters() tab.Table {
	values := m.params()
	value := column{cell.Word("value", "Value"), func(s *model.Symbol) doc.Entry { return doc.Number(values[s.Index], doc.Shortest) }}
	return list("Parameters", m.equations().Params, value, m.sources(m.pins))
}

// Variables returns a table with the columns name, description and unit.
func (m Model) Variables() tab.Table {
	return list("Variables", m.variables(), attribute("unit", "Unit", "unit"))
}

// Shocks returns a table with the columns name, description, std and source.
func (m Model) Shocks() tab.Table {
	std := column{cell.Word("std", "Std. dev."), func(s *model.Symbol) doc.Entry {
		return doc.Number(math.Sqrt(m.state.Covariance.At(s.Index, s.Index)), doc.Shortest)
	}}
	return list("Shocks", m.shocks(), std, m.sources(m.stds))
}

// sources does not credit a paper with a value that a cell has replaced.
func (m Model) sources(changed map[*model.Symbol]float64) column {
	return column{cell.Word("source", "Source"), func(s *model.Symbol) doc.Entry {
		if _, found := changed[s]; found {
			return doc.Text(cell.Say("changed in a cell"))
		}
		return doc.Text(s.Attribute("source", language()))
	}}
}

// SteadyState returns a table with a row for each variable, and its steady state in the column value. It
// needs no stable solution.
func (m Model) SteadyState() tab.Table {
	return steadyTable(m.variables(), cell.Must(m.state.Steady()))
}

func steadyTable(variables []*model.Symbol, values model.Values) tab.Table {
	rows := tab.Axis{Title: cell.Word("variable", "Variable"), Labels: labels(variables)}
	columns := tab.Axis{Labels: []series.Label{cell.Word("value", "Value")}}
	return tab.Fill(rows, columns, func(i, _ int) float64 { return *values.Of(variables[i]) }).Caption(cell.Say("Steady state"))
}
