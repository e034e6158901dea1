package perturb

import (
	"math"
	"slices"

	"github.com/dsgebook/dsgebook/engine/linalg"
	"github.com/dsgebook/dsgebook/engine/linalg/kernel"
)

// A plan solves blocks of equations one after another. Its rows give a variable in terms of the
// shocks and then the lagged states, which are numbered in the order of the blocks. So a block
// depends only on the columns up to its own.
type plan struct {
	*Solver
	blocks       []*block
	column       []int // of each state, or -1
	lead         []int // each forward-looking variable's row in expected, or -1
	inverseUnits []float64

	rule       kernel.View // of every variable
	transition kernel.View // the rows of the states
	expected   kernel.View // the rows of E f(+1)
	powers     []power
	work       arena
}

// A power holds the states' transition raised to a power of two, as far as it has been needed.
type power struct {
	kernel.View
	done int
}

// A block is a set of equations that determine their own variables, given those of earlier blocks.
type block struct {
	rows            []int
	variables       []int // those with neither lead nor lag come first, the sparsest of them first
	statics         int
	states, forward []int // places among the variables after the static ones
	before          int   // the number of columns before its own states
	places          []int // for each of its entries, the column in its matrix, or -1 for an earlier variable
}

func newView(rows, cols int) kernel.View { return linalg.New(rows, cols).View() }

func (s *Solver) newPlan(blocks []linalg.Block) *plan {
	n, width := len(s.units), s.shocks+len(s.states)
	p := &plan{
		Solver: s, column: slices.Repeat([]int{-1}, n), lead: slices.Repeat([]int{-1}, n), inverseUnits: make([]float64, n),
		rule: newView(n, width), transition: newView(len(s.states), width), expected: newView(len(s.forward), width),
	}
	for k, i := range s.forward {
		p.lead[i] = k
	}
	p.powers = []power{{View: p.transition.Sub(0, s.shocks, len(s.states), len(s.states))}}
	before := s.shocks
	for _, b := range blocks {
		p.blocks = append(p.blocks, p.newBlock(b, before))
		before += len(p.blocks[len(p.blocks)-1].states)
	}
	return p
}

func (p *plan) newBlock(pattern linalg.Block, before int) *block {
	b := &block{rows: pattern.Rows, before: before}
	uses, leads := map[int]int{}, map[int]bool{}
	for _, row := range b.rows {
		for _, e := range p.entries[p.starts[row]:p.starts[row+1]] {
			if e.lag != shockLag {
				uses[e.col]++
				leads[e.col] = leads[e.col] || e.lag == 1
			}
		}
	}
	var dynamic []int
	for _, i := range pattern.Cols {
		_, isState := slices.BinarySearch(p.states, i)
		if isState {
			p.column[i], b.states = before+len(b.states), append(b.states, len(dynamic))
		}
		if leads[i] {
			b.forward = append(b.forward, len(dynamic))
		}
		if isState || leads[i] {
			dynamic = append(dynamic, i)
		} else {
			b.variables = append(b.variables, i)
		}
	}
	slices.SortStableFunc(b.variables, func(i, j int) int { return uses[i] - uses[j] })
	b.statics, b.variables = len(b.variables), append(b.variables, dynamic...)
	p.placeEntries(b)
	return b
}

// placeEntries lays out a block's matrix: its variables now, the plan's columns, and its own leads.
func (p *plan) placeEntries(b *block) {
	own, n := map[int]int{}, len(b.variables)
	for k, i := range b.variables {
		own[i] = k
	}
	for _, row := range b.rows {
		for _, e := range p.entries[p.starts[row]:p.starts[row+1]] {
			place, inside := own[e.col]
			switch {
			case e.lag == shockLag:
				place = n + e.col
			case e.lag < 0:
				place = n + p.column[e.col]
			case !inside:
				place = -1
			case e.lag > 0:
				place = n + b.width() + slices.Index(b.forward, place-b.statics)
			}
			b.places = append(b.places, place)
		}
	}
}

func (b *block) width() int { return b.before + len(b.states) }

func (p *plan) solve() Verdict {
	for j := range p.powers {
		p.powers[j].done = 0
	}
	for _, i := range p.states {
		p.inverseUnits[i] = 1 / p.units[i]
	}
	for _, b := range p.blocks {
		p.work.reset()
		if verdict := p.solveBlock(b); verdict != Solved {
			return verdict
		}
	}
	return Solved
}

// assemble returns a block's matrix, with the solutions of earlier blocks put in.
func (p *plan) assemble(b *block) kernel.View {
	n := len(b.variables)
	w, places := p.work.zeros(n, n+b.width()+len(b.forward)), b.places
	for r, row := range b.rows {
		to := w.Row(r)
		for k := p.starts[row]; k < p.starts[row+1]; k, places = k+1, places[1:] {
			switch e := &p.entries[k]; {
			case places[0] >= 0:
				to[places[0]] += p.values[k]
			case e.lag == 0:
				kernel.Axpy(to[n:n+b.before], p.values[k], p.rule.Row(e.col)[:b.before])
			default:
				kernel.Axpy(to[n:n+b.before], p.values[k], p.expected.Row(p.lead[e.col])[:b.before])
			}
		}
	}
	return w
}

func (p *plan) solveBlock(b *block) Verdict {
	w := p.assemble(b)
	if !eliminateStatics(w, b.statics, &p.work) {
		return Undecided
	}
	n, width := len(b.variables), b.width()
	dynamic := w.Sub(b.statics, b.statics, n-b.statics, w.Cols-b.statics)
	if dynamic.Rows > 0 {
		if verdict := p.solveDynamic(b, dynamic); verdict != Solved {
			return verdict
		}
	}
	for k := b.statics - 1; k >= 0; k-- {
		equation, to := w.Row(k), p.rule.Row(b.variables[k])[:width]
		factor := -1 / equation[k]
		for j, x := range equation[n : n+width] {
			to[j] = factor * x
		}
		for j := k + 1; j < n; j++ {
			if equation[j] != 0 {
				kernel.Axpy(to, factor*equation[j], p.rule.Row(b.variables[j])[:width])
			}
		}
		for j, x := range equation[n+width:] {
			if x != 0 {
				kernel.Axpy(to, factor*x, p.expected.Row(p.lead[b.variables[b.statics+b.forward[j]]])[:width])
			}
		}
		p.expect(b.variables[k], width)
	}
	return Solved
}

// expect fills in the expectation of a variable whose rule is known, if it has a lead anywhere.
func (p *plan) expect(variable, width int) {
	if k := p.lead[variable]; k >= 0 {
		kernel.MulTVec(p.expected.Row(k)[:width], 1, p.transition.Sub(0, 0, width-p.shocks, width), p.rule.Row(variable)[p.shocks:width], 0)
	}
}

// eliminateStatics uses up one row for each of the first columns, and passes over zeros. Among the
// rows with a large enough element, it takes the sparsest.
func eliminateStatics(w kernel.View, statics int, work *arena) bool {
	const threshold, roundingError = 0.25, 1e-13
	counts, holders := work.ints(w.Rows), work.ints(w.Rows)
	for i := range counts[:w.Rows*min(1, statics)] {
		counts[i] = 0
		for _, x := range w.Row(i)[:w.Rows] {
			if x != 0 {
				counts[i]++
			}
		}
	}
	for k := range statics {
		rows, largest := holders[:0], 0.0
		for i := k; i < w.Rows; i++ {
			if x := w.Data[i*w.Stride+k]; x != 0 {
				rows, largest = append(rows, i), max(largest, math.Abs(x))
			}
		}
		if !(largest > roundingError) {
			return false
		}
		best := -1
		for _, i := range rows {
			if math.Abs(w.Row(i)[k]) >= threshold*largest && (best < 0 || counts[i] < counts[best]) {
				best = i
			}
		}
		pivot := w.Row(best)[k:]
		for _, i := range rows {
			if row := w.Row(i)[k:]; i != best {
				kernel.Axpy(row[1:], -row[0]/pivot[0], pivot[1:])
				row[0], counts[i] = 0, counts[i]+counts[best]-2
			}
		}
		for j, other := 0, w.Row(k)[k:]; best != k && j < len(pivot); j++ {
			pivot[j], other[j] = other[j], pivot[j]
		}
		counts[best] = counts[k]
	}
	return true
}

// power returns the transition of the first states, raised to 2ʲ. It squares only rows that are new.
func (p *plan) power(j, states int) kernel.View {
	if j == len(p.powers) {
		p.powers = append(p.powers, power{View: newView(len(p.states), len(p.states))})
	}
	if done := p.powers[j].done; j > 0 && done < states {
		lower := p.power(j-1, states)
		kernel.Mul(p.powers[j].Sub(done, 0, states-done, states), 1, lower.Sub(done, 0, states-done, states), lower, 0)
		for i := range done {
			clear(p.powers[j].Row(i)[done:states])
		}
		p.powers[j].done = states
	}
	return p.powers[j].Sub(0, 0, states, states)
}

// An arena hands out scratch storage, which it keeps for the next block and the next solution.
type arena struct {
	floats   []float64
	integers []int
}

func (a *arena) reset() { a.floats, a.integers = a.floats[:0], a.integers[:0] }

func take[T any](store *[]T, n int) []T {
	if len(*store)+n > cap(*store) {
		*store = make([]T, 0, 2*cap(*store)+n)
	}
	*store = (*store)[:len(*store)+n]
	return (*store)[len(*store)-n:]
}

func (a *arena) ints(n int) []int { return take(&a.integers, n) }

// view returns a matrix with any content.
func (a *arena) view(rows, cols int) kernel.View {
	return kernel.View{Rows: rows, Cols: cols, Stride: cols, Data: take(&a.floats, rows*cols)}
}

func (a *arena) zeros(rows, cols int) kernel.View {
	v := a.view(rows, cols)
	clear(v.Data)
	return v
}

func (a *arena) clone(from kernel.View) kernel.View {
	v := a.view(from.Rows, from.Cols)
	linalg.Copy(v, from)
	return v
}
