package mathml

import (
	"maps"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/agnivade/levenshtein"
)

// handler parses the rest of a command. It returns nil if there is nothing to show.
type handler func(p *parser, command token) *node

// commands is filled in init because its handlers refer back to it.
var commands = map[string]handler{}

func init() {
	for names, h := range map[string]handler{
		`\frac`:                            (*parser).fraction,
		`\sqrt`:                            (*parser).root,
		`\left`:                            (*parser).left,
		`\right \middle`:                   (*parser).strayDelimiter,
		`\begin`:                           (*parser).environment,
		`\end`:                             (*parser).strayEnd,
		`\\ \cr \hline`:                    (*parser).misplaced,
		`\limits \nolimits`:                (*parser).misplaced,
		`\over \atop \choose`:              (*parser).misplaced,
		`\operatorname`:                    (*parser).operatorName,
		`\overset \underset`:               (*parser).stack,
		`\overbrace \underbrace`:           (*parser).brace,
		`\xrightarrow \xleftarrow`:         (*parser).labelledArrow,
		`\not`:                             (*parser).negation,
		`\phantom \hphantom \vphantom`:     (*parser).phantom,
		`\smash \mathclap`:                 (*parser).smash,
		`\hspace \mspace \kern \mkern`:     (*parser).skip,
		`\color`:                           (*parser).colourSwitch,
		`\textcolor`:                       (*parser).colouredArgument,
		`\tag`:                             (*parser).lineTag,
		`\label \vspace \cline`:            (*parser).ignoreArgument,
		`\nonumber \notag \allowbreak \/`:  (*parser).ignore,
		`\nobreak \relax \protect \hfill`:  (*parser).ignore,
		`\tiny \scriptsize \footnotesize`:  (*parser).ignore,
		`\small \normalsize \large \Large`: (*parser).ignore,
		`\dots`:                            (*parser).dots,
		`\newcommand \renewcommand \providecommand \def \gdef \DeclareMathOperator`: (*parser).definition,
	} {
		for name := range strings.FieldsSeq(names) {
			commands[name] = h
		}
	}
	register(symbols, (*parser).symbol)
	register(functions, (*parser).function)
	register(spaces, func(_ *parser, t token) *node { return space(spaces[t.text]) })
	register(accents, (*parser).accent)
	register(rules, (*parser).rule)
	register(fontCommands, (*parser).fontCommand)
	register(fontSwitches, (*parser).fontSwitch)
	register(textCommands, (*parser).text)
	register(bigSizes, (*parser).bigDelimiter)
	register(classCommands, (*parser).classCommand)
	register(styleSwitches, (*parser).styleSwitch)
}

func register[T any](table map[string]T, h handler) {
	for name := range table {
		commands[name] = h
	}
}

func (p *parser) command(t token) *node {
	if _, unexpanded := p.macro(t.text); unexpanded {
		return source(t.text) // the limit on expansion was reached and reported
	}
	if h, ok := commands[t.text]; ok {
		return h(p, t).madeBy(t.text)
	}
	return p.unknown(t)
}

func (p *parser) knows(name string) bool {
	_, isMacro := p.macro(name)
	return isMacro || commands[name] != nil
}

// unknown shows a command with the braced arguments that follow it.
func (p *parser) unknown(t token) *node {
	if len(p.warnings) < maxWarnings { // the search is slow
		names := slices.Collect(maps.Keys(commands))
		names = slices.AppendSeq(slices.AppendSeq(names, maps.Keys(shorthands)), maps.Keys(p.macros))
		p.warn(t, "unknown command %s%s", t.text, hint(t.text, names))
	}
	tex := []token{t}
	for p.ahead(0).text == "{" {
		tex = append(tex, token{text: "{" + spell(p.until(p.pop(), "}")) + "}"})
	}
	return source(spell(tex))
}

// hint suggests the nearest name, if one is close.
func hint(name string, names []string) string {
	slices.Sort(names)
	best, bound := "", 2*min(2, len(name)/3)+1
	for _, candidate := range names {
		if d := distance(name, candidate); d < bound {
			best, bound = candidate, d
		}
	}
	if best == "" || len(name) < 4 {
		return ""
	}
	return "; did you mean " + best + "?"
}

// distance counts an edit twice, but once where letters have only changed places.
func distance(a, b string) int {
	edits := levenshtein.ComputeDistance(a, b)
	if slices.Equal(slices.Sorted(slices.Values([]byte(a))), slices.Sorted(slices.Values([]byte(b)))) {
		return edits
	}
	return 2 * edits
}

func (p *parser) misplaced(t token) *node {
	p.warn(t, "misplaced %s", t.text)
	return source(t.text)
}

func (p *parser) ignore(token) *node { return nil }

func (p *parser) ignoreArgument(t token) *node {
	p.accept("*")
	p.rawArgument(t)
	return nil
}

func (p *parser) definition(t token) *node {
	p.define(t)
	return nil
}

func (p *parser) fraction(t token) *node { return element("mfrac", p.argument(t), p.argument(t)) }

func (p *parser) root(t token) *node {
	if index, found := p.option(); found {
		return element("mroot", p.argument(t), row(p.within(index, p.list)...))
	}
	return element("msqrt", p.argument(t))
}

func (p *parser) function(t token) *node {
	n := upright(t.text[1:]).as(operator)
	n.limits = functions[t.text]
	return n
}

func (p *parser) operatorName(t token) *node {
	starred := p.accept("*")
	parts := p.inFont(roman, t)
	for _, part := range parts {
		if part.text == "−" {
			*part = *upright("-")
		}
	}
	n := row(parts...).as(operator)
	if starred {
		n.limits = stackedInDisplay
	}
	return n
}

var classCommands = map[string]class{
	`\mathord`: ordinary, `\mathop`: operator, `\mathbin`: binary, `\mathrel`: relation,
	`\mathopen`: opening, `\mathclose`: closing, `\mathpunct`: punctuation, `\mathinner`: inner,
}

func (p *parser) classCommand(t token) *node {
	n := p.argument(t).as(classCommands[t.text])
	if n.class == operator {
		n.limits = stackedInDisplay
	}
	return n
}

var styleSwitches = map[string]style{
	`\displaystyle`: displayStyle, `\textstyle`: textStyle,
	`\scriptstyle`: scriptStyle, `\scriptscriptstyle`: scriptScriptStyle,
}

func (p *parser) styleSwitch(t token) *node {
	return styled(styleSwitches[t.text], element("mrow", p.list()...))
}

// dots sit on the axis between operators, and otherwise on the line.
func (p *parser) dots(token) *node {
	next := p.peek().text
	if c := max(symbols[next].class, characters[next].class); c == binary || c == relation {
		return symbols[`\cdots`].node()
	}
	return symbols[`\ldots`].node()
}

func (p *parser) phantom(t token) *node {
	n := element("mphantom", p.argument(t))
	switch t.text {
	case `\hphantom`:
		return element("mpadded", n).set("height", "0").set("depth", "0")
	case `\vphantom`:
		return element("mpadded", n).set("width", "0")
	}
	return n
}

func (p *parser) smash(t token) *node {
	if t.text == `\mathclap` {
		return element("mpadded", element("mrow", p.argument(t)).set("class", "tex-clap")).set("width", "0")
	}
	side, _ := p.option()
	n := element("mpadded", p.argument(t))
	if spell(side) != "b" {
		n.set("height", "0")
	}
	if spell(side) != "t" {
		n.set("depth", "0")
	}
	return n
}

var (
	lengthSyntax = regexp.MustCompile(`^([-+]?[0-9]{0,3}\.?[0-9]+) ?([a-z]{2})$`)
	emPerUnit    = map[string]float64{
		"em": 1, "ex": 0.43, "mu": 1.0 / 18, "pt": 0.1, "px": 0.075, "mm": 0.285, "cm": 2.85, "in": 7.23,
	}
)

// length converts a TeX length to em, for type of 10 points.
func length(tex string) (float64, bool) {
	match := lengthSyntax.FindStringSubmatch(tex)
	if match == nil {
		return 0, false
	}
	x, err := strconv.ParseFloat(match[1], 64)
	unit, known := emPerUnit[match[2]]
	return x * unit, err == nil && known
}

func (p *parser) skip(t token) *node {
	p.accept("*")
	tokens := p.lengthTokens(t)
	width, ok := length(spell(tokens))
	if !ok {
		p.warn(t, "%s needs a length such as 1em, not %q", t.text, spell(tokens))
	}
	return space(width)
}

// lengthTokens consumes a length in braces, or a bare number and the two letters of its unit.
func (p *parser) lengthTokens(t token) []token {
	if p.peek().text == "{" {
		return p.rawArgument(t)
	}
	var tokens []token
	for len(p.input) > 0 && strings.ContainsAny(p.ahead(0).text, "+-.0123456789 ") {
		tokens = append(tokens, p.pop())
	}
	if p.ahead(0).isLetter() && p.ahead(1).isLetter() {
		tokens = append(tokens, p.pop(), p.pop())
	}
	return tokens
}

var colourSyntax = regexp.MustCompile(`^([A-Za-z]{3,20}|#[0-9A-Fa-f]{3}|#[0-9A-Fa-f]{6})$`)

// colourSwitch takes a name or a hexadecimal code, and ignores any other colour.
func (p *parser) colourSwitch(t token) *node {
	model, _ := p.option()
	name := spell(p.rawArgument(t))
	if spell(model) == "HTML" {
		name = "#" + name
	}
	if colourSyntax.MatchString(name) {
		p.colour = name
	}
	return nil
}

func (p *parser) colouredArgument(t token) *node {
	defer func(outer string) { p.colour = outer }(p.colour)
	p.colourSwitch(t)
	n := transparent(p.argumentList(t))
	if p.colour != "" && n.get("mathcolor") == "" {
		n.set("mathcolor", p.colour)
	}
	return n
}

// transparent joins nodes so that a lone operator keeps its class.
func transparent(nodes []*node) *node {
	if len(nodes) == 1 {
		return nodes[0]
	}
	return row(nodes...)
}
