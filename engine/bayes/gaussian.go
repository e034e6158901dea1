package bayes

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"github.com/dsgebook/dsgebook/engine/linalg"
	"github.com/dsgebook/dsgebook/engine/linalg/kernel"
)

// A Gaussian approximates a posterior on the real line: u = Mean + Root·z with a standard normal z.
type Gaussian struct {
	Mean []float64
	Root linalg.Matrix // lower triangular
}

// newGaussian fails unless the covariance is positive definite.
func newGaussian(mean []float64, covariance linalg.Matrix) (Gaussian, bool) {
	g := Gaussian{mean, covariance.Clone()}
	return g, kernel.Cholesky(g.Root.View()) && linalg.Finite(linalg.MaxAbs(mean))
}

// colour sets u to the point that z stands for.
func (g Gaussian) colour(u, z []float64) {
	copy(u, g.Mean)
	g.Root.AddMulVec(u, z)
}

// whiten is the inverse of colour.
func (g Gaussian) whiten(z, u []float64) {
	for i := range z {
		row := g.Root.Row(i)
		z[i] = (u[i] - g.Mean[i] - kernel.Dot(row[:i], z[:i])) / row[i]
	}
}

// whitened whitens each row.
func (g Gaussian) whitened(points linalg.Matrix) linalg.Matrix {
	z := linalg.New(points.Rows, points.Cols)
	for k := range points.Rows {
		g.whiten(z.Row(k), points.Row(k))
	}
	return z
}

// logVolume returns the log determinant of the root.
func (g Gaussian) logVolume() (sum float64) {
	for i := range g.Mean {
		sum += math.Log(g.Root.At(i, i))
	}
	return sum
}

// centred returns the mean of the rows, and their deviations from it.
func centred(points linalg.Matrix) (centre []float64, deviations linalg.Matrix) {
	centre, deviations = make([]float64, points.Cols), points.Clone()
	for k := range points.Rows {
		floats.AddScaled(centre, 1/float64(points.Rows), points.Row(k))
	}
	for k := range points.Rows {
		floats.Sub(deviations.Row(k), centre)
	}
	return centre, deviations
}

// scatterOf returns the mean of the rows, and the sum of the outer products of their deviations.
func scatterOf(points linalg.Matrix) (centre []float64, scatter linalg.Matrix) {
	centre, deviations := centred(points)
	scatter = linalg.New(points.Cols, points.Cols)
	kernel.MulTN(scatter.View(), 1, deviations.View(), deviations.View(), 0)
	return centre, scatter
}

// eigen returns the rising eigenvalues of a symmetric matrix, and its eigenvectors as columns. The
// values are NaN if the matrix is not finite.
func eigen(a linalg.Matrix) (values []float64, vectors linalg.Matrix) {
	var e mat.EigenSym
	if a.Rows == 0 || !linalg.Finite(a.MaxAbs()) || !e.Factorize(mat.NewSymDense(a.Rows, a.Data), true) {
		return slices.Repeat([]float64{math.NaN()}, a.Rows), linalg.Identity(a.Rows)
	}
	vectors = linalg.New(a.Rows, a.Rows)
	e.VectorsTo(mat.NewDense(a.Rows, a.Rows, vectors.Data))
	return e.Values(nil), vectors
}

// mapSpectrum applies a function to the eigenvalues of a symmetric matrix.
func mapSpectrum(a linalg.Matrix, f func(float64) float64) linalg.Matrix {
	values, vectors := eigen(a)
	return linalg.Sandwich(vectors, diagonal(each(values, f)))
}

func diagonal(values []float64) linalg.Matrix {
	d := linalg.New(len(values), len(values))
	for i, x := range values {
		d.Set(i, i, x)
	}
	return d
}

// stacked returns a matrix with n columns that holds the rows in the given storage.
func stacked(n int, storage ...[]float64) linalg.Matrix {
	data := slices.Concat(storage...)
	return linalg.Matrix{Rows: len(data) / n, Cols: n, Data: data}
}

// addOuter adds weight·x·xᵀ to a.
func addOuter(a linalg.Matrix, weight float64, x []float64) {
	for i := range x {
		kernel.Axpy(a.Row(i), weight*x[i], x)
	}
}

// fitted returns the Gaussian with the moments of the rows. Correlations shrink by as much as the
// rows are few.
func fitted(points linalg.Matrix) (Gaussian, bool) {
	centre, scatter := scatterOf(points)
	rows, extra := float64(points.Rows-1), float64(points.Cols)/10
	covariance := scatter.Scaled(1 / (rows + extra))
	for i := range centre {
		covariance.Set(i, i, scatter.At(i, i)/rows)
	}
	return newGaussian(centre, covariance)
}
