package linalg

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
)

// A SparseLU is the factorisation of a square sparse matrix, computed a column at a time with
// threshold pivoting (Gilbert and Peierls, 1988). Its work is proportional to the arithmetic.
type SparseLU struct {
	rowScale []float64
	steps    []luStep
}

// An luStep eliminates one column.
type luStep struct {
	row, col int
	pivot    float64
	lower    []element // multipliers for the rows not yet used
	upper    []element // the column's elements in earlier pivot rows
}

type element struct {
	row   int
	value float64
}

// FactorSparse factorises a, taking its columns in the given order, or the sparsest first if that
// is nil. It fails when all that is left of a column is rounding error.
func FactorSparse(a Sparse, order []int) (*SparseLU, error) {
	n := a.Rows
	lu := &SparseLU{rowScale: make([]float64, n), steps: make([]luStep, 0, n)}
	w := luWork{lu: lu, x: make([]float64, n), stepOf: slices.Repeat([]int{-1}, n), seen: make([]bool, n), rowCount: make([]int, n)}
	for _, e := range a.Entries {
		lu.rowScale[e.Row] = max(lu.rowScale[e.Row], math.Abs(e.Value))
		w.rowCount[e.Row]++
	}
	columns := make([][]element, n)
	for _, e := range a.Entries {
		columns[e.Col] = append(columns[e.Col], element{e.Row, e.Value / lu.rowScale[e.Row]})
	}
	if order == nil {
		order = Span(0, n)
		slices.SortStableFunc(order, func(i, j int) int { return cmp.Compare(len(columns[i]), len(columns[j])) })
	}
	for _, j := range order {
		if !w.eliminate(j, columns[j]) {
			return nil, ErrSingular
		}
	}
	return lu, nil
}

type luWork struct {
	lu       *SparseLU
	x        []float64 // the current column, scattered
	stepOf   []int     // the step that used a row, or -1
	rowCount []int
	seen     []bool
	reached  []int // the rows of x that may be nonzero, each after all that it updates
}

func (w *luWork) reach(row int) {
	if w.seen[row] {
		return
	}
	w.seen[row] = true
	if k := w.stepOf[row]; k >= 0 {
		for _, e := range w.lu.steps[k].lower {
			w.reach(e.row)
		}
	}
	w.reached = append(w.reached, row)
}

func (w *luWork) eliminate(col int, column []element) bool {
	const roundingError = 1e-14
	w.reached = w.reached[:0]
	for _, e := range column {
		w.reach(e.row)
		w.x[e.row] += e.value
	}
	size := 0.0
	for _, row := range slices.Backward(w.reached) {
		x := w.x[row]
		size = max(size, math.Abs(x))
		if k := w.stepOf[row]; k >= 0 && x != 0 {
			for _, e := range w.lu.steps[k].lower {
				w.x[e.row] -= e.value * x
			}
		}
	}
	step := luStep{row: w.choosePivot(), col: col}
	if step.row < 0 || !(math.Abs(w.x[step.row]) > roundingError*size) {
		return false
	}
	step.pivot = w.x[step.row]
	for _, row := range w.reached {
		switch x := w.x[row]; {
		case x == 0 || row == step.row:
		case w.stepOf[row] >= 0:
			step.upper = append(step.upper, element{row, x})
		default:
			step.lower = append(step.lower, element{row, x / step.pivot})
		}
		w.x[row], w.seen[row] = 0, false
	}
	w.stepOf[step.row] = len(w.lu.steps)
	w.lu.steps = append(w.lu.steps, step)
	return true
}

// choosePivot returns the sparsest unused row among those whose element is nearly the largest.
func (w *luWork) choosePivot() int {
	const threshold = 0.5
	largest := 0.0
	for _, row := range w.reached {
		if w.stepOf[row] < 0 {
			largest = max(largest, math.Abs(w.x[row]))
		}
	}
	best := -1
	for _, row := range w.reached {
		if w.stepOf[row] < 0 && math.Abs(w.x[row]) >= threshold*largest && (best < 0 || w.rowCount[row] < w.rowCount[best]) {
			best = row
		}
	}
	return best
}

// Solve returns a⁻¹·b.
func (lu *SparseLU) Solve(b Matrix) Matrix {
	y, x := New(b.Rows, b.Cols), New(b.Rows, b.Cols)
	for i, scale := range lu.rowScale {
		floats.ScaleTo(y.Row(i), 1/scale, b.Row(i))
	}
	for _, s := range lu.steps {
		subtractMultiples(y, s.lower, y.Row(s.row))
	}
	for _, s := range slices.Backward(lu.steps) {
		floats.ScaleTo(x.Row(s.col), 1/s.pivot, y.Row(s.row))
		subtractMultiples(y, s.upper, x.Row(s.col))
	}
	return x
}

// SolveVec returns a⁻¹·b for a vector b.
func (lu *SparseLU) SolveVec(b []float64) []float64 { return lu.Solve(Matrix{len(b), 1, b}).Data }

func subtractMultiples(y Matrix, multiples []element, row []float64) {
	if len(row) == 1 {
		for _, e := range multiples {
			y.Data[e.row] -= e.value * row[0]
		}
		return
	}
	for _, e := range multiples {
		floats.AddScaled(y.Row(e.row), -e.value, row)
	}
}
