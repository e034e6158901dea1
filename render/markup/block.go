package markup

import (
	"github.com/yuin/goldmark/ast"
	"github.com/yuin/goldmark/parser"
	"github.com/yuin/goldmark/text"
	"github.com/yuin/goldmark/util"
)

// blockParser finds blocks only. It has no parser for HTML, which therefore stays text.
func blockParser() parser.Parser {
	return parser.NewParser(
		parser.WithBlockParsers(inOrder(
			outsideMath{parser.NewSetextHeadingParser()},
			outsideMath{parser.NewThematicBreakParser()},
			outsideMath{parser.NewListParser()},
			parser.NewListItemParser(),
			parser.NewCodeBlockParser(),
			parser.NewATXHeadingParser(),
			fenceParser{parser.NewFencedCodeBlockParser()},
			outsideMath{parser.NewBlockquoteParser()},
			commentParser{},
			divParser{},
			newNoteParser(),
			parser.NewParagraphParser(),
		)...),
		parser.WithParagraphTransformers(parser.DefaultParagraphTransformers()...),
	)
}

func inOrder(parsers ...any) []util.PrioritizedValue {
	values := make([]util.PrioritizedValue, len(parsers))
	for i, p := range parsers {
		values[i] = util.Prioritized(p, i)
	}
	return values
}

// delimited is the part of a goldmark block parser that all blocks with an opening and a closing
// line share.
type delimited struct{}

func (delimited) Close(ast.Node, text.Reader, parser.Context) {}
func (delimited) CanInterruptParagraph() bool                 { return true }
func (delimited) CanAcceptIndentedLine() bool                 { return false }

// goldmark ends a block silently with its container; these two tell that case from a proper end.
func markClosed(n ast.Node) { n.SetAttributeString("closed", true) }

func isClosed(n ast.Node) bool {
	_, closed := n.AttributeString("closed")
	return closed
}

// document reads the blocks of src.
func (r *reader) document(src excerpt) []Node {
	pc := parser.NewContext()
	root := blockParser().Parse(text.NewReader([]byte(src.text)), parser.WithContext(pc))
	r.links = append(r.links, pc.References()...)
	r.dropOtherLanguages(root, src)
	r.collectNotes(root, src)
	return r.blocks(root, src)
}

func (r *reader) blocks(parent ast.Node, src excerpt) []Node {
	var blocks []Node
	for n := parent.FirstChild(); n != nil; n = n.NextSibling() {
		if !isText(n) {
			blocks = append(blocks, r.block(n, src)...)
			continue
		}
		lines := linesOf(n, src)
		if captionsNext(blocks, n, src) {
			n = n.NextSibling()
			lines = append(lines, linesOf(n, src)...)
		}
		blocks = r.prose(blocks, lines, n.Kind() == ast.KindTextBlock)
	}
	return blocks
}

func isText(n ast.Node) bool { return n.Kind() == ast.KindParagraph || n.Kind() == ast.KindTextBlock }

func (r *reader) block(n ast.Node, src excerpt) []Node {
	switch n := n.(type) {
	case *ast.Heading:
		return []Node{r.heading(n.Level, textOf(n, src))}
	case *ast.ThematicBreak:
		return []Node{Rule{}}
	case *ast.Blockquote:
		return []Node{&Quote{r.blocks(n, src)}}
	case *ast.List:
		return []Node{r.list(n, src)}
	case *ast.CodeBlock:
		return []Node{&Listing{Text: codeOf(linesOf(n, src), src).Text}}
	case *ast.FencedCodeBlock:
		return []Node{r.fence(n, src)}
	case *div:
		return r.div(n, src)
	case *comment:
		r.comment(n, src)
	}
	return nil
}

func (r *reader) list(n *ast.List, src excerpt) *Items {
	list := &Items{Ordered: n.IsOrdered(), Start: n.Start}
	for item := n.FirstChild(); item != nil; item = item.NextSibling() {
		list.Items = append(list.Items, r.blocks(item, src))
	}
	return list
}

// paragraph gives more than one block if there are figures in the text.
func (r *reader) paragraph(e excerpt, tight bool) []Node {
	var blocks []Node
	phrase := r.phrase(e)
	for len(phrase) > 0 {
		i := figureIndex(phrase)
		if text := trimPhrase(phrase[:i]); len(text) > 0 {
			blocks = append(blocks, &Paragraph{text, tight})
		}
		if i == len(phrase) {
			break
		}
		blocks = append(blocks, &Figure{phrase[i].(*Image)})
		phrase = phrase[i+1:]
	}
	return blocks
}

// startOf returns src from the first character of a block.
func startOf(n ast.Node, src excerpt) excerpt { return src.from(min(max(n.Pos(), 0), len(src.text))) }

func linesOf(n ast.Node, src excerpt) []excerpt {
	lines := make([]excerpt, n.Lines().Len())
	for i := range lines {
		s := n.Lines().At(i)
		lines[i] = src.slice(min(s.Start, s.Stop), s.Stop)
	}
	return lines
}

func textOf(n ast.Node, src excerpt) excerpt { return startOf(n, src).join(linesOf(n, src)) }
