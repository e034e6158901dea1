package perturb

import (
	"math/rand/v2"

	"github.com/dsgebook/dsgebook/engine/linalg"
)

// A stretch relates the ends of a run of periods 1 to k:
//
//	s(k) = e·s(0) + y·f(k+1),   f(1) = x·s(0) + f·f(k+1).
//
// Joining a stretch to a copy of itself doubles k. If the solution is unique, the far future drops
// out quadratically, and x tends to the rule (Anderson, 1978; Huber, Meyer-Gohde and Saecker, 2023).
type stretch struct {
	e, y, x, f linalg.Matrix
}

// SolveByDoubling returns the unique stable solution. It reports false if there is none, or if it
// cannot establish that there is.
func (sys *System) SolveByDoubling() (rule Rule, ok bool) {
	sys, units := sys.balanced()
	guess := linalg.New(len(sys.Forward), len(sys.States))
	if rule, ok = sys.doubleFrom(guess); !ok {
		// The current period's matrix may be singular until some guess of the rule is put in.
		rng := rand.New(rand.NewPCG(1, 1))
		for i := range guess.Data {
			guess.Data[i] = rng.Float64() - 0.5
		}
		if rule, ok = sys.doubleFrom(guess); !ok {
			return Rule{}, false
		}
	}
	return rule.inUnits(units), true
}

// doubleFrom finds the correction to a guess of the rule, with f − guess·s(−1) in the place of f.
func (sys *System) doubleFrom(guess linalg.Matrix) (Rule, bool) {
	const maxResidual = 1e-11
	lu, err := linalg.FactorSparse(sys.current(guess), nil)
	if err != nil {
		return Rule{}, false
	}
	past, future := lu.Solve(sys.Lag.Dense().Scaled(-1)), lu.Solve(sys.Lead.Dense().Scaled(-1))
	one := stretch{
		e: past.PickRows(sys.States), y: future.PickRows(sys.States),
		x: linalg.Sub(past.PickRows(sys.Forward), guess), f: future.PickRows(sys.Forward),
	}
	x, ok := one.limit()
	if !ok {
		return Rule{}, false
	}
	rule, residual, err := sys.complete(linalg.Add(guess, x))
	if err != nil || !(residual <= maxResidual) {
		return Rule{}, false
	}
	// The remaining roots are the reciprocal eigenvalues of the map that runs backward in time.
	backward, err := linalg.Solve(linalg.Sub(linalg.Identity(x.Rows), linalg.Mul(x, one.y)), one.f)
	return rule, err == nil && decays(backward.Scaled(Explosive)) && decays(rule.G.PickRows(sys.States).Scaled(1/Explosive))
}

// limit doubles the stretch until its x settles.
func (s stretch) limit() (x linalg.Matrix, ok bool) {
	const maxDoublings = 32
	for range maxDoublings {
		lu, err := linalg.Factor(linalg.Sub(linalg.Identity(s.f.Rows), linalg.Mul(s.x, s.y)))
		if err != nil {
			break
		}
		// At the joint, f = fromPast·s(0) + fromFuture·f(2k+1).
		fromPast, fromFuture := lu.Solve(linalg.Mul(s.x, s.e)), lu.Solve(s.f)
		ey, change := linalg.Mul(s.e, s.y), linalg.Mul(s.f, fromPast)
		s = stretch{
			e: linalg.Add(linalg.Mul(s.e, s.e), linalg.Mul(ey, fromPast)), y: linalg.Add(s.y, linalg.Mul(ey, fromFuture)),
			x: linalg.Add(s.x, change), f: linalg.Mul(s.f, fromFuture),
		}
		if size := s.x.MaxAbs(); !linalg.Finite(size) {
			break
		} else if change.MaxAbs() <= 1e-14*size {
			return s.x, true
		}
	}
	return linalg.Matrix{}, false
}

// decays proves that all eigenvalues of a lie inside the unit circle, by finding a power of it
// whose norm is below one.
func decays(a linalg.Matrix) bool {
	const maxSquarings = 30
	for range maxSquarings {
		if norm := a.RowNorm(); norm < 1 || !(norm < 1e12) {
			return norm < 1
		}
		a = linalg.Mul(a, a)
	}
	return false
}
