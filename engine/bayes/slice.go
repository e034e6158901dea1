package bayes

import (
	"math"

	"gonum.org/v1/gonum/floats"
)

// sweep makes a slice move along each axis: that of a parameter, or for the rotated variant that of a
// whitened coordinate, along which the reference has no correlation with the others.
func (w *walker) sweep(t *target) {
	for i := range w.Widths {
		direction := t.z
		clear(direction)
		if direction[i] = w.Reference.Root.At(i, i); w.Method == methodRotated {
			for j := range direction {
				direction[j] = w.Reference.Root.At(j, i)
			}
		}
		distance := w.slice(t, direction, w.Widths[i])
		if w.Burning { // a little more than the slice, which is on average three times the move
			w.Widths[i] += (4*math.Abs(distance) - w.Widths[i]) / float64(w.Tunings+4)
		}
	}
	copy(t.z, w.At.Z)
	if w.Reference.whiten(w.At.Z, w.At.U); w.Burning {
		w.Lesson.Travelled += math.Pow(floats.Distance(t.z, w.At.Z, 2), 2)
	} else {
		w.Accepted++
	}
}

// slice moves to a uniform point among those on a line that are above a random level, and returns the
// distance. It steps out from an interval of some width, and then shrinks it (Neal, 2003).
func (w *walker) slice(t *target, direction []float64, width float64) float64 {
	const mostSteps = 30
	level := w.At.Height.tempered(1) - w.rng.ExpFloat64()
	var h height
	above := func(x float64) bool {
		w.Evaluations++
		h = t.at(floats.AddScaledTo(t.u, w.At.U, x, direction))
		return h.tempered(1) > level
	}
	left, leftSteps := -width*w.rng.Float64(), w.rng.IntN(mostSteps)
	right := left + width
	for k := leftSteps; k > 0 && above(left); k-- {
		left -= width
	}
	for k := mostSteps - 1 - leftSteps; k > 0 && above(right); k-- {
		right += width
	}
	for range 200 {
		switch x := left + (right-left)*w.rng.Float64(); {
		case above(x):
			copy(w.At.U, t.u)
			w.At.Height = h
			return x
		case x < 0:
			left = x
		default:
			right = x
		}
	}
	return 0
}
