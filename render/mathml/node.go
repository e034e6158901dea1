package mathml

import (
	"html"
	"slices"
	"strconv"
	"strings"
)

// node is a MathML element. It holds text or children, never both.
type node struct {
	tag      string
	attrs    []attribute
	text     string
	children []*node
	class    class
	limits   placement
	command  string // that made it, if any
}

type attribute struct{ name, value string }

func element(tag string, children ...*node) *node { return &node{tag: tag, children: children} }

func leaf(tag, text string) *node { return &node{tag: tag, text: text} }

// row joins nodes into one ordinary atom, as braces do in TeX.
func row(nodes ...*node) *node {
	if len(nodes) == 1 {
		nodes[0].limits = beside
		return nodes[0].as(ordinary)
	}
	return element("mrow", nodes...)
}

// upright returns an identifier that browsers leave as it is: they slant a lone letter.
func upright(text string) *node {
	n := leaf("mi", text)
	if len([]rune(text)) == 1 {
		n.set("mathvariant", "normal")
	}
	return n
}

// source shows TeX that could not be converted.
func source(tex string) *node { return element("merror", leaf("mtext", tex)) }

func space(width float64) *node {
	n := element("mspace").as(glue)
	if width < 0 { // MathML Core has no negative widths
		return n.set("style", "margin-left:"+em(width))
	}
	return n.set("width", em(width))
}

func em(x float64) string {
	if x == 0 {
		return "0"
	}
	return strings.TrimSuffix(strings.TrimRight(strconv.FormatFloat(x, 'f', 3, 64), "0"), ".") + "em"
}

func (n *node) as(c class) *node {
	n.class = c
	return n
}

func (n *node) madeBy(command string) *node {
	if n != nil && n.command == "" {
		n.command = command
	}
	return n
}

func (n *node) set(name, value string) *node {
	n.attrs = slices.DeleteFunc(n.attrs, func(a attribute) bool { return a.name == name })
	n.attrs = append(n.attrs, attribute{name, value})
	return n
}

func (n *node) get(name string) string {
	for _, a := range n.attrs {
		if a.name == name {
			return a.value
		}
	}
	return ""
}

// write is the only place where markup is made, so nothing gets past its escaping.
func (n *node) write(out *strings.Builder) {
	out.WriteString("<" + n.tag)
	for _, a := range n.attrs {
		out.WriteString(" " + a.name + `="` + html.EscapeString(a.value) + `"`)
	}
	out.WriteString(">" + html.EscapeString(n.text))
	for _, child := range n.children {
		child.write(out)
	}
	out.WriteString("</" + n.tag + ">")
}
