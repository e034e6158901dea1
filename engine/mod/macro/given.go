package macro

import (
	"maps"
	"slices"

	"github.com/dsgebook/dsgebook/engine/mod/source"
	"github.com/dsgebook/dsgebook/engine/suggest"
)

// A given is a define that comes from the caller.
type given struct {
	text     *source.Text
	value    value
	settled  bool // its evaluation has begun
	spent    bool // it has taken the place of a @#define
	replaced bool // the file has since assigned another value
	read     bool
}

// give evaluates the caller's defines, and returns their symbols.
func (x *expander) give(defines map[string]string) []*symbol {
	var symbols []*symbol
	for _, name := range slices.Sorted(maps.Keys(defines)) {
		s := x.symbol(name)
		s.given = &given{text: source.NewText(defines[name], source.Pos{File: "define " + name, Line: 1, Col: 1}, 0)}
		symbols = append(symbols, s)
	}
	for _, s := range symbols {
		x.settle(s)
	}
	for _, s := range symbols { // a comprehension in one may have assigned to another
		s.value, s.given.replaced = s.given.value, false
	}
	return symbols
}

// settle evaluates a define at its first use, so that one can refer to another in any order.
func (x *expander) settle(s *symbol) {
	if s.given.settled {
		return
	}
	s.given.settled = true
	text := s.given.text
	v := str(text.String())
	p := &parser{x: x, text: text, src: text.String()}
	var e *expr
	if x.succeeds(func() { p.next(); e = p.expression() }) && p.tok.kind == endToken {
		if e.form == variableForm {
			x.succeeds(func() { v = x.eval(e) })
		} else if f := attempt(func() { v = x.eval(e) }); f != nil {
			if f.undefined != nil {
				f = fail(f.at, "unknown word %s in the value %s\n  put text in double quotes: %[1]q", f.undefined.name, text.All().Excerpt())
			}
			panic(f)
		}
	}
	s.value, s.defined, s.given.value = v, true, v
}

// overridden reports whether the caller's value takes the place of a @#define. One that builds on
// the variable's earlier value is a redefinition even if it comes first.
func (x *expander) overridden(s *statement) bool {
	g := s.symbol.given
	if g == nil || g.spent || len(x.loops) > 0 {
		return false
	}
	g.spent = true
	if x.uses(s.expr, variableForm, s.symbol) {
		return false
	}
	s.symbol.value, g.replaced = g.value, false
	return true
}

// passDefaults counts the @#define in a skipped "@#ifndef x" as the first of x, so that a later one
// proceeds as it does when the default is used.
func (x *expander) passDefaults(conditional, taken *statement) {
	if len(x.loops) > 0 {
		return
	}
	for _, branch := range conditional.body {
		x.spend(1+len(branch.body)/bytesPerStep, branch.Span)
		for _, s := range branch.body {
			if branch != taken && s.keyword == "define" && s.symbol.given != nil && x.uses(conditional.expr, definedForm, s.symbol) {
				s.symbol.given.spent = true
			}
		}
	}
}

// checkRead refuses a define that the file has no use for, and warns of one that had no effect.
func (x *expander) checkRead(symbols []*symbol) {
	file := source.NewText("", source.Pos{File: x.files.main}, 0).All()
	for _, s := range symbols {
		if !s.mentioned {
			hint := suggest.Hint(s.name, x.names(func(s *symbol) bool {
				_, constant := constants[s.name]
				return s.mentioned && !constant
			}))
			panic(fail(file, "the model never reads the macro variable %s%s\n  correct the name, or leave out this define", s.name, hint))
		}
		if !s.given.read {
			x.notes = append(x.notes, file.Errorf("the value given for %s has no effect: it is read only in skipped lines, or after the file has set it again", s.name))
		}
	}
}
