package markup

import (
	"regexp"
	"slices"
	"strings"

	"github.com/yuin/goldmark/ast"
	"github.com/yuin/goldmark/parser"
	"github.com/yuin/goldmark/text"
)

// A Callout is a box beside the argument.
type Callout struct {
	Kind     string // note, tip, important, warning or caution
	Title    []Node // may be empty
	Body     []Node
	Collapse bool
}

var calloutClasses = []string{"callout-note", "callout-tip", "callout-important", "callout-warning", "callout-caution"}

// A div is the blocks between two lines of colons.
type div struct {
	ast.BaseBlock
	attributes text.Segment
}

var kindDiv = ast.NewNodeKind("Div")

func (*div) Kind() ast.NodeKind           { return kindDiv }
func (d *div) Dump(src []byte, level int) { ast.DumpHelper(d, src, level, nil, nil) }

var (
	divStart = regexp.MustCompile(`^\s*:{3,}\s*(\{.*\}|[\w-]+)[\s:]*$`)
	divEnd   = regexp.MustCompile(`^\s*:{3,}\s*$`)
)

type divParser struct{ delimited }

func (divParser) Trigger() []byte { return []byte(":") }

func (divParser) Open(_ ast.Node, reader text.Reader, _ parser.Context) (ast.Node, parser.State) {
	line, segment := reader.PeekLine()
	m := divStart.FindSubmatchIndex(line)
	if m == nil {
		return nil, parser.NoChildren
	}
	reader.AdvanceToEOL()
	start := segment.Start - segment.Padding
	return &div{attributes: text.NewSegment(start+m[2], start+m[3])}, parser.HasChildren
}

func (divParser) Continue(n ast.Node, reader text.Reader, pc parser.Context) parser.State {
	if line, _ := reader.PeekLine(); !divEnd.Match(line) || innermostDelimited(pc) != n {
		return parser.Continue | parser.HasChildren
	}
	reader.AdvanceToEOL()
	markClosed(n)
	return parser.Close
}

// innermostDelimited returns the open block that a line of colons belongs to.
func innermostDelimited(pc parser.Context) ast.Node {
	for _, b := range slices.Backward(pc.OpenedBlocks()) {
		if k := b.Node.Kind(); k == kindDiv || k == kindComment || k == ast.KindFencedCodeBlock {
			return b.Node
		}
	}
	return nil
}

func (r *reader) div(n *div, src excerpt) []Node {
	if !isClosed(n) {
		r.errorf(startOf(n, src).pos(), "this block is never closed\n  end it with a line of :::")
	}
	e := src.slice(n.attributes.Start, n.attributes.Stop)
	a := parseAttributes(e)
	if e.text[0] != '{' {
		a.classes = []string{e.text}
	}
	if a.id.text == "refs" && r.nb.references == nil {
		r.nb.references = &References{}
		return append(r.blocks(n, src), r.nb.references)
	}
	for _, class := range a.classes {
		if slices.Contains(calloutClasses, class) {
			return []Node{r.callout(strings.TrimPrefix(class, "callout-"), a, n, src)}
		}
	}
	if _, ok := a.values["lang"]; !ok || len(a.classes) > 0 {
		r.warnf(e.pos(), "%s is not a callout, so its content is shown as it is%s", e.text, hintAt(strings.Join(a.classes, " "), calloutClasses))
	}
	return r.blocks(n, src)
}

func (r *reader) callout(kind string, a attributes, n *div, src excerpt) *Callout {
	c := &Callout{Kind: kind, Collapse: a.values["collapse"].text == "true"}
	if title, ok := a.values["title"]; ok {
		c.Title = r.phrase(title)
	} else if h, ok := n.FirstChild().(*ast.Heading); ok {
		c.Title = r.phrase(textOf(h, src))
		n.RemoveChild(n, h)
	}
	c.Body = r.blocks(n, src)
	return c
}
