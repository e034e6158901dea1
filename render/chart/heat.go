package chart

import (
	"image"
	"image/color"
	"math"
	"sort"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/dsgebook/dsgebook/render/doc"
)

// A heatMap is drawn as one picture, which leaves no seams between cells on any canvas.
type heatMap struct {
	*doc.Heat
	edgesX, edgesY []float64
	values         interval
	classes        []color.NRGBA

	// The layout sets the colour bar.
	bar   vg.Rectangle
	scale scale
}

func newHeatMap(h *doc.Heat, looks *wardrobe) *heatMap {
	m := &heatMap{Heat: h, edgesX: edges(h.X), edgesY: edges(h.Y), values: nothing}
	for _, row := range h.Z {
		m.values = m.values.with(row...)
	}
	m.values = opened(m.values)
	for _, name := range h.Classes {
		m.classes = append(m.classes, looks.class(name).colour)
	}
	return m
}

// edges returns the borders of the cells with the given centres.
func edges(centres []float64) []float64 {
	n := len(centres)
	if n == 1 {
		return []float64{centres[0] - 0.5, centres[0] + 0.5}
	}
	borders := make([]float64, n+1)
	for i := 1; i < n; i++ {
		borders[i] = (centres[i-1] + centres[i]) / 2
	}
	borders[0], borders[n] = 2*centres[0]-borders[1], 2*centres[n-1]-borders[n-1]
	return borders
}

// colour diverges from zero when the values have both signs by more than rounding error.
func (m *heatMap) colour(z float64) color.NRGBA {
	peak := m.values.peak()
	switch {
	case !finite(z):
		return white
	case len(m.classes) > 0:
		return m.classes[int(z)]
	case min(-m.values.lo, m.values.hi) > 1e-9*peak:
		return shade(diverging, 0.5+z/peak/2)
	}
	return shade(sequential, m.values.fraction(z))
}

// arrangeBar places the colour bar beside an area and returns its texts.
func (m *heatMap) arrangeBar(area vg.Rectangle, style typography) []text {
	m.bar = rect(area.Max.X+10*cssPixel, area.Min.Y, area.Max.X+21*cssPixel, area.Max.Y)
	u := ruler{length: area.Size().Y, face: style.tick, lang: style.lang}
	m.scale = u.tight(m.values, u.step(m.values))
	var texts []text
	for _, t := range m.scale.ticks {
		texts = append(texts, newText(style.tick, t.label).placed(m.onBar(t.value).Add(pt(labelGap, 0)), leftMiddle))
	}
	title := fit(m.Title, style.label, area.Size().Y, 3).turned(upright)
	return append(texts,
		title.placed(pt(boundsOf(m.bar, texts).Max.X+titleGap, centre(area).Y), topCentre),
		newText(style.tick, m.scale.factor).placed(pt(m.bar.Min.X, m.bar.Max.Y+style.tick.Font.Size*leading/2), bottomLeft))
}

func (m *heatMap) onBar(z float64) vg.Point {
	return pt(m.bar.Max.X, m.bar.Min.Y+m.bar.Size().Y*vg.Length(m.values.fraction(z)))
}

func (m *heatMap) draw(c draw.Canvas, x, y interval) {
	c.DrawImage(c.Rectangle, m.picture(c.Size(), x, y))
	if len(m.classes) > 0 {
		return
	}
	ramp := image.NewRGBA(image.Rect(0, 0, 1, 512))
	for i := range 512 {
		ramp.Set(0, i, m.colour(m.values.hi-m.values.span()*float64(i)/511))
	}
	c.DrawImage(m.bar, ramp)
	frame(c, m.bar)
	for _, t := range m.scale.ticks {
		rule(c, frameGrey, m.onBar(t.value), m.onBar(t.value).Add(pt(tickLength, 0)))
	}
}

// picture samples the cells within the limits, which also serves for uneven grids.
func (m *heatMap) picture(size vg.Point, x, y interval) image.Image {
	columns, rows := cellsAlong(m.edgesX, x, size.X), cellsAlong(m.edgesY, y, size.Y)
	img := image.NewRGBA(image.Rect(0, 0, len(columns), len(rows)))
	line := make([]uint8, 0, img.Stride)
	for r, i := range rows {
		if r == 0 || i != rows[r-1] {
			line = m.appendRow(line[:0], i, columns)
		}
		copy(img.Pix[(len(rows)-1-r)*img.Stride:], line)
	}
	return img
}

func (m *heatMap) appendRow(line []uint8, i int, columns []int) []uint8 {
	for _, j := range columns {
		c := white
		if i >= 0 && j >= 0 {
			c = m.colour(m.Z[i][j])
		}
		line = append(line, c.R, c.G, c.B, c.A)
	}
	return line
}

// cellsAlong returns the cell under each sample along a side, or −1 where there is none.
func cellsAlong(borders []float64, r interval, side vg.Length) []int {
	cells := make([]int, min(int(math.Round(float64(side/cssPixel)))*finest, 2400))
	for k := range cells {
		v := r.lo + r.span()*(float64(k)+0.5)/float64(len(cells))
		cells[k] = sort.SearchFloat64s(borders, v)%len(borders) - 1
	}
	return cells
}
