// Package source holds program text together with the places that it came from, so that an error
// found after macro expansion, or in a notebook's cell, points into the file that the user wrote.
package source

import (
	"fmt"
	"sort"
	"strings"
	"unicode/utf8"
)

// A Text is UTF-8 with "\n" for line ends. It is either a piece of a file or made by a Builder.
type Text struct {
	content string
	start   Pos
	indent  int
	lines   []int   // the offsets at which the second and later lines start
	pieces  []piece // for a built text
}

// A piece is a run of built text that has one origin.
type piece struct {
	offset int
	origin Span
	copied bool // each byte has its own place in the origin
}

// NewText returns a text that starts at the given place, and whose later lines have lost indent
// columns, as those of an indented cell have.
func NewText(content string, start Pos, indent int) *Text {
	t := &Text{content: content, start: start, indent: indent}
	for i := range len(content) {
		if content[i] == '\n' {
			t.lines = append(t.lines, i+1)
		}
	}
	return t
}

func (t *Text) String() string { return t.content }

// All returns the span of the whole text.
func (t *Text) All() Span { return Span{t, 0, len(t.content)} }

func (t *Text) pos(offset int) Pos {
	if len(t.pieces) > 0 {
		p := t.pieces[sort.Search(len(t.pieces), func(i int) bool { return t.pieces[i].offset > offset })-1]
		if p.copied {
			return p.origin.Text.pos(p.origin.From + offset - p.offset)
		}
		return p.origin.Pos()
	}
	line := sort.SearchInts(t.lines, offset+1)
	from, col := 0, t.start.Col
	if line > 0 {
		from, col = t.lines[line-1], 1+t.indent
	}
	return Pos{t.start.File, t.start.Line + line, col + utf8.RuneCountInString(t.content[from:offset])}
}

// A Span is the bytes From to To-1 of a text.
type Span struct {
	Text     *Text
	From, To int
}

// Pos returns the place of the span's start in the user's file.
func (s Span) Pos() Pos { return s.Text.pos(s.From) }

// Place returns the span itself, for the types that embed one.
func (s Span) Place() Span { return s }

// Source returns the text of the span.
func (s Span) Source() string { return s.Text.content[s.From:s.To] }

// Excerpt returns the text on one line, shortened to fit in a message.
func (s Span) Excerpt() string {
	const longest = 70
	line := []rune(strings.Join(strings.Fields(s.Source()), " "))
	if len(line) > longest {
		return string(line[:longest-1]) + "…"
	}
	return string(line)
}

// Errorf returns an error at the span's start.
func (s Span) Errorf(format string, args ...any) *Error {
	return &Error{s.Pos(), fmt.Sprintf(format, args...)}
}

// A Builder assembles a text from others and remembers where each part came from.
type Builder struct {
	content strings.Builder
	pieces  []piece
}

// Copy appends a span as it is.
func (b *Builder) Copy(s Span) { b.CopyAs(s, s.Source()) }

// CopyAs appends a text of the span's length, whose bytes have the span's places.
func (b *Builder) CopyAs(s Span, text string) {
	b.pieces = append(b.pieces, piece{b.Len(), s, true})
	b.content.WriteString(text)
}

// Write appends text that stands for a span.
func (b *Builder) Write(text string, origin Span) {
	b.pieces = append(b.pieces, piece{b.Len(), origin, false})
	b.content.WriteString(text)
}

// Len returns the number of bytes so far.
func (b *Builder) Len() int { return b.content.Len() }

// Text returns the assembled text.
func (b *Builder) Text() *Text { return &Text{content: b.content.String(), pieces: b.pieces} }
