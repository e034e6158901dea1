package steady

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/dsgebook/dsgebook/engine/linalg"
)

const maxIterations = 300

// dogleg is Powell's (1970) method on the equations as they are written.
func dogleg(p *problem, x []float64) ([]float64, bool) {
	return trustRegion(p, p.linearize(x), slices.Repeat([]float64{1}, len(x)))
}

// scaledDogleg first brings the equations to like sizes.
func scaledDogleg(p *problem, x []float64) ([]float64, bool) {
	l := p.linearize(x)
	return trustRegion(p, l, rowScales(l.jacobian))
}

// trustRegion minimises the weighted residuals by steps that stay where the linear approximation
// has held. A variable's distance counts by the largest effect that it has had on the residuals.
func trustRegion(p *problem, l local, weights []float64) ([]float64, bool) {
	metric, radius := make([]float64, len(l.x)), 0.0
	weighted := func(r []float64) []float64 { return floats.MulTo(make([]float64, len(r)), r, weights) }
	for iteration := 0; iteration < maxIterations && !l.within(converged); iteration++ {
		j, r := scaledJacobian(l.jacobian, weights, metric), weighted(l.residuals)
		if iteration == 0 {
			radius = max(1, floats.Norm(floats.MulTo(make([]float64, len(r)), metric, l.x), 2))
		}
		var newton []float64
		if l.newton != nil {
			newton = floats.MulTo(make([]float64, len(r)), metric, l.newton)
		}
		step, before := doglegStep(j, r, newton, radius), floats.Norm(r, 2)
		length := floats.Norm(step, 2)
		promised := before - floats.Norm(moved(r, 1, j.MulVec(step)), 2)
		if !(promised > 1e-14*before) {
			break
		}
		floats.Div(step, metric)
		next := moved(l.x, 1, step)
		ratio := (before - floats.Norm(weighted(p.residuals(next)), 2)) / promised
		if !(ratio >= 0.1) {
			radius = length / 2
		} else if ratio >= 0.5 {
			radius = max(radius, 2*length)
		}
		if ratio >= 1e-4 {
			l = p.linearize(next)
		} else if l.within(acceptable) {
			break
		}
	}
	return p.finish(l)
}

// scaledJacobian returns the Jacobian with weighted rows, in units of the metric, which it updates.
func scaledJacobian(j linalg.Sparse, weights, metric []float64) linalg.Sparse {
	norms := make([]float64, j.Cols)
	for _, e := range j.Entries {
		norms[e.Col] = math.Hypot(norms[e.Col], e.Value*weights[e.Row])
	}
	for i, norm := range norms {
		if metric[i] = max(metric[i], norm); metric[i] == 0 {
			metric[i] = 1
		}
	}
	scaled := linalg.Sparse{Rows: j.Rows, Cols: j.Cols}
	for _, e := range j.Entries {
		scaled.Append(e.Row, e.Col, e.Value*weights[e.Row]/metric[e.Col])
	}
	return scaled
}

// doglegStep follows the steepest descent to its minimum and goes on straight to the Newton step,
// as far as the radius allows.
func doglegStep(j linalg.Sparse, r, newton []float64, radius float64) []float64 {
	if newton != nil && floats.Norm(newton, 2) <= radius {
		return newton
	}
	cauchy := j.T().MulVec(r)
	slope, curvature := floats.Norm(cauchy, 2), floats.Norm(j.MulVec(cauchy), 2)
	length := min(radius, slope*(slope/curvature)*(slope/curvature))
	floats.Scale(-length/slope, cauchy)
	if newton == nil || length == radius {
		return cauchy
	}
	leg := moved(newton, -1, cauchy)
	floats.Scale(1/floats.Norm(leg, 2), leg)
	along := floats.Dot(cauchy, leg)
	return moved(cauchy, math.Sqrt(along*along+(radius-length)*(radius+length))-along, leg)
}

// lineSearch is Newton's method with halved steps. The residuals may rise above their last few
// values' lowest, which lets it leave the valleys that hold a trust region.
func lineSearch(p *problem, x []float64) ([]float64, bool) {
	return dampedNewton(p, x, maxIterations/2)
}

func dampedNewton(p *problem, x []float64, iterations int) ([]float64, bool) {
	const memory = 5
	l := p.linearize(x)
	norms := []float64{floats.Norm(l.residuals, 2)}
	for len(norms) <= iterations && l.newton != nil && !l.within(1e-12) {
		ceiling, t := floats.Max(norms[max(0, len(norms)-memory):]), 1.0
		for !(floats.Norm(p.residuals(moved(l.x, t, l.newton)), 2) < ceiling) {
			if t /= 2; t < 1e-9 {
				return p.finish(l)
			}
		}
		l = p.linearize(moved(l.x, t, l.newton))
		norms = append(norms, floats.Norm(l.residuals, 2))
	}
	return p.finish(l)
}

// logNewton is Newton's method in the logarithms of the variables' sizes, which keeps their signs.
// No variable changes by more than a fixed factor in one step.
func logNewton(p *problem, x []float64) ([]float64, bool) {
	const longest = 0.5
	if slices.Contains(x, 0) {
		return x, false
	}
	l := p.linearize(x)
	for iteration := 0; iteration < maxIterations && l.newton != nil && !l.within(1e-12); iteration++ {
		relative := floats.DivTo(make([]float64, len(x)), l.newton, l.x)
		next := make([]float64, len(x))
		for t := min(1, longest/linalg.MaxAbs(relative)); ; t /= 2 {
			for i := range next {
				next[i] = l.x[i] * math.Exp(t*relative[i])
			}
			if linalg.Finite(floats.Norm(p.residuals(next), 2)) || t < 1e-9 {
				break
			}
		}
		l = p.linearize(next)
	}
	return p.finish(l)
}

// homotopy solves f(x) = (1 − t)·f(x₀), which x₀ solves at t = 0, while t rises to one.
func homotopy(p *problem, x []float64) ([]float64, bool) {
	const stages, stageIterations = 200, 12
	defer clear(p.target)
	start := p.residuals(x)
	t, stride := 0.0, 0.1
	for stage := 0; stage < stages && t < 1 && stride > 1e-6; stage++ {
		aim := min(1, t+stride)
		floats.ScaleTo(p.target, 1-aim, start)
		if next, solved := dampedNewton(p, x, stageIterations); solved {
			x, t, stride = next, aim, 2*stride
		} else {
			stride /= 4
		}
	}
	return x, t == 1
}
