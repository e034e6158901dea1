package chart

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/dsgebook/dsgebook/render/doc"
)

const (
	markRadius vg.Length = 2.4
	markGap              = markRadius + 2.5 // from a mark to a label right beside it
)

// A callout is a mark on the sheet with its label.
type callout struct {
	at       vg.Point
	label    text
	crowding vg.Length
}

// leader returns the line from a mark to a label that had to move away from it.
func (m callout) leader() (from, to vg.Point, needed bool) {
	to = nearest(m.label.box(), m.at)
	length := distance(m.at, to)
	return m.at.Add(to.Sub(m.at).Scale(markRadius / length)), to, length > markGap+1
}

func (p *panel) drawMarks(c draw.Canvas, face font.Face) {
	callouts := p.callouts(face)
	plate := white
	plate.A = 0xd8
	for _, m := range callouts {
		if len(m.label.lines) == 0 {
			continue
		}
		if from, to, needed := m.leader(); needed {
			rule(c, ink, from, to)
		}
		fill(c, plate, inflate(m.label.box(), 1).Path())
		m.label.draw(c)
	}
	for _, m := range callouts {
		if !p.hasMarkerAt(m.at) {
			c.FillPolygon(white, polygon(m.at, markRadius+0.8, 20, 0))
			c.FillPolygon(ink, polygon(m.at, markRadius, 20, 0))
		}
	}
}

// hasMarkerAt reports whether a series already shows a point, which a dot would then hide.
func (p *panel) hasMarkerAt(at vg.Point) bool {
	for _, l := range p.layers {
		for i, x := range l.X {
			if l.Style == doc.Points && l.known(i) && distance(p.point(x, l.Y[i]), at) < 0.1 {
				return true
			}
		}
	}
	return false
}

// visibleMarks returns the marks within the limits, the most hemmed in first.
func (p *panel) visibleMarks(face font.Face) []callout {
	var all []callout
	width := max(p.area.Size().X/2.5, min(p.area.Size().X-6, 70))
	for _, m := range p.Marks {
		if at := p.point(m.X, m.Y); finite(m.X) && finite(m.Y) && inside(p.area, at) {
			all = append(all, callout{at: at, label: fit(m.Label, face, width, 3)})
		}
	}
	for i := range all {
		for _, other := range all {
			all[i].crowding += 1 / (1 + distance(all[i].at, other.at))
		}
	}
	slices.SortStableFunc(all, func(a, b callout) int { return cmp.Compare(b.crowding, a.crowding) })
	return all
}

// callouts gives each mark the best place for its label. Further rounds let early labels make
// way for later ones.
func (p *panel) callouts(face font.Face) []callout {
	all := p.visibleMarks(face)
	if len(all) == 0 {
		return nil
	}
	data := p.inked()
	claims := make([]claim, len(all))
	for i, m := range all {
		claims[i].dot = around(m.at, markRadius+1)
	}
	for range 4 {
		for i := range all {
			claims[i] = claim{}
			all[i] = p.bestPlace(all[i], claims, data)
			claims[i] = all[i].claim()
		}
	}
	return all
}

// A claim is the room that a callout takes.
type claim struct {
	dot, label vg.Rectangle
	leader     []vg.Point
}

func (m callout) claim() claim {
	c := claim{dot: around(m.at, markRadius+1)}
	if len(m.label.lines) > 0 {
		c.label = inflate(m.label.box(), 1.2)
		if from, to, needed := m.leader(); needed {
			c.leader = trail(from, to)
		}
	}
	return c
}

// compass lists the directions to try, in eighths of a turn, in the order that mapmakers prefer.
var compass = []float64{1, 0, 7, 3, 4, 5, 2, 6, 0.5, 7.5, 3.5, 4.5, 1.5, 2.5, 5.5, 6.5}

// bestPlace searches rings around the mark from the inside out.
func (p *panel) bestPlace(m callout, others []claim, data []vg.Point) callout {
	best, least := m, math.Inf(1)
	for away := vg.Length(0); away < 90 && 0.4*float64(away) < least; away += 8 {
		for rank, eighths := range compass {
			d := direction(eighths * math.Pi / 4)
			side := d.Scale(0.5 / vg.Length(max(math.Abs(float64(d.X)), math.Abs(float64(d.Y)))))
			m.label = m.label.placed(m.at.Add(d.Scale(markGap+away)), pt(0.5, 0.5).Sub(side))
			cost := 0.4*float64(away) + 0.1*float64(rank) + p.conflict(m.claim(), others, data)
			if cost < least {
				best, least = m, cost
			}
		}
	}
	return best
}

// conflict weighs what a claim would cover: leaving the frame is worst, then hiding another
// label or mark, then crossing a leader, then hiding data.
func (p *panel) conflict(c claim, others []claim, data []vg.Point) float64 {
	cost := 5 * float64(min(covered(c.label, data), 8))
	if out := overlap(c.label, c.label) - overlap(c.label, inflate(p.area, -1)); out > 1e-6 {
		cost += 1000 + 10*out
	}
	for _, o := range others {
		if shared := overlap(c.label, o.label) + overlap(c.label, o.dot); shared > 0 {
			cost += 200 + shared
		}
		cost += 30 * float64(covered(c.label, o.leader)+covered(o.label, c.leader)+2*covered(o.dot, c.leader))
		if cross(c.leader, o.leader) {
			cost += 20
		}
	}
	return cost
}

// cross reports whether two straight trails intersect.
func cross(a, b []vg.Point) bool {
	straddles := func(line, other []vg.Point) bool {
		along := line[len(line)-1].Sub(line[0])
		side := func(p vg.Point) vg.Length { return along.X*(p.Y-line[0].Y) - along.Y*(p.X-line[0].X) }
		return side(other[0])*side(other[len(other)-1]) < 0
	}
	return len(a) > 0 && len(b) > 0 && straddles(a, b) && straddles(b, a)
}

func covered(r vg.Rectangle, points []vg.Point) int {
	n := 0
	for _, at := range points {
		if r.Min.X < at.X && at.X < r.Max.X && r.Min.Y < at.Y && at.Y < r.Max.Y {
			n++
		}
	}
	return n
}

// inked samples the panel's guides, lines and points.
func (p *panel) inked() []vg.Point {
	var samples []vg.Point
	for _, guide := range p.guides() {
		samples = append(samples, trail(guide...)...)
	}
	for _, l := range p.layers {
		for _, stretch := range l.stretches() {
			switch points := p.sideOf(l).points(l.X, l.Y, stretch); l.Style {
			case doc.Points:
				for _, at := range points {
					samples = append(samples, polygon(at, markRadius, 4, 0)...)
				}
			case doc.Line:
				for _, part := range p.clip(thinned(points)) {
					samples = append(samples, trail(part...)...)
				}
			}
		}
	}
	return samples
}

// trail returns points along a path, close enough that no label fits between them.
func trail(path ...vg.Point) []vg.Point {
	var samples []vg.Point
	for i := 1; i < len(path); i++ {
		a, b := path[i-1], path[i]
		for length, d := distance(a, b), vg.Length(0); d < length; d += 3 {
			samples = append(samples, a.Add(b.Sub(a).Scale(d/length)))
		}
	}
	return samples
}
