package bayes

import (
	"math"
	"math/rand/v2"

	"gonum.org/v1/gonum/floats"

	"github.com/dsgebook/dsgebook/engine/linalg"
)

// strides holds the logarithms of the step sizes of two Metropolis-Hastings moves.
//
// One is the random walk z + βξ, whose steps must shrink as the parameters get more. The other is the
// Crank-Nicolson move √(1−β²)·z + βsξ, where s² is drawn so that the move leaves a Student t
// invariant. It is rejected only as far as the posterior differs from that t, so its steps can be
// long: at β = 1 it forgets the direction of z altogether.
type strides struct{ Walk, Crank float64 }

const (
	walkShare  = 0.3  // of the moves; only the walk does well in a tail that the reference misses
	acceptance = 0.28 // the aim of the tuning
	jitter     = 0.3  // the standard deviation of the logarithm of a step's size
)

func firstStrides(n int) strides {
	walk := math.Log(2.38 / math.Sqrt(float64(n)))
	return strides{walk, min(walk, 0)}
}

// An outcome tells how a move went.
type outcome struct {
	walked      bool
	probability float64 // of acceptance
	jump        float64 // the squared whitened distance; 0 if the move was rejected
}

// move makes one step on the posterior whose likelihood is raised to a power. The sizes of steps vary
// at random, which helps where the posterior's scale does.
func (s strides) move(t *target, rng *rand.Rand, reference Gaussian, at *point, power float64) outcome {
	o := outcome{walked: rng.Float64() < walkShare}
	size, logRatio := jitter*rng.NormFloat64(), 0.0
	if o.walked {
		perturb(t.z, 1, at.Z, math.Exp(s.Walk+size), rng)
	} else {
		logRatio = crank(t.z, at.Z, min(math.Exp(s.Crank+size), 1), rng)
	}
	reference.colour(t.u, t.z)
	h := t.at(t.u)
	if !linalg.Finite(h.Likelihood) {
		return o
	}
	o.probability = min(math.Exp(logRatio+h.tempered(power)-at.Height.tempered(power)), 1)
	if rng.Float64() < o.probability {
		distance := floats.Distance(t.z, at.Z, 2)
		o.jump, at.Height = distance*distance, h
		copy(at.U, t.u)
		copy(at.Z, t.z)
	}
	return o
}

func perturb(to []float64, keep float64, from []float64, size float64, rng *rand.Rand) {
	for i, z := range from {
		to[i] = keep*z + size*rng.NormFloat64()
	}
}

// crank proposes a Crank-Nicolson move, and returns the log ratio of the proposal densities.
func crank(to, from []float64, size float64, rng *rand.Rand) float64 {
	freedom := 8 + len(from)/2
	chiSquare := 0.0
	for range freedom + len(from) {
		x := rng.NormFloat64()
		chiSquare += x * x
	}
	before := float64(freedom) + floats.Dot(from, from)
	perturb(to, math.Sqrt(1-size*size), from, size*math.Sqrt(before/chiSquare), rng)
	return float64(freedom+len(from)) / 2 * math.Log((float64(freedom)+floats.Dot(to, to))/before)
}

// tune lengthens the stride after a likely move, and shortens it after an unlikely one.
func (s *strides) tune(o outcome, gain float64) {
	if change := gain * (o.probability - acceptance); o.walked {
		s.Walk += 2 * change
	} else {
		s.Crank = min(s.Crank+change, 0.5)
	}
}
