package chart

import "math"

// An interval is a closed range of values; it is empty when lo exceeds hi.
type interval struct{ lo, hi float64 }

var nothing = interval{math.Inf(1), math.Inf(-1)}

// finite also rejects values so large that their sums and differences would overflow.
func finite(v float64) bool { return math.Abs(v) < 1e300 }

// with widens r to hold the finite ones among the values.
func (r interval) with(values ...float64) interval {
	for _, v := range values {
		if finite(v) {
			r = interval{min(r.lo, v), max(r.hi, v)}
		}
	}
	return r
}

func (r interval) empty() bool   { return r.lo > r.hi }
func (r interval) span() float64 { return r.hi - r.lo }

// peak is the largest magnitude in r.
func (r interval) peak() float64 { return max(-r.lo, r.hi, 0) }

func (r interval) grown(by float64) interval { return interval{r.lo - by, r.hi + by} }

// fraction is 0 at the lower end and 1 at the upper.
func (r interval) fraction(v float64) float64 { return (v - r.lo) / r.span() }
