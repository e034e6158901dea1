package sheet

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"time"

	"github.com/dsgebook/dsgebook/render/doc"
)

// A curve is one column of a figure's numbers.
type curve struct {
	panel, name string
	axis        doc.Axis
	x, y        []float64
}

// OfFigure returns what a figure draws. Series over one axis get a column each. Anything else gets a row
// for each point. A finished picture gives nil.
func OfFigure(f doc.Figure) Sheet {
	var curves []curve
	for i, p := range f.Panels {
		curves = append(curves, curvesOf(p, cmp.Or(p.Title, p.Y.Title, fmt.Sprint("panel ", i+1)))...)
	}
	switch {
	case curves == nil:
		return nil
	case slices.ContainsFunc(f.Panels, func(p doc.Panel) bool { return p.Heat != nil }):
		return long(curves)
	case slices.ContainsFunc(curves, func(c curve) bool { return !c.sharesAxis(curves[0]) }):
		return long(curves)
	}
	return wide(curves)
}

func curvesOf(p doc.Panel, title string) (curves []curve) {
	for _, s := range p.Series {
		if name := joined(s.Around, s.Name); s.Style == doc.Band {
			curves = append(curves, curve{title, joined(name, "lower"), p.X, s.X, s.Y}, curve{title, joined(name, "upper"), p.X, s.X, s.Upper})
		} else {
			curves = append(curves, curve{title, name, p.X, s.X, s.Y})
		}
	}
	if h := p.Heat; h != nil {
		for i, row := range h.Z[:min(len(h.Z), len(h.Y))] {
			curves = append(curves, curve{joined(cmp.Or(p.Title, h.Title), legend(h.Classes)), p.Y.Title + " = " + text(position(p.Y, h.Y[i])), p.X, h.X, row})
		}
	}
	return curves
}

// legend says what the numbers of a heat map's classes stand for.
func legend(classes []string) (all string) {
	for i, class := range classes {
		all += fmt.Sprintf(", %d is %s", i, class)
	}
	return all[min(2, len(all)):]
}

func (c curve) sharesAxis(other curve) bool {
	for i := range c.x {
		if math.IsNaN(c.x[i]) || i > 0 && c.x[i] <= c.x[i-1] {
			return false
		}
	}
	return c.axis.Title == other.axis.Title && c.axis.PerYear == other.axis.PerYear && slices.Equal(c.axis.Categories, other.axis.Categories) &&
		(c.axis.PerYear > 0 || c.axis.Integers || slices.Equal(c.x, other.x))
}

func wide(curves []curve) Sheet {
	axis := curves[0].axis
	var all []float64
	header := []doc.Entry{doc.Text(cmp.Or(axis.Title, map[bool]string{true: "date", false: "x"}[axis.PerYear > 0]))}
	for _, c := range curves {
		all, header = append(all, c.x...), append(header, doc.Text(joined(c.panel, c.name)))
	}
	s := Sheet{header}
	for _, x := range slices.Compact(slices.Sorted(slices.Values(all))) {
		row := []doc.Entry{position(axis, x)}
		for _, c := range curves {
			y := math.NaN()
			if i, found := slices.BinarySearch(c.x, x); found && i < len(c.y) {
				y = c.y[i]
			}
			row = append(row, number(y))
		}
		s = append(s, row)
	}
	return s
}

func long(curves []curve) Sheet {
	s := Sheet{{doc.Text("panel"), doc.Text("series"), doc.Text("x"), doc.Text("value")}}
	for _, c := range curves {
		for i, y := range c.y[:min(len(c.x), len(c.y))] {
			s = append(s, []doc.Entry{doc.Text(c.panel), doc.Text(c.name), position(c.axis, c.x[i]), number(y)})
		}
	}
	return s
}

func number(x float64) doc.Entry { return doc.Number(x, doc.Shortest) }

// position returns a place on an axis as its date, its category or its number.
func position(axis doc.Axis, x float64) doc.Entry {
	if i := int(x); float64(i) == x && 0 <= i && i < len(axis.Categories) {
		return doc.Text(axis.Categories[i])
	}
	if axis.PerYear == 0 || !(0 <= x && x < 10000) {
		return number(x)
	}
	year, months := int(x), 12*(x-math.Floor(x))
	switch axis.PerYear {
	case 1:
		return number(float64(year))
	case 4:
		return doc.Text(fmt.Sprintf("%dQ%d", year, int(months)/3+1))
	case 12:
		return doc.Text(fmt.Sprintf("%d-%02d", year, int(months)+1))
	}
	month := time.Date(year, time.Month(int(months)+1), 1, 0, 0, 0, 0, time.UTC)
	days := float64(month.AddDate(0, 1, -1).Day())
	return doc.Text(month.AddDate(0, 0, int((months-math.Floor(months))*days)).Format(time.DateOnly))
}
