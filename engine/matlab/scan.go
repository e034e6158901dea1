package matlab

import (
	"fmt"
	"regexp"
	"strings"

	"github.com/dsgebook/dsgebook/engine/mod/source"
)

// A parser reads characters directly, because a blank or a quote means different things in
// different places.
type parser struct {
	text     *source.Text
	src      string
	at       int
	inMatrix bool // blanks separate elements
	inIndex  int  // the depth of indices, within which end is a value
	depth    int
}

// A syntaxError abandons a statement.
type syntaxError string

func (p *parser) fail(wanted string) {
	found := "the end of the line"
	if rest, _, _ := strings.Cut(p.rest(), "\n"); rest != "" {
		found = fmt.Sprintf("%.12q", rest)
	}
	panic(syntaxError("expected " + wanted + ", found " + found))
}

func (p *parser) rest() string { return p.src[p.at:] }

func (p *parser) peek() byte { return p.ahead(0) }

// ahead returns a line end past the end of the text.
func (p *parser) ahead(n int) byte {
	if p.at+n < len(p.src) {
		return p.src[p.at+n]
	}
	return '\n'
}

func (p *parser) skipLine() {
	for p.peek() != '\n' {
		p.at++
	}
}

var blockComment = regexp.MustCompile(`(?s)^%\{[ \t]*\n.*?(\n[ \t]*%\}|$)`)

// skipBlanks passes blanks, comments and continuations, and reports whether there were any.
func (p *parser) skipBlanks() bool {
	start := p.at
	for {
		switch c := p.peek(); {
		case c == ' ', c == '\t', c == '\r':
			p.at++
		case c == '%' && p.ahead(1) == '{' && blockComment.MatchString(p.rest()):
			p.at += len(blockComment.FindString(p.rest()))
		case c == '%', c == '#', c == '/' && p.ahead(1) == '/':
			p.skipLine()
		case strings.HasPrefix(p.rest(), "..."):
			p.skipLine()
			p.at = min(p.at+1, len(p.src))
		default:
			return p.at > start
		}
	}
}

func (p *parser) accept(mark string) bool {
	p.skipBlanks()
	found := strings.HasPrefix(p.rest(), mark)
	if found {
		p.at += len(mark)
	}
	return found
}

func (p *parser) expect(mark string) {
	if !p.accept(mark) {
		p.fail(`"` + mark + `"`)
	}
}

func isLetter(c byte) bool { return c == '_' || 'a' <= c|0x20 && c|0x20 <= 'z' }
func isDigit(c byte) bool  { return '0' <= c && c <= '9' }

// word returns the name that comes next, or "", and does not take it.
func (p *parser) word() string {
	p.skipBlanks()
	n := 0
	for isLetter(p.ahead(n)) || n > 0 && isDigit(p.ahead(n)) {
		n++
	}
	return p.src[p.at : p.at+n]
}

func (p *parser) name() string {
	name := p.word()
	if name == "" {
		p.fail("a name")
	}
	p.at += len(name)
	return name
}

// quoted reads a text, in which a doubled quote stands for one.
func (p *parser) quoted() string {
	var b strings.Builder
	quote := p.peek()
	for p.at++; p.peek() != quote || p.ahead(1) == quote; p.at++ {
		if p.peek() == '\n' {
			p.fail("a closing quote")
		}
		if b.WriteByte(p.peek()); p.peek() == quote {
			p.at++
		}
	}
	p.at++
	return b.String()
}

func (p *parser) atSeparator() bool {
	p.skipBlanks()
	return strings.IndexByte("\n;,", p.peek()) >= 0
}
