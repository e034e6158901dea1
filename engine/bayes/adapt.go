package bayes

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/dsgebook/dsgebook/engine/linalg"
	"github.com/dsgebook/dsgebook/engine/parallel"
)

// A lesson is what a chain saw in a window of burn-in, in whitened coordinates, row after row.
type lesson struct {
	DrawEvery, ProbeEvery int // 0 if nothing is recorded
	Draws                 []float64
	Probed, Gradients     []float64
	Travelled             float64 // the sum of the squared jumps
}

// adapt returns a better reference, from the gradients and then the draws of all chains.
//
// In n dimensions a chain needs about n evaluations for one independent draw, and a covariance needs
// many times n such draws. A gradient costs as much and tells far more: n+1 of them determine a
// normal exactly. So the gradients do most of the work, and the draws correct what gradients cannot
// see, such as a long tail or an edge.
func adapt(reference Gaussian, lessons []lesson) Gaussian {
	n := len(reference.Mean)
	gather := func(f func(lesson) []float64) linalg.Matrix { return stacked(n, each(lessons, f)...) }
	step := matchGradients(gather(func(l lesson) []float64 { return l.Probed }), gather(func(l lesson) []float64 { return l.Gradients }))
	// A coordinate with autocorrelation ρ jumps by 2(1−ρ) in the square, and a draw is worth (1−ρ)/2.
	effective := floats.Sum(each(lessons, func(l lesson) float64 { return l.Travelled })) / float64(4*n)
	draws := step.whitened(gather(func(l lesson) []float64 { return l.Draws }))
	return reference.compose(step).compose(matchDraws(draws, min(effective, float64(draws.Rows)/2)))
}

func standard(n int) Gaussian { return Gaussian{make([]float64, n), linalg.Identity(n)} }

// compose returns what a Gaussian in the whitened coordinates of g is on the real line.
func (g Gaussian) compose(inner Gaussian) Gaussian {
	c := Gaussian{make([]float64, len(g.Mean)), linalg.Mul(g.Root, inner.Root)}
	g.colour(c.Mean, inner.Mean)
	return c
}

// matchDraws moves a standard normal towards the moments of some draws, by as much as their noise allows.
// Directions that are wider than noise could make them count almost in full.
func matchDraws(draws linalg.Matrix, effective float64) Gaussian {
	if effective < 2 {
		return standard(draws.Cols)
	}
	n := float64(draws.Cols)
	centre, scatter := scatterOf(draws)
	floats.Scale(effective/(effective+5*n), centre)
	weight, noiseEdge := effective/(effective+10+n*n/4), math.Pow(1+math.Sqrt(n/effective), 2)
	g, ok := newGaussian(centre, mapSpectrum(scatter.Scaled(1/float64(draws.Rows)), func(x float64) float64 {
		return max(1+weight*(x-1), x/noiseEdge)
	}))
	if !ok {
		return standard(draws.Cols)
	}
	return g
}

// matchGradients returns the Gaussian whose gradients best match those seen at some points. How far it
// stays with the standard normal is chosen by how well each half of the points predicts the other.
func matchGradients(points, gradients linalg.Matrix) Gaussian {
	m, n := points.Rows, points.Cols
	if m < 4 {
		return standard(n)
	}
	tame(points, gradients)
	halves := [2]probes{}
	for k := range halves {
		rows := linalg.Span(k*m/2, (k+1)*m/2)
		halves[k] = probes{points.PickRows(rows), gradients.PickRows(rows)}
	}
	priors := each([]float64{1e-4, 0.01, 0.1, 0.3, 1, 3, 10, 100}, func(x float64) float64 { return x * float64(n) })
	misfits := parallel.Map(len(priors), func(k int) float64 {
		return halves[0].misfit(halves[1].fit(priors[k])) + halves[1].misfit(halves[0].fit(priors[k]))
	})
	return probes{points, gradients}.fit(priors[floats.MinIdx(misfits)])
}

// tame shortens the gradients that differ from the standard normal's by far more than most do.
func tame(points, gradients linalg.Matrix) {
	residuals := linalg.Add(gradients, points)
	lengths := each(linalg.Span(0, points.Rows), func(k int) float64 { return floats.Norm(residuals.Row(k), 2) })
	limit := 4 * quantile(slices.Sorted(slices.Values(lengths)), 0.5)
	for k, length := range lengths {
		if length > limit {
			floats.AddScaled(gradients.Row(k), limit/length-1, residuals.Row(k))
		}
	}
}

// probes are points with the gradients of the log density there.
type probes struct{ points, gradients linalg.Matrix }

// fit minimises the misfit, with a number of imagined probes of the standard normal added. If X and G
// are the scatters of the points and gradients, the covariance Σ solves ΣGΣ = X.
func (p probes) fit(imagined float64) Gaussian {
	m, n := float64(p.points.Rows), p.points.Cols
	pooled := func(rows linalg.Matrix) ([]float64, linalg.Matrix) {
		centre, scatter := scatterOf(rows)
		addOuter(scatter, m*imagined/(m+imagined), centre)
		floats.Scale(m/(m+imagined), centre)
		return centre, linalg.Add(scatter, linalg.Identity(n).Scaled(imagined))
	}
	centre, x := pooled(p.points)
	slope, g := pooled(p.gradients)
	root, ok := newGaussian(centre, x)
	if !ok {
		return standard(n)
	}
	inner := mapSpectrum(linalg.Sandwich(root.Root.T(), g), func(v float64) float64 { return 1 / math.Sqrt(v) })
	covariance := linalg.Sandwich(root.Root, inner)
	covariance.AddMulVec(centre, slope)
	if fit, ok := newGaussian(centre, covariance); ok {
		return fit
	}
	return standard(n)
}

// misfit sums the squared differences from a Gaussian's gradients, in its whitened coordinates. This
// Fisher divergence is what limits the stride of a Crank-Nicolson move.
func (p probes) misfit(g Gaussian) float64 {
	residuals := linalg.Add(linalg.Mul(p.gradients, g.Root), g.whitened(p.points)).Data
	return floats.Dot(residuals, residuals)
}
