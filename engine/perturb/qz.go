package perturb

import (
	"cmp"
	"math"
	"math/cmplx"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/dsgebook/dsgebook/engine/linalg"
)

// SolveByQZ returns the unique stable solution by the method of Klein (2000), or a *Failure.
func (sys *System) SolveByQZ() (Rule, error) {
	const minMargin, maxResidual = 1e-9, 1e-6
	failure := &Failure{Cause: Singular, Forward: len(sys.Forward), system: sys}
	sys, units := sys.balanced()
	qz, err := sys.schur()
	if err != nil {
		return Rule{}, failure.from(err)
	}
	stable := qz.Sort(isStable)
	switch failure.Explosive = len(sys.States) + len(sys.Forward) - stable; {
	case failure.Explosive > failure.Forward:
		return Rule{}, failure.with(Unstable)
	case failure.Explosive < failure.Forward:
		return Rule{}, failure.with(Indeterminate)
	}
	x, margin, err := qz.Graph(stable)
	if err != nil || !(margin >= minMargin) {
		return Rule{}, failure.with(RankDeficient)
	}
	rule, residual, err := sys.complete(x)
	if err != nil {
		return Rule{}, failure.with(Singular)
	}
	if !(residual <= maxResidual) {
		return Rule{}, failure.with(Inaccurate)
	}
	return rule.inUnits(units), nil
}

func isStable(alpha, beta complex128) bool { return cmplx.Abs(alpha) <= Explosive*cmplx.Abs(beta) }

// schur returns the Schur form of the pencil in next·z(+1) = now·z, where z = [s(−1); f]. It fails
// with linalg.ErrSingular when the equations are dependent at every frequency.
func (sys *System) schur() (*linalg.QZ, error) {
	if _, err := linalg.FactorSparse(sys.at(genericPoint), nil); err != nil {
		return nil, err
	}
	n, ns, nf := sys.Now.Rows, len(sys.States), len(sys.Forward)
	size := ns + nf
	// The columns are z, then z(+1), then the variables that have neither lead nor lag.
	column, statics := make([]int, n), 0
	var both [][2]int
	for i := range n {
		state, isState := slices.BinarySearch(sys.States, i)
		forward, isForward := slices.BinarySearch(sys.Forward, i)
		switch {
		case isState && isForward:
			both = append(both, [2]int{state, forward})
			fallthrough
		case isState:
			column[i] = size + state
		case isForward:
			column[i] = ns + forward
		default:
			column[i], statics = 2*size+statics, statics+1
		}
	}
	all := linalg.New(n+len(both), 2*size+statics)
	for _, e := range sys.Lag.Entries {
		all.Row(e.Row)[e.Col] += e.Value
	}
	for _, e := range sys.Now.Entries {
		all.Row(e.Row)[column[e.Col]] += e.Value
	}
	for _, e := range sys.Lead.Entries {
		all.Row(e.Row)[size+ns+e.Col] += e.Value
	}
	for k, places := range both { // a variable in both parts of z is one and the same
		all.Set(n+k, size+places[0], 1)
		all.Set(n+k, ns+places[1], -1)
	}
	dynamic := eliminate(all, 2*size)
	if dynamic.Rows != size {
		return nil, linalg.ErrSingular
	}
	return linalg.NewQZ(dynamic.PickCols(linalg.Span(0, size)).Scaled(-1), dynamic.PickCols(linalg.Span(size, 2*size)))
}

// genericPoint is a number that no model has for a root.
const genericPoint = -0.8346268416740732

// at returns Lag/λ + Now + Lead·λ, which is singular exactly where λ is a root.
func (sys *System) at(lambda float64) linalg.Sparse {
	a := linalg.Sparse{Rows: sys.Now.Rows, Cols: sys.Now.Cols}
	for _, t := range sys.terms() {
		a.Append(t.row, t.variable, t.value*math.Pow(lambda, float64(t.lag)))
	}
	return a
}

// eliminate uses up one row of a for each column from first on, and returns the others, rescaled.
// It overwrites a.
func eliminate(a linalg.Matrix, first int) linalg.Matrix {
	rows := linalg.Span(0, a.Rows)
	for col := first; col < a.Cols; col++ {
		pivot := slices.MaxFunc(rows, func(i, j int) int { return cmp.Compare(math.Abs(a.At(i, col)), math.Abs(a.At(j, col))) })
		if a.At(pivot, col) == 0 {
			continue
		}
		rows = slices.DeleteFunc(rows, func(i int) bool { return i == pivot })
		for _, i := range rows {
			if a.At(i, col) != 0 {
				floats.AddScaled(a.Row(i), -a.At(i, col)/a.At(pivot, col), a.Row(pivot))
			}
		}
	}
	for _, i := range rows {
		unit := inverseRoot(linalg.MaxAbs(a.Row(i)[:first]))
		floats.Scale(unit*unit, a.Row(i))
	}
	return a.PickRows(rows)
}
