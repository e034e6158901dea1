package mathml

import (
	"slices"
	"strings"
)

const delimiters = `()[]{}|‖⟨⟩⌊⌋⌈⌉⟦⟧/\↑↓↕⇑⇓`

// delimiter consumes what follows \left, \big and their like. It is empty for a full stop.
func (p *parser) delimiter(command token) string {
	t := p.peek()
	text := t.text
	if s, ok := symbols[text]; ok {
		text = s.text
	}
	if alias, ok := map[string]string{".": "", "<": "⟨", ">": "⟩", "∣": "|", "∥": "‖"}[text]; ok {
		p.pop()
		return alias
	}
	if len([]rune(text)) != 1 || !strings.Contains(delimiters, text) || t.text == "{" || t.text == "}" {
		p.warn(command, `%s needs a delimiter such as (, \{ or .`, command.text)
		return ""
	}
	p.pop()
	return text
}

func (p *parser) left(t token) *node {
	defer func(outer scope) { p.scope = outer }(p.scope)
	p.fenced = true
	open := p.delimiter(t)
	body := p.list()
	for p.peek().text == `\middle` {
		body = append(body, growing(p.delimiter(p.pop())))
		body = append(body, p.list()...)
	}
	if p.peek().text != `\right` {
		p.warn(t, `\left has no \right; write \right. for an invisible one`)
		return fence(open, "", body...)
	}
	return fence(open, p.delimiter(p.pop()), body...)
}

// fence puts nodes between delimiters that grow to their height.
// What stands for the command of a fence, and of a delimiter that may grow.
const fenced, grown = "fence", "delimiter"

func fence(left, right string, body ...*node) *node {
	nodes := slices.Concat([]*node{growing(left).as(opening)}, body, []*node{growing(right).as(closing)})
	if !slices.ContainsFunc(body, (*node).isTall) { // Chromium pads what might grow
		for _, n := range nodes {
			if n.get("stretchy") == "true" {
				n.attrs = []attribute{{"stretchy", "false"}}
			}
		}
	}
	return element("mrow", nodes...).as(inner).madeBy(fenced)
}

// isTall reports whether n may reach beyond an ordinary parenthesis.
func (n *node) isTall() bool {
	switch n.tag {
	case "mo":
		return n.class == operator || n.get("minsize") != ""
	case "mfrac", "mtable", "msqrt", "mroot", "munder", "munderover":
		return true
	case "mover":
		if !n.isAccented() {
			return true
		}
	}
	return n.limits != beside || slices.ContainsFunc(n.children, (*node).isTall)
}

func growing(delimiter string) *node {
	if delimiter == "" {
		return space(0.12).as(ordinary).madeBy(grown)
	}
	return stretchy(delimiter).set("symmetric", "true").madeBy(grown)
}

func (p *parser) strayDelimiter(t token) *node {
	p.warn(t, `%s has no \left; write \left. for an invisible one`, t.text)
	return growing(p.delimiter(t)).as(closing)
}

type bigSize struct {
	height float64
	class  class
}

var bigSizes = func() map[string]bigSize {
	sizes := map[string]bigSize{}
	for name, height := range map[string]float64{`\big`: 1.19, `\Big`: 1.79, `\bigg`: 2.39, `\Bigg`: 2.99} {
		for suffix, c := range map[string]class{"": ordinary, "l": opening, "r": closing, "m": relation} {
			sizes[name+suffix] = bigSize{height, c}
		}
	}
	return sizes
}()

func (p *parser) bigDelimiter(t token) *node {
	size := bigSizes[t.text]
	n := growing(p.delimiter(t))
	if n.tag == "mo" {
		n.set("minsize", em(size.height)).set("maxsize", em(size.height))
	}
	return n.as(size.class)
}
