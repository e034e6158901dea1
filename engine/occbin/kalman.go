package occbin

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/dsgebook/dsgebook/engine/linalg"
	"github.com/dsgebook/dsgebook/engine/linalg/kernel"
)

// A Sample holds data, and the sizes of the shocks and errors behind them.
type Sample struct {
	Observed  []int
	Data      linalg.Matrix             // deviations, with a row for each period; NaN is a gap
	Root      func(t int) linalg.Matrix // of the shocks' covariance in a period
	UsualRoot linalg.Matrix             // the same before the data
	Noise     linalg.Matrix             // the covariance of the measurement errors
	Presample int                       // the first periods, which do not count in the likelihood
	Diffuse   bool                      // unit roots start with a very large variance, in place of none
}

// A belief is the normal distribution of a period's inputs before its data are seen. The states are
// independent of the shocks.
type belief struct {
	mean           []float64
	states, shocks linalg.Matrix // covariances
}

// times returns a·V, for the covariance V of the inputs.
func (b belief) times(a linalg.Matrix) linalg.Matrix {
	product, from := linalg.New(a.Rows, a.Cols), 0
	for _, block := range []linalg.Matrix{b.states, b.shocks} {
		kernel.Mul(product.View().Sub(0, from, a.Rows, block.Rows), 1, a.View().Sub(0, from, a.Rows, block.Rows), block.View(), 0)
		from += block.Rows
	}
	return product
}

// A filter joins a solver to a sample.
type filter struct {
	*Solver
	Sample
}

func (f filter) belief(t int, states []float64, covariance linalg.Matrix) belief {
	root := f.Root(t)
	return belief{slices.Concat(states, make([]float64, root.Rows)), covariance, linalg.MulT(root, root)}
}

// first returns the belief in period 0: the states have the distribution of the reference regime.
func (f filter) first() (belief, error) {
	const unitRadius, vague = 1 - 1e-6, 1e8
	n, rows := len(f.States), f.phi.PickRows(f.States)
	transition, impact := rows.PickCols(linalg.Span(0, n)), linalg.Mul(rows.PickCols(linalg.Span(n, rows.Cols)), f.UsualRoot)
	shocks := linalg.MulT(impact, impact)
	basis, k, err := linalg.SplitSpectrum(transition, unitRadius)
	if err != nil {
		return belief{}, err
	}
	trends, rest := basis.PickCols(linalg.Span(0, k)), basis.PickCols(linalg.Span(k, n))
	lyapunov, err := linalg.NewLyapunov(linalg.Mul(rest.T(), transition, rest))
	if err != nil {
		return belief{}, err
	}
	covariance := linalg.Sandwich(rest, lyapunov.Solve(linalg.Sandwich(rest.T(), shocks)))
	if f.Diffuse {
		covariance = linalg.Add(covariance, linalg.MulT(trends, trends).Scaled(vague*shocks.MaxAbs()))
	}
	return f.belief(0, make([]float64, n), covariance), nil
}

// An update conditions a belief on a period's data, under the rule of one outlook. With the
// observables y = Z·x + c + noise, and W·Var(y)·Wᵀ = I, it keeps what W makes of them.
type update struct {
	belief
	outlook Outlook
	rule    rule

	present        []int         // the columns of the data without a gap
	whiten         linalg.Matrix // W
	loadings, gain linalg.Matrix // W·Z and W·Z·V
	surprise       []float64     // W·(y − E y)
	logLikelihood  float64
	contradiction  *Failure
}

func (f filter) update(t int, prior belief, o Outlook) (*update, *Failure) {
	r, failure := f.rule(o)
	if failure != nil {
		return nil, failure
	}
	u := &update{belief: prior, outlook: o, rule: r}
	var variables []int
	var errors []float64
	for i, y := range f.Data.Row(t) {
		if !math.IsNaN(y) {
			u.present, variables, errors = append(u.present, i), append(variables, f.Observed[i]), append(errors, y)
		}
	}
	z, constants := r.rows(variables)
	floats.Sub(errors, constants)
	floats.Sub(errors, linalg.Mul(z, column(prior.mean)).Data)
	zv := prior.times(z)
	variance := linalg.Add(linalg.MulT(zv, z), f.Noise.PickRows(u.present).PickCols(u.present))
	if i := u.weigh(variance, errors, f.usualVariances(variables)); i >= 0 {
		u.contradiction = f.failure(Contradiction, o)
		u.contradiction.Observable = variables[i]
	}
	u.loadings, u.gain = linalg.Mul(u.whiten, z), linalg.Mul(u.whiten, zv)
	return u, nil
}

// usualVariances returns what one period's shocks add to some variables in the reference regime.
func (f filter) usualVariances(variables []int) (variances []float64) {
	impact := linalg.Mul(f.phi.PickRows(variables).PickCols(linalg.Span(len(f.States), f.phi.Cols)), f.UsualRoot)
	for i := range impact.Rows {
		variances = append(variances, floats.Dot(impact.Row(i), impact.Row(i)))
	}
	return variances
}

// weigh finds W row by row, by making each forecast error orthogonal to the earlier ones. An observable
// that has no variance left, such as a rate at its bound, gets a row of zeros. It returns such a one
// that differs from its forecast, or else −1.
func (u *update) weigh(variance linalg.Matrix, errors, usual []float64) (contradicted int) {
	const noVariance, noError = 1e-13, 1e-5
	u.whiten, u.surprise, contradicted = linalg.New(len(errors), len(errors)), make([]float64, len(errors)), -1
	for i := range errors {
		row, left := u.whiten.Row(i), variance.At(i, i)
		row[i] = 1
		for j := range i {
			shared := floats.Dot(u.whiten.Row(j), variance.Row(i))
			floats.AddScaled(row, -shared, u.whiten.Row(j))
			left -= shared * shared
		}
		if scale := usual[i] + variance.At(i, i); left <= noVariance*scale {
			if math.Abs(floats.Dot(row, errors)) > noError*math.Sqrt(scale) {
				contradicted = i
			}
			clear(row)
			continue
		}
		floats.Scale(1/math.Sqrt(left), row)
		u.surprise[i] = floats.Dot(row, errors)
		u.logLikelihood -= (math.Log(2*math.Pi*left) + u.surprise[i]*u.surprise[i]) / 2
	}
	return contradicted
}

// inputs returns the expected inputs, given the data so far.
func (u *update) inputs() []float64 {
	x := slices.Clone(u.mean)
	floats.Add(x, transposedTimes(u.gain, u.surprise))
	return x
}

func transposedTimes(a linalg.Matrix, x []float64) []float64 {
	return linalg.Mul(column(x).T(), a).Data
}

// predict returns the belief in period t, from the update of the period before.
func (f filter) predict(t int, u *update) belief {
	transition, states := u.rule.rows(f.States)
	transition.AddMulVec(states, u.inputs())
	learnt := linalg.MulT(transition, u.gain)
	covariance := linalg.New(len(states), len(states))
	kernel.MulNTLower(covariance.View(), 1, u.times(transition).View(), transition.View(), 0)
	kernel.MulNTLower(covariance.View(), -1, learnt.View(), learnt.View(), 1)
	kernel.Mirror(covariance.View())
	return f.belief(t, states, covariance)
}

// backwards returns the states before the data, the shocks and the measurement errors that are
// expected given all data and the updates' rules (de Jong, 1989).
func (f filter) backwards(updates []*update) (start []float64, shocks, noise linalg.Matrix) {
	n := len(f.States)
	shocks, noise = linalg.New(len(updates), f.Model.Shocks), linalg.New(len(updates), len(f.Observed))
	score := make([]float64, n) // of the later data, by the states
	for t, u := range slices.Backward(updates) {
		byInputs, unexplained := u.rule.gradient(f.States, score), slices.Clone(u.surprise)
		floats.Sub(unexplained, linalg.Mul(u.gain, column(byInputs)).Data)
		floats.Add(byInputs, transposedTimes(u.loadings, unexplained))
		u.shocks.AddMulVec(shocks.Row(t), byInputs[n:])
		f.Noise.PickCols(u.present).AddMulVec(noise.Row(t), transposedTimes(u.whiten, unexplained))
		score = byInputs[:n]
	}
	return transposedTimes(updates[0].states, score), shocks, noise
}
