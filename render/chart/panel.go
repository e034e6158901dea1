package chart

import (
	"math"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/dsgebook/dsgebook/render/doc"
)

const (
	ruleWidth  vg.Length = 0.5
	tickLength vg.Length = 2.5
)

// A panel is a doc.Panel on its way to the sheet.
type panel struct {
	doc.Panel
	layers       []layer
	heat         *heatMap
	slot         float64  // the room of one bar, in units of x
	dataX, dataY interval // what the axes must show
	dataRight    interval
	quietShades  bool // the panel above has their labels

	// The layout sets these.
	area    vg.Rectangle
	x, y    scale
	right   scale
	ceiling vg.Length // the top of the area and of the labels of its shades
	texts   []text    // all that stands outside the area
}

func newPanel(source doc.Panel, looks *wardrobe, noise float64) *panel {
	p := &panel{Panel: source, layers: layersOf(source, noise), dataX: nothing, dataY: nothing, dataRight: nothing}
	looks.dress(p.layers)
	p.slot = barSlot(p.layers)
	if p.Heat != nil {
		p.heat = newHeatMap(p.Heat, looks)
		p.dataX, p.dataY = nothing.with(p.heat.edgesX...), nothing.with(p.heat.edgesY...)
	}
	if p.UnitCircle {
		p.dataX, p.dataY = p.dataX.with(-1, 1), p.dataY.with(-1, 1)
	}
	for _, l := range p.layers {
		p.includeLayer(l)
	}
	for _, m := range p.Marks {
		p.include(m.X, m.Y, &p.dataY)
	}
	p.dataX, p.dataY, p.dataRight = reach(p.X, p.dataX), reach(p.Y, p.dataY), reach(p.Right, p.dataRight)
	return p
}

func (p *panel) includeLayer(l layer) {
	side := &p.dataY
	if l.Right {
		side = &p.dataRight
	}
	for i, x := range l.X {
		p.include(x, l.Y[i], side)
		if l.Upper != nil {
			p.include(x, l.Upper[i], side)
		}
		if l.Style == doc.Bars {
			p.dataX = p.dataX.with(x-0.6*p.slot, x+0.6*p.slot)
		}
	}
}

// include makes room for a point, unless fixed limits of x hide it.
func (p *panel) include(x, y float64, side *interval) {
	if finite(x) && (!fixed(p.X) || p.X.Min <= x && x <= p.X.Max) {
		p.dataX, *side = p.dataX.with(x), side.with(y)
	}
}

func fixed(a doc.Axis) bool { return a.Min < a.Max }

// reach is the range that an axis must cover, given that of its data.
func reach(a doc.Axis, data interval) interval {
	if fixed(a) {
		return opened(interval{a.Min, a.Max})
	}
	if n := len(a.Categories); n > 0 {
		data = data.with(-0.5, float64(n)-0.5)
	}
	if a.Zero {
		data = data.with(0)
	}
	if a.Integers && data.span() == 0 {
		data = data.grown(1)
	}
	if a.PerYear > 0 && data.span() == 0 {
		data = data.grown(1 / float64(a.PerYear))
	}
	return opened(data)
}

// point maps data to the sheet. Values far outside the limits are pulled in to where the
// arithmetic of clipping stays exact enough.
func (p *panel) point(x, y float64) vg.Point {
	along := func(s scale, v float64) vg.Length { return vg.Length(min(max(s.fraction(v), -1e6), 1e6)) }
	size := p.area.Size()
	return p.area.Min.Add(pt(along(p.x, x)*size.X, along(p.y, y)*size.Y))
}

func (p *panel) draw(canvas vg.Canvas, style typography) {
	c := draw.Canvas{Canvas: canvas, Rectangle: p.area}
	if p.heat != nil {
		p.heat.draw(c, p.x.interval, p.y.interval)
	} else if !p.UnitCircle {
		p.drawGrid(c)
	}
	p.drawShades(c)
	p.drawLayers(c, doc.Band, (*panel).drawBand)
	p.drawLayers(c, doc.Bars, (*panel).drawBars)
	c.StrokeLines(draw.LineStyle{Color: zeroGrey, Width: ruleWidth}, p.guides()...)
	frame(c, p.area)
	p.drawTicks(c)
	p.drawRightTicks(c)
	p.drawLayers(c, doc.Line, (*panel).drawLine)
	p.drawLayers(c, doc.Points, (*panel).drawPoints)
	p.drawMarks(c, style.label)
	for _, t := range p.texts {
		t.draw(c)
	}
}

func (p *panel) drawLayers(c draw.Canvas, style doc.Style, drawOne func(*panel, draw.Canvas, layer)) {
	for _, l := range p.layers {
		if l.Style == style {
			drawOne(p.sideOf(l), c, l)
		}
	}
}

func (p *panel) drawGrid(c draw.Canvas) {
	for _, t := range p.y.ticks {
		rule(c, gridGrey, p.point(p.x.lo, t.value), p.point(p.x.hi, t.value))
	}
}

func (p *panel) drawTicks(c draw.Canvas) {
	for _, t := range p.x.ticks {
		at := p.point(t.value, p.y.lo)
		rule(c, frameGrey, at, at.Sub(pt(0, tickLength)))
	}
	for _, t := range p.y.ticks {
		at := p.point(p.x.lo, t.value)
		rule(c, frameGrey, at, at.Sub(pt(tickLength, 0)))
	}
}

// guides returns the zero lines and the unit circle.
func (p *panel) guides() [][]vg.Point {
	var lines [][]vg.Point
	if (p.Y.Zero || p.UnitCircle || has(p.Panel, doc.Bars)) && p.y.lo < 0 && p.y.hi > 0 {
		lines = append(lines, []vg.Point{p.point(p.x.lo, 0), p.point(p.x.hi, 0)})
	}
	if (p.X.Zero || p.UnitCircle) && p.x.lo < 0 && p.x.hi > 0 {
		lines = append(lines, []vg.Point{p.point(0, p.y.lo), p.point(0, p.y.hi)})
	}
	if p.UnitCircle {
		circle := make([]vg.Point, 181)
		for i := range circle {
			sin, cos := math.Sincos(float64(i) * math.Pi / 90)
			circle[i] = p.point(cos, sin)
		}
		lines = append(lines, p.clip(circle)...)
	}
	return lines
}

// clip returns the parts of a line that lie in the area.
func (p *panel) clip(line []vg.Point) [][]vg.Point {
	c := draw.Canvas{Rectangle: p.area}
	return c.ClipLinesXY(line)
}
