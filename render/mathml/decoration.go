package mathml

import "golang.org/x/text/unicode/norm"

type accent struct {
	mark string
	wide bool
}

var accents = map[string]accent{
	`\hat`: {mark: "\u0302"}, `\tilde`: {mark: "\u0303"}, `\bar`: {mark: "\u0304"},
	`\dot`: {mark: "\u0307"}, `\ddot`: {mark: "\u0308"}, `\dddot`: {mark: "\u20DB"},
	`\check`: {mark: "\u030C"}, `\breve`: {mark: "\u0306"}, `\acute`: {mark: "\u0301"},
	`\grave`: {mark: "\u0300"}, `\mathring`: {mark: "\u030A"}, `\vec`: {mark: "\u20D7"},

	`\widehat`: {"\u0302", true}, `\widetilde`: {"\u0303", true}, `\widecheck`: {"\u030C", true},
	`\overrightarrow`: {"→", true}, `\overleftarrow`: {"←", true}, `\overleftrightarrow`: {"↔", true},
}

func (p *parser) accent(t token) *node {
	a := accents[t.text]
	mark := leaf("mo", a.mark).set("stretchy", "false")
	if a.wide {
		mark.set("stretchy", "true")
	}
	return element("mover", p.argument(t), mark).set("accent", "true")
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
