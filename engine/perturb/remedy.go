package perturb

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/dsgebook/dsgebook/engine/linalg"
	"github.com/dsgebook/dsgebook/engine/model"
)

// A border is the value of a parameter beyond which a faulty block has a unique stable solution.
type border struct {
	param      *model.Symbol
	now, value float64
}

func (b border) distance() float64 { return math.Abs(b.value-b.now) / max(math.Abs(b.now), 0.1) }

func (b border) String() string {
	side := "above"
	if b.value < b.now {
		side = "below"
	}
	return fmt.Sprintf("%s %s %.3g (now %.4g)", b.param.Name, side, b.value, b.now)
}

// recalibration returns the smallest changes of single parameters that it has tried and found to
// mend a block. It tries only parameters that leave the steady state alone, such as those of policy rules.
func (f *Failure) recalibration(p part) string {
	const work = 20_000 // parameters times variables: seconds for the largest models
	params := f.model.ParamsOf(model.Pick(f.model.Equations, p.Rows)...)
	if suspects := p.suspects(); len(params)*len(p.Cols)*len(p.Cols) > work && len(suspects) > 0 {
		_, params = f.carriers(p, suspects[0])
	}
	var borders []border
	for _, param := range params {
		if b, found := f.border(p, param); found {
			borders = append(borders, b)
		}
	}
	if len(borders) == 0 {
		return ""
	}
	slices.SortStableFunc(borders, func(a, b border) int { return cmp.Compare(a.distance(), b.distance()) })
	var words []string
	for _, b := range borders[:min(2, len(borders))] {
		words = append(words, b.String())
	}
	return strings.Join(words, " or ") + " would mend it"
}

// border steps outward from a parameter's value, without a change of sign, and then bisects.
func (f *Failure) border(p part, param *model.Symbol) (b border, found bool) {
	now := f.steady.Params[param.Index]
	trials := []float64{0.1, 0.5, 1.5, 3}
	if now != 0 {
		trials = []float64{0.9 * now, 1.2 * now, 0.6 * now, 2 * now, 0.2 * now, 5 * now, 0, 20 * now}
	}
	for _, good := range trials {
		if !f.mends(p, param, good) {
			continue
		}
		for bad := now; math.Abs(good-bad) > 2e-4*max(math.Abs(good), 0.01); {
			if middle := (good + bad) / 2; f.mends(p, param, middle) {
				good = middle
			} else {
				bad = middle
			}
		}
		return border{param, now, good}, good != 0
	}
	return border{}, false
}

func (f *Failure) mends(p part, param *model.Symbol, value float64) bool {
	const roundingError = 1e-9
	at := f.steady.Clone()
	before := f.model.Static.Residuals.Values(at.Rest())
	at.Params[param.Index] = value
	if !(linalg.MaxAbs(f.model.Static.Residuals.Values(at.Rest())) <= linalg.MaxAbs(before)+roundingError) {
		return false
	}
	sys, err := Linearize(f.model, at)
	if err != nil {
		return false
	}
	_, ok := fromTerms(len(p.Cols), restrict(sys.terms(), p.Block)).SolveByDoubling()
	return ok
}
