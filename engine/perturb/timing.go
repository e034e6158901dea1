package perturb

import (
	"fmt"
	"slices"

	"github.com/dsgebook/dsgebook/engine/model"
)

// retiming looks for a stock that is dated at the start of the period, as many papers write it, or
// a choice that is dated like a stock. It returns advice that it has tried and found to work.
func (f *Failure) retiming(p part) string {
	const maxTrials = 60
	if abs := max(p.surplus, -p.surplus); abs != 1 {
		return ""
	}
	// Dating a variable earlier takes away a lead; dating it later adds one.
	shift, candidates, blocked := -1, p.Forward, p.States
	if p.surplus > 0 {
		shift, candidates, blocked = 1, p.States, p.Forward
	}
	terms := p.terms()
	candidates = slices.DeleteFunc(slices.Clone(candidates), func(i int) bool {
		return slices.Contains(blocked, i) || p.Cols[i] >= f.model.Declared || shift < 0 && !accumulates(terms, i)
	})
	var mending []int
	for _, i := range candidates[:min(maxTrials, len(candidates))] {
		if _, ok := fromTerms(len(p.Cols), shifted(terms, i, shift)).SolveByDoubling(); ok {
			mending = append(mending, p.Cols[i])
		}
	}
	if len(mending) == 0 || shift > 0 && (len(p.Forward) == 0 || len(mending) > 2) {
		return ""
	}
	names := f.model.UserNames(mending)
	if shift > 0 {
		return fmt.Sprintf("dating %s one period later would mend it: check whether it is chosen within the period", model.List(names))
	}
	advice := fmt.Sprintf("if %s is a stock that is known when the period starts, dating it one period earlier would mend it:\n"+
		"  write %[1]s(-1) for %[1]s and %[1]s for %[1]s(+1), or declare \"predetermined_variables %[1]s;\"", names[0])
	if len(names) > 1 {
		advice += "\n  the same holds for " + model.List(names[1:])
	}
	return advice
}

// accumulates reports whether some equation gives the variable's next value from current values
// alone, as a law of motion does. An Euler equation has the leads of other variables too.
func accumulates(terms []term, variable int) bool {
	own, others := map[int]bool{}, map[int]bool{}
	for _, t := range terms {
		if t.lag > 0 {
			own[t.row], others[t.row] = own[t.row] || t.variable == variable, others[t.row] || t.variable != variable
		}
	}
	for _, t := range terms {
		if t.variable == variable && t.lag == 0 && own[t.row] && !others[t.row] && !discounts(terms, t) {
			return true
		}
	}
	return false
}

// discounts reports whether a current term is clearly larger than the lead beside it, as in a
// Phillips curve or a present value, where the lead is discounted, and the block has other leads.
func discounts(terms []term, current term) bool {
	lead := terms[slices.IndexFunc(terms, func(t term) bool { return t.row == current.row && t.lag > 0 })]
	return -current.value/lead.value > 1.2
}

func shifted(terms []term, variable, periods int) []term {
	moved := slices.Clone(terms)
	for k, t := range moved {
		if t.variable == variable {
			moved[k].lag += periods
		}
	}
	return moved
}
