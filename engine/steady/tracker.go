package steady

import (
	"math"
	"slices"

	"github.com/dsgebook/dsgebook/engine/linalg"
	"github.com/dsgebook/dsgebook/engine/linalg/kernel"
	"github.com/dsgebook/dsgebook/engine/model"
	"github.com/dsgebook/dsgebook/engine/model/expr"
)

// A Tracker finds the steady state for parameters near those of a known one, without allocating. It
// is not safe for concurrent use.
type Tracker struct {
	model  *model.Model
	closed *model.Assignments
	work   map[*expr.Tape][]float64

	results, slopes, step, start []float64
	jacobian                     []float64
	pivots                       []int
}

// NewTracker returns a tracker that uses the closed form if it is given one, and else Newton's method.
func NewTracker(m *model.Model, closed *model.Assignments) *Tracker {
	n, largest := m.Declared, 0
	for _, b := range m.Blocks {
		largest = max(largest, len(b.Rows))
	}
	if closed != nil {
		largest = 0
	}
	return &Tracker{
		model: m, closed: closed, work: map[*expr.Tape][]float64{},
		results: make([]float64, len(m.Vars)+len(m.Params)), slopes: make([]float64, m.Static.Jacobian.Len()),
		step: make([]float64, n), start: make([]float64, n), jacobian: make([]float64, largest*largest), pivots: make([]int, largest),
	}
}

func (t *Tracker) run(tape *expr.Tape, out []float64, at *expr.Point) []float64 {
	if t.work[tape] == nil {
		t.work[tape] = tape.Workspace()
	}
	tape.Run(out[:tape.Len()], at, t.work[tape])
	return out[:tape.Len()]
}

// Move brings the values, which at is the point of, to the steady state for their parameters. It
// reports whether the result is plainly one. If not, Find and Verify can say more.
func (t *Tracker) Move(v model.Values, at *expr.Point) bool {
	const exact = 1e-12
	m, tolerance := t.model, Tolerance
	if t.closed != nil {
		for k, x := range t.run(t.closed.Tape, t.results, at) {
			*v.Of(t.closed.Targets[k]) = x
		}
	} else if tolerance = acceptable; !(linalg.MaxAbs(t.run(m.Static.Residuals, t.results, at)) <= exact) { // else only dynamic parameters have moved
		for _, b := range m.Blocks {
			if !t.newton(b, v, at) {
				return false
			}
		}
	}
	copy(v.Vars[m.Declared:], t.run(m.Auxiliary(), t.results, at))
	return linalg.MaxAbs(t.run(m.Static.Residuals, t.results, at)) <= tolerance
}

func (t *Tracker) newton(b model.Block, v model.Values, at *expr.Point) bool {
	const iterations = 30
	n := len(b.Rows)
	j, step := kernel.View{Rows: n, Cols: n, Stride: n, Data: t.jacobian[:n*n]}, t.step[:n]
	size := linalg.MaxAbs(t.run(b.Residuals, t.results, at))
	for iteration := 0; iteration < iterations && !(size <= converged); iteration++ {
		clear(j.Data)
		for k, slope := range t.run(b.Jacobian, t.slopes, at) {
			col, _ := slices.BinarySearch(b.Cols, b.Derivatives[k].Index)
			j.Row(b.Derivatives[k].Row)[col] = slope
		}
		if copy(step, t.results); !kernel.LU(j, t.pivots[:n]) {
			return false
		}
		kernel.SolveLU(j, t.pivots[:n], kernel.View{Rows: n, Cols: 1, Stride: 1, Data: step})
		tiny := true
		for k, i := range b.Cols {
			t.start[k], tiny = v.Vars[i], tiny && math.Abs(step[k]) <= 1e-10*(1+math.Abs(v.Vars[i]))
		}
		for length, before := 1.0, size; ; length /= 2 {
			for k, i := range b.Cols {
				v.Vars[i] = t.start[k] - length*step[k]
			}
			if size = linalg.MaxAbs(t.run(b.Residuals, t.results, at)); tiny {
				return true
			} else if size < before {
				break
			} else if length < 1e-3 {
				return false
			}
		}
	}
	return size <= converged
}
