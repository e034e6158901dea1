package markup

import (
	"regexp"
	"slices"
	"strings"

	"github.com/yuin/goldmark/ast"
)

// A Table is a pipe table. Its cells are phrases, and every row has one for each column.
type Table struct {
	Caption []Node
	Target  *Target // nil unless numbered
	Align   []Align
	Header  [][]Node
	Rows    [][][]Node
}

// Align is what the line under a table's header asks for a column.
type Align int

// The alignments of a column.
const (
	Unaligned Align = iota
	Left
	Right
	Center
)

var (
	separatorLine = regexp.MustCompile(`^\s*\|?\s*:?-+:?\s*(?:[|+]\s*:?-+:?\s*)*\|?\s*$`)
	separatorCell = regexp.MustCompile(`:?-+:?`)
	captionStart  = regexp.MustCompile(`^(?:[Tt]able)?:\s`)
)

// prose adds what goldmark takes for a paragraph to blocks: a table, its caption, or text. Its own
// tables would split a formula or a Go expression at each |.
func (r *reader) prose(blocks []Node, lines []excerpt, tight bool) []Node {
	if len(lines) == 0 {
		return blocks
	}
	e := lines[0].join(lines)
	head := headerIndex(lines)
	if head < 0 {
		if t := lastTable(blocks); t != nil && captionStart.MatchString(e.text) {
			r.caption(t, e)
			return blocks
		}
		return append(blocks, r.paragraph(e, tight)...)
	}
	t := &Table{}
	if before := e.join(lines[:head]); captionStart.MatchString(before.text) {
		r.caption(t, before)
	} else {
		blocks = append(blocks, r.paragraph(before, tight)...)
	}
	r.table(t, lines[head:])
	return append(blocks, t)
}

// headerIndex finds the first line of a table, or returns -1.
func headerIndex(lines []excerpt) int {
	if len(lines) == 0 {
		return -1
	}
	return slices.IndexFunc(lines[1:], func(l excerpt) bool {
		return strings.Contains(l.text, "|") && separatorLine.MatchString(l.text)
	})
}

// lastTable returns the last of blocks if it is a table that still lacks a caption.
func lastTable(blocks []Node) *Table {
	if len(blocks) > 0 {
		if t, ok := blocks[len(blocks)-1].(*Table); ok && t.Caption == nil && t.Target == nil {
			return t
		}
	}
	return nil
}

// captionsNext reports whether the paragraph n is a caption above a table.
func captionsNext(blocks []Node, n ast.Node, src excerpt) bool {
	next := n.NextSibling()
	return next != nil && isText(next) && lastTable(blocks) == nil &&
		captionStart.MatchString(textOf(n, src).text) && headerIndex(linesOf(n, src)) < 0 && headerIndex(linesOf(next, src)) == 0
}

func (r *reader) caption(t *Table, e excerpt) {
	e, attrs := cutAttributes(e.from(len(captionStart.FindString(e.text))).trim())
	t.Caption, t.Target = r.phrase(e), r.target(TableKind, attrs.id)
}

func (r *reader) table(t *Table, lines []excerpt) {
	for _, dashes := range separatorCell.FindAllString(lines[1].text, -1) {
		t.Align = append(t.Align, alignment(dashes))
	}
	t.Header = r.row(lines[0], len(t.Align))
	for i, line := range lines[2:] {
		if captionStart.MatchString(line.text) {
			r.caption(t, line.join(lines[2+i:]))
			return
		}
		t.Rows = append(t.Rows, r.row(line, len(t.Align)))
	}
}

func alignment(dashes string) Align {
	switch left, right := strings.HasPrefix(dashes, ":"), strings.HasSuffix(dashes, ":"); {
	case left && right:
		return Center
	case left:
		return Left
	case right:
		return Right
	}
	return Unaligned
}

func (r *reader) row(line excerpt, width int) [][]Node {
	cells := splitRow(line, unitLength)
	// Currency signs in two cells can look like one formula.
	if plain := splitRow(line, escapeLength); len(cells) != width && len(plain) == width {
		cells = plain
	}
	if len(cells) > width {
		r.errorf(cells[width].trim().pos(), "this row has %d cells, but the line under the header has %d\n  write \\| for a bar within a cell", len(cells), width)
	}
	row := make([][]Node, width)
	for i, cell := range cells[:min(width, len(cells))] {
		row[i] = r.phrase(cell)
	}
	return row
}

func escapeLength(s string) int {
	if s[0] == '\\' {
		return unitLength(s)
	}
	return 1
}

// splitRow cuts a line at the bars that step does not pass over.
func splitRow(line excerpt, step func(string) int) []excerpt {
	line = line.trim()
	var cells []excerpt
	start := 0
	for i := 0; i < len(line.text); i += step(line.text[i:]) {
		if line.text[i] == '|' {
			if i > 0 {
				cells = append(cells, line.slice(start, i))
			}
			start = i + 1
		}
	}
	if start < len(line.text) {
		cells = append(cells, line.from(start))
	}
	return cells
}
