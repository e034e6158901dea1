package occbin

import (
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/dsgebook/dsgebook/engine/linalg"
	"github.com/dsgebook/dsgebook/engine/linalg/kernel"
	"github.com/dsgebook/dsgebook/engine/model/expr"
)

// A swap is an alternative equation in a period in which it holds.
type swap struct {
	*alternative
	period int
}

// A system gives the wedges of an outlook. Its matrix holds the effect of each wedge on the residual of each swap.
type system struct {
	swaps []swap
	lu    linalg.LU
}

func (s *Solver) system(o Outlook) (system, *Failure) {
	var swaps []swap
	for t, regime := range o {
		for i, a := range s.alternatives {
			if a.Holds(regime) {
				swaps = append(swaps, swap{&s.alternatives[i], t})
			}
		}
	}
	effects := linalg.New(len(swaps), len(swaps))
	for j, cause := range swaps {
		path := s.response(cause.wedge, cause.period)
		for i, w := range swaps {
			effects.Set(i, j, s.along(w, path))
		}
	}
	lu, err := linalg.Factor(effects)
	if err != nil {
		return system{}, s.failure(Singular, o)
	}
	return system{swaps, lu}, nil
}

// along returns the part of a swap's residual that is due to the probes from period 0 on.
func (s *Solver) along(w swap, path []float64) (sum float64) {
	for _, t := range w.terms {
		if period := w.period + t.Lag; t.Kind == expr.Var && period >= 0 {
			sum += t.slope * path[period*len(s.probes)+t.probe]
		}
	}
	return sum
}

// A situation is what agents know in a period.
type situation struct {
	x    []float64
	news linalg.Matrix // the shocks that they foresee, with a row for each period from the next on
}

// given returns the rest of a swap's residual.
func (s *Solver) given(w swap, at situation) float64 {
	sum := w.constant
	for _, t := range w.terms {
		switch {
		case t.Kind == expr.Var && w.period+t.Lag < 0:
			sum += t.slope * at.x[slices.Index(s.States, t.Index)]
		case t.Kind == expr.Exo && w.period == 0:
			sum += t.slope * at.x[len(s.States)+t.Index]
		case t.Kind == expr.Exo && w.period <= at.news.Rows:
			sum += t.slope * at.news.At(w.period-1, t.Index)
		}
	}
	return sum
}

// A projection holds all variables in period 0, and the probes over the horizon.
type projection struct{ y, probes []float64 }

func (s *Solver) push(p projection, by *source, period int, size float64) {
	floats.AddScaled(p.y, size, s.impact(by, period))
	floats.AddScaled(p.probes, size, s.response(by, period))
}

// free returns the projection in the reference regime.
func (s *Solver) free(at situation) projection {
	y := make([]float64, s.phi.Rows)
	s.phi.AddMulVec(y, at.x)
	p := projection{y, s.spread(y)}
	for k, size := range at.news.Data {
		if size != 0 {
			s.push(p, s.shocks[k%at.news.Cols], 1+k/at.news.Cols, size)
		}
	}
	return p
}

// project adds the wedges of an outlook to the free projection.
func (s *Solver) project(o Outlook, at situation, free projection) (projection, *Failure) {
	sys, failure := s.system(o)
	if failure != nil {
		return projection{}, failure
	}
	residuals := linalg.New(len(sys.swaps), 1)
	for i, w := range sys.swaps {
		residuals.Data[i] = s.given(w, at) + s.along(w, free.probes)
	}
	p := projection{slices.Clone(free.y), slices.Clone(free.probes)}
	for i, size := range sys.lu.Solve(residuals).Data {
		s.push(p, sys.swaps[i].wedge, sys.swaps[i].period, -size)
	}
	return p, nil
}

// A rule is y = phi·x + impacts·(slopes·x + constants), where the brackets hold the wedges of an outlook.
type rule struct {
	phi, impacts, slopes, constants linalg.Matrix
}

func (s *Solver) rule(o Outlook) (rule, *Failure) {
	sys, failure := s.system(o)
	if failure != nil {
		return rule{}, failure
	}
	impacts, constants := linalg.New(len(sys.swaps), s.phi.Rows), linalg.New(len(sys.swaps), 1)
	for i, w := range sys.swaps {
		copy(impacts.Row(i), s.impact(w.wedge, w.period))
		constants.Data[i] = -w.constant
	}
	return rule{s.phi, impacts.T(), sys.lu.Solve(s.sensitivities(sys.swaps).Scaled(-1)), sys.lu.Solve(constants)}, nil
}

// sensitivities returns the derivatives by x of the swaps' residuals on the free projection.
func (s *Solver) sensitivities(swaps []swap) linalg.Matrix {
	direct, byStates := linalg.New(len(swaps), s.phi.Cols), linalg.New(len(swaps), len(s.States))
	for i, w := range swaps {
		for _, t := range w.terms {
			switch period := w.period + t.Lag; {
			case t.Kind == expr.Exo && period == 0:
				direct.Row(i)[len(s.States)+t.Index] += t.slope
			case t.Kind == expr.Exo:
			case period < 0:
				direct.Row(i)[slices.Index(s.States, t.Index)] += t.slope
			case period == 0:
				floats.AddScaled(direct.Row(i), t.slope, s.phi.Row(t.Index))
			default:
				floats.AddScaled(byStates.Row(i), t.slope, s.reach.Row((period-1)*len(s.probes)+t.probe))
			}
		}
	}
	return linalg.Add(direct, linalg.Mul(byStates, s.phi.PickRows(s.States)))
}

// rows returns some variables' slopes and constants.
func (r rule) rows(variables []int) (linalg.Matrix, []float64) {
	impacts, slopes := r.impacts.PickRows(variables), r.phi.PickRows(variables)
	kernel.Mul(slopes.View(), 1, impacts.View(), r.slopes.View(), 1)
	return slopes, linalg.Mul(impacts, r.constants).Data
}

// gradient returns the derivatives by x of a weighted sum of some variables.
func (r rule) gradient(variables []int, weights []float64) []float64 {
	byY := make([]float64, r.phi.Rows)
	for k, i := range variables {
		byY[i] = weights[k]
	}
	byX := transposedTimes(r.phi, byY)
	floats.Add(byX, transposedTimes(r.slopes, transposedTimes(r.impacts, byY)))
	return byX
}

// apply returns y for each column of inputs. Only the first column gets the constants.
func (r rule) apply(x linalg.Matrix) linalg.Matrix {
	wedges := linalg.Mul(r.slopes, x)
	for i, constant := range r.constants.Data {
		wedges.Row(i)[0] += constant
	}
	return linalg.Add(linalg.Mul(r.phi, x), linalg.Mul(r.impacts, wedges))
}

func (r rule) at(x []float64) []float64 { return r.apply(column(x)).Data }

func column(x []float64) linalg.Matrix { return linalg.Matrix{Rows: len(x), Cols: 1, Data: x} }
