package main

// The registers of the loops that work on tiles.
const (
	cRow     integer = iota + 1 // the first row of the tile in c
	aRow                        // and in a
	rowsLeft                    // in c
	a0                          // rows 0 to 2 of the tile, in the current column of a
	a3                          // rows 3 to 5
	a6                          // rows 6 to 8
	bRow
	count
	aDown
	aRight
	bDown
	cDown
)

const mostRows = 9

// A tile is a block of the result in registers. After its sums come registers for a row of b, and
// one for an element of a.
type tile struct {
	program
	rows, width int
	padded      bool // its rows end in whole vectors
}

func (p program) tile(rows, width int) tile {
	if (rows+1)*width >= p.registers {
		panic("the tile does not fit the registers")
	}
	return tile{program: p, rows: rows, width: width}
}

func (t tile) sum(i, j int) vector { return vector(i*t.width + j) }
func (t tile) b(j int) vector      { return t.sum(t.rows, j) }
func (t tile) a() vector           { return t.b(t.width) }
func (t tile) partial(j int) bool  { return j == t.width-1 && !t.padded }

func (t tile) each(do func(sum vector)) {
	for v := range t.b(0) {
		do(v)
	}
}

func (t tile) aPointers() []integer { return []integer{a0, a3, a6}[:(t.rows+2)/3] }

func (t tile) element(i int) address { return at(t.aPointers()[i/3]).plus(aDown, i%3) }

func (t tile) firstColumn() {
	t.point(a0, at(aRow))
	for _, x := range t.aPointers()[1:] {
		t.point(x, at(x-1).plus(aDown, 2))
		t.advance(x, aDown)
	}
}

func (t tile) nextColumn() {
	for _, x := range t.aPointers() {
		t.advance(x, aRight)
	}
}

func (t tile) loadRow(first vector, row integer) {
	for j := range t.width {
		t.load(first+vector(j), t.vectorAt(row, j), t.partial(j))
	}
}

func (t tile) storeRow(row integer, first vector) {
	for j := range t.width {
		t.store(t.vectorAt(row, j), first+vector(j), t.partial(j))
	}
}

// combine adds to row i, or takes from it, a row in registers times the number at an address.
func (t tile) combine(op operation, i int, factor address, first vector) {
	t.broadcast(t.a(), factor)
	for j := range t.width {
		t.apply(op, t.sum(i, j), t.a(), first+vector(j))
	}
}

// accumulate goes through count columns of a and rows of b.
func (t tile) accumulate(op operation) {
	t.repeat(count, func() {
		t.loadRow(t.b(0), bRow)
		for i := range t.rows {
			t.combine(op, i, t.element(i), t.b(0))
		}
		t.nextColumn()
		t.advance(bRow, bDown)
	})
}

// withBeta emits code that is skipped if beta is ±0, and that finds beta in the register for a.
func (t tile) withBeta(body func()) {
	t.get(count, field("beta"))
	t.shiftLeft(count, 1)
	t.unless(count, equal, 0, func() {
		t.broadcast(t.a(), field("beta"))
		body()
	})
}

func (t tile) timesAlpha() {
	t.broadcast(t.a(), field("alpha"))
	t.each(func(sum vector) { t.apply(multiply, sum, sum, t.a()) })
}

// finish stores alpha·sum + beta·c. All loads come first: a load that overlaps the unused part of a
// partial store would wait for it.
func (t tile) finish() {
	t.timesAlpha()
	t.withBeta(func() {
		t.point(bRow, at(cRow))
		for i := range t.rows {
			t.loadRow(t.b(0), bRow)
			for j := range t.width {
				t.apply(addProduct, t.sum(i, j), t.a(), t.b(j))
			}
			t.advance(bRow, cDown)
		}
	})
	for i := range t.rows {
		t.storeRow(cRow, t.sum(i, 0))
		t.advance(cRow, cDown)
	}
}

// byRows emits the body for full tiles, and for each height of the last. The body moves cRow on.
func (t tile) byRows(body func(tile)) {
	t.unless(rowsLeft, less, t.rows, func() {
		again := t.here("tile")
		body(t)
		for step := 8; step > 0; step /= 2 {
			if t.rows&step != 0 {
				t.point(aRow, at(aRow).plus(aDown, step))
			}
		}
		t.increase(rowsLeft, -t.rows)
		t.jumpIf(rowsLeft, atLeast, t.rows, again)
	})
	for rows := 1; rows < t.rows; rows++ {
		t.unless(rowsLeft, unequal, rows, func() {
			body(t.tile(rows, t.width))
			t.ret()
		})
	}
	t.ret()
}

// inTiles covers a strip with the highest tiles that the registers can hold.
func (p program) inTiles(body func(tile)) {
	p.getGrid(cRow, cDown, "c")
	p.getGrid(aRow, aDown, "a")
	p.getStep(aRight, "a+grid_right")
	p.get(rowsLeft, field("m"))
	p.byWidth(count, p.strip, func(width int) {
		p.tile(min(mostRows, (p.registers-width-1)/width), width).byRows(body)
	})
}

func (p program) multiply() {
	p.getStep(bDown, "b+grid_down")
	p.inTiles(func(t tile) {
		t.each(t.zero)
		t.firstColumn()
		t.get(bRow, field("b"))
		t.get(count, field("k"))
		t.accumulate(addProduct)
		t.finish()
	})
}

// substitute takes from a tile what the rows above it explain, and then solves within it.
func (p program) substitute() {
	p.getStep(bDown, "c+grid_down")
	p.inTiles(func(t tile) {
		t.point(bRow, at(cRow))
		for i := range t.rows {
			t.loadRow(t.sum(i, 0), bRow)
			t.advance(bRow, cDown)
		}
		t.firstColumn()
		t.get(bRow, field("c"))
		t.get(count, field("m"))
		t.minus(count, rowsLeft)
		t.unless(count, equal, 0, func() { t.accumulate(subtractProduct) })
		t.get(count, field("k"))
		for i := range t.rows {
			t.solveRow(i)
		}
	})
}

func (t tile) solveRow(i int) {
	t.unless(count, equal, 0, func() {
		t.broadcastInverse(t.a(), t.b(0), t.element(i))
		for j := range t.width {
			t.apply(multiply, t.sum(i, j), t.sum(i, j), t.a())
		}
	})
	for below := i + 1; below < t.rows; below++ {
		t.combine(subtractProduct, below, t.element(below), t.sum(i, 0))
	}
	t.storeRow(cRow, t.sum(i, 0))
	t.advance(cRow, cDown)
	t.nextColumn()
}

// sparse works on tiles of one row.
func (p program) sparse() {
	const values, start, index, entry, end, b = aRow, a0, a3, a6, aDown, aRight
	p.getGrid(cRow, cDown, "c")
	p.getGrid(b, bDown, "b")
	p.get(values, field("a"))
	p.get(start, field("start"))
	p.get(index, field("index"))
	p.get(rowsLeft, field("m"))
	p.set(entry, 0)
	p.byWidth(count, sparseVectors, func(width int) {
		t := p.tile(1, width)
		t.repeat(rowsLeft, func() {
			t.each(t.zero)
			t.increase(start, 8)
			t.get(end, at(start))
			t.while(entry, end, func() {
				t.get(bRow, at(index).plus(entry, 8))
				t.times(bRow, bDown)
				t.advance(bRow, b)
				t.loadRow(t.b(0), bRow)
				t.combine(addProduct, 0, at(values).plus(entry, 8), t.b(0))
			})
			t.finish()
		})
		t.ret()
	})
}

// dots keeps a vector of partial sums for each of a few rows.
func (p program) dots() {
	p.get(cRow, field("c"))
	p.getGrid(aRow, aDown, "a")
	p.get(rowsLeft, field("m"))
	p.getTail(count)
	p.tile(6, 1).byRows(func(t tile) {
		t.each(t.zero)
		t.firstColumn()
		t.get(bRow, field("b"))
		t.alongRow(count, append(t.aPointers(), bRow), func(partial bool) {
			t.load(t.b(0), at(bRow), partial)
			for i := range t.rows {
				t.load(t.a(), t.element(i), partial)
				t.apply(addProduct, t.sum(i, 0), t.a(), t.b(0))
			}
		})
		t.each(func(sum vector) { t.fold(add, sum, t.a()) })
		t.finishDots()
	})
}

func (t tile) finishDots() {
	result := func(sum vector) address { return address{base: cRow, offset: 8 * int(sum)} }
	t.timesAlpha()
	t.withBeta(func() {
		t.each(func(sum vector) {
			t.broadcast(t.b(0), result(sum))
			t.apply(addProduct, sum, t.a(), t.b(0))
		})
	})
	t.each(func(sum vector) { t.storeFirst(result(sum), sum) })
	t.increase(cRow, 8*t.rows)
}
