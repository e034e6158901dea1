package model

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"github.com/dsgebook/dsgebook/engine/mod"
	"github.com/dsgebook/dsgebook/engine/mod/source"
	"github.com/dsgebook/dsgebook/engine/model/expr"
	"github.com/dsgebook/dsgebook/engine/suggest"
)

// A Kind says what a name stands for.
type Kind string

// The kinds of symbol, as messages call them.
const (
	Variable      Kind = "variable"
	Shock         Kind = "shock"
	Deterministic Kind = "deterministic shock"
	Parameter     Kind = "parameter"
	Local         Kind = "# definition"
	Trend         Kind = "trend"
)

var declaredKinds = map[string]Kind{
	"var": Variable, "varexo": Shock, "varexo_det": Deterministic, "parameters": Parameter,
	"model_local_variable": Local, "trend_var": Trend, "log_trend_var": Trend,
}

// A Symbol is a declared name, or an auxiliary variable.
type Symbol struct {
	mod.Declared
	Kind  Kind
	Index int       // in the model's Vars, Exo or Params
	Base  *Symbol   // for an auxiliary variable, the declared one that it leads or lags, if any
	Shift int       // and by how many periods
	Value *mod.Expr // of a # definition

	predetermined bool
	trend         *mod.Expr // a variable's deflator, or a trend's growth factor
	additive      bool      // the trend is in logs
	definition    expr.ID   // of an auxiliary variable or a # definition
}

// Label returns the long name in the given language, or else the long name, or else the name.
func (s *Symbol) Label(lang string) string { return cmp.Or(s.Attribute("long_name", lang), s.Name) }

// Attribute returns an attribute such as unit_de for "unit" and "de", or else the plain one.
func (s *Symbol) Attribute(key, lang string) string {
	return cmp.Or(s.Attributes[key+"_"+lang], s.Attributes[key])
}

// Names returns the names of symbols.
func Names(symbols []*Symbol) []string {
	names := make([]string, len(symbols))
	for i, s := range symbols {
		names[i] = s.Name
	}
	return names
}

// Symbol returns the symbol of a name, or nil.
func (m *Model) Symbol(name string) *Symbol { return m.symbols[name] }

// A NameError reports a name that is unknown, or of another kind than wanted.
type NameError string

func (e NameError) Error() string { return string(e) }

// Find returns the symbol of a name, which must be of one of the given kinds.
func (m *Model) Find(name string, kinds ...Kind) (*Symbol, error) {
	s := m.symbols[name]
	if s != nil && slices.Contains(kinds, s.Kind) {
		return s, nil
	}
	var candidates []string
	for _, c := range slices.Concat(m.Vars[:m.Declared], m.Exo, m.Params) {
		if slices.Contains(kinds, c.Kind) {
			candidates = append(candidates, c.Name)
		}
	}
	if s != nil {
		return nil, NameError(name + " is a " + string(s.Kind) + ", not a " + string(kinds[0]) + suggest.Hint(name, candidates))
	}
	return nil, NameError("the model has no " + string(kinds[0]) + " " + name + suggest.Hint(name, candidates))
}

// Resolve is Find for a name in a file.
func (m *Model) Resolve(name mod.Word, kinds ...Kind) (*Symbol, error) {
	s, err := m.Find(name.Name, kinds...)
	if err != nil {
		return nil, name.Errorf("%v", err)
	}
	return s, nil
}

// Unknown returns the error for a name in a formula that nothing declares. More candidates for the
// name that was meant may be given.
func (m *Model) Unknown(e *mod.Expr, more ...string) *source.Error {
	candidates := append(slices.Sorted(maps.Keys(m.symbols)), more...)
	if e.Kind == mod.Call {
		candidates = append(append(candidates, expr.Functions()...), "steady_state")
	}
	if near := suggest.Nearest(e.Name, candidates); near != "" {
		return e.Errorf("unknown name %s; did you mean %s?", e.Name, near)
	}
	return e.Errorf("unknown name %s\n  declare it with var, varexo or parameters", e.Name)
}

// declare records one declaration.
func (b *builder) declare(d *mod.Declaration) {
	for _, name := range d.Names {
		s, kind := b.symbols[name.Name], declaredKinds[d.Keyword]
		switch {
		case kind == "" && s == nil:
			b.errors.Add(b.Unknown(&mod.Expr{Span: name.Span, Kind: mod.Name, Name: name.Name}))
		case d.Keyword == "change_type" && len(d.Options) == 1 && declaredKinds[d.Options[0].Name] != "":
			s.Kind = declaredKinds[d.Options[0].Name]
		case d.Keyword == "change_type":
			b.errors.Add(d.Errorf("change_type needs one of (var), (varexo), (varexo_det) and (parameters)"))
		case d.Keyword == "predetermined_variables" && s.Kind == Variable:
			s.predetermined = true
		case s == nil:
			b.add(&Symbol{Declared: name, Kind: kind}, d)
		case s.Kind == kind:
			b.Warnings.Add(name.Errorf("%s is declared twice", name.Name))
		default:
			b.errors.Add(name.Errorf("%s is already declared as a %s, in line %d", name.Name, s.Kind, s.Pos().Line))
		}
	}
}

func (b *builder) add(s *Symbol, d *mod.Declaration) {
	b.symbols[s.Name], b.declared = s, append(b.declared, s)
	for _, o := range d.Options {
		switch o.Name {
		case "deflator", "log_deflator", "growth_factor", "log_growth_factor":
			var err error
			if s.trend, err = o.Expr(); err != nil {
				b.errors.Add(o.Errorf("%s needs a formula", o.Name))
			}
			s.additive = strings.HasPrefix(o.Name, "log_")
		default:
			b.errors.Add(o.Errorf("the option %s of %s is not supported", o.Name, d.Keyword))
		}
	}
	if s.Kind == Trend && s.trend == nil {
		b.errors.Add(d.Errorf("a trend needs its growth, as in trend_var(growth_factor=g) %s", s.Name))
	}
}

// number sorts the symbols into their lists, once every change_type is known.
func (b *builder) number() {
	collect := func(list *[]*Symbol, kind Kind) int {
		for _, s := range b.declared {
			if s.Kind == kind {
				s.Index, *list = len(*list), append(*list, s)
			}
		}
		return len(*list)
	}
	b.Declared = collect(&b.Vars, Variable)
	b.Shocks = collect(&b.Exo, Shock)
	collect(&b.Exo, Deterministic)
	collect(&b.Params, Parameter)
}
