package bayes

import (
	"math"
	"math/rand/v2"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/dsgebook/dsgebook/engine/linalg"
)

// An evolution is Hansen's CMA-ES: it draws points from a normal, and moves its mean, covariance and
// step size towards the better half. It uses only ranks, so rejected points need no special care.
type evolution struct {
	Normal          Gaussian
	Covariance      linalg.Matrix
	Step            float64
	Path, StepPath  []float64 // recent moves of the mean: as they were, and whitened
	Heights         []float64 // the best of each recent generation
	GenerationsLeft int
	Spent           bool
}

// offspring is twice the usual size of a generation, which finds the higher of two modes more often.
func offspring(n int) int { return 2 * (4 + int(3*math.Log(float64(n)))) }

func newEvolution(g Gaussian, step float64, evaluations int) *evolution {
	n := len(g.Mean)
	return &evolution{
		Normal: Gaussian{slices.Clone(g.Mean), g.Root}, Covariance: linalg.MulT(g.Root, g.Root), Step: step,
		Path: make([]float64, n), StepPath: make([]float64, n), GenerationsLeft: evaluations / offspring(n),
	}
}

// generation makes one, and returns its best point.
func (e *evolution) generation(p *pool, rng *rand.Rand) (best []float64, height float64) {
	n := len(e.Path)
	white := linalg.New(offspring(n), n)
	for k := range white.Data {
		white.Data[k] = rng.NormFloat64()
	}
	moves := linalg.MulT(white, e.Normal.Root)
	point := func(u []float64, k int) []float64 { return floats.AddScaledTo(u, e.Normal.Mean, e.Step, moves.Row(k)) }
	heights := spread(p, moves.Rows, func(t *target, k int) float64 { return t.at(point(t.u, k)).posterior() })
	order := linalg.Span(0, moves.Rows)
	sortBy(order, func(k int) float64 { return -heights[k] })
	best, height = point(make([]float64, n), order[0]), heights[order[0]]
	parents := slices.DeleteFunc(order[:moves.Rows/2], func(k int) bool { return !linalg.Finite(heights[k]) })
	if len(parents) == 0 {
		e.Step /= 2
	} else {
		e.learn(white.PickRows(parents), moves.PickRows(parents))
	}
	e.judge(height)
	return best, height
}

// judge ends the evolution when the best heights have stopped changing.
func (e *evolution) judge(height float64) {
	memory := 20 + 30*len(e.Path)/offspring(len(e.Path))
	e.Heights = append(e.Heights[max(len(e.Heights)+1-memory, 0):], height)
	e.GenerationsLeft--
	settled := len(e.Heights) == memory && floats.Max(e.Heights)-floats.Min(e.Heights) < 1e-4
	e.Spent = e.Spent || settled || e.GenerationsLeft <= 0
}

// learn takes the moves to the parents, best first, with the usual learning rates.
func (e *evolution) learn(white, moves linalg.Matrix) {
	weights := each(linalg.Span(1, moves.Rows+1), func(rank int) float64 { return math.Log((float64(moves.Rows) + 0.5) / float64(rank)) })
	floats.Scale(1/floats.Sum(weights), weights)
	n, parents := float64(moves.Cols), 1/floats.Dot(weights, weights)
	average := func(m linalg.Matrix) []float64 { return linalg.Mul(stacked(len(weights), weights), m).Data }
	follow := func(path, move []float64, rate float64) {
		floats.Scale(1-rate, path)
		floats.AddScaled(path, math.Sqrt(rate*(2-rate)*parents), move)
	}
	floats.AddScaled(e.Normal.Mean, e.Step, average(moves))

	stepRate := (parents + 2) / (n + parents + 5)
	follow(e.StepPath, average(white), stepRate)
	length := floats.Norm(e.StepPath, 2) / (math.Sqrt(n) * (1 - 1/(4*n) + 1/(21*n*n))) // 1 for random moves
	e.Step *= math.Exp(min(stepRate/(1+stepRate)*(length-1), 1))
	if length < 1.4+2/(n+1) {
		follow(e.Path, average(moves), (4+parents/n)/(n+4+2*parents/n))
	}

	pathRate := 2 / ((n+1.3)*(n+1.3) + parents)
	rankRate := min(1-pathRate, 2*(parents-2+1/parents)/((n+2)*(n+2)+parents))
	floats.Scale(1-pathRate-rankRate, e.Covariance.Data)
	addOuter(e.Covariance, pathRate, e.Path)
	for k, weight := range weights {
		addOuter(e.Covariance, rankRate*weight, moves.Row(k))
	}
	var ok bool
	e.Normal, ok = newGaussian(e.Normal.Mean, e.Covariance)
	e.Spent = !ok
}
