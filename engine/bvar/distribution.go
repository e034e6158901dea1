package bvar

import (
	"math"
	"math/rand/v2"
	"slices"

	"gonum.org/v1/gonum/blas"
	"gonum.org/v1/gonum/blas/blas64"
	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/lapack/lapack64"
	"gonum.org/v1/gonum/mathext"
	"gonum.org/v1/gonum/stat/distuv"

	"github.com/dsgebook/dsgebook/engine/linalg"
)

// negligible is the relative size at which a difference is taken for rounding error.
const negligible = 1e-12

// A Distribution is normal-inverse-Wishart: Σ ~ IW(S, DF), and vec Φ ~ N(vec Phi, Σ ⊗ (X′X)⁻¹).
type Distribution struct {
	Phi linalg.Matrix // a column for each equation; rows for all variables at lag 1, at lag 2, …, the constant
	DF  int

	rootX, rootS linalg.Matrix // upper triangular, with R′R = X′X and S
}

// leastSquares regresses the last n columns of rows on the others. It also returns the first column
// that depends on those before it, or −1.
func leastSquares(rows [][]float64, n int) (d Distribution, dependent int) {
	width := len(rows[0])
	k := width - n
	a := linalg.New(max(len(rows), width), width)
	copy(a.Data, slices.Concat(rows...))
	r := triangle(a)
	top, right := r.PickRows(linalg.Span(0, k)), linalg.Span(k, width)
	d = Distribution{DF: len(rows) - k, rootX: top.PickCols(linalg.Span(0, k)), rootS: r.PickRows(right).PickCols(right)}
	d.Phi = solveUpper(d.rootX, top.PickCols(right))
	for j := range width {
		if math.Abs(r.At(j, j)) <= negligible*floats.Norm(r.Col(j), 2) {
			return d, j
		}
	}
	return d, -1
}

func general(a linalg.Matrix) blas64.General {
	return blas64.General{Rows: a.Rows, Cols: a.Cols, Stride: a.Cols, Data: a.Data}
}

// triangle returns the square R of a = QR. It overwrites a.
func triangle(a linalg.Matrix) linalg.Matrix {
	work := make([]float64, 64*a.Cols)
	lapack64.Geqrf(general(a), make([]float64, a.Cols), work, len(work))
	r := linalg.New(a.Cols, a.Cols)
	for i := range r.Rows {
		copy(r.Row(i)[i:], a.Row(i)[i:])
	}
	return r
}

// solveUpper overwrites b with r⁻¹·b for an upper triangular r, and returns it.
func solveUpper(r, b linalg.Matrix) linalg.Matrix {
	upper := blas64.Triangular{Uplo: blas.Upper, Diag: blas.NonUnit, N: r.Rows, Stride: r.Cols, Data: r.Data}
	blas64.Trsm(blas.Left, blas.NoTrans, 1, upper, general(b))
	return b
}

// S returns the sums of squares and products of the residuals.
func (d Distribution) S() linalg.Matrix { return linalg.Mul(d.rootS.T(), d.rootS) }

// XXi returns (X′X)⁻¹.
func (d Distribution) XXi() linalg.Matrix {
	inverse := solveUpper(d.rootX, linalg.Identity(d.rootX.Rows))
	return linalg.MulT(inverse, inverse)
}

// Covariance returns the mean of Σ. It is NaN if there are too few degrees of freedom for a mean.
func (d Distribution) Covariance() linalg.Matrix {
	if excess := d.DF - d.Phi.Cols - 1; excess > 0 {
		return d.S().Scaled(1 / float64(excess))
	}
	return d.S().Scaled(math.NaN())
}

// Std returns the standard deviation of each element of Φ.
func (d Distribution) Std() linalg.Matrix {
	std, xxi, sigma := linalg.New(d.Phi.Rows, d.Phi.Cols), d.XXi(), d.Covariance()
	for i := range std.Rows {
		for j := range std.Cols {
			std.Set(i, j, math.Sqrt(xxi.At(i, i)*sigma.At(j, j)))
		}
	}
	return std
}

// logIntegral returns the log of the kernel's integral, (2π)^(nk/2) |X′X|^(−n/2) 2^(nν/2) |S|^(−ν/2) Γₙ(ν/2).
func (d Distribution) logIntegral() float64 {
	k, n, df := float64(d.Phi.Rows), float64(d.Phi.Cols), float64(d.DF)
	normal := n*k/2*math.Log(2*math.Pi) - n*logDet(d.rootX)
	return normal + n*df/2*math.Ln2 - df*logDet(d.rootS) + mathext.MvLgamma(df/2, d.Phi.Cols)
}

func logDet(triangular linalg.Matrix) (sum float64) {
	for i := range triangular.Rows {
		sum += math.Log(math.Abs(triangular.At(i, i)))
	}
	return sum
}

// Draw returns a draw of Φ, and of a root F with F′F = Σ. By Bartlett's decomposition AA′ is standard
// Wishart for an upper triangular A of normal and χ entries, so F = A⁻¹·√S.
func (d Distribution) Draw(rng *rand.Rand) (phi, root linalg.Matrix) {
	n := d.Phi.Cols
	a := normals(rng, n, n)
	for i := range n {
		a.Set(i, i, math.Sqrt(distuv.ChiSquared{K: float64(d.DF - n + 1 + i), Src: rng}.Rand()))
	}
	root = solveUpper(a, d.rootS.Clone())
	return linalg.Add(d.Phi, solveUpper(d.rootX, linalg.Mul(normals(rng, d.Phi.Rows, n), root))), root
}

func normals(rng *rand.Rand, rows, cols int) linalg.Matrix {
	z := linalg.New(rows, cols)
	for i := range z.Data {
		z.Data[i] = rng.NormFloat64()
	}
	return z
}
