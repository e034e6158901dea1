package markup

import (
	"regexp"
	"slices"
	"strings"

	"github.com/yuin/goldmark/ast"
	"github.com/yuin/goldmark/parser"
	"github.com/yuin/goldmark/text"
)

// A Listing is code that is shown and not run.
type Listing struct {
	Lang string // may be empty
	Text string
}

// fenceParser notes whether a fence was closed.
type fenceParser struct{ parser.BlockParser }

func (p fenceParser) Continue(n ast.Node, reader text.Reader, pc parser.Context) parser.State {
	state := p.BlockParser.Continue(n, reader, pc)
	if state&parser.Close != 0 {
		markClosed(n)
	}
	return state
}

var (
	fenceInfo = regexp.MustCompile(`^(\{*\s*\.?)([\w+#-]*)[\s,}]*(.*)`)
	fenceMark = regexp.MustCompile("```+|~~~+")
	cellLangs = []string{"go", "dynare"}
)

func (r *reader) fence(n *ast.FencedCodeBlock, src excerpt) Node {
	start, lines := startOf(n, src), linesOf(n, src)
	info := start.upTo(0)
	if n.Info != nil {
		info = src.slice(n.Info.Segment.Start, n.Info.Segment.Stop)
	}
	m := fenceInfo.FindStringSubmatch(info.text)
	opening, lang, rest := strings.TrimSpace(m[1]), strings.ToLower(m[2]), m[3]
	isCell := slices.Contains(cellLangs, lang) && (opening == "" || opening == "{")
	r.checkClosed(n, start, lines, isCell)
	if !isCell {
		if opening == "{" && lang != "" {
			r.warnf(info.pos(), "this %s code is shown and not run; only go and dynare cells run", lang)
		}
		return &Listing{Lang: lang, Text: codeOf(lines, start).Text}
	}
	if rest != "" {
		r.errorf(info.from(len(info.text)-len(rest)).pos(), "options go on the cell's first lines, such as //| echo: false")
	}
	return r.cell(lang, start, lines)
}

// checkClosed also catches a cell that swallowed the next one and ended with that one's fence.
func (r *reader) checkClosed(n ast.Node, start excerpt, lines []excerpt, isCell bool) {
	mark := fenceMark.FindString(start.text)
	next := slices.IndexFunc(lines, func(l excerpt) bool { return strings.HasPrefix(l.trim().text, mark) })
	switch {
	case isCell && next >= 0:
		r.errorf(start.pos(), "this cell is not closed before the fence on line %d\n  end it with %s alone on a line, indented like its opening", lines[next].pos().Line, mark)
	case !isClosed(n):
		r.errorf(start.pos(), "this fence is never closed\n  end it with %s alone on a line, indented like its opening", mark)
	}
}

// codeOf joins lines, less blank ones at either end. Empty code is placed at start.
func codeOf(lines []excerpt, start excerpt) Code {
	for len(lines) > 0 && lines[0].blank() {
		lines = lines[1:]
	}
	e := start.join(lines)
	return Code{Text: strings.TrimRight(e.text, blanks), Pos: e.pos(), Indent: e.pos().Col - 1}
}
