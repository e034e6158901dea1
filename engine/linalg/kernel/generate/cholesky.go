package main

// cholesky is unrolled row by row, and uses only the first lane. Its time is that of the chain from
// pivot to pivot. So the last term of a pivot is taken as u²/d, from the element u before it is
// scaled and the previous pivot d, which does not wait for a square root.
func (p program) cholesky() {
	const down, n, inverses integer = band + 1, band + 2, band + 3
	const pivot, inverse, x, zero vector = band, band + 1, band + 2, band + 3
	row := func(i int) integer { return integer(1 + i) }
	element := func(base integer, j int) address { return address{base: base, offset: 8 * j} }
	p.getGrid(row(0), down, "c")
	p.get(n, field("n"))
	p.get(inverses, field("b"))
	p.zero(zero)
	for i := range band {
		p.broadcast(pivot, element(row(i), i))
		for j := range i {
			u := vector(j)
			p.broadcast(u, element(row(i), j))
			for k := range j {
				p.broadcast(x, element(row(j), k))
				p.apply(subtractProduct, u, vector(k), x)
			}
			if j == i-1 {
				p.apply(multiply, x, u, inverse)
				p.apply(subtractProduct, pivot, x, u)
			}
			p.broadcast(x, element(inverses, j))
			p.apply(multiply, u, u, x)
			if j < i-1 {
				p.apply(subtractProduct, pivot, u, u)
			}
			p.storeFirst(element(row(i), j), u)
			p.storeFirst(element(row(j), i), zero)
		}
		p.rootAndInverse(x, inverse, pivot)
		p.storeFirst(element(row(i), i), x)
		if i < band-1 {
			p.jumpIf(n, equal, i+1, "done")
			p.apply(multiply, x, x, inverse)
			p.storeFirst(element(inverses, i), x)
			p.point(row(i+1), at(row(i)).plus(down, 1))
		}
	}
	p.label("done")
	p.ret()
}
