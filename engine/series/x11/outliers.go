package x11

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
)

// candidates returns the path of every outlier that n periods can have: one that lasts a period,
// one that stays, and one that fades by 30% a month.
func candidates(n, period int) (paths [][]float64) {
	for _, persistence := range []float64{0, 1, math.Pow(0.7, 12/float64(period))} {
		path := append(make([]float64, n), fill(n, func(age int) float64 { return math.Pow(persistence, float64(age)) })...)
		for start := range n {
			paths = append(paths, path[n-start:][:n])
		}
	}
	return paths
}

// findOutliers adds the candidate with the largest t-value for as long as that is significant. The
// critical value rises with the number of periods, from 3.6 for 40 to 4.1 for 400.
func (a airline) findOutliers(x []float64) (outliers [][]float64) {
	paths := candidates(len(x), a.period)
	white, _ := a.whitened(append([][]float64{x}, paths...)...)
	residuals, regressors := white[0], white[1:]
	critical, floor := 2.8+0.215*math.Log(float64(len(x))), 1e-9*floats.Norm(residuals, 2)
	for len(outliers) < len(residuals)/8+1 {
		best, effect := strongest(regressors, residuals)
		if effect <= max(critical*robustStd(residuals, len(outliers)), floor) {
			break
		}
		outliers = append(outliers, paths[best])
		project(slices.Clone(regressors[best]), white...)
	}
	return outliers
}

// strongest returns the regressor that explains most, and the length of what it explains.
func strongest(regressors [][]float64, y []float64) (best int, effect float64) {
	for i, r := range regressors {
		if size := floats.Dot(r, r); size > 1e-6 { // else the outliers found so far span it
			if e := math.Abs(floats.Dot(r, y)) / math.Sqrt(size); e > effect {
				best, effect = i, e
			}
		}
	}
	return best, effect
}

// robustStd scales the median size of the residuals, without as many small ones as have been fitted.
func robustStd(residuals []float64, fitted int) float64 {
	sizes := apply(math.Abs, residuals)
	slices.Sort(sizes)
	return 1.4826 * sizes[(len(sizes)+fitted)/2]
}

// without subtracts the effects of outliers, as generalised least squares estimates them.
func (a airline) without(x []float64, outliers [][]float64) []float64 {
	if len(outliers) == 0 {
		return x
	}
	white, _ := a.whitened(append([][]float64{x}, outliers...)...)
	n := len(white[0])
	var effects mat.VecDense
	_ = effects.SolveVec(mat.NewDense(len(outliers), n, slices.Concat(white[1:]...)).T(), mat.NewVecDense(n, white[0])) // they were chosen independent
	clean := slices.Clone(x)
	for i, path := range outliers {
		floats.AddScaled(clean, -effects.AtVec(i), path)
	}
	return clean
}
