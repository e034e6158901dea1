package chart

import (
	"cmp"
	"math"
	"slices"

	"github.com/dsgebook/dsgebook/render/doc"
)

// A layer is a series made ready to draw. Bars, like bands, reach from Y to Upper.
type layer struct {
	doc.Series
	look look
}

// depthOrder puts areas behind lines, and lines behind points.
var depthOrder = map[doc.Style]int{doc.Band: 0, doc.Bars: 1, doc.Line: 2, doc.Points: 3}

// layersOf returns a panel's series from back to front, leaving the caller's values as they are.
func layersOf(p doc.Panel, noise float64) []layer {
	layers := make([]layer, len(p.Series))
	piles := map[pile]float64{}
	for i, s := range p.Series {
		if s.Style != doc.Band {
			s.Upper = nil
		}
		if !fixed(p.Y) && nothing.with(s.Y...).with(s.Upper...).peak() < noise {
			s.Y, s.Upper = zeroed(s.Y), zeroed(s.Upper)
		}
		if s.Style == doc.Bars {
			s.Y, s.Upper = stack(s, piles)
		}
		layers[i].Series = s
	}
	slices.SortStableFunc(layers, func(a, b layer) int {
		return cmp.Or(cmp.Compare(depthOrder[a.Style], depthOrder[b.Style]), cmp.Compare(b.breadth(), a.breadth()))
	})
	return layers
}

// noiseLevel is the size below which a whole series is taken for rounding error. It falls with
// the figure's largest value but does not rise with it: a rate stays visible beside GDP in euros.
func noiseLevel(panels []doc.Panel) float64 {
	all := nothing
	for _, p := range panels {
		for _, s := range p.Series {
			all = all.with(s.Y...).with(s.Upper...)
		}
	}
	return 1e-11 * min(all.peak(), 1)
}

// zeroed keeps the gaps.
func zeroed(values []float64) []float64 {
	values = slices.Clone(values)
	for i, v := range values {
		if finite(v) {
			values[i] = 0
		}
	}
	return values
}

// A pile is the bars at one position on one side of zero.
type pile struct {
	x               float64
	negative, right bool
}

func stack(s doc.Series, piles map[pile]float64) (from, to []float64) {
	from, to = slices.Clone(s.Y), slices.Clone(s.Y)
	for i, y := range s.Y {
		if finite(s.X[i]) && finite(y) {
			at := pile{s.X[i], y < 0, s.Right}
			from[i] = piles[at]
			piles[at] += y
			to[i] = piles[at]
		}
	}
	return from, to
}

// known reports whether the i-th point can be drawn.
func (l layer) known(i int) bool {
	return finite(l.X[i]) && finite(l.Y[i]) && (l.Upper == nil || finite(l.Upper[i]))
}

// stretches returns the index ranges between the gaps.
func (l layer) stretches() [][2]int {
	var all [][2]int
	for i := range l.X {
		switch last := len(all) - 1; {
		case !l.known(i):
		case last >= 0 && all[last][1] == i:
			all[last][1]++
		default:
			all = append(all, [2]int{i, i + 1})
		}
	}
	return all
}

// breadth is the total width of a band, and zero for other styles.
func (l layer) breadth() float64 {
	sum := 0.0
	for i := range l.X {
		if l.Style == doc.Band && l.known(i) {
			sum += math.Abs(l.Upper[i] - l.Y[i])
		}
	}
	return sum
}

// encloses reports whether one band lies within another over the same x values.
func (l layer) encloses(inner layer) bool {
	if !slices.Equal(l.X, inner.X) {
		return false
	}
	for i := range l.X {
		slack := 1e-9 * math.Abs(l.Y[i])
		if inner.Y[i] < l.Y[i]-slack || inner.Upper[i] > l.Upper[i]+slack {
			return false
		}
	}
	return true
}

// barSlot is the least distance between two positions that have bars.
func barSlot(layers []layer) float64 {
	var xs []float64
	for _, l := range layers {
		if l.Style == doc.Bars {
			xs = append(xs, l.X...)
		}
	}
	xs = slices.DeleteFunc(xs, func(x float64) bool { return !finite(x) })
	slices.Sort(xs)
	gaps := nothing
	for i := 1; i < len(xs); i++ {
		if gap := xs[i] - xs[i-1]; gap > 1e-9*math.Abs(xs[i]) {
			gaps = gaps.with(gap)
		}
	}
	if gaps.empty() {
		return 1
	}
	return gaps.lo
}
