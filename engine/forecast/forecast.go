// Package forecast projects a linear model, freely or under conditions.
//
// A condition is linear in the shocks that are allowed to deliver it, which are called levers. Among
// the settings of the levers that meet all conditions, the least in standard deviations is taken
// (Waggoner and Zha, 1999). With as many levers as conditions there is only one, as in Dynare.
package forecast

import (
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/dsgebook/dsgebook/engine/linalg"
	"github.com/dsgebook/dsgebook/engine/perturb"
)

// An Impulse is an innovation in one period. Periods count from zero.
type Impulse struct {
	Period, Known int       // it becomes known in the period Known, which is not the later one
	Sizes         []float64 // for each shock; deterministic ones may follow
}

// A Condition asks for a variable's deviation in a period.
type Condition struct {
	Variable, Period int
	Value            float64
}

// A Model gives the paths that impulses cause.
type Model struct {
	perturb.Rule
	News func() (*perturb.News, error) // is called only if an impulse is anticipated or deterministic
}

// Path returns the deviations that follow from the states in the period before the first, and from the impulses.
func (m Model) Path(start []float64, impulses []Impulse, periods int) (linalg.Matrix, error) {
	surprises, announced := linalg.New(periods, m.H.Cols), map[int][]Impulse{}
	for _, i := range impulses {
		if i.Known < i.Period || len(i.Sizes) > m.H.Cols {
			announced[i.Known] = append(announced[i.Known], i)
		} else if i.Period < periods {
			floats.Add(surprises.Row(i.Period), i.Sizes)
		}
	}
	path := m.PathFrom(start, surprises, periods)
	for known := range periods {
		if announced[known] == nil {
			continue
		}
		news, err := m.News()
		if err != nil {
			return path, err
		}
		last := slices.MaxFunc(announced[known], func(a, b Impulse) int { return a.Period - b.Period }).Period
		innovations := linalg.New(last+1-known, news.Now.Cols)
		for _, i := range announced[known] {
			floats.Add(innovations.Row(i.Period - known)[:len(i.Sizes)], i.Sizes)
		}
		floats.Add(path.Data[known*path.Cols:], news.Path(innovations, periods-known).Data)
	}
	return path, nil
}

// An Unmet says that the levers cannot deliver a condition together with the others.
type Unmet struct{ Condition int }

func (u Unmet) Error() string { return fmt.Sprintf("no shock can deliver condition %d", u.Condition+1) }

// A Plan meets conditions by levers, from any start and under any other impulses.
type Plan struct {
	Model
	periods    int
	conditions []Condition
	levers     []Impulse
	effects    linalg.Matrix // of each lever, by column, on each condition
	inverse    linalg.Matrix // its pseudo-inverse
}

// NewPlan prepares forecasts over some periods. A lever's sizes are its unit, such as a standard deviation.
func (m Model) NewPlan(periods int, conditions []Condition, levers []Impulse) (*Plan, error) {
	const roundingError = 1e-11
	p := &Plan{Model: m, periods: periods, conditions: conditions, levers: levers, effects: linalg.New(len(conditions), len(levers))}
	p.inverse = p.effects.T()
	if len(p.effects.Data) == 0 {
		return p, nil
	}
	largest := make([]float64, len(conditions))
	for j, lever := range levers {
		path, err := m.Path(make([]float64, len(m.States)), []Impulse{lever}, periods)
		if err != nil {
			return nil, err
		}
		for i, c := range conditions {
			if x := path.At(c.Period, c.Variable); math.Abs(x) > roundingError*path.MaxAbs() {
				p.effects.Set(i, j, x)
				largest[i] = max(largest[i], math.Abs(x))
			}
		}
	}
	scaled := p.effects.Clone()
	for i := range largest {
		largest[i] = max(largest[i], math.SmallestNonzeroFloat64*1e30)
		floats.Scale(1/largest[i], scaled.Row(i))
	}
	svd, err := linalg.Decompose(scaled)
	if err != nil {
		return nil, err
	}
	kept := linalg.Span(0, svd.Rank(roundingError))
	u := svd.U.PickCols(kept)
	for k := range u.Data {
		if linalg.MaxAbs(scaled.Row(k/u.Cols)) > 0 {
			u.Data[k] /= svd.Values[k%u.Cols] * largest[k/u.Cols]
		}
	}
	p.inverse = linalg.MulT(svd.V.PickCols(kept), u)
	return p, nil
}

// Run returns the path, and the impulses with those of the levers added. Its error may be an Unmet.
func (p *Plan) Run(start []float64, impulses []Impulse) (path linalg.Matrix, all []Impulse, err error) {
	const tolerance = 1e-7
	if path, err = p.Path(start, impulses, p.periods); err != nil || len(p.conditions) == 0 {
		return path, impulses, err
	}
	misses, settings := p.misses(path), make([]float64, len(p.levers))
	p.inverse.AddMulVec(settings, misses)
	all = slices.Clone(impulses)
	for j, lever := range p.levers {
		lever.Sizes = floats.ScaleTo(make([]float64, len(lever.Sizes)), settings[j], lever.Sizes)
		all = append(all, lever)
	}
	if path, err = p.Path(start, all, p.periods); err != nil {
		return path, nil, err
	}
	if left := p.misses(path); !(linalg.MaxAbs(left) <= tolerance*max(linalg.MaxAbs(misses), 1e-6)) {
		return path, nil, Unmet{append(linalg.Largest(left, 0, 1), 0)[0]}
	}
	return path, all, nil
}

func (p *Plan) misses(path linalg.Matrix) []float64 {
	misses := make([]float64, len(p.conditions))
	for i, c := range p.conditions {
		misses[i] = c.Value - path.At(c.Period, c.Variable)
	}
	return misses
}
