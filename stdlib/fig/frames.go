package fig

import (
	"fmt"
	"math"
	"slices"

	"github.com/dsgebook/dsgebook/engine/series"
	"github.com/dsgebook/dsgebook/render/doc"
	"github.com/dsgebook/dsgebook/stdlib/internal/cell"
	"github.com/dsgebook/dsgebook/stdlib/session"
	"github.com/dsgebook/dsgebook/stdlib/ts"
)

// Lines draws each series of a frame in a panel of its own, with any bands as a fan.
func Lines(frame ts.Frame) Figure { return Compare("", frame) }

// Compare draws named frames over each other, with a panel for each series.
//
//	fig.Compare("Baseline", base, "Tight", tight)
func Compare(namesAndFrames ...any) (f Figure) {
	names, frames := cell.Pairs[ts.Frame](`fig.Compare("Baseline", base, "Tight", tight)`, namesAndFrames)
	for k, frame := range frames {
		data := drawn(frame)
		for _, s := range data.Columns {
			i := slices.Index(f.names, s.Name)
			if i < 0 {
				i, f = len(f.names), f.withPanel(s.Name, timePanel(data, s.Unit))
				f.data.Panels[i].Title = s.Title()
			}
			addLine(&f.data.Panels[i], data, s, names[k])
		}
		f = f.MarkSimulated(data.Simulated)
	}
	return f
}

// Overlay draws all series of a frame in one panel.
func Overlay(frame ts.Frame) Figure {
	data := drawn(frame)
	if len(data.Columns) == 0 {
		return Figure{}
	}
	p := timePanel(data, data.Unit())
	for _, s := range data.Columns {
		addLine(&p, data, s, s.Title())
	}
	return single(p).MarkSimulated(data.Simulated)
}

// Stacked draws the series of a frame as stacked bars, and their total as a line.
func Stacked(frame ts.Frame) Figure {
	data := drawn(frame)
	if len(data.Columns) == 0 {
		return Figure{}
	}
	p, x := timePanel(data, data.Unit()), positions(data)
	for _, s := range data.Columns {
		p.Series = append(p.Series, doc.Series{Name: s.Title(), Style: doc.Bars, X: x, Y: s.Values})
	}
	p.Series, p.Y.Zero = append(p.Series, doc.Series{Name: cell.Say("Total"), X: x, Y: data.Total()}), true
	return single(p).MarkSimulated(data.Simulated)
}

// drawn returns a frame's content without the dates at its ends that have no value.
func drawn(frame ts.Frame) series.Frame {
	data := frame.Data()
	if trimmed := data.Trim(1); trimmed.Len() > 0 && data.Frequency() != series.Undated {
		return trimmed
	}
	return data
}

func timePanel(data series.Frame, unit string) doc.Panel {
	return doc.Panel{X: timeAxis(data), Y: doc.Axis{Title: unit, Zero: data.Deviations}}
}

// addLine draws a series with its bands.
func addLine(p *doc.Panel, data series.Frame, s series.Series, name string) {
	x := positions(data)
	p.X, p.Y.Zero = commonTime(p.X, timeAxis(data)), p.Y.Zero || crossesZero(s.Values)
	p.Series = append(p.Series, line(name, x, s.Values, data.Start))
	for _, b := range s.Bands {
		percent := doc.FormatNumber(math.Round(b.Level*1e6)/1e4, doc.Shortest, session.Current().Lang)
		p.Y.Zero = p.Y.Zero || crossesZero(slices.Concat(b.Lower, b.Upper))
		p.Series = append(p.Series, doc.Series{
			Name: fmt.Sprintf(cell.Say("%s%%"), percent), Style: doc.Band, Fan: true, Around: name,
			X: x, Y: anchored(b.Lower, s.Values), Upper: anchored(b.Upper, s.Values),
		})
	}
}

// line steps over the weekends and holidays of a series of business days.
func line(name string, x, y []float64, start series.Date) doc.Series {
	l := doc.Series{Name: name}
	for t, closed := range series.ClosedDays(y, start) {
		if !closed || !math.IsNaN(y[t]) {
			l.X, l.Y = append(l.X, x[t]), append(l.Y, y[t])
		}
	}
	return l
}

// anchored lets a band that starts after its line open from the line's last point.
func anchored(edge, values []float64) []float64 {
	if first, _ := series.Span(edge); first > 0 {
		edge = slices.Clone(edge)
		edge[first-1] = values[first-1]
	}
	return edge
}

func crossesZero(values []float64) bool {
	return slices.ContainsFunc(values, func(x float64) bool { return x < 0 }) &&
		slices.ContainsFunc(values, func(x float64) bool { return x > 0 })
}
