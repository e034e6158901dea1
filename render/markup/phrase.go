package markup

import (
	"regexp"
	"strings"

	"github.com/yuin/goldmark/ast"
	"github.com/yuin/goldmark/parser"
	"github.com/yuin/goldmark/text"
	"github.com/yuin/goldmark/util"
)

// A rule is one kind of markup within a phrase.
type rule struct {
	triggers string                        // the characters that it may start with
	length   func(before, rest string) int // of the markup at the start of rest; 0 for none
	read     func(*reader, *span) Node     // nil drops the markup
}

// A span is the text that a rule matched.
type span struct {
	ast.BaseInline
	excerpt
	before, after string
	read          func(*reader, *span) Node
}

var kindSpan = ast.NewNodeKind("Span")

func (*span) Kind() ast.NodeKind           { return kindSpan }
func (s *span) Dump(src []byte, level int) { ast.DumpHelper(s, src, level, nil, nil) }

var phraseKey = parser.NewContextKey()

func (u rule) Trigger() []byte { return []byte(u.triggers) }

func (u rule) Parse(_ ast.Node, block text.Reader, pc parser.Context) ast.Node {
	src := pc.Get(phraseKey).(excerpt)
	_, line := block.PeekLine()
	start := line.Start
	end := start + u.length(src.text[:start], src.text[start:])
	if end == start {
		return nil
	}
	for end > line.Stop {
		block.AdvanceLine()
		if rest, next := block.PeekLine(); rest != nil {
			line = next
		} else {
			line = text.NewSegment(end, end)
		}
	}
	block.Advance(max(end-line.Start, 0))
	return &span{excerpt: src.slice(start, end), before: src.text[:start], after: src.text[end:], read: u.read}
}

// matching makes a rule's length from a pattern that is anchored at the start.
func matching(pattern *regexp.Regexp) func(before, rest string) int {
	return func(_, rest string) int { return len(pattern.FindString(rest)) }
}

func (r *reader) phraseParser() parser.Parser {
	return parser.NewParser(
		parser.WithBlockParsers(inOrder(parser.NewParagraphParser())...),
		parser.WithInlineParsers(inOrder(
			codeRule(), mathRule(), commentRule(), refRule(),
			noteRule(), r.citeRule(), inlineNoteRule(), exclamationRule(),
			attributesRule(), styleRule(), dashRule(), quoteRule(),
			parser.NewLinkParser(), parser.NewAutoLinkParser(), parser.NewEmphasisParser(),
		)...),
	)
}

// phrase reads text that holds no blocks.
func (r *reader) phrase(src excerpt) []Node {
	src = src.trim()
	pc := parser.NewContext()
	pc.Set(phraseKey, src)
	if strings.Contains(src.text, "]") {
		for _, link := range r.links {
			pc.AddReference(link)
		}
	}
	root := r.phrases.Parse(text.NewReader([]byte(src.text)), parser.WithContext(pc))
	if !root.HasChildren() {
		return nil
	}
	return trimPhrase(r.children(root.FirstChild(), src))
}

func (r *reader) children(parent ast.Node, src excerpt) []Node {
	var phrase []Node
	for n := parent.FirstChild(); n != nil; n = n.NextSibling() {
		for _, node := range r.inline(n, src) {
			phrase = appendNode(phrase, node)
		}
	}
	return phrase
}

func (r *reader) inline(n ast.Node, src excerpt) []Node {
	switch n := n.(type) {
	case *ast.Text:
		return runningText(n, src)
	case *ast.Emphasis:
		return []Node{&Styled{[]Style{Emphasis, Strong}[n.Level-1], r.children(n, src)}}
	case *ast.Link:
		return r.link(unescape(string(n.Destination)), r.children(n, src), startOf(n, src))
	case *ast.AutoLink:
		return r.autoLink(n, src)
	case *ast.Image:
		return []Node{r.image(n, src)}
	case *span:
		if n.read != nil {
			return []Node{n.read(r, n)}
		}
	}
	return nil
}

func runningText(n *ast.Text, src excerpt) []Node {
	s := Text(unescape(src.text[n.Segment.Start:n.Segment.Stop]))
	switch {
	case n.HardLineBreak():
		return []Node{s, Break{}}
	case n.SoftLineBreak():
		return []Node{s + "\n"}
	}
	return []Node{s}
}

// appendNode keeps adjacent text in one node.
func appendNode(phrase []Node, n Node) []Node {
	if s, ok := n.(Text); ok && len(phrase) > 0 {
		if last, ok := phrase[len(phrase)-1].(Text); ok {
			phrase[len(phrase)-1] = last + s
			return phrase
		}
	}
	if n == Text("") {
		return phrase
	}
	return append(phrase, n)
}

// trimPhrase removes the space that a dropped comment or a figure leaves at either end.
func trimPhrase(phrase []Node) []Node {
	var trimmed []Node
	for i, n := range phrase {
		if s, ok := n.(Text); ok && i == 0 {
			n = Text(strings.TrimLeft(string(s), "\n "))
		}
		if s, ok := n.(Text); ok && i == len(phrase)-1 {
			n = Text(strings.TrimRight(string(s), "\n "))
		}
		trimmed = appendNode(trimmed, n)
	}
	return trimmed
}

var escapePattern = regexp.MustCompile(`\\[[:punct:] ]|&#?[[:alnum:]]+;`)

// unescape resolves backslashes and entities in one pass, so that neither brings the other alive.
func unescape(s string) string {
	return escapePattern.ReplaceAllStringFunc(s, func(m string) string {
		switch {
		case m == `\ `:
			return "\u00a0"
		case m[0] == '\\':
			return m[1:]
		case m[1] == '#':
			return string(util.ResolveNumericReferences([]byte(m)))
		}
		return string(util.ResolveEntityNames([]byte(m)))
	})
}
