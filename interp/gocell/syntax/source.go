// Package syntax parses Go cells.
//
// A cell mixes declarations and statements, which go/parser accepts only apart. One pass over the
// tokens therefore deals the text into two copies of equal length, each with the other's part
// blanked out. They are parsed as a file and as a function's body, and an offset in either is an
// offset in the cell.
package syntax

import (
	"cmp"
	"go/token"
	"slices"
	"strings"
	"sync"
	"unicode/utf8"

	"github.com/dsgebook/dsgebook/render/doc"
)

// A Source is Go text and its place in a notebook.
type Source struct {
	Text   string
	Pos    doc.Pos // of the first character
	Indent int     // columns stripped from every later line
}

func (s Source) pos(offset int) doc.Pos {
	before := s.Text[:offset]
	pos := s.Pos
	if i := strings.LastIndexByte(before, '\n'); i >= 0 {
		pos.Line += strings.Count(before, "\n")
		pos.Col = 1 + s.Indent
		before = before[i+1:]
	}
	pos.Col += utf8.RuneCountInString(before)
	return pos
}

// line returns the parts of a line before and after the offset.
func (s Source) line(offset int) (before, after string) {
	before = s.Text[strings.LastIndexByte(s.Text[:offset], '\n')+1 : offset]
	after, _, _ = strings.Cut(s.Text[offset:], "\n")
	return before, after
}

// Files parses cells and remembers where each came from. It is safe for concurrent look-ups.
type Files struct {
	Set     *token.FileSet
	origins sync.Map // *token.File to origin
}

// An origin is a cell that was parsed behind a prefix of some length.
type origin struct {
	Source
	prefix int
}

// clamp turns an offset in the parsed text into one in the cell.
func (o origin) clamp(offset int) int {
	return max(0, min(offset-o.prefix, len(strings.TrimRight(o.Text, " \t\r\n"))))
}

// NewFiles returns an empty set.
func NewFiles() *Files {
	return &Files{Set: token.NewFileSet()}
}

// Pos returns the place of p in the notebook, or the zero place if p lies in no cell.
func (f *Files) Pos(p token.Pos) doc.Pos {
	src, offset := f.locate(p)
	return src.pos(offset)
}

// Line returns the parts of a cell's line before and after p.
func (f *Files) Line(p token.Pos) (before, after string) {
	src, offset := f.locate(p)
	return src.line(offset)
}

func (f *Files) locate(p token.Pos) (Source, int) {
	file := f.Set.File(p)
	found, ok := f.origins.Load(file)
	if !ok {
		return Source{}, 0
	}
	o := found.(origin)
	return o.Source, o.clamp(file.Offset(p))
}

// Sorted puts problems in source order and drops repetitions.
func Sorted(ps doc.Problems) doc.Problems {
	slices.SortStableFunc(ps, func(a, b doc.Problem) int {
		return cmp.Or(a.Pos.Line-b.Pos.Line, a.Pos.Col-b.Pos.Col)
	})
	return slices.Compact(ps)
}
