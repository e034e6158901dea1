package estimate

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/dsgebook/dsgebook/engine/mod/source"
	"github.com/dsgebook/dsgebook/engine/model"
	"github.com/dsgebook/dsgebook/engine/script"
	"github.com/dsgebook/dsgebook/engine/series"
)

// Check looks for what would spoil a long run from the given values. An error rules one out.
func (p *Problem) Check(theta []float64) (warnings source.Errors, err error) {
	e := p.NewEvaluator()
	if err := e.solve(theta, true); err != nil {
		return nil, e.explain(theta, err)
	}
	if err := e.singularity(); err != nil {
		return nil, err
	}
	if _, err := e.LogLikelihood(theta); err != nil {
		return nil, err
	}
	return slices.Concat(p.stale(), p.unused(), e.misfits(theta)), nil
}

// stale finds the parameters that the file computes once from estimated ones, by running it again with
// another value of each.
func (p *Problem) stale() (warnings source.Errors) {
	m, pins := p.State.Model, p.State.Pinned()
	before, err := p.State.Calibrate(pins)
	if err != nil {
		return nil
	}
	used := p.State.UsedParameters()
	for _, e := range p.State.Estimated {
		x := before.Value(e)
		if e.First.Kind != model.Parameter || math.IsNaN(x) {
			continue
		}
		moved := script.Pins{e.First: x*(1-1e-3) + 1e-4}
		for param, pin := range pins {
			if param != e.First {
				moved[param] = pin
			}
		}
		after, err := p.State.Calibrate(moved)
		for _, param := range m.Params {
			old := before.Values.Params[param.Index]
			if err == nil && used[param] && !p.estimates(param) && p.State.CanPin(script.Pins{param: 0}) == nil && !math.IsNaN(old) && after.Values.Params[param.Index] != old {
				warnings.Add(e.Errorf("%s is computed once from %s, and keeps the value %.6g while %[2]s is estimated\n"+
					"  to make it follow, define it with # in the model block, or assign it in steady_state_model", param.Name, e.First.Name, old))
			}
		}
	}
	return warnings
}

func (p *Problem) estimates(param *model.Symbol) bool {
	return slices.ContainsFunc(p.State.Estimated, func(e script.Estimated) bool { return e.First == param })
}

func (p *Problem) unused() (warnings source.Errors) {
	used := p.State.UsedParameters()
	for _, e := range p.State.Estimated {
		if e.First.Kind == model.Parameter && !used[e.First] && !slices.ContainsFunc(p.Sizes, func(s Size) bool { return s.Param == e.First.Name }) {
			warnings.Add(e.Errorf("%s is estimated, but no equation uses it, so the data say nothing about it", e.First.Name))
		}
	}
	return warnings
}

// misfits compares each series' mean and spread with the range that the model gives at the start and under its priors.
func (e *Evaluator) misfits(theta []float64) (warnings source.Errors) {
	means, stds := e.implied(theta)
	for i, v := range e.Observed {
		values := e.Data.Columns[i].Values
		sample := series.MomentsOf(values)
		if math.IsNaN(sample.Mean) {
			warnings.Add(v.Errorf("the data have no value of %s", v.Name))
		}
		if len(stds[i]) == 0 || e.slopes[i] != 0 || !(sample.Variance > 0) {
			continue
		}
		std, persistence := math.Sqrt(sample.Variance), min(0.98, max(0, series.Autocorrelation(values, 1)))
		slack := 4 * std * math.Sqrt((1+persistence)/(1-persistence)/float64(len(values)))
		lowMean, midMean, highMean := spanOf(means[i])
		slack += (highMean - lowMean) / 2 // the draws miss the priors' tails
		lowStd, midStd, highStd := spanOf(stds[i])
		switch {
		case std > 3*highStd || std < lowStd/3:
			warnings.Add(v.Errorf("%s has a standard deviation of %.3g in the data, and of about %.3g in the model\n  %s", v.Name, std, midStd, advice(std/midStd, 1.6)))
		case (sample.Mean < lowMean-slack || sample.Mean > highMean+slack) && midMean == 0:
			warnings.Add(v.Errorf("%s has a mean of %.3g in the data, and of zero in the model\n  demean the data, or add a constant to its equation", v.Name, sample.Mean))
		case sample.Mean < lowMean-slack || sample.Mean > highMean+slack:
			warnings.Add(v.Errorf("%s has a mean of %.3g in the data, and of about %.3g in the model\n  %s", v.Name, sample.Mean, midMean, advice(sample.Mean/midMean, 1.35)))
		}
	}
	return warnings
}

// implied returns the observables' means and standard deviations at draws from the priors, and last at the values.
func (e *Evaluator) implied(theta []float64) (means, stds [][]float64) {
	const draws = 40
	rng, observed := rand.New(rand.NewPCG(1, 1)), e.fill(&e.full).variables[:len(e.Observed)]
	means, stds = make([][]float64, len(observed)), make([][]float64, len(observed))
	for k := draws * indicator(len(theta) > 0 && e.Parameters[0].Prior != nil); k >= 0; k-- {
		drawn := slices.Clone(theta)
		for j, b := range e.Parameters[:len(theta)*min(1, k)] {
			drawn[j] = min(orElse(b.Upper, math.Inf(1)), max(orElse(b.Lower, math.Inf(-1)), b.Prior.Draw(rng)))
		}
		if e.solve(drawn, false) != nil {
			continue
		}
		process, err := e.rule().Process(observed, (&Smoothed{e: e}).Root(longAgo))
		if err != nil {
			continue
		}
		for i, std := range process.Std() {
			if !math.IsNaN(std) {
				means[i], stds[i] = append(means[i], e.mean(i)), append(stds[i], math.Hypot(std, e.noise.std[i]))
			}
		}
	}
	return means, stds
}

// spanOf leaves out the tails of the draws, but never the last value, which is that at the start:
// data that the starting values fit are in the right units, however far off the priors are.
func spanOf(values []float64) (low, middle, high float64) {
	n := len(values)
	start := values[n-1]
	slices.Sort(values)
	return min(start, values[n/20]), values[n/2], max(start, values[n-1-n/20])
}

// advice names the slip of units that lies nearest to the ratio of the data to the model, if one is near.
func advice(ratio, nearness float64) string {
	for _, slip := range []struct {
		factor float64
		units  string
	}{{4, "annual and quarterly rates"}, {12, "annual and monthly rates"}, {100, "percent and fractions"}, {400, "annual percent and quarterly fractions"}} {
		if size := max(ratio, 1/ratio); ratio > 0 && size < slip.factor*nearness && size > slip.factor/nearness {
			return fmt.Sprintf("that is a factor of about %g, as between %s; check the units of the data", slip.factor, slip.units)
		}
	}
	return "check the units of the data, and the equation that measures them"
}
