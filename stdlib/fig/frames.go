package fig

import (
	"slices"

	"github.com/dsgebook/dsgebook/engine/series"
	"github.com/dsgebook/dsgebook/render/doc"
	"github.com/dsgebook/dsgebook/stdlib/internal/cell"
	"github.com/dsgebook/dsgebook/stdlib/ts"
)

// Lines draws each series of a frame in a panel of its own.
func Lines(frame ts.Frame) (f Figure) {
	data := frame.Data()
	for _, s := range data.Columns {
		p := timePanel(data, s)
		p.Title, p.Series = s.Title(), []doc.Series{overTime(data, s, "")}
		f = f.withPanel(s.Name, p)
	}
	return f
}

// Compare draws named frames over each other, with a panel for each series.
//
//	fig.Compare("Baseline", base, "Tight", tight)
func Compare(namesAndFrames ...any) (f Figure) {
	names, frames := cell.Pairs[ts.Frame](`fig.Compare("Baseline", base, "Tight", tight)`, namesAndFrames)
	for k, frame := range frames {
		data := frame.Data()
		for _, s := range data.Columns {
			i := slices.Index(f.names, s.Name)
			if i < 0 {
				i, f = len(f.names), f.withPanel(s.Name, timePanel(data, s))
				f.data.Panels[i].Title = s.Title()
			}
			p := &f.data.Panels[i]
			p.Series, p.Y.Zero = append(p.Series, overTime(data, s, names[k])), p.Y.Zero || crossesZero(s.Values)
		}
	}
	return f
}

// Overlay draws all series of a frame in one panel.
func Overlay(frame ts.Frame) Figure {
	data := frame.Data()
	if len(data.Columns) == 0 {
		return Figure{}
	}
	p := timePanel(data, data.Columns[0])
	for _, s := range data.Columns {
		p.Series, p.Y.Zero = append(p.Series, overTime(data, s, s.Title())), p.Y.Zero || crossesZero(s.Values)
		if s.Unit != p.Y.Title {
			p.Y.Title = ""
		}
	}
	return single(p)
}

func timePanel(data series.Frame, s series.Series) doc.Panel {
	return doc.Panel{
		X: doc.Axis{Title: cell.Say("Periods"), Integers: true},
		Y: doc.Axis{Title: s.Unit, Zero: data.Deviations || crossesZero(s.Values)},
	}
}

func overTime(data series.Frame, s series.Series, name string) doc.Series {
	periods := make([]float64, data.Len())
	for t := range periods {
		periods[t] = float64(t + 1)
	}
	return doc.Series{Name: name, X: periods, Y: s.Values}
}

func crossesZero(values []float64) bool {
	return slices.ContainsFunc(values, func(x float64) bool { return x < 0 }) &&
		slices.ContainsFunc(values, func(x float64) bool { return x > 0 })
}
