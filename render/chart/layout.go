package chart

import (
	"fmt"
	"slices"

	"gonum.org/v1/plot/vg"

	"github.com/dsgebook/dsgebook/render/doc"
)

const (
	textWidth  = 7 * vg.Inch
	pageHeight = 9 * vg.Inch // a figure of many rows flattens its panels to stay within this
	border     = 3 * cssPixel
	gutter     = 10 * cssPixel
	flattest   = 0.5 * vg.Inch  // the least height chosen for an area
	smallest   = 0.25 * vg.Inch // the least side of an area that can be read
)

// A sheet is a figure with everything in its place.
type sheet struct {
	width, height vg.Length
	panels        []*panel
	style         typography
	unit          text // the title of the y axis, when all panels share it
	legend        legend
}

func (s *sheet) draw(c vg.Canvas) {
	c.Push()
	defer c.Pop()
	c.Translate(pt(0, s.height))
	for _, p := range s.panels {
		p.draw(c, s.style)
	}
	s.unit.draw(c)
	s.legend.draw(c)
}

// A grid gives all panels areas of one size, in line with each other. Its margins only ever
// grow, which makes the search for them end.
type grid struct {
	*sheet
	unitTitle   string
	wanted      vg.Length // the height asked for, or zero
	aspect      vg.Length // of an area, when no height is asked for
	indent      vg.Length // room for the unit
	left, right []vg.Length
	top, bottom []vg.Length
}

func layOut(f doc.Figure, lang string) (*sheet, error) {
	g := newGrid(f, lang)
	for grown := true; grown; {
		size := g.areaSize()
		if min(size.X, size.Y) < smallest || g.height > maxInches*vg.Inch {
			return nil, fmt.Errorf("the figure has no room for a grid of %d by %d and its labels; "+
				"change its size or its columns, or split it", len(g.top), len(g.left))
		}
		grown = g.arrange(size)
	}
	return g.sheet, nil
}

func newGrid(f doc.Figure, lang string) *grid {
	columns := columnsFor(f)
	rows := (len(f.Panels) + columns - 1) / columns
	g := &grid{
		sheet: &sheet{}, wanted: snapUp(vg.Length(f.Height) * vg.Inch),
		left: make([]vg.Length, columns), right: make([]vg.Length, columns),
		top: make([]vg.Length, rows), bottom: make([]vg.Length, rows),
	}
	looks, noise := newWardrobe(f.Panels), noiseLevel(f.Panels)
	for i, p := range f.Panels {
		g.panels = append(g.panels, newPanel(p, looks, noise))
		g.panels[i].quietShades = i >= columns && slices.Equal(p.Shades, f.Panels[i-columns].Shades)
	}
	g.dropRepeatedTitles(sharedTitles(f.Panels))
	g.width, g.aspect = g.proportions()
	if f.Width > 0 {
		g.width = vg.Length(f.Width) * vg.Inch
	}
	g.width = snapUp(g.width)
	g.style = typographyFor(g.width/vg.Length(columns), lang)
	g.legend = newLegend(entriesOf(g.panels, looks), regular(max(g.style.label.Font.Size, 8)), g.width-2*border)
	return g
}

func columnsFor(f doc.Figure) int {
	n := len(f.Panels)
	columns := 5
	switch {
	case f.Columns > 0:
		return min(f.Columns, n)
	case n == 4, slices.ContainsFunc(f.Panels, needsWidth):
		columns = 2
	case n <= 9, n == 12, n == 15:
		columns = 3
	case n <= 28:
		columns = 4
	}
	if f.Width > 0 {
		columns = min(columns, max(1, int(f.Width/1.3)))
	}
	return min(columns, n)
}

// needsWidth reports whether a panel has a colour bar beside it.
func needsWidth(p doc.Panel) bool { return p.Heat != nil && len(p.Heat.Classes) == 0 }

// dropRepeatedTitles says once what all panels have in common: the y axis's title beside the
// whole grid, and the x axis's under each column.
func (g *grid) dropRepeatedTitles(x, y string) {
	for i, p := range g.panels {
		if x != "" && i+len(g.left) < len(g.panels) {
			p.X.Title = ""
		}
		if y != "" && len(g.panels) > 1 {
			g.unitTitle, p.Y.Title = y, ""
		}
	}
}

// proportions chooses the figure's width and the ratio of an area's height to its width.
func (g *grid) proportions() (width, aspect vg.Length) {
	first := g.panels[0]
	width, aspect = 6*vg.Inch, 0.56
	switch {
	case first.UnitCircle:
		aspect = vg.Length(min(max(first.dataY.span()/first.dataX.span(), 0.5), 1))
		width = min(4*vg.Inch/aspect, width)
	case first.heat != nil:
		width, aspect = 5.25*vg.Inch, 0.8
	case len(g.left) > 2:
		aspect = 0.74
	case len(g.left) == 2:
		aspect = 0.64
	case len(g.panels) > 1:
		aspect = 0.3
	}
	if len(g.panels) > 1 {
		width = textWidth
	}
	return width, aspect
}

// areaSize shares out what the margins leave.
func (g *grid) areaSize() vg.Point {
	w := snapDown((g.width - g.indent - spent(g.left, g.right)) / vg.Length(len(g.left)))
	within := func(height vg.Length) vg.Length {
		return snapDown((height - g.legend.height - spent(g.top, g.bottom)) / vg.Length(len(g.top)))
	}
	if g.wanted > 0 {
		return pt(w, within(g.wanted))
	}
	return pt(w, snapDown(max(min(g.aspect*w, within(pageHeight)), flattest)))
}

// spent is the length that borders, gutters and margins take in one direction.
func spent(before, after []vg.Length) vg.Length {
	sum := 2*border - gutter
	for i := range before {
		sum += before[i] + after[i] + gutter
	}
	return sum
}

// starts returns the distance of each row's or column's area from the edge of the grid.
func starts(before, after []vg.Length, side vg.Length) []vg.Length {
	at := make([]vg.Length, len(before))
	edge := border
	for i := range at {
		at[i] = edge + before[i]
		edge = at[i] + side + after[i] + gutter
	}
	return at
}

// arrange places everything with the present margins and reports whether any had to grow.
func (g *grid) arrange(size vg.Point) (grown bool) {
	widen := func(margin *vg.Length, need vg.Length) {
		if need = snapUp(need); need > *margin {
			*margin, grown = need, true
		}
	}
	xs, ys := starts(g.left, g.right, size.X), starts(g.top, g.bottom, size.Y)
	for i, p := range g.panels {
		row, col := i/len(xs), i%len(xs)
		x, y := g.indent+xs[col], -ys[row]
		area := rect(x, y, x+size.X, y-size.Y)
		p.arrange(area, rect(x-g.left[col], area.Min.Y, area.Max.X+g.right[col], y), g.style)
	}
	for i, p := range g.panels {
		row, col, bounds := i/len(xs), i%len(xs), p.bounds()
		widen(&g.left[col], p.area.Min.X-bounds.Min.X)
		widen(&g.right[col], bounds.Max.X-p.area.Max.X)
		widen(&g.top[row], bounds.Max.Y-p.area.Max.Y)
		widen(&g.bottom[row], p.area.Min.Y-bounds.Min.Y)
	}
	g.placeSurroundings(size)
	if len(g.unit.lines) > 0 {
		widen(&g.indent, g.unit.size.Y+titleGap)
	}
	return grown
}

// placeSurroundings puts the unit beside the grid and the legend under it.
func (g *grid) placeSurroundings(size vg.Point) {
	areas := union(g.panels[0].area, g.panels[len(g.panels)-1].area)
	unit := fit(g.unitTitle, g.style.label, areas.Size().Y, 3).turned(upright)
	g.unit = unit.placed(pt(border+unit.size.Y, centre(areas).Y), bottomCentre)
	depth := spent(g.top, g.bottom) + vg.Length(len(g.top))*size.Y
	g.legend.origin = pt(border, border-depth)
	g.height = max(g.wanted, depth+g.legend.height)
}
