package mathml

import (
	"cmp"
	"fmt"
	"regexp"
	"strconv"
	"strings"

	"golang.org/x/image/colornames"
)

// LaTeX returns a formula as TeX that needs amsmath, amssymb, xcolor and \cancel. Plain text in it
// passes through escape.
//
// The TeX is spelled anew from what the parser has understood, in a closed vocabulary. So macros are
// expanded, a mistake is text, and no other command gets through, however it is disguised.
func (c *Converter) LaTeX(tex string, escape func(string) string) (string, []Warning) {
	formula, warnings := c.parse(tex)
	return speller{escape: escape}.bare(formula), warnings
}

// PandocTeX is LaTeX for the smaller vocabulary that pandoc turns into Word's equations.
func (c *Converter) PandocTeX(tex string) (string, []Warning) {
	formula, warnings := c.parse(tex)
	return speller{escape: pandocText.Replace, pandoc: true}.bare(formula), warnings
}

var pandocText = strings.NewReplacer(`\`, "∖", "{", `\{`, "}", `\}`, "$", `\$`, "%", `\%`, "&", `\&`, "#", `\#`, "_", `\_`, "~", "∼", "^", "ˆ")

type speller struct {
	escape      func(string) string
	pandoc      bool
	textCommand string
}

var endsInCommand = regexp.MustCompile(`\\[A-Za-z]+$`)

// joined keeps a command apart from a letter after it.
func joined(a, b string) string {
	if b != "" && (isLetter(rune(b[0])) || b[0] >= 0x80) && endsInCommand.MatchString(a[max(0, len(a)-32):]) {
		return a + " " + b
	}
	return a + b
}

var inAlphabet = regexp.MustCompile(`^(\\math(?:it|bf|sf|tt|rm)\{)[[:alnum:]]+\}$`)

func (s speller) list(nodes []*node, inFence bool) string {
	var pieces []string
	for i, n := range nodes {
		tex, last := s.atom(n), len(pieces)-1
		switch word := inAlphabet.FindStringSubmatch(tex); {
		case inFence && n.command == grown && n.get("minsize") == "":
			pieces = append(pieces, `\middle`+s.delimiter(n))
		case word != nil && last >= 0 && inAlphabet.MatchString(pieces[last]) && strings.HasPrefix(pieces[last], word[1]):
			pieces[last] = strings.TrimSuffix(pieces[last], "}") + tex[len(word[1]):]
		case i > 0 && (n.class == binary || n.class == relation) && !s.tight(nodes):
			pieces = append(pieces, " "+tex+" ")
		default:
			pieces = append(pieces, tex)
		}
	}
	all := ""
	for _, piece := range pieces {
		all = joined(all, piece)
	}
	return all
}

// tight holds for a short list such as t+1, which reads better without spaces.
func (speller) tight(nodes []*node) bool {
	return len(nodes) == 3 && nodes[1].class == binary && nodes[0].text != "" && nodes[2].text != ""
}

// bare spells what stands alone between braces, where its class does not matter.
func (s speller) bare(n *node) string {
	if n.tag == "mrow" && n.command != fenced && len(n.attrs) == 0 {
		return s.list(n.children, false)
	}
	tex, _ := s.coloured(n)
	return tex
}

func (s speller) braced(n *node) string { return "{" + s.bare(n) + "}" }

var classNames = map[class]string{
	operator: `\mathop`, binary: `\mathbin`, relation: `\mathrel`, opening: `\mathopen`, closing: `\mathclose`, punctuation: `\mathpunct`,
}

// atom spells a node among others, with its class.
func (s speller) atom(n *node) string {
	tex, natural := s.coloured(n)
	switch {
	case natural == n.class || natural == inner && n.class == ordinary || n.tag == "mspace" || tex == "":
		return tex
	case s.pandoc:
		return "{" + tex + "}"
	}
	return classNames[n.class] + "{" + tex + "}"
}

func (s speller) coloured(n *node) (string, class) {
	tex, natural := s.spell(n)
	colour := n.get("mathcolor")
	if c, ok := colornames.Map[strings.ToLower(colour)]; ok {
		colour = fmt.Sprintf("#%02X%02X%02X", c.R, c.G, c.B)
	}
	hex, ok := strings.CutPrefix(strings.ToUpper(colour), "#")
	if !ok || s.pandoc {
		return tex, natural
	}
	if len(hex) == 3 {
		hex = string([]byte{hex[0], hex[0], hex[1], hex[1], hex[2], hex[2]})
	}
	return `{\color[HTML]{` + hex + "}" + tex + "}", ordinary
}

// spell also returns the class that TeX gives the result.
func (s speller) spell(n *node) (string, class) {
	switch n.tag {
	case "mi", "mo":
		return s.leaf(n)
	case "msub", "msup", "msubsup":
		return s.scripts(n)
	case "mover", "munder", "munderover":
		return s.stacked(n)
	case "mrow":
		return s.row(n)
	}
	return s.ordinary(n), ordinary
}

func (s speller) ordinary(n *node) string {
	switch n.tag {
	case "mn":
		return s.number(n.text)
	case "mtext":
		return s.text(n.text)
	case "merror":
		return s.latexOnly(`\textcolor{red}`) + `{\texttt{` + s.escape(n.children[0].text) + "}}"
	case "mspace":
		return s.space(n)
	case "mfrac":
		return s.fraction(n)
	case "msqrt":
		return `\sqrt` + s.braced(n.children[0])
	case "mroot":
		return `\sqrt[` + s.braced(n.children[1]) + "]" + s.braced(n.children[0])
	case "mstyle":
		return "{" + s.latexOnly(styleOf(n)) + s.bare(n.children[0]) + "}"
	case "mphantom":
		return `\phantom` + s.braced(n.children[0])
	case "mpadded":
		return s.padded(n)
	}
	return s.table(n)
}

func (s speller) latexOnly(tex string) string {
	if s.pandoc {
		return ""
	}
	return tex
}

func (s speller) text(text string) string {
	return cmp.Or(s.textCommand, `\text`) + "{" + s.escape(strings.ReplaceAll(text, noBreakSpace, " ")) + "}"
}

func (s speller) number(digits string) (tex string) {
	for _, c := range digits {
		if c == ',' {
			tex += "{,}"
		} else {
			tex += cmp.Or(Command(c), s.text(string(c)))
		}
	}
	return tex
}

var (
	latinWord   = regexp.MustCompile(`^[A-Za-z]+$`)
	primesAlone = regexp.MustCompile(`^` + prime + `+$`)
)

func (s speller) leaf(n *node) (string, class) {
	word := latinWord.MatchString(n.text)
	_, isFunction := functions[`\`+n.text]
	switch {
	case n.get("minsize") != "":
		return s.big(n)
	case word && n.class == operator && isFunction && n.text != "plim" && n.limits != stacked && n.limits == functions[`\`+n.text]:
		return `\` + n.text, operator
	case word && n.class == operator && (len(n.text) > 1 || n.get("mathvariant") != ""):
		return `\operatorname` + map[bool]string{true: "*"}[n.limits != beside] + "{" + n.text + "}", operator
	case word && (len(n.text) > 1 || n.get("mathvariant") != ""):
		return `\mathrm{` + n.text + "}", ordinary
	case primesAlone.MatchString(n.text):
		return strings.ReplaceAll(n.text, prime, `\prime`), ordinary
	}
	tex, natural := spelling(symbol{n.text, n.class})
	switch {
	case tex == "":
		return s.text(n.text), ordinary
	case s.pandoc && n.text[0] >= 0x80 && (n.class != operator && !inAlphabet.MatchString(tex) || tex == `\mathbf{1}`):
		return n.text, n.class
	}
	return tex, natural
}

func (s speller) delimiter(n *node) string {
	if tex, ok := map[string]string{"": ".", "⟦": "[", "⟧": "]", "|": "|"}[n.text]; ok {
		return tex
	}
	tex, _ := spelling(symbol{n.text, ordinary})
	if endsInCommand.MatchString(tex) {
		return tex + " "
	}
	return tex
}

func (s speller) big(n *node) (string, class) {
	for _, name := range []string{`\Big`, `\bigg`, `\Bigg`} {
		if em(bigSizes[name].height) == n.get("minsize") {
			return name + s.delimiter(n), ordinary
		}
	}
	return `\big` + s.delimiter(n), ordinary
}

var oneCharacter = regexp.MustCompile(`^[[:alnum:]]$`)

func (s speller) scripts(n *node) (string, class) {
	base := n.children[0]
	tex := s.atom(base)
	if _, scripted := stackedTags[base.tag]; scripted || tex == "" || base.tag == "mspace" || base.isAccented() && base.letter() == 0 {
		tex = "{" + tex + "}"
	} else if base.class == operator {
		tex += s.limits(base, tex)
	}
	for i, mark := range map[string]string{"msub": "_", "msup": "^", "msubsup": "_^"}[n.tag] {
		if script := s.bare(n.children[i+1]); oneCharacter.MatchString(script) {
			tex += string(mark) + script
		} else {
			tex += string(mark) + "{" + script + "}"
		}
	}
	return tex, base.class
}

// limits says where an operator's scripts go, unless its TeX does.
func (s speller) limits(op *node, tex string) string {
	switch {
	case op.limits == stacked:
		return `\limits`
	case op.limits == beside && (strings.HasPrefix(tex, `\mathop`) || op.tag == "mo" && !strings.ContainsAny(op.text, "∫∬∭∮")):
		return s.latexOnly(`\nolimits`)
	}
	return ""
}

func (s speller) stacked(n *node) (string, class) {
	base, last := n.children[0], n.children[len(n.children)-1]
	switch n.command {
	case `\overset`, `\underset`:
		return n.command + s.braced(last) + s.braced(base), ordinary
	case `\xrightarrow`, `\xleftarrow`:
		if s.pandoc {
			return s.pandocArrow(n), relation
		} else if n.tag == "munderover" {
			return n.command + "[" + s.braced(n.children[1].children[1]) + "]" + s.braced(last.children[1]), relation
		}
		return n.command + s.braced(last.children[1]), relation
	case `\widecheck`:
		return `\check` + s.braced(base), ordinary
	}
	return n.command + s.braced(base), ordinary // an accent or a brace
}

func (s speller) pandocArrow(n *node) string {
	tex := `\overset` + s.braced(n.children[len(n.children)-1]) + "{" + n.children[0].text + "}"
	if n.tag == "munderover" {
		return `\underset` + s.braced(n.children[1]) + "{" + tex + "}"
	}
	return tex
}

var (
	textStyles = map[string]string{"tex-it": `\textit`, "tex-bf": `\textbf`, "tex-sf": `\textsf`, "tex-tt": `\texttt`}
	ruleNames  = map[string]string{"tex-overline": `\overline`, "tex-underline": `\underline`, "tex-box": `\boxed`, "tex-cancel": `\cancel`}
)

func (s speller) row(n *node) (string, class) {
	kind, last := n.get("class"), len(n.children)-1
	switch {
	case n.command == fenced:
		return `\left` + s.delimiter(n.children[0]) + s.list(n.children[1:last], !s.pandoc) + `\right` + s.delimiter(n.children[last]), inner
	case kind == "tex-cancel" && s.pandoc: // Word's equations strike out by a combining character
		return "{" + s.list(n.children, false) + `\text{` + "\u0338}}", ordinary
	case ruleNames[kind] != "":
		return ruleNames[kind] + s.braced(n.children[0]), ordinary
	case textStyles[kind] != "":
		s.textCommand = textStyles[kind]
	}
	return "{" + s.list(n.children, false) + "}", ordinary
}

func (s speller) fraction(n *node) string {
	above, below := s.braced(n.children[0]), s.braced(n.children[1])
	switch {
	case n.get("linethickness") == "":
		return `\frac` + above + below
	case s.pandoc:
		return `\begin{matrix}` + above + `\\` + below + `\end{matrix}`
	}
	return `\genfrac{}{}{0pt}{}` + above + below
}

func styleOf(n *node) string {
	if n.get("displaystyle") == "true" {
		return `\displaystyle `
	}
	return map[string]string{"0": `\textstyle `, "1": `\scriptstyle `, "2": `\scriptscriptstyle `}[n.get("scriptlevel")]
}

var spaceNames = map[string]string{
	em(thin): `\,`, em(medium): `\:`, em(thick): `\;`, em(-thin): `\!`, em(wordSpace): controlSpace, "1em": `\quad`, "2em": `\qquad`, "0": "",
}

var modestLength = regexp.MustCompile(`^-?\d{1,2}(\.\d+)?em$`) // TeX fails on a large one

func (s speller) space(n *node) string {
	width := cmp.Or(n.get("width"), strings.TrimPrefix(n.get("style"), "margin-left:"))
	if name, ok := spaceNames[width]; ok || !modestLength.MatchString(width) || s.pandoc && width[0] == '-' {
		return name
	}
	if s.pandoc { // which reads only whole numbers
		ems, _ := strconv.ParseFloat(strings.TrimSuffix(width, "em"), 64)
		width = fmt.Sprintf("%.0fpt", 10*ems)
	}
	return `\hspace{` + width + "}"
}

func (s speller) padded(n *node) string {
	content := n.children[0]
	switch {
	case s.pandoc && n.command == `\vphantom`:
		return "{}"
	case s.pandoc:
		return s.braced(content)
	case n.command == `\mathclap`:
		return `\makebox[0pt]{$\scriptstyle` + s.braced(content) + "$}"
	case n.command == `\smash` && n.get("height") == "":
		return `\smash[b]` + s.braced(content)
	case n.command == `\smash` && n.get("depth") == "":
		return `\smash[t]` + s.braced(content)
	case n.command == `\smash`:
		return `\smash` + s.braced(content)
	}
	return n.command + s.braced(content.children[0]) // a phantom
}
