package chart

import (
	"math"
	"strconv"
	"strings"

	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/vg"

	"github.com/dsgebook/dsgebook/render/doc"
)

// A scale is the range of an axis and its ticks.
type scale struct {
	interval
	ticks  []tick
	factor string // such as ×10⁻⁷, common to all labels
}

type tick struct {
	value float64
	label string
}

// A step is a round distance between ticks: …, −1 is 0.5, 0 is 1, 1 is 2, 2 is 5, 3 is 10, …
type step int

func (s step) exponent() int { return int(math.Floor(float64(s) / 3)) }

// times divides by a power of ten where it can, which gives 0.3 and not 0.30000000000000004.
func (s step) times(k float64) float64 {
	e := s.exponent()
	k *= [3]float64{1, 2, 5}[int(s)-3*e]
	if e < 0 {
		return k / math.Pow10(-e)
	}
	return k * math.Pow10(e)
}

// multiples returns the first and the last k for which s.times(k) lies in r.
func (s step) multiples(r interval) (first, last float64) {
	r = r.grown(1e-6 * r.span())
	return math.Ceil(r.lo / s.times(1)), math.Floor(r.hi / s.times(1))
}

func (s step) count(r interval) int {
	first, last := s.multiples(r)
	return int(last-first) + 1
}

func decade(v float64) int { return int(math.Floor(math.Log10(v) + 1e-12)) }

// A ruler puts ticks along one side of a panel.
type ruler struct {
	length     vg.Length
	horizontal bool
	integers   bool
	face       font.Face
	lang       string
}

// step chooses the distance of ticks. Their number grows more slowly than the length, so small
// panels get enough of them and large ones stay calm.
func (u ruler) step(r interval) step {
	least := r.span() / (0.58 * math.Sqrt(float64(u.length)))
	s := step(3 * decade(least))
	for s.times(1) < least {
		s++
	}
	if s.count(r) < 2 {
		s--
	}
	if u.integers {
		return max(s, 0)
	}
	return s
}

// tight returns a scale of exactly r, with ticks no closer than s.
func (u ruler) tight(r interval, s step) scale {
	for ; ; s++ {
		if sc := numbered(r, s, u.lang); !u.crowded(sc, s) {
			return sc
		}
	}
}

// loose returns a scale that leaves air around the data, reaches out to round values nearby,
// and has three ticks if there is room for them.
func (u ruler) loose(data interval) scale {
	r := data.grown(0.04 * data.span())
	s := u.step(r)
	for first, last := s.multiples(r); ; {
		below, above := data.lo-s.times(first-1), s.times(last+1)-data.hi
		switch {
		case last-first >= 2 && min(below, above) > 0.4*s.times(1):
			return u.tight(r.with(s.times(first), s.times(last)), s)
		case below < above:
			first--
		default:
			last++
		}
	}
}

func (u ruler) crowded(sc scale, s step) bool {
	need := leading * u.face.Font.Size
	if u.horizontal {
		for _, t := range sc.ticks {
			need = max(need, lineWidth(t.label, u.face)+0.7*u.face.Font.Size)
		}
	}
	return len(sc.ticks) > 1 && u.length*vg.Length(s.times(1)/sc.span()) < need
}

// numbered labels the multiples of s in r. Very small and very large values share a power of ten.
func numbered(r interval, s step, lang string) scale {
	sc := scale{interval: r}
	first, last := s.multiples(r)
	power := 0
	if peak := s.times(max(-first, last)); peak > 0 && (peak < 1e-3 || peak >= 1e6) {
		power = decade(peak)
		sc.factor = "×10" + superscript(power)
	}
	shown := s - step(3*power)
	for k := first; k <= last; k++ {
		label := "0"
		if k != 0 {
			label = doc.FormatNumber(shown.times(k), max(0, -shown.exponent()), lang)
		}
		sc.ticks = append(sc.ticks, tick{s.times(k), label})
	}
	return sc
}

func superscript(n int) string {
	return strings.Map(func(r rune) rune {
		if r == '-' {
			return '⁻'
		}
		return []rune(superscripts)[r-'0']
	}, strconv.Itoa(n))
}

// named puts a tick at each category within r. If their distance would be less than least, it
// keeps every second, fourth, eighth, twelfth, … of them, at least roomy apart.
func (u ruler) named(r interval, names []string, least, roomy vg.Length) scale {
	stride := 1
	if slot := u.length / vg.Length(r.span()); slot < least {
		stride = int(min(math.Ceil(float64(roomy/slot)), float64(len(names))))
		if stride > 2 {
			stride = (stride + 3) / 4 * 4 // where the names are quarters, the same one in each year
		}
	}
	sc := scale{interval: r}
	for i := 0; i < len(names); i += stride {
		if v := float64(i); r.lo <= v && v <= r.hi {
			sc.ticks = append(sc.ticks, tick{v, names[i]})
		}
	}
	return sc
}

// opened gives a range some width if it has none, or none that a label could show.
func opened(r interval) interval {
	switch {
	case r.peak() < 1e-290:
		return interval{-1, 1}
	case r.span() < 1e-8*r.peak():
		return r.grown(0.1 * r.peak())
	}
	return r
}
