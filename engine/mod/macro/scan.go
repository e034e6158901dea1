package macro

import (
	"regexp"
	"strings"
	"unicode/utf8"

	"github.com/dsgebook/dsgebook/engine/mod/source"
)

type tokenKind uint8

const (
	endToken tokenKind = iota // of a directive's line, or of the input
	wordToken
	numberToken
	stringToken
	markToken
)

type token struct {
	source.Span
	kind tokenKind
	text string
}

// A parser reads one text. It splits into tokens only what lies inside macro syntax.
type parser struct {
	x         *expander
	text      *source.Text
	src       string // the text as far as the current construct may reach
	offset    int    // of the first byte after tok
	tok       token
	last      int  // the end of the token before tok
	directive bool // a line end ends the expression, and comments are allowed
	nesting   int
	loops     []*iteration // of the open @#for directives
}

func (p *parser) span(from, to int) source.Span {
	return source.Span{Text: p.text, From: from, To: to}
}

// since returns the span from an offset to the last token taken.
func (p *parser) since(from int) source.Span { return p.span(from, p.last) }

func (p *parser) next() {
	p.last = p.offset
	p.skipSpace()
	from := p.offset
	kind, size := p.measure(p.src[from:])
	p.offset += size
	p.tok = token{p.span(from, p.offset), kind, p.src[from:p.offset]}
	p.x.spend(tokenCost, p.tok.Span)
}

var continuation = regexp.MustCompile(`^\\\\[ \t]*(//.*)?\n`)

func (p *parser) skipSpace() {
	for p.offset < len(p.src) {
		rest := p.src[p.offset:]
		size := 0
		switch {
		case rest[0] == ' ' || rest[0] == '\t' || rest[0] == '\n' && !p.directive:
			size = 1
		case rest[0] == '\\':
			size = len(continuation.FindString(rest))
		case p.directive && strings.HasPrefix(rest, "//"):
			size = lineSize(rest)
		case p.directive && strings.HasPrefix(rest, "/*"):
			end := strings.Index(rest[2:], "*/")
			if size = end + 4; end < 0 || strings.Contains(rest[:size], "\n") {
				panic(fail(p.span(p.offset, p.offset), "a comment that starts on a directive's line must end there\n  start it on the next line"))
			}
		}
		if size == 0 {
			return
		}
		p.offset += size
	}
}

func (p *parser) measure(s string) (tokenKind, int) {
	switch {
	case s == "" || s[0] == '\n':
		return endToken, 0
	case isDigit(s[0]) || len(s) > 1 && s[0] == '.' && isDigit(s[1]):
		return numberToken, numberSize(s)
	case wordSize(s) > 0:
		return wordToken, wordSize(s)
	case s[0] == '"':
		end := strings.IndexByte(s[1:], '"')
		if end < 0 {
			panic(fail(p.span(p.offset, p.offset), `this string is never closed; end it with "`))
		}
		return stringToken, end + 2
	}
	switch s[:min(2, len(s))] {
	case "==", "!=", "<=", ">=", "&&", "||":
		return markToken, min(2, len(s))
	}
	_, size := utf8.DecodeRuneInString(s)
	return markToken, size
}

func isDigit(c byte) bool { return '0' <= c && c <= '9' }

func wordSize(s string) int {
	n := 0
	for n < len(s) && (s[n] == '_' || 'a' <= s[n]|0x20 && s[n]|0x20 <= 'z' || n > 0 && isDigit(s[n])) {
		n++
	}
	return n
}

func numberSize(s string) int {
	digits := func(from int) int { return len(s) - len(strings.TrimLeft(s[from:], "0123456789")) }
	n := digits(0)
	if strings.HasPrefix(s[n:], ".") {
		n = digits(n + 1)
	}
	if n+1 < len(s) && s[n]|0x20 == 'e' {
		exponent := n + 1
		if s[exponent] == '+' || s[exponent] == '-' {
			exponent++
		}
		if end := digits(exponent); end > exponent {
			return end
		}
	}
	return n
}

// lineSize returns the length of the first line, without its end.
func lineSize(s string) int {
	if n := strings.IndexByte(s, '\n'); n >= 0 {
		return n
	}
	return len(s)
}

// is reports whether the token is the given mark or keyword. Keywords ignore case.
func (p *parser) is(text string) bool {
	return p.tok.text == text || p.tok.kind == wordToken && strings.EqualFold(p.tok.text, text)
}

func (p *parser) accept(text string) bool {
	ok := p.is(text)
	if ok {
		p.next()
	}
	return ok
}

func (p *parser) expect(text string) {
	if !p.accept(text) {
		panic(p.unexpected(`"` + text + `"`))
	}
}

// slips gives the next step for marks that come from the habits of other languages.
var slips = map[string]string{
	"'": "macro strings take double quotes",
	"%": "a comment after a directive starts with //, and a remainder is mod(a, b)",
	"=": "to compare, write ==",
	"~": "write ! for not, and != for unequal",
	"@": "inside a macro expression, write a variable's name without @{ }",
}

func (p *parser) unexpected(wanted string) *failure {
	if p.tok.kind == endToken {
		if p.directive {
			return fail(p.tok.Span, "expected %s, but the line ends\n  to continue a directive on the next line, end this one with \\\\", wanted)
		}
		return fail(p.tok.Span, "expected %s, but the text ends", wanted)
	}
	f := fail(p.tok.Span, "expected %s, but found %s", wanted, p.tok.Excerpt())
	if slip := slips[p.tok.text]; slip != "" {
		f.message += "\n  " + slip
	}
	return f
}

// nest counts a level of brackets or directives; unnest undoes it.
func (p *parser) nest() {
	if p.nesting++; p.nesting > MaxNesting {
		panic(exceeded(p.tok.Span, "macros are nested more than %d deep, the limit\n  check for brackets or directives that are never closed", MaxNesting))
	}
}

func (p *parser) unnest() { p.nesting-- }
