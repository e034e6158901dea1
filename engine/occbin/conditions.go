package occbin

import (
	"math"

	"github.com/dsgebook/dsgebook/engine/linalg"
	"github.com/dsgebook/dsgebook/engine/model"
	"github.com/dsgebook/dsgebook/engine/model/expr"
)

// conditions evaluate when constraints bind and relax. They are not linearised.
type conditions struct {
	*model.Bounds
	steady      []float64
	point       *expr.Point
	sides, work []float64
}

func newConditions(b *model.Bounds, steady model.Values) conditions {
	c := conditions{b, steady.Vars, steady.Rest(), make([]float64, b.Sides.Len()), b.Sides.Workspace()}
	c.point.Now = steady.Clone().Vars
	return c
}

// revise returns the regime that the watched variables call for, given their deviations under a guess.
// It reports false if a condition has no value.
func (c conditions) revise(guess model.Regime, deviations []float64) (model.Regime, bool) {
	for k, i := range c.Watched {
		c.point.Now[i] = c.steady[i] + deviations[k]
	}
	c.Sides.Run(c.sides, c.point, c.work)
	revised := guess
	for k, constraint := range c.Constraints {
		comparison, sides := constraint.Bind, c.sides[4*k:]
		if guess.Binds(k) {
			comparison, sides = constraint.Relax, sides[2:]
		}
		if !linalg.Finite(sides[0] - sides[1]) {
			return 0, false
		} else if holds(sides[0], comparison, sides[1]) {
			revised ^= 1 << k
		}
	}
	return revised, true
}

// holds takes sides that differ only by rounding as equal, as a variable and its bound often do.
func holds(left float64, comparison string, right float64) bool {
	const rounding = 1e-11
	if math.Abs(left-right) <= rounding*max(1, math.Abs(right)) {
		return comparison == "<=" || comparison == ">="
	}
	return left < right == (comparison[0] == '<')
}

// checkRest makes sure that the steady state lies in the reference regime.
func (c conditions) checkRest() error {
	regime, _ := c.revise(0, make([]float64, len(c.Watched)))
	for k, constraint := range c.Constraints {
		if !linalg.Finite(linalg.MaxAbs(c.sides[4*k : 4*k+4])) {
			return constraint.Errorf("a condition of %s is not a finite number in the steady state\n  check that its parameters have values", constraint.Name)
		} else if regime.Binds(k) {
			return constraint.Errorf("%s binds in the steady state, where its condition reads %.6g %s %.6g\n"+
				"  the steady state must lie in the regime that is tagged relax: move the bound, or exchange bind and relax", constraint.Name, c.sides[4*k], constraint.Bind, c.sides[4*k+1])
		}
	}
	return nil
}
