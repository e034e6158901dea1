package markup

import (
	"bytes"
	"strings"

	"github.com/yuin/goldmark/ast"
	"github.com/yuin/goldmark/parser"
	"github.com/yuin/goldmark/text"
)

const commentStart, commentEnd = "<!--", "-->"

// A comment of several lines may hold blank lines and cells, which then do not run.
type comment struct{ ast.BaseBlock }

var kindComment = ast.NewNodeKind("Comment")

func (*comment) Kind() ast.NodeKind           { return kindComment }
func (c *comment) Dump(src []byte, level int) { ast.DumpHelper(c, src, level, nil, nil) }

type commentParser struct{ delimited }

func (commentParser) Trigger() []byte { return []byte("<") }

func (commentParser) Open(_ ast.Node, reader text.Reader, _ parser.Context) (ast.Node, parser.State) {
	line, _ := reader.PeekLine()
	if !bytes.HasPrefix(bytes.TrimSpace(line), []byte(commentStart)) || bytes.Contains(line, []byte(commentEnd)) {
		return nil, parser.NoChildren
	}
	reader.AdvanceToEOL()
	return &comment{}, parser.NoChildren
}

func (commentParser) Continue(n ast.Node, reader text.Reader, _ parser.Context) parser.State {
	line, _ := reader.PeekLine()
	if i := bytes.Index(line, []byte(commentEnd)); i >= 0 {
		reader.Advance(i + len(commentEnd))
		markClosed(n)
		return parser.Close
	}
	reader.AdvanceToEOL()
	return parser.Continue | parser.NoChildren
}

func (r *reader) comment(n *comment, src excerpt) {
	if !isClosed(n) {
		r.errorf(startOf(n, src).pos(), "this comment is never closed with -->")
	}
}

// commentRule drops a comment within a paragraph.
func commentRule() rule {
	return rule{"<", func(_, rest string) int {
		if !strings.HasPrefix(rest, commentStart) {
			return 0
		}
		if i := strings.Index(rest, commentEnd); i >= 0 {
			return i + len(commentEnd)
		}
		return len(commentStart)
	}, func(r *reader, s *span) Node {
		if s.text == commentStart {
			r.errorf(s.pos(), "this comment is not closed in its paragraph\n  start a longer comment on a line of its own")
		}
		return Text("")
	}}
}
