package perturb

import (
	"cmp"
	"fmt"
	"math"
	"math/cmplx"
	"slices"
	"strings"

	"github.com/dsgebook/dsgebook/engine/linalg"
	"github.com/dsgebook/dsgebook/engine/mod/source"
	"github.com/dsgebook/dsgebook/engine/model"
	"github.com/dsgebook/dsgebook/engine/model/expr"
)

func explainDerivative(m *model.Model, steady model.Values, d model.Derivative) *source.Error {
	eq, symbol := m.Equations[d.Row], m.Exo
	if d.Kind == expr.Var {
		symbol = m.Vars
	}
	reason := "a root, a fractional power or a logarithm of something that is zero has no slope there"
	if _, found := m.Culprit(eq, steady); found != "" {
		reason = found
	}
	return eq.Errorf("%v has no finite derivative for %s at the steady state\n  %s\n  rewrite the equation, or choose parameters that keep the term away from zero",
		eq, symbol[d.Index].Name, reason)
}

// A part is a block of the dynamic model: equations that determine their own variables, given
// those of earlier blocks. The model's finite roots are those of its parts.
type part struct {
	linalg.Block
	*System
	roots   []complex128
	surplus int // explosive roots less forward-looking variables
}

func (f *Failure) explain() *source.Error {
	if f.Cause == Singular {
		return f.explainSingular()
	}
	var faulty []part
	for _, p := range f.system.parts() {
		if p.surplus != 0 {
			faulty = append(faulty, p)
		}
	}
	place, details := f.model.Span, ""
	for i, p := range faulty[:min(3, len(faulty))] {
		if i == 0 {
			place = f.model.Equations[p.Rows[0]].Span
		}
		details += f.describe(p)
	}
	if len(faulty) > 3 {
		details += fmt.Sprintf("\n  and so on in %s", model.Count(len(faulty)-3, "more block"))
	}
	if len(faulty) == 0 && f.Cause == RankDeficient {
		details += f.describeRank()
	}
	return place.Errorf("%s%s\n  %s", f.headline(), details, f.nextStep(faulty))
}

func (sys *System) parts() (parts []part) {
	terms := sys.terms()
	pattern := make(linalg.Pattern, sys.Now.Rows)
	for _, t := range terms {
		pattern[t.row] = append(pattern[t.row], t.variable)
	}
	for _, block := range pattern.Blocks() {
		p := part{Block: block, System: fromTerms(len(block.Rows), restrict(terms, block))}
		p.roots, _ = p.Roots() // a singular part has none, and the whole is then explained as singular
		p.surplus = explosive(p.roots) - len(p.Forward)
		parts = append(parts, p)
	}
	return parts
}

func explosive(roots []complex128) (count int) {
	for _, root := range roots {
		if !isStable(root, 1) {
			count++
		}
	}
	return count
}

// restrict returns the terms within a block, numbered within it.
func restrict(terms []term, block linalg.Block) (inside []term) {
	for _, t := range terms {
		row, hasRow := slices.BinarySearch(block.Rows, t.row)
		col, hasCol := slices.BinarySearch(block.Cols, t.variable)
		if hasRow && hasCol {
			inside = append(inside, term{row, col, t.lag, t.value})
		}
	}
	return inside
}

func fromTerms(n int, terms []term) *System {
	dated := map[int][]int{}
	for _, t := range terms {
		dated[t.lag] = append(dated[t.lag], t.variable)
	}
	set := func(lag int) []int { return slices.Compact(slices.Sorted(slices.Values(dated[lag]))) }
	sys := newSystem(n, 0, set(-1), set(1))
	for _, t := range terms {
		sys.add(t.row, t.variable, t.lag, t.value)
	}
	return sys
}

// suspects returns the roots that would have to cross the unit circle: those nearest to it.
func (p part) suspects() []complex128 {
	stable := len(p.roots) - explosive(p.roots)
	if p.surplus > 0 {
		return p.roots[stable:min(stable+p.surplus, len(p.roots))]
	}
	return p.roots[max(0, stable+p.surplus):stable]
}

func (f *Failure) describe(p part) string {
	equations := model.Pick(f.model.Equations, p.Rows)
	block := fmt.Sprintf("block %s (%s)", f.model.Set(p.Cols), model.Lines(equations))
	suspects, params := p.suspects(), model.Names(f.model.ParamsOf(equations...))
	var b strings.Builder
	switch {
	case len(p.Forward) == 0:
		fmt.Fprintf(&b, "\n  %s in the backward-looking %s", rootsLie(suspects), block)
	case p.surplus > 0:
		fmt.Fprintf(&b, "\n  the %s has %s too many; the nearest to the unit circle: %s", block, model.Count(p.surplus, "explosive root"), rootList(suspects))
	default:
		fmt.Fprintf(&b, "\n  the %s lacks %s; the nearest to the unit circle: %s", block, model.Count(-p.surplus, "explosive root"), rootList(suspects))
	}
	if len(p.Cols) > 3 && len(suspects) > 0 {
		if carriers, levers := f.carriers(p, suspects[0]); len(levers) > 0 {
			fmt.Fprintf(&b, ",\n  which moves mainly %s and responds most to %s", model.List(carriers), model.List(model.Names(levers)))
			return b.String()
		}
	}
	if len(params) > 0 {
		fmt.Fprintf(&b, ",\n  which depends on %s", model.List(params))
	}
	return b.String()
}

func rootsLie(roots []complex128) string {
	if len(roots) == 1 {
		return "the root " + rootList(roots) + " lies"
	}
	return "the roots " + rootList(roots) + " lie"
}

func rootList(roots []complex128) string {
	var words []string
	for _, root := range roots {
		words = append(words, formatRoot(root))
	}
	return model.List(slices.Compact(words))
}

// formatRoot uses enough digits to tell on which side of the unit circle a root lies.
func formatRoot(root complex128) string {
	digits := 4
	if distance := math.Abs(cmplx.Abs(root) - 1); distance < 1e-3 && distance > 1e-9 {
		digits = 2 - int(math.Floor(math.Log10(distance)))
	}
	switch {
	case cmplx.IsInf(root):
		return "infinity"
	case imag(root) == 0:
		return fmt.Sprintf("%.*g", digits, real(root))
	}
	return fmt.Sprintf("%.4g ± %.4gi (modulus %.*g)", real(root), math.Abs(imag(root)), digits, cmplx.Abs(root))
}

func (f *Failure) nextStep(faulty []part) string {
	if len(faulty) == 0 {
		return "try parameter values nearby, and look for variables of very different size or equations that are nearly the same"
	}
	p := faulty[0]
	general := "check these parameters, and the dates of the variables in these equations"
	switch {
	case len(p.Forward) == 0:
		general = "choose values that make this process die out"
	case p.surplus < 0 && len(p.Cols) > 1:
		general += "; a policy rule may be too weak"
	}
	values, timing := f.recalibration(p), f.retiming(p)
	if values != "" && timing != "" {
		return values + ";\n  or else, " + timing
	}
	return cmp.Or(values, timing, general)
}
