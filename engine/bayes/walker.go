package bayes

import (
	"math"
	"math/rand/v2"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/dsgebook/dsgebook/engine/linalg"
)

// A walker is a Markov chain. It moves in the coordinates in which its reference is a standard normal.
type walker struct {
	Method    string
	Source    *rand.PCG
	Reference Gaussian
	At        point

	Made, Until, Burned int
	Evaluations         int
	Burning             bool
	Strides             strides   // for Metropolis
	Widths              []float64 // for the slice samplers
	Tunings             int       // the number of draws in this window

	Lesson lesson // of this window

	Keep, Every int       // the most draws to keep, and their spacing
	Kept        []float64 // the parameters of each kept draw
	Heights     []float64
	Accepted    int

	rng *rand.Rand
}

// A point is a place on the real line, also whitened, with its height.
type point struct {
	U, Z   []float64
	Height height
}

func newWalker(method string, u []float64, h height, keep int, source *rand.PCG) *walker {
	n := len(u)
	return &walker{
		Method: method, Source: source, Keep: keep, At: point{slices.Clone(u), make([]float64, n), h},
		Strides: firstStrides(n), Widths: slices.Repeat([]float64{3}, n),
	}
}

func (w *walker) refer(g Gaussian) {
	w.Reference = g
	g.whiten(w.At.Z, w.At.U)
}

// burnUntil prepares a window of burn-in. It drops the draws kept so far.
func (w *walker) burnUntil(until int, learning bool) {
	w.Until, w.Burned, w.Burning, w.Tunings = until, until, true, 0
	w.Kept, w.Heights, w.Every, w.Accepted, w.Lesson = nil, nil, 0, 0, lesson{}
	if n, draws := len(w.At.U), until-w.Made; learning {
		w.Lesson = lesson{DrawEvery: draws/(1000+10*n) + 1, ProbeEvery: draws/(8*n+40) + 1}
		if w.Method == methodMetropolis {
			w.Lesson.ProbeEvery = max(w.Lesson.ProbeEvery, n) // at most half of the evaluations
		}
	}
}

// keepUntil prepares draws with fixed tuning. When they would be too many, it drops every other one.
func (w *walker) keepUntil(until int) {
	w.Until, w.Burning, w.Lesson = until, false, lesson{}
	if w.Every == 0 {
		w.Every = (until-w.Burned-1)/w.Keep + 1
	}
	for n := len(w.At.U); (until-w.Burned)/w.Every > w.Keep; w.Every *= 2 {
		half := len(w.Heights) / 2
		for k := range half {
			copy(w.Kept[k*n:(k+1)*n], w.Kept[(2*k+1)*n:])
			w.Heights[k] = w.Heights[2*k+1]
		}
		w.Kept, w.Heights = w.Kept[:half*n], w.Heights[:half]
	}
}

func (w *walker) status() Status { return Status{Done: w.Made, Finished: w.Made >= w.Until} }

// step makes a few dozen evaluations, or one sweep.
func (w *walker) step(p *pool) {
	if w.rng == nil {
		w.rng = rand.New(w.Source)
	}
	if !w.Burning {
		more := (w.Until-w.Burned)/w.Every - len(w.Heights)
		w.Kept, w.Heights = slices.Grow(w.Kept, more*len(w.At.U)), slices.Grow(w.Heights, more)
	}
	t := p.take()
	defer p.give(t)
	for stop := w.Evaluations + 32; w.Evaluations < stop && w.Made < w.Until; {
		if w.Method == methodMetropolis {
			w.metropolis(t)
		} else {
			w.sweep(t)
		}
		if w.Made++; w.Burning {
			w.study(t)
		} else if (w.Made-w.Burned)%w.Every == 0 {
			t.space.fill(t.theta, w.At.U)
			w.Kept, w.Heights = append(w.Kept, t.theta...), append(w.Heights, w.At.Height.posterior())
		}
	}
}

func (w *walker) metropolis(t *target) {
	m := w.Strides.move(t, w.rng, w.Reference, &w.At, 1)
	if w.Evaluations++; w.Burning {
		w.Strides.tune(m, 2/math.Pow(float64(w.Tunings+20), 0.7))
		w.Lesson.Travelled += m.jump
	} else if m.jump > 0 {
		w.Accepted++
	}
}

// study records what the next reference is fitted to.
func (w *walker) study(t *target) {
	l := &w.Lesson
	if w.Tunings++; l.DrawEvery == 0 {
		return
	}
	if w.Tunings%l.DrawEvery == 0 {
		l.Draws = append(l.Draws, w.At.Z...)
	}
	if w.Tunings%l.ProbeEvery != 0 {
		return
	}
	if n := len(w.At.Z); w.Method == methodMetropolis {
		if w.Made+n > w.Until {
			return
		}
		w.Made += n
	}
	w.probe(t)
}

// probe records the gradient in whitened coordinates, unless a rejected point is in the way. The
// forward differences are corrected by the reference's curvature.
func (w *walker) probe(t *target) {
	const step = 1e-3
	for i := range t.z {
		for j, u := range w.At.U {
			t.u[j] = u + step*w.Reference.Root.At(j, i)
		}
		t.z[i] = (t.at(t.u).tempered(1)-w.At.Height.tempered(1))/step + step/2
	}
	if w.Evaluations += len(t.z); linalg.Finite(floats.Sum(t.z)) {
		w.Lesson.Probed, w.Lesson.Gradients = append(w.Lesson.Probed, w.At.Z...), append(w.Lesson.Gradients, t.z...)
	}
}

func (w *walker) chain() Chain {
	return Chain{
		Draws: linalg.Matrix{Rows: len(w.Heights), Cols: len(w.At.U), Data: w.Kept}, LogPosterior: w.Heights,
		Acceptance: float64(w.Accepted) / float64(w.Made-w.Burned),
		Made:       w.Made, Burned: w.Burned, Evaluations: w.Evaluations, LogMarginal: math.NaN(),
	}
}
