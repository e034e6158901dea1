package mathml

import (
	"fmt"
	"slices"
	"strings"
)

const (
	maxDepth    = 60
	maxWarnings = 20
)

type parser struct {
	scope
	input    []token // a stack: the next token is the last
	macros   map[string]macro
	expanded int   // bytes that macros have produced
	depth    int   // of nested atoms
	tag      *node // the label of the line being read
	warnings []Warning
}

// scope is the state that ends with a group.
type scope struct {
	font    font
	colour  string
	fenced  bool // \middle and \right end a list
	tabular bool // & and \\ end a list
	begun   bool // \end ends a list
}

func (p *parser) warn(at token, format string, args ...any) {
	w := Warning{at.offset, fmt.Sprintf(format, args...)}
	if len(p.warnings) < maxWarnings && !slices.Contains(p.warnings, w) {
		p.warnings = append(p.warnings, w)
	}
}

// within calls parse with tokens as the whole input, in a scope of their own.
func (p *parser) within(tokens []token, parse func() []*node) []*node {
	input, outer := p.input, p.scope
	defer func() { p.input, p.scope = input, outer }()
	p.input, p.scope = nil, scope{font: outer.font, colour: outer.colour}
	p.push(tokens)
	return parse()
}

// nested calls parse one level deeper. At the limit it shows the remaining input as it is.
func (p *parser) nested(t token, parse func(token) *node) *node {
	if p.depth == maxDepth {
		p.warn(t, "the formula is nested more than %d levels deep", maxDepth)
		rest := []token{t}
		for len(p.input) > 0 {
			rest = append(rest, p.pop())
		}
		return source(spell(rest))
	}
	p.depth++
	defer func() { p.depth-- }()
	return parse(t)
}

func (p *parser) endsList(t token) bool {
	switch t.text {
	case `\right`, `\middle`:
		return p.fenced
	case "&", `\\`, `\cr`:
		return p.tabular
	case `\end`:
		return p.begun
	}
	return t.text == ""
}

// list parses atoms up to the end of a group, a fence or a cell.
func (p *parser) list() []*node {
	var nodes []*node
	for !p.endsList(p.peek()) {
		switch t := p.peek(); t.text {
		case `\over`, `\atop`, `\choose`:
			return []*node{p.nested(p.pop(), func(token) *node { return infix(t, nodes, p.list()) })}
		default:
			if n := p.atom(); n != nil {
				nodes = append(nodes, n)
			}
		}
	}
	return nodes
}

func infix(command token, above, below []*node) *node {
	fraction := element("mfrac", row(above...), row(below...))
	if command.text != `\over` {
		fraction.set("linethickness", "0")
	}
	if command.text == `\choose` {
		return fence("(", ")", fraction).as(ordinary)
	}
	return fraction
}

// atom parses a nucleus with its scripts. It is nil for a command that shows nothing.
func (p *parser) atom() *node {
	n := row()
	if !startsScript(p.peek()) {
		if n = p.nested(p.word(), p.nucleus); n == nil || n.class == glue {
			return n
		}
	}
	n = p.scripts(n)
	if p.colour != "" && n.get("mathcolor") == "" {
		n.set("mathcolor", p.colour)
	}
	return n
}

// word consumes a token, joined with those that continue a number or an upright name.
func (p *parser) word() token {
	t := p.pop()
	tokens := []token{t}
	for n := p.continuation(t); n > 0; n = p.continuation(t) {
		for range n {
			if more := p.pop(); more.text != "{" && more.text != "}" {
				tokens = append(tokens, more)
			}
		}
	}
	if len(tokens) > 1 {
		t.text = spell(tokens)
	}
	return t
}

// continuation counts the tokens ahead that extend the word which starts with first.
func (p *parser) continuation(first token) int {
	a, b := p.ahead(0), p.ahead(1)
	switch {
	case first.isLetter() && p.font == roman && a.isLetter(), first.isDigit() && a.isDigit():
		return 1
	case first.isDigit() && a.text == "." && b.isDigit():
		return 2
	case first.isDigit() && a.text == "{" && b.text == "," && p.ahead(2).text == "}" && p.ahead(3).isDigit():
		return 4
	}
	return 0
}

func (p *parser) nucleus(t token) *node {
	switch t.text {
	case "{":
		return row(p.within(p.until(t, "}"), p.list)...)
	case "~":
		return space(wordSpace)
	case "}":
		p.warn(t, "} has no opening {")
		return source(t.text)
	case "&", "#", "$":
		p.warn(t, `misplaced %s; write \%[1]s for the character`, t.text)
		return source(t.text)
	}
	if t.isCommand() {
		return p.command(t)
	}
	return p.character(t.text)
}

// argumentList parses what a command or a script applies to.
func (p *parser) argumentList(command token) []*node {
	switch t := p.peek(); {
	case t.text == "{":
		return p.within(p.until(p.pop(), "}"), p.list)
	case p.lacksArgument(command, t):
		return nil
	}
	if n := p.nested(p.pop(), p.nucleus); n != nil {
		return []*node{n}
	}
	return nil
}

func (p *parser) argument(command token) *node { return row(p.argumentList(command)...) }

func isPrime(t token) bool { return t.text == "'" || t.text == "’" || t.text == "′" }

func startsScript(t token) bool { return t.text == "^" || t.text == "_" || isPrime(t) }

// scripts attaches primes, a superscript and a subscript to base. A second script of one kind
// is left to become an atom of its own.
func (p *parser) scripts(base *node) *node {
	var sub, sup *node
	primes := 0
	for {
		switch t := p.peek(); {
		case t.text == `\limits`, t.text == `\nolimits`:
			base.limits = map[string]placement{`\limits`: stacked, `\nolimits`: beside}[p.pop().text]
		case isPrime(t) && sup == nil:
			p.pop()
			primes++
		case t.text == "^" && sup == nil:
			sup = p.argument(p.pop())
		case t.text == "_" && sub == nil:
			sub = p.argument(p.pop())
		default:
			if startsScript(t) {
				p.warn(t, "second %s on one symbol; group with braces, as in {x^a}^b", t.text)
			}
			return attach(base, sub, withPrimes(primes, sup))
		}
	}
}

func withPrimes(count int, sup *node) *node {
	if count == 0 {
		return sup
	}
	primes := symbol{strings.Repeat(prime, count), ordinary}.node()
	if sup == nil {
		return primes
	}
	return row(primes, sup)
}

func attach(base, sub, sup *node) *node {
	var n *node
	switch {
	case sub == nil && sup == nil:
		return base
	case sup == nil:
		n = element("msub", base, sub)
	case sub == nil:
		n = element("msup", base, sup)
	default:
		n = element("msubsup", base, sub, sup)
	}
	return n.as(base.class)
}
