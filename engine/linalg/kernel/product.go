package kernel

// Mul sets c = alpha·a·b + beta·c.
func Mul(c View, alpha float64, a, b View, beta float64) { product(&c, alpha, &a, &b, beta, 0) }

// MulTN sets c = alpha·aᵀ·b + beta·c. It is as fast as Mul.
func MulTN(c View, alpha float64, a, b View, beta float64) {
	product(&c, alpha, &a, &b, beta, transposeA)
}

// MulNT sets c = alpha·a·bᵀ + beta·c. It costs a transposition of b more than Mul.
func MulNT(c View, alpha float64, a, b View, beta float64) {
	product(&c, alpha, &a, &b, beta, transposeB)
}

// MulLower is Mul for the lower triangle of c. What lies above the diagonal is left undefined.
func MulLower(c View, alpha float64, a, b View, beta float64) {
	product(&c, alpha, &a, &b, beta, lowerOnly)
}

// MulTNLower is MulTN for the lower triangle of c. What lies above the diagonal is left undefined.
func MulTNLower(c View, alpha float64, a, b View, beta float64) {
	product(&c, alpha, &a, &b, beta, transposeA|lowerOnly)
}

// MulNTLower is MulNT for the lower triangle of c. What lies above the diagonal is left undefined.
func MulNTLower(c View, alpha float64, a, b View, beta float64) {
	product(&c, alpha, &a, &b, beta, transposeB|lowerOnly)
}

// A form says how a product reads its factors, and how much of its result is wanted.
type form uint8

const (
	transposeA form = 1 << iota
	transposeB
	lowerOnly
)

func product(c *View, alpha float64, a, b *View, beta float64, f form) {
	c.check()
	a.check()
	b.check()
	var t task
	t.c, t.a, t.b, t.alpha, t.beta = c.grid(), a.grid(), b.grid(), alpha, beta
	t.m, t.k, t.n = a.Rows, a.Cols, b.Cols
	depth := b.Rows
	if f&transposeA != 0 {
		t.a, t.m, t.k = t.a.transposed(), t.k, t.m
	}
	if f&transposeB != 0 {
		t.b, t.n, depth = t.b.transposed(), depth, t.n
	}
	mustFit(t.m == c.Rows && t.n == c.Cols && t.k == depth)
	switch {
	case c.empty():
	case t.k == 0:
		rescale(c, beta)
	default:
		t.multiply(f&lowerOnly != 0)
	}
}

// rescale finishes a product of no terms.
func rescale(c *View, beta float64) {
	for i := range c.Rows {
		if beta == 0 {
			clear(c.Row(i))
		} else {
			scale(c.Row(i), beta)
		}
	}
}

// multiply does a product of any size, and uses up the task.
func (t *task) multiply(lower bool) {
	const manyRows = 64 // to repay a copy of b
	width := active.strip
	if lower && t.n <= 2*width {
		width = min(width, 2*active.lanes)
	}
	switch size := t.k * min(width, padded(t.n)); {
	case t.b.right == 1 && t.n <= width && t.m < manyRows:
		t.run(multiplyLoop)
	case t.b.right == 1 && (t.m < manyRows || t.k*t.b.down <= largeBuffer):
		t.inStrips(width, lower, nil)
	case size <= smallBuffer:
		t.withSmallBuffer(width, lower)
	case size <= mediumBuffer:
		t.withMediumBuffer(width, lower)
	default:
		t.withLargeBuffer(width, lower)
	}
}

//go:noinline
func (t *task) withSmallBuffer(width int, lower bool) {
	var buffer [smallBuffer + cacheLine]float64
	t.inStrips(width, lower, buffer[:])
}

//go:noinline
func (t *task) withMediumBuffer(width int, lower bool) {
	var buffer [mediumBuffer + cacheLine]float64
	t.inStrips(width, lower, buffer[:])
}

// withLargeBuffer splits the sums into parts of equal length that fit the buffer.
//
//go:noinline
func (t *task) withLargeBuffer(width int, lower bool) {
	var buffer [largeBuffer + cacheLine]float64
	parts := (t.k-1)/(largeBuffer/width) + 1
	for p := range parts {
		from, part := p*t.k/parts, *t
		part.a, part.b, part.k = t.a.from(0, from), t.b.from(from, 0), (p+1)*t.k/parts-from
		part.inStrips(width, lower, buffer[:])
		t.beta = 1
	}
}

// inStrips multiplies by one strip of columns at a time, copied to the buffer if there is one.
func (t *task) inStrips(width int, lower bool, buffer []float64) {
	var s task
	s.c.down, s.a.down, s.a.right, s.b.down = t.c.down, t.a.down, t.a.right, t.b.down
	s.c.right, s.b.right, s.k, s.alpha, s.beta = 1, 1, t.k, t.alpha, t.beta
	for i, j := 0, 0; j < t.n && i < t.m; {
		s.m, s.n = t.m-i, nextStrip(t.n-j, width)
		s.c.first, s.a.first, s.b.first = t.c.at(i, j), t.a.at(i, 0), t.b.at(0, j)
		if buffer != nil {
			s.b.down = padded(s.n)
			s.b.first = aligned(buffer, s.k*s.b.down)
			copyGrid(s.b, t.b.from(0, j), s.k, s.n)
		}
		s.run(multiplyLoop)
		if j += s.n; lower {
			i = j
		}
	}
}

// subtractProduct takes a·b from c, which is m by n.
func subtractProduct(c, a, b grid, m, n, k int) {
	t := task{c: c, a: a, b: b, m: m, n: n, k: k, alpha: -1, beta: 1}
	t.multiply(false)
}
