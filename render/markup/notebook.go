// Package markup reads a notebook: Markdown with Quarto's conventions.
//
// The file is decoded to UTF-8 and its front matter is cut off. goldmark finds the blocks of the
// rest, and then the markup within each run of text. One walk in reading order turns what it
// finds into the tree of tree.go, which knows neither goldmark nor any output format. The same
// walk lists the cells and inline values to evaluate, and numbers whatever has a label.
// References are resolved last, so that they may point forward.
//
// Text travels as an excerpt, which remembers where each of its bytes stands in the file. So a
// mistake is located even in a formula in a caption in a cell's options.
package markup

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/dsgebook/dsgebook/render/doc"
	"github.com/yuin/goldmark/parser"
)

// A Notebook is a parsed source file.
type Notebook struct {
	Front    Front
	Cells    []*Cell   // in source order
	Inlines  []*Inline // in order of evaluation
	Steps    []Step    // in order of evaluation
	Warnings doc.Problems

	Title, Subtitle, Date []Node // phrases
	Abstract, Body        []Node // blocks
	Headings              []*Heading

	bibliography []excerpt // names of files
	citations    []*Citation
	uncited      []citedWork
	references   *References
}

// A Step is one thing to evaluate. Exactly one field is set. A cell is a step even if its Eval
// is false.
type Step struct {
	Cell   *Cell
	Inline *Inline
}

// Code is a piece of a program with its place in the notebook.
type Code struct {
	Text   string
	Pos    doc.Pos // of the first character
	Indent int     // columns stripped from each later line
}

// A reader holds what is known while one notebook is read.
type reader struct {
	*file
	nb     *Notebook
	lang   string // asked for by the caller
	errors doc.Problems

	phrases parser.Parser
	links   []parser.Reference // link definitions
	notes   map[string]*noteDefinition
	labels  map[string]label
	counts  map[string]int // of targets, by kind
	refs    []*Ref
	aside   string // names the footnote or abstract being read
}

// Parse reads the notebook in src. Its error is a doc.Problems with everything that is wrong.
func Parse(name string, src []byte) (*Notebook, error) { return ParseIn("", name, src) }

// ParseIn is Parse for a report in the given language, or in the notebook's own if that is empty.
func ParseIn(lang, name string, src []byte) (*Notebook, error) {
	r := &reader{
		lang:   lang,
		nb:     &Notebook{},
		notes:  map[string]*noteDefinition{},
		labels: map[string]label{},
		counts: map[string]int{},
	}
	r.phrases = r.phraseParser()
	if r.decode(name, src) {
		r.read()
	}
	if len(r.errors) > 0 {
		return nil, InSourceOrder(r.errors)
	}
	r.nb.Warnings = InSourceOrder(r.nb.Warnings)
	return r.nb, nil
}

func (r *reader) read() {
	front, body := r.cutFront(r.whole())
	block := r.readFront(front)
	r.nb.Body = r.document(body)
	r.readTitleBlock(block)
	r.arrangeHeadings()
	r.placeReferences()
	r.resolveRefs()
	r.reportUnusedNotes()
}

func (r *reader) errorf(pos doc.Pos, format string, args ...any) {
	r.errors = append(r.errors, doc.Problem{Pos: pos, Message: fmt.Sprintf(format, args...)})
}

func (r *reader) warnf(pos doc.Pos, format string, args ...any) {
	r.nb.Warnings = append(r.nb.Warnings, doc.Problem{Pos: pos, Message: fmt.Sprintf(format, args...)})
}

// InSourceOrder sorts the problems of one file and drops repeats.
func InSourceOrder(ps doc.Problems) doc.Problems {
	slices.SortStableFunc(ps, func(a, b doc.Problem) int {
		return cmp.Or(a.Pos.Line-b.Pos.Line, a.Pos.Col-b.Pos.Col)
	})
	return slices.Compact(ps)
}
