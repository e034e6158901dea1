package macro

import (
	"math"
	"slices"

	"github.com/dsgebook/dsgebook/engine/mod/source"
)

// A symbol is a name with its global meaning.
type symbol struct {
	name      string
	defined   bool // as a variable
	value     value
	function  *statement
	mentioned bool // some expression reads it, whether or not that is evaluated
	given     *given
}

// A binding is a variable that lasts for one call of a function.
type binding struct {
	symbol *symbol
	value  value
}

// constants are no keywords, since old files define their own true and false.
var constants = map[string]value{
	"true": boolean(true), "false": boolean(false), "inf": number(math.Inf(1)), "nan": number(math.NaN()),
}

func (x *expander) symbol(name string) *symbol {
	s := x.symbols[name]
	if s == nil {
		s = &symbol{name: name}
		x.symbols[name] = s
	}
	return s
}

// names returns the sorted names of the chosen symbols.
func (x *expander) names(chosen func(*symbol) bool) []string {
	var names []string
	for name, s := range x.symbols {
		if chosen(s) {
			names = append(names, name)
		}
	}
	slices.Sort(names)
	return names
}

func (x *expander) local(s *symbol, at source.Span) *binding {
	if x.frame < 0 {
		return nil
	}
	x.spend((len(x.locals)-x.frame)/bytesPerStep, at)
	for i := len(x.locals) - 1; i >= x.frame; i-- {
		if x.locals[i].symbol == s {
			return &x.locals[i]
		}
	}
	return nil
}

func (x *expander) lookup(s *symbol, at source.Span) (v value, ok bool) {
	if b := x.local(s, at); b != nil {
		return b.value, true
	}
	if g := s.given; g != nil && !g.replaced {
		x.settle(s)
		g.read = g.read || s.defined
	}
	return s.value, s.defined
}

// assign sets a variable. As in Dynare, that of a loop or a comprehension outlives it.
func (x *expander) assign(s *symbol, v value, at source.Span) {
	x.spend(1, at)
	switch b := x.local(s, at); {
	case b != nil:
		b.value = v
	case x.frame >= 0:
		x.locals = append(x.locals, binding{s, v})
	case s.function != nil:
		panic(fail(at, "%s is already a macro function (%s)\n  give the variable another name", s.name, s.function.Pos()))
	default:
		s.value, s.defined = v, true
		if s.given != nil {
			s.given.replaced = true
		}
	}
}
