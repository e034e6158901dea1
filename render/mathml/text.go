package mathml

import (
	"strings"

	"golang.org/x/text/unicode/norm"
)

// textCommands gives the CSS class of each kind of text.
var textCommands = map[string]string{
	`\text`: "", `\textrm`: "", `\textnormal`: "", `\textup`: "", `\mbox`: "", `\hbox`: "",
	`\textit`: "tex-it", `\textsl`: "tex-it", `\emph`: "tex-it", `\textbf`: "tex-bf",
	`\textsf`: "tex-sf", `\texttt`: "tex-tt", `\textsc`: "tex-sc",
}

// noBreakSpace survives at the ends of <mtext>, where browsers trim ordinary spaces.
const noBreakSpace = "\u00A0"

var textCharacters = map[string]string{
	" ": noBreakSpace, "~": noBreakSpace, controlSpace: noBreakSpace, "'": "’", "`": "‘", `\ss`: "ß", `\dots`: "…",
	`\textbackslash`: `\`, `\textendash`: "–", `\textemdash`: "—", `\texteuro`: "€", `\textunderscore`: "_",
}

var textAccents = map[string]string{
	`\"`: "\u0308", `\'`: "\u0301", "\\`": "\u0300", `\^`: "\u0302", `\~`: "\u0303", `\v`: "\u030C", `\c`: "\u0327",
}

var ligatures = strings.NewReplacer("---", "—", "--", "–", "‘‘", "“", "’’", "”")

func (p *parser) text(t token) *node {
	n := p.textGroup(p.rawArgument(t))
	if class := textCommands[t.text]; class != "" {
		return element("mrow", n).set("class", class)
	}
	return n
}

func (p *parser) textGroup(tokens []token) *node { return row(p.within(tokens, p.textList)...) }

// textList parses the whole input as prose.
func (p *parser) textList() []*node {
	p.font = defaultFont
	var nodes []*node
	for len(p.input) > 0 {
		if run := p.textRun(); run != "" {
			nodes = append(nodes, leaf("mtext", ligatures.Replace(norm.NFC.String(run))))
		} else if t := p.pop(); t.text != "" {
			if n := p.nested(t, p.textInsert); n != nil {
				nodes = append(nodes, n)
			}
		}
	}
	return nodes
}

// textRun consumes plain characters.
func (p *parser) textRun() string {
	var run strings.Builder
	for len(p.input) > 0 {
		switch t := p.ahead(0); {
		case p.expand():
		case textCharacters[t.text] != "":
			run.WriteString(textCharacters[p.pop().text])
		case textAccents[t.text] != "":
			run.WriteString(spell(p.rawArgument(p.pop())) + textAccents[t.text])
		case len(t.text) == 2 && symbols[t.text].text == t.text[1:]: // an escaped character
			run.WriteString(p.pop().text[1:])
		case t.isCommand() || t.text == "{" || t.text == "$":
			return run.String()
		default:
			run.WriteString(p.pop().text)
		}
	}
	return run.String()
}

// textInsert parses a group, a formula or a command inside prose.
func (p *parser) textInsert(t token) *node {
	switch t.text {
	case "{":
		return p.textGroup(p.until(t, "}"))
	case "$":
		return row(p.within(p.until(t, "$"), p.list)...)
	case `\(`:
		return row(p.within(p.until(t, `\)`), p.list)...)
	case `\it`, `\bf`, `\sf`, `\tt`:
		return element("mrow", p.textList()...).set("class", "tex-"+t.text[1:])
	}
	return p.command(t)
}
