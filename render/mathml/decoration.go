package mathml

import (
	"fmt"
	"strings"

	"golang.org/x/text/unicode/norm"
)

// accents use spacing characters: browsers disagree on where a combining one goes.
var accents = map[string]string{
	`\hat`: "ˆ", `\tilde`: "˜", `\bar`: "¯", `\dot`: "˙", `\ddot`: "¨", `\dddot`: "…", `\check`: "ˇ",
	`\breve`: "˘", `\acute`: "´", `\grave`: "`", `\mathring`: "˚", `\vec`: "→",
	`\widehat`: "ˆ", `\widetilde`: "˜", `\widecheck`: "ˇ",
	`\overrightarrow`: "→", `\overleftarrow`: "←", `\overleftrightarrow`: "↔",
}

// wideAccents are the characters for which math fonts have wider forms.
var wideAccents = map[string]string{
	`\widehat`: "\u0302", `\widecheck`: "\u030C",
	`\overrightarrow`: "→", `\overleftarrow`: "←", `\overleftrightarrow`: "↔",
}

func (p *parser) accent(t token) *node {
	base := p.argument(t)
	mark := leaf("mo", accents[t.text]).set("stretchy", "false").set("class", "tex-accent")
	switch letter := base.letter(); {
	case t.text == `\vec`, letter != 0 && strings.HasPrefix(t.text, `\over`):
		mark.set("mathsize", "55%")
	case letter != 0:
		if shift := skew(letter); shift != 0 {
			mark.set("style", "left:"+em(shift))
		}
	case wideAccents[t.text] != "":
		mark.text = wideAccents[t.text]
		mark.set("stretchy", "true")
	case t.text == `\widetilde`: // Chromium does not stretch a tilde
		mark.set("style", fmt.Sprintf("transform:scaleX(%.1f)", min(5, 1.3*float64(max(1, base.length())))))
	}
	return element("mover", base, mark).set("accent", "true")
}

func (n *node) isAccented() bool { return n.get("accent") == "true" }

// letter returns the glyph of a lone letter, accented or not, and otherwise zero.
func (n *node) letter() rune {
	switch runes := []rune(n.text); {
	case n.isAccented(), n.tag == "mpadded":
		return n.children[0].letter()
	case n.tag != "mi" || len(runes) != 1:
		return 0
	case n.get("mathvariant") == "normal":
		return runes[0]
	default:
		return italic.letter(runes[0])
	}
}

// length counts the characters on the baseline.
func (n *node) length() int {
	if n.tag != "mrow" && len(n.children) > 0 {
		return n.children[0].length()
	}
	count := len([]rune(n.text))
	for _, child := range n.children {
		count += child.length()
	}
	return count
}

// rules are drawn by the style sheet, since MathML Core has no element for them.
var rules = map[string]string{
	`\overline`: "tex-overline", `\underline`: "tex-underline", `\boxed`: "tex-box", `\cancel`: "tex-cancel",
}

func (p *parser) rule(t token) *node {
	return element("mrow", p.argument(t)).set("class", rules[t.text])
}

func stretchy(text string) *node { return leaf("mo", text).set("stretchy", "true") }

func (p *parser) brace(t token) *node {
	tag, mark := "mover", "⏞"
	if t.text == `\underbrace` {
		tag, mark = "munder", "⏟"
	}
	n := element(tag, p.argument(t), stretchy(mark))
	n.limits = stacked
	return n
}

// stack sets one formula over or under another, which keeps its class.
func (p *parser) stack(t token) *node {
	script, base := p.argument(t), transparent(p.argumentList(t))
	if t.text == `\underset` {
		return element("munder", base, script).as(base.class)
	}
	return element("mover", base, script).as(base.class)
}

func (p *parser) labelledArrow(t token) *node {
	arrow := stretchy(symbols[`\`+t.text[2:]].text)
	padded := func(label *node) *node { return row(space(0.4), label, space(0.4)) }
	below, found := p.option()
	above := padded(p.argument(t))
	if !found {
		return element("mover", arrow, above).as(relation)
	}
	return element("munderover", arrow, padded(row(p.within(below, p.list)...)), above).as(relation)
}

// negation uses Unicode's struck-out symbol where there is one.
func (p *parser) negation(t token) *node {
	n := transparent(p.argumentList(t))
	if struck := norm.NFC.String(n.text + "\u0338"); n.text != "" && len([]rune(struck)) == 1 {
		n.text = struck
		return n
	}
	class := n.class
	return element("mrow", n.as(ordinary)).set("class", rules[`\cancel`]).as(class)
}
