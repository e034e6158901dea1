package steady

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/dsgebook/dsgebook/engine/linalg"
	"github.com/dsgebook/dsgebook/engine/model"
)

// A problem is f(x) = target for one block, with all other variables held. The target is zero
// except in a homotopy.
type problem struct {
	model.Block
	values model.Values // its variables follow x
	target []float64
	work   []float64
}

// A method moves from x toward a solution, and returns where it ended.
type method func(p *problem, x []float64) (end []float64, solved bool)

func newProblem(b model.Block, v model.Values) *problem {
	return &problem{b, v, make([]float64, len(b.Rows)), b.Residuals.Workspace()}
}

// solve tries the methods in turn. It leaves in the values the solution, or else the best point.
func (p *problem) solve(methods []method) bool {
	start := model.Pick(p.values.Vars, p.Cols)
	best, bestNorm := start, floats.Norm(p.residuals(start), 2)
	if bestNorm == 0 || !linalg.Finite(bestNorm) {
		return bestNorm == 0
	}
	for _, method := range methods {
		end, solved := method(p, slices.Clone(start))
		if norm := floats.Norm(p.residuals(end), 2); solved {
			return true
		} else if norm < bestNorm {
			best, bestNorm = end, norm
		}
	}
	p.moveTo(best)
	return false
}

func (p *problem) moveTo(x []float64) {
	for k, i := range p.Cols {
		p.values.Vars[i] = x[k]
	}
}

func (p *problem) residuals(x []float64) []float64 {
	p.moveTo(x)
	r := make([]float64, len(x))
	p.Residuals.Run(r, p.values.Rest(), p.work)
	floats.Sub(r, p.target)
	return r
}

// A local is the problem's linear approximation at x.
type local struct {
	x, residuals []float64
	jacobian     linalg.Sparse
	newton       []float64 // the step to its root; nil if there is none
}

func (p *problem) linearize(x []float64) local {
	l := local{x: x, residuals: p.residuals(x), jacobian: linalg.Sparse{Rows: len(x), Cols: len(x)}}
	for k, slope := range p.Jacobian.Values(p.values.Rest()) {
		col, _ := slices.BinarySearch(p.Cols, p.Derivatives[k].Index)
		l.jacobian.Append(p.Derivatives[k].Row, col, slope)
	}
	if lu, err := linalg.FactorSparse(l.jacobian, nil); err == nil {
		l.newton = lu.SolveVec(l.residuals)
	} else {
		l.newton = shortestStep(l.jacobian, l.residuals)
	}
	if floats.Scale(-1, l.newton); !linalg.Finite(linalg.MaxAbs(l.newton)) {
		l.newton = nil
	}
	return l
}

// shortestStep returns nearly the shortest d that minimises ‖j·d − r‖ for a singular j, as in a
// model with a unit root. It is the Levenberg-Marquardt step for a tiny damping δ², found from
// [δ j; jᵀ −δ]·[s; d] = [r; 0] after each row is scaled to a largest element of one.
func shortestStep(j linalg.Sparse, r []float64) []float64 {
	const delta = 1e-7
	n := j.Rows
	augmented, rhs := linalg.Sparse{Rows: 2 * n, Cols: 2 * n}, make([]float64, 2*n)
	scale := rowScales(j)
	for i := range n {
		augmented.Append(i, i, delta)
		augmented.Append(n+i, n+i, -delta)
		rhs[i] = r[i] * scale[i]
	}
	for _, e := range j.Entries {
		augmented.Append(e.Row, n+e.Col, e.Value*scale[e.Row])
		augmented.Append(n+e.Col, e.Row, e.Value*scale[e.Row])
	}
	lu, err := linalg.FactorSparse(augmented, nil)
	if err != nil {
		return []float64{math.NaN()}
	}
	return lu.SolveVec(rhs)[n:]
}

// rowScales returns the factors that make the largest element of each row one.
func rowScales(j linalg.Sparse) []float64 {
	scale := make([]float64, j.Rows)
	for _, e := range j.Entries {
		scale[e.Row] = max(scale[e.Row], math.Abs(e.Value))
	}
	for i, largest := range scale {
		if scale[i] = 1; largest > 0 {
			scale[i] /= largest
		}
	}
	return scale
}

// within reports whether the residuals and the Newton step are both small. Residuals alone would
// accept a point that is running off to where all terms vanish.
func (l local) within(tolerance float64) bool {
	if linalg.MaxAbs(l.residuals) == 0 {
		return true
	}
	size := make([]float64, len(l.x))
	for _, e := range l.jacobian.Entries {
		size[e.Row] += math.Abs(e.Value * l.x[e.Col])
	}
	for i, x := range l.x {
		if l.newton == nil || !(math.Abs(l.residuals[i]) <= tolerance*max(1, size[i])) || math.Abs(l.newton[i]) > 100*tolerance*(1+math.Abs(x)) {
			return false
		}
	}
	return true
}

// An iteration stops at the first tolerance, and may settle for the second when it stalls.
const (
	converged  = 1e-14
	acceptable = 1e-9
)

// finish takes the last Newton step if that improves on a solution.
func (p *problem) finish(l local) (x []float64, solved bool) {
	if !l.within(acceptable) {
		return l.x, false
	}
	if l.newton != nil {
		if next := moved(l.x, 1, l.newton); floats.Norm(p.residuals(next), 2) < floats.Norm(l.residuals, 2) {
			return next, true
		}
	}
	return l.x, true
}

// moved returns x + t·step.
func moved(x []float64, t float64, step []float64) []float64 {
	return floats.AddScaledTo(make([]float64, len(x)), x, t, step)
}
