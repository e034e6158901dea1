package docx

import (
	"strings"
)

// An element is a block or an inline of pandoc's syntax tree, as its JSON has them.
type element struct {
	Type    string `json:"t"`
	Content any    `json:"c,omitempty"`
}

// A tuple is a list in that JSON whose members differ in type.
type tuple = []any

var lineBreak = element{Type: "LineBreak"}

// list is never null in JSON.
func list[T any](items ...T) []T { return append([]T{}, items...) }

// attributes takes an id, and then keys and values in turn.
func attributes(id string, pairs ...string) tuple {
	values := tuple{}
	for i := 0; i < len(pairs); i += 2 {
		values = append(values, pairs[i:i+2])
	}
	return tuple{clean(id), tuple{}, values}
}

// clean drops what XML cannot hold, and puts a space for a line's end.
func clean(text string) string {
	return strings.Map(func(c rune) rune {
		switch {
		case c == '\n' || c == '\t':
			return ' '
		case c < ' ' || c == 0xFFFE || c == 0xFFFF:
			return -1
		}
		return c
	}, text)
}

func str(text string) element { return element{"Str", clean(text)} }

func wrapped(kind string, inlines ...element) element { return element{kind, list(inlines...)} }

// bookmark gives links a place to lead to.
func bookmark(label string, inlines ...element) element {
	return element{"Span", tuple{attributes(label), list(inlines...)}}
}

// span sets inlines in a character style of styles.xml.
func span(style string, inlines ...element) element {
	return element{"Span", tuple{attributes("", "custom-style", style), list(inlines...)}}
}

// div sets blocks in a paragraph style of styles.xml.
func div(style string, blocks ...element) element {
	return element{"Div", tuple{attributes("", "custom-style", style), list(blocks...)}}
}

func paragraph(style string, inlines ...element) element {
	return div(style, wrapped("Para", inlines...))
}

func link(url string, inlines ...element) element {
	return element{"Link", tuple{attributes(""), list(inlines...), tuple{clean(url), ""}}}
}

func formula(kind, tex string) element {
	return element{"Math", tuple{element{Type: kind}, clean(tex)}}
}
