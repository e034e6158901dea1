// Package fig draws frames and tables. A figure is a grid of named panels with one legend. It does
// not change: each method gives a new one.
package fig

import (
	"cmp"
	"slices"

	"github.com/dsgebook/dsgebook/engine/linalg"
	"github.com/dsgebook/dsgebook/engine/model"
	"github.com/dsgebook/dsgebook/render/doc"
	"github.com/dsgebook/dsgebook/stdlib/internal/cell"
)

// A Figure is shown when it is a cell's last expression, or is passed to nb.Show.
type Figure struct {
	data  doc.Figure
	names []string // of the panels
}

func single(p doc.Panel) Figure { return Figure{}.withPanel("", p) }

func (f Figure) withPanel(name string, p doc.Panel) Figure {
	f.names, f.data.Panels = append(slices.Clip(f.names), name), append(slices.Clip(f.data.Panels), p)
	return f
}

// Grid sets the panels of several figures beside each other.
func Grid(figures ...Figure) (grid Figure) {
	for _, f := range figures {
		for i, p := range f.data.Panels {
			grid = grid.withPanel(f.names[i], p)
		}
		grid = grid.Note(f.data.Notes...).MarkSimulated(f.data.Simulated)
	}
	return grid
}

// Outputs returns the figure as a report shows it.
func (f Figure) Outputs() []doc.Output {
	if len(f.data.Panels) == 0 {
		cell.Failf("the figure is empty: there is no series to draw")
	}
	return []doc.Output{{Figure: &f.data}}
}

// Of keeps the named panels, in the given order. In a name, * stands for any text.
func (f Figure) Of(names ...string) Figure {
	places := cell.Match("the figure has no panel", f.names, names)
	f.names, f.data.Panels = model.Pick(f.names, places), model.Pick(f.data.Panels, places)
	return f
}

// And draws another figure over this one. Panels of the same name are joined, and a figure with one
// panel is joined to every panel.
func (f Figure) And(other Figure) Figure { return f.joined(other, overlay) }

func overlay(p *doc.Panel, top doc.Panel) {
	p.X = commonTime(p.X, top.X)
	p.Series, p.Marks, p.Shades = slices.Concat(p.Series, top.Series), slices.Concat(p.Marks, top.Marks), slices.Concat(p.Shades, top.Shades)
	p.Right.Title, p.Right.Zero = cmp.Or(p.Right.Title, top.Right.Title), p.Right.Zero || top.Right.Zero
}

func (f Figure) joined(other Figure, join func(p *doc.Panel, top doc.Panel)) Figure {
	f = f.each(func(*doc.Panel) {})
	for k, top := range other.data.Panels {
		found := false
		for i := range f.data.Panels {
			if p := &f.data.Panels[i]; f.names[i] == other.names[k] || len(other.names) == 1 && !slices.Contains(f.names, other.names[0]) {
				join(p, top)
				found = true
			}
		}
		if !found {
			f = f.withPanel(other.names[k], top)
		}
	}
	return f.Note(other.data.Notes...).MarkSimulated(other.data.Simulated)
}

func (f Figure) each(change func(*doc.Panel)) Figure {
	f.data.Panels = slices.Clone(f.data.Panels)
	for i := range f.data.Panels {
		change(&f.data.Panels[i])
	}
	return f
}

// Named gives all lines, bars and points of the figure one name in the legend.
func (f Figure) Named(name string) Figure { return f.withNames(func(string) string { return name }) }

func (f Figure) withNames(change func(old string) string) Figure {
	return f.each(func(p *doc.Panel) {
		p.Series = slices.Clone(p.Series)
		for i := range p.Series {
			name := legendName(&p.Series[i])
			*name = change(*name)
		}
	})
}

// legendName is a series' name. A fan keeps its own, and follows that of its line.
func legendName(s *doc.Series) *string {
	if s.Fan {
		return &s.Around
	}
	return &s.Name
}

// Titles replaces the titles of the panels, in their order.
func (f Figure) Titles(titles ...string) Figure {
	if len(titles) != len(f.names) {
		cell.Failf("there are %s for %s", model.Count(len(titles), "title"), model.Count(len(f.names), "panel"))
	}
	return f.each(func(p *doc.Panel) { p.Title, titles = titles[0], titles[1:] })
}

// XLabel sets the title of every horizontal axis.
func (f Figure) XLabel(text string) Figure { return f.each(func(p *doc.Panel) { p.X.Title = text }) }

// YLabel sets the title of every vertical axis.
func (f Figure) YLabel(text string) Figure { return f.each(func(p *doc.Panel) { p.Y.Title = text }) }

// XRange fixes the limits of every horizontal axis.
func (f Figure) XRange(from, to float64) Figure {
	checkRange(from, to)
	return f.each(func(p *doc.Panel) { p.X.Min, p.X.Max = from, to })
}

// YRange fixes the limits of every vertical axis.
func (f Figure) YRange(from, to float64) Figure {
	checkRange(from, to)
	return f.each(func(p *doc.Panel) { p.Y.Min, p.Y.Max = from, to })
}

func checkRange(from, to float64) {
	if !linalg.Finite(to-from) || from >= to {
		cell.Failf("an axis cannot run from %g to %g; give two numbers, the lower one first", from, to)
	}
}

// Mark adds a labelled point to every panel.
func (f Figure) Mark(x, y float64, label string) Figure {
	return f.each(func(p *doc.Panel) { p.Marks = append(slices.Clip(p.Marks), doc.Mark{X: x, Y: y, Label: label}) })
}

// Columns sets the number of panels in a row.
func (f Figure) Columns(n int) Figure {
	cell.Between("the number of columns", n, 1, 12)
	f.data.Columns = n
	return f
}

// Size sets the width and height in inches. A zero leaves that side to be chosen.
func (f Figure) Size(width, height float64) Figure {
	f.data.Width, f.data.Height = width, height
	return f
}

// Note adds notes below the figure, unless it has them already.
func (f Figure) Note(texts ...string) Figure {
	for _, text := range texts {
		if !slices.Contains(f.data.Notes, text) {
			f.data.Notes = append(slices.Clip(f.data.Notes), text)
		}
	}
	return f
}

// MarkSimulated with true has the report say that the figure follows from simulated data.
func (f Figure) MarkSimulated(simulated bool) Figure {
	f.data.Simulated = f.data.Simulated || simulated
	return f
}

// Caption sets the caption, which a cell's fig-cap replaces.
func (f Figure) Caption(text string) Figure {
	f.data.Caption = text
	return f
}
