package main

func (p program) exchange() {
	const c, down, i, m, index, x, y, left integer = 1, 2, 3, 4, 5, 6, 7, 8
	p.getGrid(c, down, "c")
	p.get(m, field("m"))
	p.get(index, field("index"))
	p.getTail(left)
	p.set(i, 0)
	p.while(i, m, func() {
		p.get(y, at(index).plus(i, 8))
		p.minus(y, i)
		p.unless(y, equal, 0, func() {
			p.times(y, down)
			p.advance(y, c)
			p.point(x, at(c))
			p.alongRow(left, []integer{x, y}, func(partial bool) { p.swap(at(x), at(y), 0, partial) })
		})
		p.advance(c, down)
	})
	p.ret()
}

func (p program) axpy() {
	const c, a, left integer = 1, 2, 3
	const alpha, x, y vector = 0, 1, 2
	p.get(c, field("c"))
	p.get(a, field("a"))
	p.getTail(left)
	p.broadcast(alpha, field("alpha"))
	p.alongRow(left, []integer{c, a}, func(partial bool) {
		p.load(x, at(a), partial)
		p.load(y, at(c), partial)
		p.apply(addProduct, y, alpha, x)
		p.store(at(c), y, partial)
	})
	p.ret()
}

func (p program) copy() {
	const c, cDown, a, aDown, rows, to, from, left integer = 1, 2, 3, 4, 5, 6, 7, 8
	p.getGrid(c, cDown, "c")
	p.getGrid(a, aDown, "a")
	p.get(rows, field("m"))
	p.getTail(left)
	p.repeat(rows, func() {
		p.point(to, at(c))
		p.point(from, at(a))
		p.alongRow(left, []integer{to, from}, func(partial bool) {
			p.load(0, at(from), partial)
			p.store(at(to), 0, partial)
		})
		p.advance(c, cDown)
		p.advance(a, aDown)
	})
	p.ret()
}

func (p program) largest() {
	const a, down, rows, next, left integer = 1, 2, 3, 4, 5
	const largest, sum, x vector = 0, 1, 2
	p.getGrid(a, down, "a")
	p.get(rows, field("m"))
	p.getTail(left)
	p.zero(largest)
	p.zero(sum)
	p.repeat(rows, func() {
		p.point(next, at(a))
		p.alongRow(left, []integer{next}, func(partial bool) {
			p.load(x, at(next), partial)
			p.abs(x)
			p.apply(maximum, largest, largest, x)
			p.apply(add, sum, sum, x)
		})
		p.advance(a, down)
	})
	p.fold(maximum, largest, x)
	p.fold(add, sum, x)
	p.storeFirst(field("alpha"), largest)
	p.storeFirst(field("beta"), sum)
	p.ret()
}

// transpose copies squares. The last in each direction is moved back to end at the edge.
func (p program) transpose() {
	const c, cDown, a, aDown, i, j, lastI, lastJ, to, from integer = 1, 2, 3, 4, 5, 6, 7, 8, 9, 11
	rows := func(first, base, i, down, j integer) []address {
		p.point(first, at(i))
		p.times(first, down)
		p.advance(first, base)
		p.point(first, at(first).plus(j, 8))
		p.point(first+1, at(first).plus(down, 2))
		return []address{at(first), at(first).plus(down, 1), at(first + 1), at(first+1).plus(down, 1)}[:p.block]
	}
	p.getGrid(c, cDown, "c")
	p.getGrid(a, aDown, "a")
	p.inBlocks(j, lastJ, "n", func() {
		p.inBlocks(i, lastI, "m", func() { p.transposeBlock(rows(to, c, j, cDown, i), rows(from, a, i, aDown, j)) })
	})
	p.ret()
}

func (p program) inBlocks(x, last integer, size string, body func()) {
	done := p.newLabel("done")
	p.get(last, field(size))
	p.increase(last, -p.block)
	p.set(x, 0)
	again := p.here("block")
	body()
	p.compareAndJump(x, equal, last, done)
	p.increase(x, p.block)
	p.compareAndJump(x, less, last, again)
	p.point(x, at(last))
	p.jump(again)
	p.label(done)
}
