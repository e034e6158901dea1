package perturb

import (
	"math/rand/v2"

	"github.com/dsgebook/dsgebook/engine/linalg"
)

// Path returns the deviations from the steady state, one row for each period, that follow from
// the innovations, one row for each of the first periods. The economy starts at rest.
func (r Rule) Path(innovations linalg.Matrix, periods int) linalg.Matrix {
	return r.PathFrom(make([]float64, len(r.States)), innovations, periods)
}

// PathFrom is Path from the given deviations of the states in period 0.
func (r Rule) PathFrom(start []float64, innovations linalg.Matrix, periods int) linalg.Matrix {
	path, state := linalg.New(periods, r.G.Rows), append([]float64(nil), start...)
	for t := range periods {
		y := path.Row(t)
		if r.G.AddMulVec(y, state); t < innovations.Rows {
			r.H.AddMulVec(y, innovations.Row(t))
		}
		for k, i := range r.States {
			state[k] = y[i]
		}
	}
	return path
}

// Response returns the path after the innovations of period 1.
func (r Rule) Response(impulse []float64, periods int) linalg.Matrix {
	return r.Path(linalg.Matrix{Rows: 1, Cols: len(impulse), Data: impulse}, periods)
}

// Draw returns normal innovations with the covariance root·rootᵀ, one row for each period.
func Draw(rng *rand.Rand, root linalg.Matrix, periods int) linalg.Matrix {
	innovations, normal := linalg.New(periods, root.Rows), make([]float64, root.Cols)
	for t := range periods {
		for k := range normal {
			normal[k] = rng.NormFloat64()
		}
		root.AddMulVec(innovations.Row(t), normal)
	}
	return innovations
}
