package markup

import (
	"maps"
	"regexp"
	"slices"
	"strings"

	"github.com/yuin/goldmark/ast"
	"github.com/yuin/goldmark/extension"
	extast "github.com/yuin/goldmark/extension/ast"
	"github.com/yuin/goldmark/parser"
	"github.com/yuin/goldmark/text"
)

// A Footnote stands where its mark does. Marks with one name share one Footnote.
type Footnote struct{ Body []Node }

// A noteDefinition is read at its first mark, so that its inline values see the variables that
// the sentence around the mark sees.
type noteDefinition struct {
	node ast.Node
	src  excerpt
	note *Footnote
}

// noteParser leaves definitions where they stand; goldmark's own would gather them in a list.
type noteParser struct{ parser.BlockParser }

func newNoteParser() noteParser { return noteParser{extension.NewFootnoteBlockParser()} }

func (noteParser) Close(ast.Node, text.Reader, parser.Context) {}

func (r *reader) collectNotes(parent ast.Node, src excerpt) {
	for n := parent.FirstChild(); n != nil; n = n.NextSibling() {
		if note, ok := n.(*extast.Footnote); ok {
			name := string(note.Ref)
			if first := r.notes[name]; first != nil {
				r.errorf(startOf(n, src).pos(), "the footnote [^%s] is already defined on line %d", name, startOf(first.node, first.src).pos().Line)
			}
			r.notes[name] = &noteDefinition{node: n, src: src}
		}
		r.collectNotes(n, src)
	}
}

var noteMark = regexp.MustCompile(`^\[\^[^\[\]\s]+\]`)

func noteRule() rule { return rule{"[", matching(noteMark), (*reader).note} }

// exclamationRule keeps a mark after an exclamation from being taken for an image.
func exclamationRule() rule {
	return rule{"!", func(_, rest string) int { return min(1, len(noteMark.FindString(rest[1:]))) },
		func(*reader, *span) Node { return Text("!") }}
}

func (r *reader) note(s *span) Node {
	name := s.inner(1).text[1:]
	def := r.notes[name]
	if def == nil {
		r.errorf(s.pos(), "the footnote [^%s] is not defined%s", name, hintAt(name, slices.Sorted(maps.Keys(r.notes))))
		return Text(s.text)
	}
	if def.note == nil || r.aside == inFootnote {
		def.note = r.footnote(s, func() []Node { return r.blocks(def.node, def.src) })
	}
	return def.note
}

func inlineNoteRule() rule {
	return rule{"^", inlineNoteLength, func(r *reader, s *span) Node {
		return r.footnote(s, func() []Node { return r.paragraph(s.inner(1).from(1), false) })
	}}
}

func inlineNoteLength(_, rest string) int {
	if !strings.HasPrefix(rest, "^[") {
		return 0
	}
	for i, depth := 1, 0; i < len(rest); i += unitLength(rest[i:]) {
		switch rest[i] {
		case '[':
			depth++
		case ']':
			if depth--; depth == 0 {
				return i + 1
			}
		}
	}
	return 0
}

const inFootnote, inAbstract = "a footnote", "the abstract"

func (r *reader) footnote(mark *span, body func() []Node) *Footnote {
	outer := r.aside
	if outer == inFootnote {
		r.errorf(mark.pos(), "a footnote cannot have a footnote")
		return &Footnote{}
	}
	r.aside = inFootnote
	defer func() { r.aside = outer }()
	return &Footnote{body()}
}

func (r *reader) reportUnusedNotes() {
	for name, def := range r.notes {
		if def.note == nil {
			r.warnf(startOf(def.node, def.src).pos(), "the footnote [^%s] is never used and is left out", name)
		}
	}
}
