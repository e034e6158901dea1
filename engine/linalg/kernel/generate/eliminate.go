package main

import "fmt"

// The registers of the elimination.
const (
	column   integer = iota + 1 // j, which is being eliminated
	lane                        // the offset of column j in its vector
	top                         // row j, from the vector that holds column j
	down                        // the step between rows
	height                      // of the panel
	row                         // another row, from the same vector
	place                       // its number
	pivotRow                    // the number of the best row
	best                        // the bits of its element, after the sign
	scratch
)

// eliminate keeps the vectors of a row whole and in fixed places, so that each load can take its data
// straight from the last store. The code for each number of unfinished vectors runs into the next.
func (p program) eliminate() {
	step := func(width int) string { return fmt.Sprint("width", width) }
	p.getGrid(top, down, "c")
	p.get(height, field("m"))
	p.set(column, 0)
	p.set(lane, 0)
	p.byWidth(scratch, panelVectors, func(width int) { p.jump(step(width)) })
	for width := panelVectors; width > 0; width-- {
		t := p.tile(2, width)
		t.padded = true
		p.label(step(width))
		p.findPivot()
		p.jumpIf(best, equal, 0, "stop")
		t.raisePivot()
		t.updateRows()
		p.increase(column, 1)
		p.get(scratch, field("n"))
		p.compareAndJump(column, equal, scratch, "stop")
		p.advance(top, down)
		p.increase(lane, 8)
		p.jumpIf(lane, less, 8*p.lanes, step(width))
		p.set(lane, 0)
		p.increase(top, 8*p.lanes)
	}
	p.label("stop")
	p.put(field("k"), column)
	p.ret()
}

func (p program) findPivot() {
	p.set(best, 0)
	p.point(row, at(top).plus(lane, 1))
	p.point(place, at(column))
	p.while(place, height, func() {
		p.get(scratch, at(row))
		p.shiftLeft(scratch, 1)
		p.keepLarger(best, pivotRow, scratch, place)
		p.advance(row, down)
	})
}

// raisePivot exchanges the rows. It leaves the new top row in the tile's first, and the inverse of
// the pivot in the register for a.
func (t tile) raisePivot() {
	t.get(scratch, field("index"))
	t.put(at(scratch).plus(column, 8), pivotRow)
	t.point(row, at(pivotRow))
	t.minus(row, column)
	t.times(row, down)
	t.advance(row, top)
	t.broadcastInverse(t.a(), t.b(0), at(row).plus(lane, 1))
	t.loadRow(t.sum(0, 0), row)
	t.loadRow(t.sum(1, 0), top)
	t.storeRow(row, t.sum(1, 0))
	t.storeRow(top, t.sum(0, 0))
	// The finished vectors lie to the left, from the offset lane − 8·column on.
	t.point(place, at(column))
	t.shiftLeft(place, 3)
	t.point(scratch, at(lane))
	t.minus(scratch, place)
	t.unless(scratch, equal, 0, func() {
		again := t.here("finished")
		t.swap(at(top).plus(scratch, 1), at(row).plus(scratch, 1), t.sum(1, 0), false)
		t.increase(scratch, 8*t.lanes)
		t.jumpIf(scratch, less, 0, again)
	})
}

// updateRows takes l times the top row from each row below. In the first vector the top row is
// changed to (0, …, 0, −1, u, …, u) and column j is cleared, so the same subtraction puts l there.
//
// The product is rounded before it is subtracted, as in plain code. Then proportional rows of
// simple numbers cancel exactly, and the matrix is seen to be singular.
func (t tile) updateRows() {
	others, l := t.a()+1, t.a()+2
	mask := func(v vector, k int) { t.load(v, address{base: scratch, offset: 8 * (16*k + 8)}, false) }
	t.get(scratch, field("b"))
	t.minus(scratch, lane)
	mask(l, 0)
	t.apply(bitAnd, t.sum(0, 0), t.sum(0, 0), l)
	mask(l, 1)
	t.apply(bitOr, t.sum(0, 0), t.sum(0, 0), l)
	mask(others, 2)
	t.point(row, at(top))
	t.point(place, address{base: column, offset: 1})
	t.while(place, height, func() {
		t.advance(row, down)
		t.broadcast(l, at(row).plus(lane, 1))
		t.apply(multiply, l, l, t.a())
		t.loadRow(t.sum(1, 0), row)
		t.apply(bitAnd, t.sum(1, 0), t.sum(1, 0), others)
		for j := range t.width {
			t.apply(multiply, t.b(j), l, t.sum(0, j))
			t.apply(subtract, t.sum(1, j), t.sum(1, j), t.b(j))
		}
		t.storeRow(row, t.sum(1, 0))
	})
}

// swap exchanges two vectors in memory, through v and the register after it.
func (p program) swap(x, y address, v vector, partial bool) {
	p.load(v, x, partial)
	p.load(v+1, y, partial)
	p.store(x, v+1, partial)
	p.store(y, v, partial)
}
