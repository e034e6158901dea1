package bayes

import (
	"math"

	"gonum.org/v1/gonum/mathext"

	"github.com/dsgebook/dsgebook/engine/linalg"
)

// An axis maps the real line onto a parameter's range: by the normal distribution function between
// two bounds, and by the exponential above or below one. A density that stays positive up to a bound
// gets normal tails from the former, where the logistic would give it heavier ones.
type axis struct{ lo, hi float64 }

const logTwoPi = 1.8378770664093453

// value returns the parameter at u, and the logarithm of the map's slope but for logWidth.
func (a axis) value(u float64) (theta, logSlope float64) {
	switch below, above := linalg.Finite(a.lo), linalg.Finite(a.hi); {
	case below && above:
		part := (a.hi - a.lo) * math.Erfc(math.Abs(u)/math.Sqrt2) / 2
		if u > 0 {
			return a.hi - part, -u * u / 2
		}
		return a.lo + part, -u * u / 2
	case below:
		return a.lo + math.Exp(u), u
	case above:
		return a.hi - math.Exp(-u), -u
	}
	return u, 0
}

func (a axis) logWidth() float64 {
	if linalg.Finite(a.hi - a.lo) {
		return math.Log(a.hi-a.lo) - logTwoPi/2
	}
	return 0
}

func (a axis) slope(u float64) float64 {
	_, logSlope := a.value(u)
	return math.Exp(logSlope + a.logWidth())
}

// position is the inverse of value. A point on or beyond a bound counts as just inside it.
func (a axis) position(theta float64) float64 {
	const least = 1e-300
	fromLo := max(theta-a.lo, 1e-15*math.Abs(a.lo), least)
	fromHi := max(a.hi-theta, 1e-15*math.Abs(a.hi), least)
	switch below, above := linalg.Finite(a.lo), linalg.Finite(a.hi); {
	case below && above && fromLo < fromHi:
		return mathext.NormalQuantile(min(fromLo/(a.hi-a.lo), 0.5))
	case below && above:
		return -mathext.NormalQuantile(min(fromHi/(a.hi-a.lo), 0.5))
	case below:
		return math.Log(fromLo)
	case above:
		return -math.Log(fromHi)
	}
	return theta
}

func (a axis) bounded() bool { return linalg.Finite(a.lo) || linalg.Finite(a.hi) }

// stretch converts a parameter's spread at u to the real line, where a bounded one gets at most 1.
func (a axis) stretch(u, spread float64) float64 {
	if a.bounded() {
		return min(spread/a.slope(u), 1)
	}
	return spread
}

// inside moves a parameter until it is a margin away from its bounds.
func (a axis) inside(theta, margin float64) float64 { return min(max(theta, a.lo+margin), a.hi-margin) }

// room returns the distance to the nearer bound, and the sign of a step away from it.
func (a axis) room(theta float64) (distance, inward float64) {
	if a.hi-theta < theta-a.lo {
		return a.hi - theta, -1
	}
	return theta - a.lo, 1
}

// A space has an axis for each parameter.
type space []axis

func spaceOf(p *Problem) space {
	return each(p.Parameters, func(q Parameter) axis {
		lo, hi := q.bounds()
		return axis{lo, hi}
	})
}

func (s space) values(u []float64) []float64 {
	theta := make([]float64, len(s))
	s.fill(theta, u)
	return theta
}

// fill sets theta to the parameters at u, and returns the log Jacobian but for logWidth.
func (s space) fill(theta, u []float64) (logJacobian float64) {
	for i, a := range s {
		x, logSlope := a.value(u[i])
		theta[i], logJacobian = x, logJacobian+logSlope
	}
	return logJacobian
}

func (s space) logWidth() (sum float64) {
	for _, a := range s {
		sum += a.logWidth()
	}
	return sum
}

func (s space) positions(theta []float64) []float64 {
	u := make([]float64, len(s))
	for i, a := range s {
		u[i] = a.position(theta[i])
	}
	return u
}

// A height is the log posterior at a point, in its parts.
type height struct{ Likelihood, Prior, Jacobian float64 }

func (h height) posterior() float64 { return h.Likelihood + h.Prior }

// tempered returns the log density on the real line, with the likelihood raised to a power.
func (h height) tempered(power float64) float64 { return power*h.Likelihood + h.Prior + h.Jacobian }

// A target evaluates the posterior for one goroutine.
type target struct {
	problem    *Problem
	space      space
	logWidth   float64
	likelihood func([]float64) float64
	theta      []float64
	u, z       []float64 // scratch for the caller
}

func newTarget(p *Problem) *target {
	s := spaceOf(p)
	vector := func() []float64 { return make([]float64, len(s)) }
	return &target{p, s, s.logWidth(), p.NewLikelihood(), vector(), vector(), vector()}
}

// at evaluates a point of the real line.
func (t *target) at(u []float64) height {
	jacobian := t.space.fill(t.theta, u) + t.logWidth
	h := t.atValues(t.theta)
	if linalg.Finite(h.Likelihood) {
		h.Jacobian = jacobian
	}
	return h
}

// beside evaluates u with one coordinate moved.
func (t *target) beside(u []float64, i int, step float64) height {
	copy(t.u, u)
	t.u[i] += step
	return t.at(t.u)
}

// atValues evaluates parameters. A likelihood that is NaN or infinite rejects them.
func (t *target) atValues(theta []float64) height {
	h := height{Likelihood: math.Inf(-1), Prior: t.problem.LogPrior(theta)}
	if linalg.Finite(h.Prior) {
		if l := t.likelihood(theta); linalg.Finite(l) {
			h.Likelihood = l
		}
	}
	return h
}
