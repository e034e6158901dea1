package linalg

import (
	"math"
	"math/cmplx"
)

// A QZ is the generalised Schur form of a real pencil (a, b): for unitary q and z, the matrices
// s = qᴴ·a·z and t = qᴴ·b·z are upper triangular, and the roots of det(a − λb) are sᵢᵢ/tᵢᵢ.
//
// It follows Moler and Stewart (1973) in complex arithmetic, where every block is 1×1 and every
// step is a plane rotation. Only z is kept.
type QZ struct {
	n       int
	s, t, z []complex128
	// An element of s or t below these sizes is rounding error.
	zeroS, zeroT float64
}

const epsilon = 0x1p-52

// NewQZ computes the generalised Schur form.
func NewQZ(a, b Matrix) (*QZ, error) {
	if !Finite(a.MaxAbs() + b.MaxAbs()) {
		return nil, ErrNoConvergence
	}
	q := &QZ{n: a.Rows, s: complexify(a), t: complexify(b), z: complexify(Identity(a.Rows))}
	q.zeroS, q.zeroT = epsilon*frobenius(a), epsilon*frobenius(b)
	q.reduce()
	return q, q.iterate()
}

// Root returns the i-th root as the ratio alpha/beta. It is infinite when beta is zero, and the
// pencil is singular when both are.
func (q *QZ) Root(i int) (alpha, beta complex128) { return q.s[i*q.n+i], q.t[i*q.n+i] }

// Sort moves the roots for which first holds to the front, and returns their number.
func (q *QZ) Sort(first func(alpha, beta complex128) bool) int {
	k := 0
	for i := range q.n {
		if first(q.Root(i)) {
			for j := i - 1; j >= k; j-- {
				q.swap(j)
			}
			k++
		}
	}
	return k
}

// Projector returns the orthogonal projector on the subspace that belongs to the first k roots.
// It is real when those roots come in conjugate pairs.
func (q *QZ) Projector(k int) Matrix {
	re, im := New(q.n, k), New(q.n, k)
	for i := range q.n {
		for j, x := range q.z[i*q.n:][:k] {
			re.Set(i, j, real(x))
			im.Set(i, j, imag(x))
		}
	}
	return Add(MulT(re, re), MulT(im, im))
}

// Graph returns the real x for which the subspace of the first k roots is {(v, x·v)}, and a lower
// bound on the smallest singular value of that subspace's first k rows, zero if there is no such x.
func (q *QZ) Graph(k int) (x Matrix, margin float64, err error) {
	if k == 0 {
		return New(q.n, 0), 1, nil
	}
	// x·z₁ = z₂ in real form, [x 0]·[re z₁, im z₁; −im z₁, re z₁] = [re z₂, im z₂], transposed.
	top, bottom := New(2*k, 2*k), New(2*k, q.n-k)
	for j := range k {
		for i := range q.n {
			re, im := real(q.z[i*q.n+j]), imag(q.z[i*q.n+j])
			if i >= k {
				bottom.Set(j, i-k, re)
				bottom.Set(k+j, i-k, im)
				continue
			}
			top.Set(j, i, re)
			top.Set(k+j, i, im)
			top.Set(j, k+i, -im)
			top.Set(k+j, k+i, re)
		}
	}
	lu, err := Factor(top)
	if err != nil {
		return Matrix{}, 0, err
	}
	x = lu.Solve(bottom).PickRows(Span(0, k)).T()
	// The columns of z are orthonormal, so the margin is 1/√(1 + ‖x‖²); this bounds it below.
	return x, 1 / math.Hypot(1, frobenius(x)), nil
}

// reduce makes t triangular and s Hessenberg.
func (q *QZ) reduce() {
	n := q.n
	for j := range n {
		for i := n - 1; i > j; i-- {
			q.clearByRows(q.t, i, j, 0)
		}
	}
	for j := range n {
		for i := n - 1; i > j+1; i-- {
			q.clearByRows(q.s, i, j, j)
			q.clearByCols(q.t, i, i-1, n)
		}
	}
}

// iterate splits off one root after another at the bottom of the Hessenberg form.
func (q *QZ) iterate() error {
	const maxSweeps = 300
	for hi, sweeps := q.n-1, 0; hi > 0; {
		lo := hi
		for lo > 0 && norm1(q.s[lo*q.n+lo-1]) > q.zeroS {
			lo--
		}
		if lo > 0 {
			q.s[lo*q.n+lo-1] = 0
		}
		switch {
		case lo == hi:
			hi, sweeps = hi-1, 0
		case q.splitInfinite(lo, hi):
		case sweeps == maxSweeps:
			return ErrNoConvergence
		default:
			sweeps++
			q.sweep(lo, hi, q.shift(hi, sweeps))
		}
	}
	return nil
}

// splitInfinite looks for a zero on the diagonal of t, chases it down to hi and splits it off.
func (q *QZ) splitInfinite(lo, hi int) bool {
	n, k := q.n, hi
	for k >= lo && norm1(q.t[k*n+k]) > q.zeroT {
		k--
	}
	if k < lo {
		return false
	}
	q.t[k*n+k] = 0
	for ; k < hi; k++ {
		q.clearByRows(q.t, k+1, k+1, max(k-1, lo))
		if k > lo {
			q.clearByCols(q.s, k+1, k-1, k+2)
		}
	}
	q.clearByCols(q.s, hi, hi-1, hi+1)
	return true
}

// shift returns the root of the trailing 2×2 pencil that is nearer to its last diagonal ratio.
// Every tenth shift is disturbed, to break the symmetry of a cycle.
func (q *QZ) shift(hi, sweeps int) complex128 {
	at := func(m []complex128, i, j int) complex128 { return m[(hi-1+i)*q.n+hi-1+j] }
	u := at(q.t, 0, 1) / at(q.t, 1, 1)
	a, c := at(q.s, 0, 0)/at(q.t, 0, 0), at(q.s, 1, 0)/at(q.t, 0, 0)
	b, d := at(q.s, 0, 1)/at(q.t, 1, 1)-a*u, at(q.s, 1, 1)/at(q.t, 1, 1)-c*u
	if sweeps%10 == 0 {
		return d + c*cmplx.Rect(0.75, float64(sweeps))
	}
	half := (a - d) / 2
	root := cmplx.Sqrt(half*half + b*c)
	if cmplx.Abs(half-root) > cmplx.Abs(half+root) {
		root = -root
	}
	if half+root == 0 {
		return d
	}
	return d - b*c/(half+root)
}

// sweep makes one implicit QZ step on the rows lo to hi.
func (q *QZ) sweep(lo, hi int, shift complex128) {
	n := q.n
	q.rotateRows(newRotation(q.s[lo*n+lo]-shift*q.t[lo*n+lo], q.s[(lo+1)*n+lo]), lo+1, lo)
	for k := lo; k < hi; k++ {
		q.clearByCols(q.t, k+1, k, min(k+3, hi+1))
		if k+2 <= hi {
			q.clearByRows(q.s, k+2, k, k)
		}
	}
}

// swap exchanges the roots k and k+1, by turning column k into the eigenvector of the latter.
func (q *QZ) swap(k int) {
	n := q.n
	alpha, beta := q.Root(k + 1)
	first := beta*q.s[k*n+k] - alpha*q.t[k*n+k]
	second := beta*q.s[k*n+k+1] - alpha*q.t[k*n+k+1]
	q.rotateCols(newRotation(second, first), k, k+2)
	larger := q.t
	if norm1(alpha)*q.zeroT > norm1(beta)*q.zeroS {
		larger = q.s
	}
	q.clearByRows(larger, k+1, k, k)
	q.s[(k+1)*n+k], q.t[(k+1)*n+k] = 0, 0
}

// clearByRows zeroes m[i,j] against the row above. Both rows are zero before column from.
func (q *QZ) clearByRows(m []complex128, i, j, from int) {
	if m[i*q.n+j] != 0 {
		q.rotateRows(newRotation(m[(i-1)*q.n+j], m[i*q.n+j]), i, from)
		m[i*q.n+j] = 0
	}
}

// clearByCols zeroes m[i,j] against the next column. Both columns are zero from row end on.
func (q *QZ) clearByCols(m []complex128, i, j, end int) {
	if m[i*q.n+j] != 0 {
		q.rotateCols(newRotation(m[i*q.n+j+1], m[i*q.n+j]), j, end)
		m[i*q.n+j] = 0
	}
}

func (q *QZ) rotateRows(r rotation, i, from int) {
	for _, m := range [][]complex128{q.s, q.t} {
		upper, lower := m[(i-1)*q.n+from:i*q.n], m[i*q.n+from:(i+1)*q.n]
		for j := range upper {
			upper[j], lower[j] = r.apply(upper[j], lower[j])
		}
	}
}

func (q *QZ) rotateCols(r rotation, j, end int) {
	for _, m := range [][]complex128{q.s[:end*q.n], q.t[:end*q.n], q.z} {
		for k := j; k < len(m); k += q.n {
			m[k+1], m[k] = r.apply(m[k+1], m[k])
		}
	}
}

// A rotation is the unitary matrix [c s; −s̄ c̄].
type rotation struct{ c, s complex128 }

// newRotation returns the rotation that takes (keep, drop) to (r, 0).
func newRotation(keep, drop complex128) rotation {
	r := complex(math.Hypot(cmplx.Abs(keep), cmplx.Abs(drop)), 0)
	if r == 0 {
		return rotation{c: 1}
	}
	return rotation{cmplx.Conj(keep) / r, cmplx.Conj(drop) / r}
}

func (r rotation) apply(x, y complex128) (complex128, complex128) {
	return r.c*x + r.s*y, cmplx.Conj(r.c)*y - cmplx.Conj(r.s)*x
}

func norm1(x complex128) float64 { return math.Abs(real(x)) + math.Abs(imag(x)) }

func frobenius(m Matrix) float64 {
	sum := 0.0
	for _, x := range m.Data {
		sum += x * x
	}
	return math.Sqrt(sum)
}

func complexify(m Matrix) []complex128 {
	c := make([]complex128, len(m.Data))
	for i, x := range m.Data {
		c[i] = complex(x, 0)
	}
	return c
}
