package main

import "fmt"

// An integer is one of thirteen general registers. The first holds the address of the task.
type integer int

const task integer = 0

// A vector is a vector register.
type vector int

// An address is base + scale·index + offset, in bytes. A field's name stands for its offset.
type address struct {
	base, index   integer
	scale, offset int
	field         string
}

func at(base integer) address { return address{base: base} }

func field(name string) address { return address{base: task, field: "task_" + name} }

func (a address) plus(index integer, scale int) address {
	a.index, a.scale = index, scale
	return a
}

// A relation compares signed integers.
type relation int

const (
	equal relation = iota
	unequal
	less
	atLeast
)

// An operation combines two vectors lane by lane.
type operation int

const (
	add operation = iota
	subtract
	multiply
	maximum
	bitAnd
	bitOr
	addProduct      // to the destination, with one rounding
	subtractProduct // from the destination, with one rounding
)

// A machine emits instructions. Destinations come first.
type machine interface {
	begin(function string)
	ret()
	text() []byte

	label(name string)
	jump(label string)
	jumpIf(x integer, r relation, constant int, label string)
	compareAndJump(x integer, r relation, y integer, label string)
	// countDown takes one from x, and jumps unless that leaves zero.
	countDown(x integer, label string)

	set(x integer, constant int)
	get(x integer, a address)
	put(a address, x integer)
	// point sets x to the address itself, which serves to copy and to add.
	point(x integer, a address)
	minus(x, y integer)
	times(x, y integer)
	shiftLeft(x integer, bits int)
	// keepLarger copies size to best and place to where, if size > best without sign.
	keepLarger(best, where, size, place integer)

	// setTail limits partial loads and stores to the last vector of a row of n elements. It spoils n.
	setTail(n integer)
	// load fills with zeros what a partial vector lacks.
	load(v vector, a address, partial bool)
	store(a address, v vector, partial bool)
	storeFirst(a address, v vector)
	broadcast(v vector, a address)
	// broadcastInverse fills v with one over the number at a.
	broadcastInverse(v, spare vector, a address)
	// rootAndInverse works on the first lanes only.
	rootAndInverse(root, inverse, v vector)
	zero(v vector)
	abs(v vector)
	apply(op operation, v, x, y vector)
	// fold combines all lanes of v in the first.
	fold(op operation, v, spare vector)
	// transposeBlock copies a square, given the addresses of its rows.
	transposeBlock(to, from []address)
}

// Most vectors in a row for eliminate and sparse, and most rows for cholesky, as in package kernel.
const panelVectors, sparseVectors, band = 4, 6, 8

// A shape gives the sizes that suit a machine.
type shape struct {
	lanes, registers int
	strip            int // most vectors in a row of a tile
	block            int // order of a square for transposeBlock
}

// A program builds the loops from the instructions of a machine.
type program struct {
	machine
	shape
	labels *int
}

func (p program) newLabel(name string) string {
	*p.labels++
	return fmt.Sprint(name, *p.labels)
}

// here places a new label.
func (p program) here(name string) string {
	label := p.newLabel(name)
	p.label(label)
	return label
}

// unless emits code that is skipped if the relation holds.
func (p program) unless(x integer, r relation, constant int, body func()) {
	skip := p.newLabel("skip")
	p.jumpIf(x, r, constant, skip)
	body()
	p.label(skip)
}

// repeat runs the body count times, and at least once.
func (p program) repeat(count integer, body func()) {
	again := p.here("loop")
	body()
	p.countDown(count, again)
}

func (p program) advance(x, step integer) { p.point(x, at(x).plus(step, 1)) }

func (p program) increase(x integer, constant int) { p.point(x, address{base: x, offset: constant}) }

// getStep loads a step of a grid, in bytes.
func (p program) getStep(x integer, name string) {
	p.get(x, field(name))
	p.shiftLeft(x, 3)
}

// getGrid loads the address of a grid and the step between its rows.
func (p program) getGrid(first, down integer, name string) {
	p.get(first, field(name))
	p.getStep(down, name+"+grid_down")
}

// getTail prepares the partial vectors for rows of the task's n elements.
func (p program) getTail(spare integer) {
	p.get(spare, field("n"))
	p.setTail(spare)
}

// vectorAt returns the address of vector j in a row.
func (p program) vectorAt(row integer, j int) address {
	return address{base: row, offset: 8 * p.lanes * j}
}

// byWidth emits the body for each number of vectors that the task's n columns may need.
func (p program) byWidth(n integer, most int, body func(width int)) {
	p.getTail(n)
	p.get(n, field("n"))
	for width := 1; width < most; width++ {
		p.unless(n, atLeast, width*p.lanes+1, func() { body(width) })
	}
	body(most)
}

// alongRow emits the body for the whole vectors in a row of the task's n elements, and for its
// last, partial one. It moves the pointers along.
func (p program) alongRow(left integer, pointers []integer, body func(partial bool)) {
	p.get(left, field("n"))
	p.unless(left, less, p.lanes+1, func() {
		again := p.here("whole")
		body(false)
		for _, x := range pointers {
			p.increase(x, 8*p.lanes)
		}
		p.increase(left, -p.lanes)
		p.jumpIf(left, atLeast, p.lanes+1, again)
	})
	body(true)
}

// while runs the body for x, x+1, … below end.
func (p program) while(x, end integer, body func()) {
	done := p.newLabel("done")
	p.compareAndJump(x, atLeast, end, done)
	again := p.here("next")
	body()
	p.increase(x, 1)
	p.compareAndJump(x, less, end, again)
	p.label(done)
}
