package estimate

import (
	"cmp"
	"errors"
	"math"
	"slices"

	"github.com/dsgebook/dsgebook/engine/kalman"
	"github.com/dsgebook/dsgebook/engine/linalg"
	"github.com/dsgebook/dsgebook/engine/model"
)

// explain turns the reason for a rejection into a message in the model's own names.
func (e *Evaluator) explain(theta []float64, err error) error {
	failure, inFilter := errors.AsType[*kalman.Error](err)
	switch {
	case err == nil:
		return nil
	case errors.Is(err, errSteady), errors.Is(err, errSolution), errors.Is(err, errCorrelation):
		if _, cause := e.At(theta).Solve(); cause != nil {
			return cause
		}
	case inFilter && failure.UnitRoot:
		return e.model.Errorf("%v: it moves %s\n  use a diffuse start (diffuse_filter, or Start: \"diffuse\"), or observe growth rates", err, e.drifting())
	case inFilter:
		v := e.Observed[failure.Observable]
		return cmp.Or(e.singularity(), error(v.Errorf("in %v no shock can explain %s, given the other data\n  give a shock that moves it a variance in that period, add a measurement error, or leave the value out",
			e.Data.Start.Add(failure.Period), v.Name)))
	}
	return e.model.Errorf("%v", err)
}

func (e *Evaluator) drifting() string {
	process, err := e.rule().Process(linalg.Span(0, e.model.Declared), e.mix)
	if err != nil {
		return "some variables"
	}
	stds := process.Std()
	if drifting := slices.DeleteFunc(linalg.Span(0, len(stds)), func(i int) bool { return !math.IsNaN(stds[i]) }); len(drifting) > 0 {
		return e.model.Set(drifting)
	}
	return "some states"
}

// singularity returns an error if the model ties observables to each other exactly. It looks at their
// transfer function at a point that is no root, with the largest size that each shock ever has.
func (e *Evaluator) singularity() error {
	const generic = 1.3718
	f, p := e.fill(&e.full), len(e.Observed)
	stds := slices.Clone(f.Std)
	for k, x := range e.sample.Stds.Data {
		stds[k%len(stds)] = max(stds[k%len(stds)], x)
	}
	root := e.mix.Clone()
	for k := range root.Data {
		root.Data[k] *= stds[k/root.Cols]
	}
	top, rest := linalg.Span(0, p), linalg.Span(p, f.Phi.Rows)
	states, err := linalg.Solve(linalg.Sub(linalg.Identity(len(rest)).Scaled(generic), f.Phi.PickRows(rest)), f.Impact.PickRows(rest))
	if err != nil {
		return nil //nolint:nilerr // then nothing is known
	}
	transfer := linalg.Beside(linalg.Mul(linalg.Add(f.Impact.PickRows(top), linalg.Mul(f.Phi.PickRows(top), states)), root), linalg.Root(f.Noise))
	tied := dependentRows(transfer, 1e-9, 1e-6)
	if len(tied) == 0 {
		return nil
	}
	names, sources := model.Names(model.Pick(e.Observed, tied[0])), 0
	for _, std := range slices.Concat(stds, e.noise.std) {
		sources += indicator(std > 0)
	}
	cause := "no shock moves " + names[0]
	if len(names) > 1 {
		cause = model.List(names) + " are tied to each other exactly"
	}
	return e.Observed[tied[0][0]].Errorf("the data have no likelihood (stochastic singularity): in the model, %s\n"+
		"  there are %s for %d shocks and measurement errors that have a variance\n  observe one variable fewer, or add a shock or a measurement error",
		cause, model.Count(p, "observable"), sources)
}

// dependentRows returns sets of rows of which one follows from the others, once each has the length one.
// A row that is shorter than the tolerance times the longest counts as zero.
func dependentRows(a linalg.Matrix, tolerance, share float64) [][]int {
	padded := linalg.Beside(a, linalg.New(a.Rows, max(0, a.Rows-a.Cols)))
	floor := 1e-3 * tolerance * a.MaxAbs()
	for i := range padded.Rows {
		size := linalg.MaxAbs(padded.Row(i))
		for j, x := range padded.Row(i) {
			if padded.Row(i)[j] = 0; size > floor {
				padded.Row(i)[j] = x / size
			}
		}
	}
	svd, err := linalg.Decompose(padded)
	if err != nil {
		return nil
	}
	return linalg.Supports(svd.U.PickCols(linalg.Span(svd.Rank(tolerance), a.Rows)).T(), share)
}
