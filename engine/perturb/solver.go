package perturb

import (
	"math"
	"slices"

	"github.com/dsgebook/dsgebook/engine/linalg"
	"github.com/dsgebook/dsgebook/engine/linalg/kernel"
	"github.com/dsgebook/dsgebook/engine/model"
	"github.com/dsgebook/dsgebook/engine/model/expr"
)

// A Verdict is what doubling finds out about a model.
type Verdict int

// The verdicts.
const (
	Solved    Verdict = iota // the solution is unique and stable, and its residual is checked
	Rejected                 // there is none such
	Undecided                // the method broke down
)

// A Solver solves one model again and again by doubling, without allocating. It takes the model
// block by block, so that shock processes, definitions and separate economies stay out of each
// other's dense algebra. It is not safe for concurrent use.
type Solver struct {
	states, forward []int
	shocks          int
	entries         []entry   // by row
	starts          []int     // of each row's entries, and their end
	values          []float64 // of the entries, balanced
	weights, units  []float64 // of equations and variables
	rowMax, colMax  []float64

	blockwise, whole *plan
	solved           *plan
}

// An entry is a place in the Jacobian. A lag of shockLag marks a shock.
type entry struct{ row, col, lag, source int }

const shockLag = 2

// NewSolver returns a solver for the values of m.Dynamic.Jacobian.
func NewSolver(m *model.Model) *Solver {
	var entries []entry
	for k, d := range m.Dynamic.Derivatives {
		if d.Kind == expr.Var {
			entries = append(entries, entry{d.Row, d.Index, d.Lag, k})
		} else if d.Index < m.Shocks {
			entries = append(entries, entry{d.Row, d.Index, shockLag, k})
		}
	}
	return newSolver(len(m.Vars), m.Shocks, m.States, m.Forward, entries)
}

func newSolver(n, shocks int, states, forward []int, entries []entry) *Solver {
	slices.SortStableFunc(entries, func(a, b entry) int { return a.row - b.row })
	vector := func() []float64 { return make([]float64, n) }
	s := &Solver{
		states: states, forward: forward, shocks: shocks, entries: entries, starts: make([]int, n+1), values: make([]float64, len(entries)),
		weights: vector(), units: vector(), rowMax: vector(), colMax: vector(),
	}
	pattern := make(linalg.Pattern, n)
	for _, e := range entries {
		if s.starts[e.row+1]++; e.lag != shockLag {
			pattern[e.row] = append(pattern[e.row], e.col)
		}
	}
	for i := range n {
		s.starts[i+1] += s.starts[i]
	}
	if blocks := pattern.Blocks(); blocks != nil {
		s.blockwise = s.newPlan(blocks)
	}
	return s
}

// SolveByDoubling returns the unique stable solution. It reports false if there is none, or if it
// cannot establish that there is.
func (sys *System) SolveByDoubling() (rule Rule, ok bool) {
	var entries []entry
	var values []float64
	for _, t := range sys.terms() {
		entries, values = append(entries, entry{t.row, t.variable, t.lag, len(values)}), append(values, t.value)
	}
	for _, e := range sys.Shock.Entries {
		entries, values = append(entries, entry{e.Row, e.Col, shockLag, len(values)}), append(values, e.Value)
	}
	s := newSolver(sys.Now.Rows, sys.Shock.Cols, sys.States, sys.Forward, entries)
	if s.Solve(values) != Solved {
		return Rule{}, false
	}
	return s.Rule(), true
}

// Solve finds the rule for the given derivatives.
//
// A block may have too many explosive roots while an earlier one has too few, as under the fiscal
// theory of the price level. So if a block fails, the model is tried as a whole.
func (s *Solver) Solve(jacobian []float64) Verdict {
	if s.blockwise == nil || !s.balance(jacobian) {
		return Undecided
	}
	s.solved = s.blockwise
	verdict := s.solved.solve()
	if verdict == Solved || len(s.blockwise.blocks) == 1 {
		return verdict
	}
	if s.whole == nil {
		all := linalg.Span(0, len(s.units))
		s.whole = s.newPlan([]linalg.Block{{Rows: all, Cols: all}})
	}
	s.solved = s.whole
	return s.solved.solve()
}

// balance rescales equations and variables by powers of two, so that the largest coefficient of each
// is near one (Ruiz, 2001). It reports whether all coefficients are finite.
func (s *Solver) balance(jacobian []float64) bool {
	const sweeps = 4
	for i := range s.units {
		s.weights[i], s.units[i] = 1, 1
	}
	for sweep, moved := 0, true; sweep < sweeps && moved; sweep++ {
		clear(s.rowMax)
		clear(s.colMax)
		for _, e := range s.entries {
			if e.lag == shockLag {
				continue
			}
			size := math.Abs(jacobian[e.source]) * s.weights[e.row] * s.units[e.col]
			if size > s.rowMax[e.row] {
				s.rowMax[e.row] = size
			}
			if size > s.colMax[e.col] {
				s.colMax[e.col] = size
			}
		}
		moved = false
		for i := range s.units {
			row, col := inverseRoot(s.rowMax[i]), inverseRoot(s.colMax[i])
			s.weights[i], s.units[i], moved = s.weights[i]*row, s.units[i]*col, moved || row > 2 || row < 0.5 || col > 2 || col < 0.5
		}
	}
	total := 0.0
	for k, e := range s.entries {
		if s.values[k] = jacobian[e.source] * s.weights[e.row]; e.lag != shockLag {
			s.values[k] *= s.units[e.col]
		}
		total += 0 * s.values[k]
	}
	return total == 0
}

// Gather writes part of the last solution: the rows of the given variables, into g with a column for
// each of the given states, and into h with one for each shock.
func (s *Solver) Gather(g, h kernel.View, variables, states []int) {
	p := s.solved
	for r, i := range variables {
		from, toG, toH, unit := p.rule.Row(i), g.Row(r), h.Row(r), s.units[i]
		for k, state := range states {
			toG[k] = from[p.column[state]] * unit * p.inverseUnits[state]
		}
		for k := range toH {
			toH[k] = from[k] * unit
		}
	}
}

// Rule returns the last solution.
func (s *Solver) Rule() Rule {
	n := len(s.units)
	r := Rule{linalg.New(n, len(s.states)), linalg.New(n, s.shocks), s.states}
	s.Gather(r.G.View(), r.H.View(), linalg.Span(0, n), s.states)
	return r
}

// Blockwise reports whether the last solution has the structure that Sources describes.
func (s *Solver) Blockwise() bool { return s.solved == s.blockwise }

// Sources returns, for each variable, the states on which a blockwise solution can make it depend.
func (s *Solver) Sources() [][]int {
	direct, all := make([][]int, len(s.units)), make([][]int, len(s.units)) // all includes the sources of sources
	for _, b := range s.blockwise.blocks {
		var near, far []int
		looksAhead := false
		for _, row := range b.rows {
			for _, e := range s.entries[s.starts[row]:s.starts[row+1]] {
				switch e.lag {
				case shockLag:
					continue
				case -1:
					near, far = append(near, e.col), append(far, e.col)
				case 0:
					near = append(near, direct[e.col]...)
				}
				far, looksAhead = append(far, all[e.col]...), looksAhead || e.lag == 1
			}
			near, far = slices.Compact(slices.Sorted(slices.Values(near))), slices.Compact(slices.Sorted(slices.Values(far)))
		}
		for _, i := range b.variables {
			if direct[i], all[i] = near, far; looksAhead {
				direct[i] = far
			}
		}
	}
	return direct
}
