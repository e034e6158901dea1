package markup

import (
	"slices"
	"sort"
	"strings"
	"unicode/utf8"

	"github.com/dsgebook/dsgebook/render/doc"
)

// A file is a notebook's decoded text.
type file struct {
	name, text string
	starts     []int // the offset of each line
}

func newFile(name, text string) *file {
	f := &file{name: name, text: text, starts: []int{0}}
	for line := range strings.Lines(text) {
		f.starts = append(f.starts, f.starts[len(f.starts)-1]+len(line))
	}
	return f
}

func (f *file) pos(offset int) doc.Pos {
	line := sort.SearchInts(f.starts, offset+1)
	return doc.Pos{File: f.name, Line: line, Col: 1 + utf8.RuneCountInString(f.text[f.starts[line-1]:offset])}
}

func (f *file) whole() excerpt {
	at := make([]int, len(f.text)+1)
	for i := range at {
		at[i] = i
	}
	return excerpt{f, f.text, at}
}

// An excerpt is text drawn from a file, not always in one piece.
type excerpt struct {
	file *file
	text string
	at   []int // the file offset of each byte, and of the end
}

func (e excerpt) pos() doc.Pos { return e.file.pos(e.at[0]) }

func (e excerpt) slice(i, j int) excerpt { return excerpt{e.file, e.text[i:j], e.at[i : j+1]} }
func (e excerpt) from(i int) excerpt     { return e.slice(i, len(e.text)) }
func (e excerpt) upTo(j int) excerpt     { return e.slice(0, j) }

// inner drops n bytes at either end.
func (e excerpt) inner(n int) excerpt { return e.slice(n, len(e.text)-n) }

const blanks = " \t\n"

func (e excerpt) trim() excerpt {
	e = e.from(len(e.text) - len(strings.TrimLeft(e.text, blanks)))
	return e.upTo(len(strings.TrimRight(e.text, blanks)))
}

func (e excerpt) blank() bool { return strings.Trim(e.text, blanks) == "" }

// oneLine turns newlines into spaces.
func (e excerpt) oneLine() excerpt {
	e.text = strings.ReplaceAll(e.text, "\n", " ")
	return e
}

// lines splits e after each newline.
func (e excerpt) lines() []excerpt {
	var lines []excerpt
	start := 0
	for line := range strings.Lines(e.text) {
		lines = append(lines, e.slice(start, start+len(line)))
		start += len(line)
	}
	return lines
}

// join concatenates parts. Without any, it gives an empty excerpt at the start of e.
func (e excerpt) join(parts []excerpt) excerpt {
	var text strings.Builder
	at := slices.Clone(e.at[:1])
	for _, p := range parts {
		text.WriteString(p.text)
		at = append(at[:len(at)-1], p.at...)
	}
	return excerpt{e.file, text.String(), at}
}
