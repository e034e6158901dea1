package chart

import (
	"math"
	"slices"

	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/vg"

	"github.com/dsgebook/dsgebook/render/doc"
)

const (
	labelGap = tickLength + 2 // from the frame to a tick's label
	titleGap = 3              // from the labels to a title
)

// typography is what the texts of all panels have in common.
type typography struct {
	title, label, tick font.Face
	lang               string
}

// typographyFor chooses smaller type for narrower panels, but none too small to print.
func typographyFor(cellWidth vg.Length, lang string) typography {
	size := min(max(4+cellWidth/36, 7), 9)
	return typography{title: bold(size + 0.3), label: regular(size), tick: regular(size - 0.5), lang: lang}
}

// arrange chooses the panel's ticks and places its texts around an area. The title keeps to the
// cell's width; everything else takes the room it needs.
func (p *panel) arrange(area, cell vg.Rectangle, style typography) {
	p.area, p.ceiling, p.texts = area, area.Max.Y, nil
	size := area.Size()
	across := ruler{size.X, true, p.X.Integers, style.tick, style.lang}
	up := ruler{size.Y, false, p.Y.Integers, style.tick, style.lang}
	if p.UnitCircle {
		p.x, p.y = equalScales(across, up, p.padded(p.X, p.dataX), p.padded(p.Y, p.dataY))
	} else {
		p.x, p.y = p.scaleX(across), p.scaleY(up)
	}
	p.labelX(style)
	p.labelY(style, cell)
	p.labelRight(up, style)
	p.labelShades(style.tick)
	if p.heat != nil && len(p.Heat.Classes) == 0 {
		p.add(p.heat.arrangeBar(area, style)...)
	}
	p.placeTitle(style.title, cell)
}

func (p *panel) add(texts ...text) {
	for _, t := range texts {
		if len(t.lines) > 0 {
			p.texts = append(p.texts, t)
		}
	}
}

// bounds holds the area and the texts placed so far.
func (p *panel) bounds() vg.Rectangle { return boundsOf(inflate(p.area, ruleWidth), p.texts) }

func boundsOf(r vg.Rectangle, texts []text) vg.Rectangle {
	for _, t := range texts {
		r = union(r, t.box())
	}
	return r
}

// exact reports whether an axis must end where its data do.
func (p *panel) exact(a doc.Axis) bool { return fixed(a) || p.heat != nil || len(a.Categories) > 0 }

func (p *panel) padded(a doc.Axis, data interval) interval {
	if p.exact(a) {
		return data
	}
	return data.grown(0.06 * data.span())
}

// scaleX lets lines run from edge to edge, but keeps markers off the frame.
func (p *panel) scaleX(u ruler) scale {
	r := p.dataX
	if names := p.X.Categories; len(names) > 0 {
		size := u.face.Font.Size
		widest := min(newText(u.face, names...).size.X, longestCategory)
		return u.named(r, names, min(1.8*size, widest+size/2), widest+size)
	}
	if has(p.Panel, doc.Points) || len(p.Marks) > 0 {
		r = p.padded(p.X, r)
	}
	if p.X.PerYear > 0 {
		return u.dated(r, p.X.PerYear)
	}
	return u.tight(r, u.step(r))
}

func (p *panel) scaleY(u ruler) scale {
	switch line := leading * u.face.Font.Size; {
	case len(p.Y.Categories) > 0:
		return u.named(p.dataY, p.Y.Categories, line, line)
	case p.exact(p.Y):
		return u.tight(p.dataY, u.step(p.dataY))
	}
	sc := u.loose(p.dataY)
	if has(p.Panel, doc.Bars) && p.dataY.lo == 0 {
		sc.lo = 0 // bars stand on the frame
		sc.ticks = slices.DeleteFunc(sc.ticks, func(t tick) bool { return t.value < 0 })
	}
	return sc
}

// equalScales widens one of two ranges until a unit is as long across as it is up.
func equalScales(across, up ruler, x, y interval) (scale, scale) {
	w, h := float64(across.length), float64(up.length)
	unit := max(x.span()/w, y.span()/h)
	x, y = x.grown((unit*w-x.span())/2), y.grown((unit*h-y.span())/2)
	s := up.step(y)
	return across.tight(x, max(s, across.step(x)-1)), up.tight(y, s)
}

func (p *panel) labelX(style typography) {
	labels, anchor := p.labelsX(style.tick)
	top := p.area.Min.Y - leading*style.tick.Font.Size/2 // clear of the y axis's lowest label
	for i, label := range labels {
		// The middle of a slanted label's end lies under the tick.
		x := p.point(p.x.ticks[i].value, 0).X - direction(label.angle).Y*label.size.Y/2
		p.add(label.placed(pt(x, top), anchor))
	}
	p.add(newText(style.tick, p.x.factor).placed(pt(p.area.Max.X, p.bounds().Min.Y), topRight))
	title := fit(p.X.Title, style.label, p.area.Size().X, 3)
	p.add(title.placed(pt(centre(p.area).X, p.bounds().Min.Y-titleGap+1), topCentre))
}

const longestCategory = 1.5 * vg.Inch

// labelsX sets the labels level if they fit between their ticks, and at a slant otherwise.
func (p *panel) labelsX(face font.Face) (labels []text, anchor vg.Point) {
	room, ticks := p.area.Size().X, p.x.ticks
	if len(ticks) > 1 {
		room = p.point(ticks[1].value, 0).X - p.point(ticks[0].value, 0).X - 0.4*face.Font.Size
	}
	level := true
	for _, t := range ticks {
		label := wrap(t.label, face, room)
		labels = append(labels, label)
		level = level && label.size.X <= room && len(label.lines) <= 3
	}
	if level || len(p.X.Categories) == 0 {
		return labels, topCentre
	}
	labels = tickLabels(ticks, face, min(longestCategory, 0.8*p.area.Size().X), room*math.Sqrt2/2)
	for i := range labels {
		labels[i] = labels[i].turned(math.Pi / 4)
	}
	return labels, topRight
}

// tickLabels sets each label within a width and a height, all in one size.
func tickLabels(ticks []tick, face font.Face, width, height vg.Length) []text {
	if slices.ContainsFunc(ticks, func(t tick) bool { return lineWidth(t.label, face) > width }) {
		face = sized(face, smallestShrink*face.Font.Size)
	}
	lines := int(min(max(height/(leading*face.Font.Size), 1), 2))
	labels := make([]text, len(ticks))
	for i, t := range ticks {
		labels[i] = squeeze(t.label, face, width, lines)
	}
	return labels
}

func (p *panel) labelY(style typography, cell vg.Rectangle) {
	first, width := len(p.texts), longestCategory
	if len(p.Y.Categories) > 0 {
		width = 0.35 * cell.Size().X
	}
	for i, label := range tickLabels(p.y.ticks, style.tick, width, p.area.Size().Y/vg.Length(p.y.span())) {
		p.add(label.placed(pt(p.area.Min.X-labelGap, p.point(0, p.y.ticks[i].value).Y), rightMiddle))
	}
	title := fit(p.Y.Title, style.label, p.area.Size().Y+style.label.Font.Size, 3).turned(upright)
	x := boundsOf(p.area, p.texts[first:]).Min.X - titleGap
	// The titles of a column line up, unless that would part one from its labels.
	if aligned := cell.Min.X + title.size.Y; aligned < x && aligned > x-18 {
		x = aligned
	}
	p.add(title.placed(pt(x, centre(p.area).Y), bottomCentre))
	p.add(newText(style.tick, p.y.factor).placed(pt(p.area.Min.X, p.area.Max.Y+1), bottomLeft))
}

// placeTitle centres the title over the area as far as the cell allows, above whatever it meets.
func (p *panel) placeTitle(face font.Face, cell vg.Rectangle) {
	title := fit(p.Title, face, cell.Size().X, 4)
	half := title.size.X / 2
	x := min(max(centre(p.area).X, cell.Min.X+half), cell.Max.X-half)
	title = title.placed(pt(x, max(p.area.Max.Y+face.Font.Size/2, p.ceiling+1)), bottomCentre)
	for _, t := range p.texts {
		if overlap(inflate(title.box(), 0.1), t.box()) > 0 {
			title.at.Y = max(title.at.Y, t.box().Max.Y)
		}
	}
	p.add(title)
}
