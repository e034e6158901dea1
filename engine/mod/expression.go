package mod

import (
	"strconv"
	"strings"

	"github.com/dsgebook/dsgebook/engine/mod/source"
)

// Limits on one statement, which keep the recursion over its expression shallow.
const (
	MaxNesting  = 1000
	MaxOperands = 200_000
)

const (
	equalityLevel = iota + 1
	orderLevel
	sumLevel
	productLevel
	signLevel
	powerLevel
	atomLevel
)

var levels = map[string]int{
	"==": equalityLevel, "!=": equalityLevel,
	"<": orderLevel, ">": orderLevel, "<=": orderLevel, ">=": orderLevel,
	"+": sumLevel, "-": sumLevel, "*": productLevel, "/": productLevel, "^": powerLevel,
}

// Binding returns how tightly the top of e holds together: comparisons least, then sums, products,
// signs, powers, and all else.
func (e *Expr) Binding() int {
	switch {
	case e.Kind != Operator:
		return atomLevel
	case len(e.Args) == 1:
		return signLevel
	}
	return levels[e.Name]
}

func (p *parser) expression() *Expr { return p.binary(equalityLevel) }

// binary reads operands that are joined, from the left, by operators of at least the given level.
func (p *parser) binary(level int) *Expr {
	start := p.tok
	left := p.signed(p.power)
	for p.tok.kind == markToken && levels[p.tok.text] >= level {
		op := p.next().text
		right := p.binary(levels[op] + 1)
		left = &Expr{Span: p.since(start.Span), Kind: Operator, Name: op, Args: []*Expr{left, right}}
	}
	return left
}

func (p *parser) signed(operand func() *Expr) *Expr {
	if p.depth++; p.depth > MaxNesting {
		panic(p.tok.Errorf("the formula is nested more than %d deep\n  name some of its parts with # definitions", MaxNesting))
	}
	defer func() { p.depth-- }()
	if start := p.tok; p.accept("-") || p.accept("+") {
		arg := p.signed(operand)
		return &Expr{Span: p.since(start.Span), Kind: Operator, Name: start.text, Args: []*Expr{arg}}
	}
	return operand()
}

func (p *parser) power() *Expr {
	start := p.tok
	base := p.atom()
	if !p.accept("^") {
		return base
	}
	exponent := p.signed(p.atom)
	if p.tok.is("^") {
		panic(p.tok.Errorf("a^b^c can be read in two ways; write (a^b)^c or a^(b^c)"))
	}
	return &Expr{Span: p.since(start.Span), Kind: Operator, Name: "^", Args: []*Expr{base, exponent}}
}

func (p *parser) atom() *Expr {
	if p.operands++; p.operands > MaxOperands {
		panic(p.tok.Errorf("the formula has more than %d terms\n  name some of its parts with # definitions", MaxOperands))
	}
	switch open := p.tok; {
	case p.tok.kind == numberToken:
		p.next()
		// The syntax is known to be right, and a number out of range becomes infinite.
		value, _ := strconv.ParseFloat(strings.Replace(strings.ToLower(open.text), "d", "e", 1), 64)
		return &Expr{Span: open.Span, Kind: Number, Name: open.text, Value: value}
	case p.tok.kind == nameToken && !p.atEnd():
		return p.nameOrCall()
	case p.accept("("):
		e := p.expression()
		if p.tok.is(";") || p.tok.is("=") {
			panic(open.Errorf(`this "(" is never closed`))
		}
		p.expect(")")
		return e
	}
	p.unexpected(`a number, a name or "("`)
	return nil
}

var onTheFly = map[string]string{"e": "var", "x": "varexo", "p": "parameters"}

func (p *parser) nameOrCall() *Expr {
	name := p.word()
	for p.tok.is(".") && p.peek().kind == nameToken { // a field of a MATLAB structure
		p.next()
		name.Name += "." + p.next().text
	}
	if p.tok.is("|") && onTheFly[p.peek().text] != "" {
		p.next()
		p.declareOnTheFly(onTheFly[p.next().text], name)
	}
	e := &Expr{Kind: Name, Name: name.Name}
	if p.accept("(") {
		e.Kind, e.Args = Call, p.arguments(")")
		if strings.EqualFold(e.Name, "expectation") && p.accept("(") {
			e.Args = append(e.Args, p.arguments(")")...)
		}
	}
	e.Span = p.since(name.Span)
	return e
}

func (p *parser) arguments(closing string) (args []*Expr) {
	open := p.last
	for !p.accept(closing) {
		args = append(args, p.expression())
		if p.tok.is(";") || p.tok.is("=") {
			panic(open.Errorf("this %v is never closed", open))
		}
		if !p.accept(",") && !p.tok.is(closing) && closing != "]" {
			p.unexpected(`"," or "` + closing + `"`)
		}
	}
	return args
}

// Entries reads a row of a block as formulas between commas. An empty one is nil.
func Entries(row source.Span) (entries []*Expr, err error) {
	p := newParser(row)
	p.recovering(func() {
		for more := true; more; more = p.accept(",") {
			if entries = append(entries, nil); !p.tok.is(",") && p.tok.From < row.To {
				entries[len(entries)-1] = p.expression()
			}
		}
		if p.tok.From < row.To {
			p.unexpected(`"," or ";"`)
		}
	})
	return entries, p.errors.Err()
}
