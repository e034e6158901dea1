// Package perturb solves a model around its steady state, and draws what follows from the solution:
// responses, simulations and moments.
//
// In deviations from the steady state, with s the variables that have a lag and f those that have
// a lead, the model is
//
//	Lag·s(−1) + Now·y + Lead·E f(+1) + Shock·u = 0,
//
// and its solution is y = G·s(−1) + H·u. Both methods first find the rule f = X·s(−1). Doubling is
// fast and is tried first; its result counts only once the residual and the roots are checked. QZ
// decides all other cases, and gives the roots.
package perturb

import (
	"math"
	"slices"

	"github.com/dsgebook/dsgebook/engine/linalg"
	"github.com/dsgebook/dsgebook/engine/model"
	"github.com/dsgebook/dsgebook/engine/model/expr"
)

// Explosive is the modulus above which a root counts as explosive. A unit root does not.
const Explosive = 1 + 1e-6

// A System is a linear model. The columns of Lag belong to States, and those of Lead to Forward.
type System struct {
	Lag, Now, Lead, Shock linalg.Sparse
	States, Forward       []int
}

// Linearize returns the first derivatives of a model at its steady state.
func Linearize(m *model.Model, steady model.Values) (*System, error) {
	n := len(m.Vars)
	sys := newSystem(n, m.Shocks, m.States, m.Forward)
	for k, slope := range m.Dynamic.Jacobian.Values(steady.Rest()) {
		d := m.Dynamic.Derivatives[k]
		if d.Kind == expr.Exo && d.Index >= m.Shocks {
			continue
		}
		if !linalg.Finite(slope) {
			return nil, explainDerivative(m, steady, d)
		}
		if d.Kind == expr.Exo {
			sys.Shock.Append(d.Row, d.Index, slope)
		} else {
			sys.add(d.Row, d.Index, d.Lag, slope)
		}
	}
	return sys, nil
}

func newSystem(n, shocks int, states, forward []int) *System {
	columns := func(cols int) linalg.Sparse { return linalg.Sparse{Rows: n, Cols: cols} }
	return &System{columns(len(states)), columns(n), columns(len(forward)), columns(shocks), states, forward}
}

// add enters the coefficient of a variable at a lag of −1, 0 or 1.
func (sys *System) add(row, variable, lag int, x float64) {
	switch {
	case lag < 0:
		col, _ := slices.BinarySearch(sys.States, variable)
		sys.Lag.Append(row, col, x)
	case lag > 0:
		col, _ := slices.BinarySearch(sys.Forward, variable)
		sys.Lead.Append(row, col, x)
	default:
		sys.Now.Append(row, variable, x)
	}
}

// A term is a coefficient of a system.
type term struct {
	row, variable, lag int
	value              float64
}

func (sys *System) terms() []term {
	var terms []term
	for _, e := range sys.Lag.Entries {
		terms = append(terms, term{e.Row, sys.States[e.Col], -1, e.Value})
	}
	for _, e := range sys.Now.Entries {
		terms = append(terms, term{e.Row, e.Col, 0, e.Value})
	}
	for _, e := range sys.Lead.Entries {
		terms = append(terms, term{e.Row, sys.Forward[e.Col], 1, e.Value})
	}
	return terms
}

// balanced returns the system with equations and variables rescaled by powers of two, so that the
// largest coefficient of each is near one (Ruiz, 2001). Variable i is units[i] times the new one.
func (sys *System) balanced() (scaled *System, units []float64) {
	n, terms := sys.Now.Rows, sys.terms()
	weights, units := slices.Repeat([]float64{1}, n), slices.Repeat([]float64{1}, n)
	for range 8 {
		rowMax, colMax := make([]float64, n), make([]float64, n)
		for _, t := range terms {
			size := math.Abs(t.value) * weights[t.row] * units[t.variable]
			rowMax[t.row], colMax[t.variable] = max(rowMax[t.row], size), max(colMax[t.variable], size)
		}
		for i := range n {
			weights[i], units[i] = weights[i]*inverseRoot(rowMax[i]), units[i]*inverseRoot(colMax[i])
		}
	}
	scaled = newSystem(n, sys.Shock.Cols, sys.States, sys.Forward)
	for _, t := range terms {
		scaled.add(t.row, t.variable, t.lag, t.value*weights[t.row]*units[t.variable])
	}
	for _, e := range sys.Shock.Entries {
		scaled.Shock.Append(e.Row, e.Col, e.Value*weights[e.Row])
	}
	return scaled, units
}

// inverseRoot returns a power of two near 1/√x, or one for zero.
func inverseRoot(x float64) float64 {
	const bias, mantissa = 1023, 52
	if exponent := int(math.Float64bits(x) >> mantissa); x != 0 {
		return math.Float64frombits(uint64(bias-(exponent-bias+1)/2) << mantissa)
	}
	return 1
}

// current returns the coefficients on y once E f(+1) = x·s is put in.
func (sys *System) current(x linalg.Matrix) linalg.Sparse {
	a := sys.Now
	a.Entries = slices.Clone(a.Entries)
	expected := sys.Lead.Mul(x)
	for i := range expected.Rows {
		for k, value := range expected.Row(i) {
			a.Append(i, sys.States[k], value)
		}
	}
	return a
}
