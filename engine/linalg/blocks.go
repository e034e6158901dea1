package linalg

import "slices"

// A Pattern lists, for each equation of a square system, the unknowns that appear in it.
type Pattern [][]int

// A Block is a set of equations that determine as many unknowns. Both lists are increasing.
type Block struct {
	Rows, Cols []int
}

// Match pairs as many unknowns as possible with equations that contain them, by augmenting paths.
// It returns the equation of each unknown, or -1.
func (p Pattern) Match() []int {
	rowOf := slices.Repeat([]int{-1}, len(p))
	visited := make([]int, len(p))
	var augment func(row, mark int) bool
	augment = func(row, mark int) bool {
		if free := slices.IndexFunc(p[row], func(col int) bool { return rowOf[col] < 0 }); free >= 0 {
			rowOf[p[row][free]] = row
			return true
		}
		for _, col := range p[row] {
			if visited[col] != mark {
				visited[col] = mark
				if augment(rowOf[col], mark) {
					rowOf[col] = row
					return true
				}
			}
		}
		return false
	}
	for row := range p {
		augment(row, row+1)
	}
	return rowOf
}

// Blocks splits the system into the smallest blocks that can be solved one after another: the
// strong components (Tarjan, 1972) of the matched system. It returns nil if no matching is
// complete, that is, if the system is singular whatever its coefficients.
func (p Pattern) Blocks() []Block {
	rowOf := p.Match()
	if slices.Contains(rowOf, -1) {
		return nil
	}
	finished := len(p) + 1
	low := make([]int, len(p))
	var stack []int
	var blocks []Block
	var visit func(col int)
	visit = func(col int) {
		stack = append(stack, col)
		depth := len(stack)
		low[col] = depth
		for _, next := range p[rowOf[col]] {
			if low[next] == 0 {
				visit(next)
			}
			low[col] = min(low[col], low[next])
		}
		if low[col] < depth {
			return
		}
		var b Block
		for _, member := range stack[depth-1:] {
			low[member] = finished
			b.Rows, b.Cols = append(b.Rows, rowOf[member]), append(b.Cols, member)
		}
		slices.Sort(b.Rows)
		slices.Sort(b.Cols)
		stack, blocks = stack[:depth-1], append(blocks, b)
	}
	for col := range p {
		if low[col] == 0 {
			visit(col)
		}
	}
	return blocks
}
