package markup

import "strings"

// A Node is a part of a notebook. Every string in one is plain text, to be escaped on output.
//
// A block is a *Paragraph, *Heading, *Quote, *Items, Rule, *Listing, *Cell, *Table, *Figure,
// *Callout or *References. A phrase is a run of Text, QuoteMark, Verbatim, Break, *Styled, *Link,
// *Image, *Math, *Inline, *Ref, *Citation and *Footnote.
type Node any

// A Paragraph is a phrase that stands as a block.
type Paragraph struct {
	Text  []Node
	Tight bool // an item of a list without blank lines
}

// A Quote is a block quotation.
type Quote struct{ Body []Node }

// Items is a list, each of whose items is a run of blocks.
type Items struct {
	Ordered bool
	Start   int
	Items   [][]Node
}

// A Rule is a line across the page.
type Rule struct{}

// Text is running text. A newline in it is a space.
type Text string

// Verbatim is code within a line.
type Verbatim string

// A Break ends a line within a paragraph.
type Break struct{}

// A Style sets a phrase apart.
type Style int

// The styles of a phrase.
const (
	Emphasis Style = iota
	Strong
	Strikeout
	Subscript
	Superscript
)

// Styled is a phrase in a style.
type Styled struct {
	Style Style
	Text  []Node
}

// PlainText returns a phrase without its markup and footnotes. The results of inline values come
// from values, which may be nil.
func PlainText(phrase []Node, values []string, lang string) string {
	var b strings.Builder
	for _, n := range phrase {
		b.WriteString(plainText(n, values, lang))
	}
	return strings.ReplaceAll(b.String(), "\n", " ")
}

func plainText(n Node, values []string, lang string) string {
	switch n := n.(type) {
	case Text:
		return string(n)
	case Verbatim:
		return string(n)
	case Break:
		return " "
	case QuoteMark:
		return n.In(lang)
	case *Styled:
		return PlainText(n.Text, values, lang)
	case *Link:
		return PlainText(n.Text, values, lang)
	case *Citation:
		return PlainText(n.Text, values, lang)
	case *Math:
		return n.plainText(values)
	case *Inline:
		return n.Value(values)
	case *Ref:
		return n.Text(values, lang)
	}
	return ""
}
