package macro

import (
	"slices"
	"strconv"
	"strings"

	"github.com/dsgebook/dsgebook/engine/mod/source"
)

type form uint8

const (
	literalForm form = iota
	variableForm
	definedForm
	callForm
	arrayForm
	tupleForm
	indexForm // args: the subject, then the indices
	unaryForm
	castForm
	binaryForm
	rangeForm
	comprehensionForm // args: what each element becomes, unless it only filters
)

// An expr is a node of a macro expression.
type expr struct {
	source.Span
	form   form
	op     string // an operator, a cast's type, or a function's name in lower case
	value  value
	symbol *symbol
	args   []*expr
	over   *iteration
}

// bracketsRange recognises [a:b], whose meaning changed in Dynare 4.6.
func (e *expr) bracketsRange() bool {
	return e.form == arrayForm && len(e.args) == 1 && e.args[0].form == rangeForm
}

// An iteration is "variables in array when condition", in a loop or a comprehension.
type iteration struct {
	variables []*symbol
	array     *expr
	when      *expr
}

// Operators that bind tighter have a higher level. Above all these come signs and casts, then ^.
var levels = map[string]int{
	"||": 1, "&&": 2, "==": 3, "!=": 3, "<": 4, ">": 4, "<=": 4, ">=": 4, "in": 5, ":": 6,
	"|": 7, "&": 8, "+": 9, "-": 9, "*": 10, "/": 10,
}

func (p *parser) expression() *expr { return p.binary(1) }

func (p *parser) binary(lowest int) *expr {
	from := p.tok.From
	left := p.unary()
	for {
		op := strings.ToLower(p.tok.text)
		level := levels[op]
		if level < lowest {
			return left
		}
		p.next()
		left = &expr{form: binaryForm, op: op, args: []*expr{left, p.binary(level + 1)}}
		if op == ":" {
			left.form = rangeForm
			if p.accept(":") {
				left.args = append(left.args, p.binary(level+1))
			}
		}
		left.Span = p.since(from)
	}
}

func (p *parser) unary() *expr {
	p.nest()
	defer p.unnest()
	from, op := p.tok.From, p.tok.text
	if p.accept("-") || p.accept("+") || p.accept("!") {
		operand := p.unary()
		return &expr{Span: p.since(from), form: unaryForm, op: op, args: []*expr{operand}}
	}
	if to := p.cast(); to != "" {
		operand := p.unary()
		return &expr{Span: p.since(from), form: castForm, op: to, args: []*expr{operand}}
	}
	base := p.indexed()
	if !p.accept("^") {
		return base
	}
	start := p.tok.From
	exponent := p.unary()
	if exponent.form == binaryForm && exponent.From == start {
		panic(fail(p.since(from), "a^b^c is ambiguous\n  write (a^b)^c or a^(b^c)"))
	}
	return &expr{Span: p.since(from), form: binaryForm, op: "^", args: []*expr{base, exponent}}
}

// cast takes "(type)" and returns the type, or else takes nothing.
func (p *parser) cast() string {
	if !p.is("(") {
		return ""
	}
	before := *p
	p.next()
	if to := strings.ToLower(p.tok.text); slices.Contains([]string{"bool", "real", "string", "tuple", "array"}, to) {
		if p.next(); p.accept(")") {
			return to
		}
	}
	*p = before
	return ""
}

func (p *parser) indexed() *expr {
	from := p.tok.From
	e := p.operand()
	for p.accept("[") {
		if indices := p.list(nil, "]"); len(indices) > 0 {
			e = &expr{Span: p.since(from), form: indexForm, args: append([]*expr{e}, indices...)}
		}
	}
	return e
}

func (p *parser) operand() *expr {
	t := p.tok
	switch {
	case t.kind == numberToken:
		n, _ := strconv.ParseFloat(t.text, 64) // too large a number is infinite
		p.next()
		return &expr{Span: t.Span, value: number(n)}
	case t.kind == stringToken:
		p.next()
		return &expr{Span: t.Span, value: str(t.text[1 : len(t.text)-1])}
	case t.kind == wordToken:
		return p.named()
	case p.accept("["):
		return p.bracketed(t.From)
	case p.accept("("):
		var items []*expr
		if !p.is(")") {
			if items = append(items, p.expression()); p.accept(")") {
				return items[0]
			}
		}
		items = p.list(items, ")")
		return &expr{Span: p.since(t.From), form: tupleForm, args: items}
	}
	panic(p.unexpected("a macro expression"))
}

func (p *parser) named() *expr {
	from := p.tok.From
	s := p.name()
	e := &expr{form: variableForm, symbol: s, op: strings.ToLower(s.name)}
	switch {
	case !p.accept("("):
		s.mentioned = true
	case e.op == "defined":
		e = p.definedTest()
		p.expect(")")
	default:
		e.form, e.args = callForm, p.list(nil, ")")
	}
	e.Span = p.since(from)
	return e
}

func (p *parser) definedTest() *expr {
	e := &expr{Span: p.tok.Span, form: definedForm}
	e.symbol = p.name()
	e.symbol.mentioned = true
	return e
}

func (p *parser) name() *symbol {
	if p.tok.kind != wordToken {
		panic(p.unexpected("a name"))
	}
	if len(p.tok.text) > MaxNameLength {
		panic(fail(p.tok.Span, "this name is longer than %d characters, the limit", MaxNameLength))
	}
	s := p.x.symbol(p.tok.text)
	p.next()
	return s
}

// names reads names separated by commas.
func (p *parser) names() []*symbol {
	names := []*symbol{p.name()}
	for p.accept(",") && !p.is(")") {
		names = append(names, p.name())
	}
	return names
}

// list reads the rest of a list of expressions, and its closing mark.
func (p *parser) list(items []*expr, closing string) []*expr {
	for !p.accept(closing) {
		if len(items) > 0 && !p.accept(",") {
			panic(p.unexpected(`"," or "` + closing + `"`))
		}
		if !p.is(closing) {
			items = append(items, p.expression())
		}
	}
	return items
}

// bracketed reads an array or a comprehension after its "[".
func (p *parser) bracketed(from int) *expr {
	e := &expr{form: arrayForm}
	if !p.is("]") {
		e.args = []*expr{p.expression()}
	}
	switch {
	case p.accept("for"):
		e.form, e.over = comprehensionForm, p.iteration()
		p.expect("]")
	case p.accept("when"):
		e.form, e.over, e.args = comprehensionForm, filterOf(e.args[0]), nil
		e.over.when = p.expression()
		p.expect("]")
	default:
		e.args = p.list(e.args, "]")
	}
	e.Span = p.since(from)
	return e
}

// filterOf takes apart the "i in array" of a filter, which was read as a test of membership.
func filterOf(e *expr) *iteration {
	const usage = "expected a filter such as [i in 1:5 when i > 2]"
	if e.form != binaryForm || e.op != "in" {
		panic(fail(e.Span, usage))
	}
	it, variables := &iteration{array: e.args[1]}, e.args[:1]
	if e.args[0].form == tupleForm && len(e.args[0].args) > 0 {
		variables = e.args[0].args
	}
	for _, v := range variables {
		if v.form != variableForm {
			panic(fail(v.Span, usage))
		}
		it.variables = append(it.variables, v.symbol)
	}
	return it
}

func (p *parser) iteration() *iteration {
	enclosed := p.accept("(")
	it := &iteration{variables: p.names()}
	if enclosed {
		p.expect(")")
	}
	p.expect("in")
	it.array = p.expression()
	if p.accept("when") {
		it.when = p.expression()
	}
	return it
}

// uses reports whether the expression has a node of the given form for the symbol.
func (x *expander) uses(e *expr, f form, s *symbol) bool {
	if e == nil {
		return false
	}
	x.enter(e.Span)
	defer x.leave()
	return e.form == f && e.symbol == s ||
		slices.ContainsFunc(e.args, func(arg *expr) bool { return x.uses(arg, f, s) }) ||
		e.over != nil && (x.uses(e.over.array, f, s) || x.uses(e.over.when, f, s))
}
