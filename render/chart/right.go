package chart

import (
	"slices"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/dsgebook/dsgebook/render/doc"
)

func hasRight(p doc.Panel) bool {
	return slices.ContainsFunc(p.Series, func(s doc.Series) bool { return s.Right })
}

// sideOf returns the panel as a layer sees it: for one on the right axis, that is its y axis.
func (p *panel) sideOf(l layer) *panel {
	if !l.Right {
		return p
	}
	side := *p
	side.y = p.right
	return &side
}

// labelRight chooses the ticks of the right axis, and places their labels and its title.
func (p *panel) labelRight(u ruler, style typography) {
	if !hasRight(p.Panel) {
		return
	}
	if u.integers = p.Right.Integers; fixed(p.Right) {
		p.right = u.tight(p.dataRight, u.step(p.dataRight))
	} else {
		p.right = u.loose(p.dataRight)
	}
	first := len(p.texts)
	for _, t := range p.right.ticks {
		p.add(newText(style.tick, t.label).placed(p.onRight(t.value).Add(pt(labelGap, 0)), leftMiddle))
	}
	title := fit(p.Right.Title, style.label, p.area.Size().Y+style.label.Font.Size, 3).turned(upright)
	p.add(title.placed(pt(boundsOf(p.area, p.texts[first:]).Max.X+titleGap, centre(p.area).Y), topCentre))
	p.add(newText(style.tick, p.right.factor).placed(p.area.Max.Add(pt(0, 1)), bottomRight))
}

func (p *panel) onRight(value float64) vg.Point {
	return pt(p.area.Max.X, p.area.Min.Y+vg.Length(p.right.fraction(value))*p.area.Size().Y)
}

func (p *panel) drawRightTicks(c draw.Canvas) {
	for _, t := range p.right.ticks {
		rule(c, frameGrey, p.onRight(t.value), p.onRight(t.value).Add(pt(tickLength, 0)))
	}
}
