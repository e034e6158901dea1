package chart

import (
	"slices"

	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/dsgebook/dsgebook/render/doc"
)

// shaded returns the part of the area that a shade covers. It is never too thin to see.
func (p *panel) shaded(s doc.Shade) (r vg.Rectangle, visible bool) {
	a, b := p.point(s.From, p.y.lo), p.point(s.To, p.y.hi)
	b.X = max(b.X, a.X+1)
	a, b = nearest(p.area, a), nearest(p.area, b)
	return rect(a.X, a.Y, b.X, b.Y), a.X < b.X
}

func (p *panel) drawShades(c draw.Canvas) {
	for _, s := range p.Shades {
		if r, visible := p.shaded(s); visible {
			fill(c, shadeGrey, r.Path())
		}
	}
}

// labelShades sets each label over its shade, and higher if another text is in the way. Where that
// says the same, it stands for both.
func (p *panel) labelShades(face font.Face) {
shades:
	for _, s := range p.Shades {
		r, visible := p.shaded(s)
		if !visible || p.quietShades {
			continue
		}
		label := fit(s.Label, face, p.area.Size().X, 2)
		half := label.size.X / 2
		label = label.placed(pt(min(max(centre(r).X, p.area.Min.X+half), p.area.Max.X-half), p.area.Max.Y+1), bottomCentre)
		for i := p.inTheWay(label); i >= 0; i = p.inTheWay(label) {
			if slices.Equal(p.texts[i].lines, label.lines) {
				continue shades
			}
			label.at.Y = p.texts[i].box().Max.Y
		}
		p.add(label)
		p.ceiling = max(p.ceiling, label.box().Max.Y)
	}
}

// inTheWay returns the place of a text that a new one would touch, or −1.
func (p *panel) inTheWay(t text) int {
	box := t.box()
	box.Min.X, box.Max.X = box.Min.X-2, box.Max.X+2
	return slices.IndexFunc(p.texts, func(other text) bool { return overlap(box, other.box()) > 1e-6 })
}
