package foresight

import (
	"math"
	"regexp"
	"strconv"

	"github.com/dsgebook/dsgebook/engine/model"
)

// A bound pairs an equation with a limit on a variable: the equation holds, or else the variable is
// at its limit. Its residual is then positive at a lower limit, and negative at an upper one.
type bound struct {
	row, variable int
	limit, sign   float64 // the sign is 1 for a lower limit
}

var boundPattern = regexp.MustCompile(`^\s*(\w+)\s*([<>])=?\s*(\S+)\s*$`)

func readBounds(m *model.Model) (bounds []bound, err error) {
	for row, eq := range m.Equations[:m.Declared] {
		tag, found := eq.Tags["mcp"]
		if !found {
			continue
		}
		parts := append(boundPattern.FindStringSubmatch(tag), "", "", "", "")
		limit, err := strconv.ParseFloat(parts[3], 64)
		if err != nil {
			return nil, eq.Errorf("the tag mcp='%s' must compare a variable with a number, as in mcp='i > 0'", tag)
		}
		variable, err := m.Find(parts[1], model.Variable)
		if err != nil {
			return nil, eq.Errorf("in the tag mcp, %v", err)
		}
		bounds = append(bounds, bound{row, variable.Index, limit, map[string]float64{">": 1, "<": -1}[parts[2]]})
	}
	return bounds, nil
}

// residual returns the function of Fischer and Burmeister, a + b − √(a² + b²), which is zero just
// where a and b are not negative and one of them is zero. It also returns its derivatives with
// respect to the variable and to the equation's residual.
func (b bound) residual(x, f float64) (value, byVariable, byResidual float64) {
	distance, slack := b.sign*(x-b.limit), b.sign*f
	length := math.Hypot(distance, slack)
	if length == 0 {
		return 0, b.sign * (1 - math.Sqrt2/2), b.sign * (1 - math.Sqrt2/2)
	}
	return distance + slack - length, b.sign * (1 - distance/length), b.sign * (1 - slack/length)
}
