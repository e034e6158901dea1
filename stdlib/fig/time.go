package fig

import (
	"slices"

	"github.com/dsgebook/dsgebook/engine/series"
	"github.com/dsgebook/dsgebook/render/doc"
	"github.com/dsgebook/dsgebook/stdlib/internal/cell"
)

// opening is the position at which a period starts.
func opening(d series.Date) float64 {
	if d.Frequency == series.Undated {
		return float64(d.Number()) - 0.5
	}
	return doc.Years(d.Time())
}

// middle is the position of a period's value.
func middle(d series.Date) float64 { return (opening(d) + opening(d.Add(1))) / 2 }

func positions(data series.Frame) []float64 {
	x := make([]float64, data.Len())
	for t := range x {
		x[t] = middle(data.Start.Add(t))
	}
	return x
}

func timeAxis(data series.Frame) doc.Axis {
	if data.Frequency() == series.Undated {
		return doc.Axis{Title: cell.Say("Periods"), Integers: true}
	}
	return doc.Axis{PerYear: int(data.Frequency())}
}

// commonTime returns the first axis, with the finer dates of the two.
func commonTime(a, b doc.Axis) doc.Axis {
	counted := func(a doc.Axis) bool { return a.Integers || a.Categories != nil }
	if a.PerYear = max(a.PerYear, b.PerYear); a.PerYear > 0 && (counted(a) || counted(b)) {
		cell.Failf("one series has dates and another has none, so they cannot share a panel\n  give the frame dates, as in .Dated(\"2020Q1\")")
	}
	return a
}

// stretch returns the positions from the start of one date to the end of another.
func stretch(p *doc.Panel, from, to string) (start, end float64) {
	if p.X.PerYear == 0 && !p.X.Integers {
		cell.Failf("the figure's horizontal axis does not show time\n  draw a frame, with fig.Lines, fig.Overlay, fig.Compare or fig.Stacked")
	}
	first, last := cell.Span(from, to, p.X.PerYear > 0)
	return opening(first), opening(last.Add(1))
}

// Shade sets off the periods from one date to another, both included. The label may be empty.
func (f Figure) Shade(from, to, label string) Figure {
	return f.each(func(p *doc.Panel) {
		start, end := stretch(p, from, to)
		p.Shades = append(slices.Clip(p.Shades), doc.Shade{From: start, To: end, Label: label})
	})
}

// Between shows the periods from one date to another, both included.
func (f Figure) Between(from, to string) Figure {
	return f.each(func(p *doc.Panel) { p.X.Min, p.X.Max = stretch(p, from, to) })
}

// MarkOn adds a labelled point on a date to every panel.
func (f Figure) MarkOn(date string, y float64, label string) Figure {
	return f.each(func(p *doc.Panel) {
		start, end := stretch(p, date, date)
		p.Marks = append(slices.Clip(p.Marks), doc.Mark{X: (start + end) / 2, Y: y, Label: label})
	})
}
