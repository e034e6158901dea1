package chart

import (
	"cmp"
	"image/color"
	"math"
	"slices"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/dsgebook/dsgebook/render/doc"
)

const (
	lineWeight vg.Length = 1.25
	lineMarker vg.Length = 0.8 // the size of a marker on a line, relative to a free one
)

func (l look) stroke(width vg.Length) draw.LineStyle {
	style := draw.LineStyle{Color: l.colour, Width: width}
	for _, d := range l.dashes {
		style.Dashes = append(style.Dashes, d*lineWeight)
	}
	return style
}

// wash is translucent, so that nested bands darken inwards and crossing ones both show.
func (l look) wash() color.NRGBA {
	l.colour.A = 0x30
	return l.colour
}

// stamp draws the marker. A hollow one is see-through, so that it does not hide another.
func (l look) stamp(c draw.Canvas, at vg.Point, size vg.Length) {
	m := l.marker
	corners := polygon(at, size*m.radius, m.corners, m.angle)
	if m.hollow {
		c.StrokeLines(draw.LineStyle{Color: l.colour, Width: 0.9 * size}, append(corners, corners[:2]...))
	} else {
		c.FillPolygon(l.colour, corners)
	}
}

// points maps a stretch of a series to the sheet.
func (p *panel) points(xs, ys []float64, stretch [2]int) []vg.Point {
	points := make([]vg.Point, 0, stretch[1]-stretch[0])
	for i := stretch[0]; i < stretch[1]; i++ {
		points = append(points, p.point(xs[i], ys[i]))
	}
	return points
}

func (p *panel) drawBand(c draw.Canvas, l layer) {
	for _, stretch := range l.stretches() {
		lower, upper := thinned(p.points(l.X, l.Y, stretch)), thinned(p.points(l.X, l.Upper, stretch))
		if len(lower) == 1 {
			half := pt(2, 0)
			lower = []vg.Point{lower[0].Sub(half), lower[0].Add(half)}
			upper = []vg.Point{upper[0].Sub(half), upper[0].Add(half)}
		}
		slices.Reverse(upper)
		c.FillPolygon(l.look.wash(), c.ClipPolygonXY(append(lower, upper...)))
	}
}

func (p *panel) slotWidth() vg.Length { return p.area.Size().X * vg.Length(p.slot/p.x.span()) }

func (p *panel) drawBars(c draw.Canvas, l layer) {
	half := p.slot / 2
	// Gaps between hairline bars would only shimmer.
	if p.slotWidth() > 2.5 {
		half *= 0.78
	}
	var path vg.Path
	for i, x := range l.X {
		if l.known(i) {
			a, b := nearest(p.area, p.point(x-half, l.Y[i])), nearest(p.area, p.point(x+half, l.Upper[i]))
			path = append(path, rect(a.X, a.Y, b.X, b.Y).Path()...)
		}
	}
	fill(c, l.look.colour, path)
}

func (p *panel) drawPoints(c draw.Canvas, l layer) {
	// Markers shrink as they crowd the area.
	room := math.Sqrt(overlap(p.area, p.area) / float64(len(l.X)))
	size := vg.Length(min(max(room/14, 0.4), 1))
	for i, x := range l.X {
		if at := p.point(x, l.Y[i]); l.known(i) && inside(p.area, at) {
			l.look.stamp(c, at, size)
		}
	}
}

func (p *panel) drawLine(c draw.Canvas, l layer) {
	width := lineWeight
	if vg.Length(len(l.X)) > p.area.Size().X || l.Name == "" && len(p.layers) > 8 {
		width /= 2
	} else if has(p.Panel, doc.Bars) && p.slotWidth() < 6 { // a full line would hide the bars
		width *= 0.65
	}
	for _, stretch := range l.stretches() {
		points := p.points(l.X, l.Y, stretch)
		if len(points) == 1 && inside(p.area, points[0]) {
			l.look.stamp(c, points[0], lineMarker)
		}
		for _, part := range p.clip(thinned(points)) {
			if p.heat != nil {
				strokeInPieces(c, draw.LineStyle{Color: white, Width: width + 1.2}, part)
			}
			strokeInPieces(c, l.look.stroke(width), part)
		}
		if l.look.marked {
			p.markLine(c, l.look, points)
		}
	}
}

// markLine puts the marker on data points some way apart, from a start that differs between looks.
func (p *panel) markLine(c draw.Canvas, l look, points []vg.Point) {
	spacing := max(p.area.Size().X/9, 16)
	since := spacing * vg.Length(slices.Index(markers, l.marker)) / vg.Length(len(markers))
	for i := 1; i < len(points); i++ {
		since += vg.Length(math.Abs(float64(points[i].X - points[i-1].X)))
		if since >= spacing && inside(p.area, points[i]) {
			l.stamp(c, points[i], lineMarker)
			since = 0
		}
	}
}

// strokeInPieces draws a long line as overlapping short ones, because the rasteriser's time is
// quadratic in how often a path crosses a row of pixels. The dashes carry on across the joints.
func strokeInPieces(c draw.Canvas, style draw.LineStyle, points []vg.Point) {
	const piece = 48
	for len(points) > piece+2 {
		c.StrokeLines(style, points[:piece+2])
		for i := range piece {
			style.DashOffs += distance(points[i], points[i+1])
		}
		points = points[piece:]
	}
	c.StrokeLines(style, points)
}

// thinned reduces the points within each hair's breadth to the lowest and the highest of them,
// which looks the same and bounds the work for very long series.
func thinned(points []vg.Point) []vg.Point {
	const hair = 0.25
	byHeight := func(a, b vg.Point) int { return cmp.Compare(a.Y, b.Y) }
	kept := make([]vg.Point, 0, min(len(points), 4096))
	for len(points) > 0 {
		n := 1
		for n < len(points) && math.Abs(float64(points[n].X-points[0].X)) < hair {
			n++
		}
		if group := points[:n]; n > 4 {
			kept = append(kept, group[0], slices.MinFunc(group, byHeight), slices.MaxFunc(group, byHeight), group[n-1])
		} else {
			kept = append(kept, group...)
		}
		points = points[n:]
	}
	return kept
}
