package kalman

import (
	"math"

	"github.com/dsgebook/dsgebook/engine/linalg"
	"github.com/dsgebook/dsgebook/engine/linalg/kernel"
)

// A lowRank is the last change in the states' covariance, W·M·Wᵀ. With the rank zero the gain is steady.
type lowRank struct {
	rank     int
	w, m     []float64
	top      kernel.View // the first rows of Σ, without the ignored observables
	smallest float64     // of the states' reference variances
}

func newLowRank(p, n int) lowRank {
	return lowRank{w: make([]float64, n*n), m: make([]float64, n*n), top: linalg.New(p, p+n).View()}
}

func (c *lowRank) views(n int) (w, m kernel.View) {
	r := c.rank
	return kernel.View{Rows: n, Cols: r, Stride: r, Data: c.w[:n*r]}, kernel.View{Rows: r, Cols: r, Stride: r, Data: c.m[:r*r]}
}

// negligible is the share of a variance below which a change in it is rounding error.
const negligible = 2e-14

// compress looks for a basis of the last change by Gram-Schmidt with pivoting, and reports whether
// that is small enough to pay.
func (f *Filter) compress() bool {
	n, c := f.n, &f.change
	most := min(n, max(f.p+2, n*2/3))
	units := f.scratch[2][:n]
	largest := 0.0
	for _, variance := range f.reference[f.p:] {
		largest = max(largest, variance)
	}
	c.smallest = math.Inf(1)
	for i, variance := range f.reference[f.p:] {
		variance = max(variance, 1e-12*largest, 1e-300)
		units[i], c.smallest = math.Sqrt(variance), min(c.smallest, variance)
	}
	change, rest, basis := f.previous, f.temp(0, n, n), f.temp(1, n, n)
	for i := range n {
		now, row := f.states.Row(i), change.Row(i)
		for j := range row {
			row[j] = (now[j] - row[j]) / (units[i] * units[j])
		}
	}
	copy(rest.Data, change.Data)
	for c.rank = 0; ; c.rank++ {
		best, size := 0, 0.0
		for i := range n {
			if s := kernel.Dot(rest.Row(i), rest.Row(i)); s > size {
				best, size = i, s
			}
		}
		if size <= negligible*negligible*float64(n) {
			break
		} else if c.rank == most {
			return false
		}
		f.deflate(rest, basis.Sub(0, 0, c.rank+1, n), best)
	}
	basis = basis.Sub(0, 0, c.rank, n)
	w, m := c.views(n)
	kernel.Transpose(w, basis)
	half := f.temp(0, c.rank, n)
	kernel.Mul(half, 1, basis, change, 0)
	kernel.Mul(m, 1, half, w, 0)
	for i, unit := range units {
		for j := range c.rank {
			w.Row(i)[j] *= unit
		}
	}
	return true
}

// deflate makes a row of rest the last vector of an orthonormal basis, and takes it out of all rows.
func (f *Filter) deflate(rest, basis kernel.View, row int) {
	v, earlier, along := basis.Row(basis.Rows-1), basis.Sub(0, 0, basis.Rows-1, f.n), f.mean[:f.n]
	copy(v, rest.Row(row))
	kernel.MulVec(along[:earlier.Rows], 1, earlier, v, 0) // once more, since v may be mostly rounding error
	kernel.MulTVec(v, -1, earlier, along[:earlier.Rows], 1)
	scale := 1 / math.Sqrt(kernel.Dot(v, v))
	for j := range v {
		v[j] *= scale
	}
	kernel.MulVec(along, 1, rest, v, 0)
	kernel.Mul(rest, -1, kernel.View{Rows: f.n, Cols: 1, Stride: 1, Data: along}, basis.Sub(basis.Rows-1, 0, 1, f.n), 1)
}

// shortStep computes a period's gain from the last change, and the next change. With U = Φ·W, split
// as [y; s] is, and with a prime for the new period,
//
//	Σ′ = Σ + U·M·Uᵀ,   W′ = Us − Cov(s, y)·Var(y)⁻¹·Uy,   M′ = M − M·Uyᵀ·Var′(y)⁻¹·Uy·M.
//
// If a full step is to follow, it keeps the states' covariance up to date. It reports false if an
// observable has become redundant.
func (f *Filter) shortStep(keepCovariance bool) bool {
	c, p, n := &f.change, f.p, f.n
	r := c.rank
	if r == 0 {
		return true
	}
	w, m := c.views(n)
	u, turned := f.temp(0, p+n, r), f.temp(1, r, p+n)
	f.times(u, w)
	uy := u.Sub(0, 0, p, r)
	for i, ignored := range f.ignored {
		if ignored {
			clear(uy.Row(i))
		}
	}
	weighted := f.temp(2, p, r)
	kernel.Transpose(turned, u)
	kernel.Mul(weighted, 1, uy, m, 0)
	kernel.Mul(c.top, 1, weighted, turned, 1)

	kernel.SolveLower(f.factor, uy)
	copy(w.Data, u.Data[p*r:])
	kernel.MulTN(w, -1, f.gain, uy, 1)
	if !f.factorise() {
		return false
	}
	linalg.Copy(f.gain, c.top.Sub(0, p, p, n))
	kernel.SolveLower(f.factor, f.gain)
	kernel.SolveLower(f.factor, weighted)
	kernel.MulTN(m, -1, weighted, weighted, 1)

	if keepCovariance {
		half := f.temp(0, n, r)
		kernel.Mul(half, 1, w, m, 0)
		kernel.MulNT(f.states, 1, half, w, 1)
	}
	if kernel.Dot(w.Data, w.Data)*kernel.MaxAbs(m) <= negligible*c.smallest {
		c.rank = 0
	}
	return true
}
