package mathml

import (
	"strconv"
	"strings"
)

// maxExpansion bounds the bytes that macros may add to one formula.
const maxExpansion = 50_000

type macro struct {
	params   int
	optional bool    // the first parameter is given in square brackets
	preset   []token // its value when left out
	body     []token
}

// shorthands are the commands that are best said in terms of others.
var shorthands = defineAll(map[string]string{
	`\iff`:       `\;\Longleftrightarrow\;`,
	`\implies`:   `\;\Longrightarrow\;`,
	`\impliedby`: `\;\Longleftarrow\;`,
	`\bmod`:      `\mathbin{\mathrm{mod}}`,
	`\mod`:       `\quad\mathrm{mod}\;#1`,
	`\pmod`:      `\quad(\mathrm{mod}\;#1)`,
	`\argmax`:    `\operatorname*{arg\,max}`,
	`\argmin`:    `\operatorname*{arg\,min}`,
	`\limsup`:    `\operatorname*{lim\,sup}`,
	`\liminf`:    `\operatorname*{lim\,inf}`,
	`\colon`:     `\mathpunct{:}`,
	`\dfrac`:     `{\displaystyle\frac{#1}{#2}}`,
	`\cfrac`:     `{\displaystyle\frac{#1}{#2}}`,
	`\tfrac`:     `{\textstyle\frac{#1}{#2}}`,
	`\nicefrac`:  `{{}^{#1}\!/_{\!#2}}`,
	`\sfrac`:     `\nicefrac{#1}{#2}`,
	`\binom`:     `{{#1}\choose{#2}}`,
	`\dbinom`:    `{\displaystyle\binom{#1}{#2}}`,
	`\tbinom`:    `{\textstyle\binom{#1}{#2}}`,
	`\stackrel`:  `\mathrel{\overset{#1}{#2}}`,
	`\substack`:  `\begin{subarray}{c}#1\end{subarray}`,
	`\mathstrut`: `\vphantom{(}`,
	`\fbox`:      `\boxed{\text{#1}}`,
	`\intertext`: `\text{#1}\\`,
	`\degree`:    `{}^\circ`,
	`\sp`:        `^`,
	`\sb`:        `_`,

	`\ensuremath`: `#1`,
})

func defineAll(bodies map[string]string) map[string]macro {
	macros := map[string]macro{}
	for name, body := range bodies {
		macros[name] = macro{params: strings.Count(body, "#"), body: new(parser).tokenize(body)}
	}
	return macros
}

// peek returns the next token of a formula, after white space and with macros expanded.
func (p *parser) peek() token {
	for p.skipSpace(); p.expand(); {
		p.skipSpace()
	}
	return p.ahead(0)
}

func (p *parser) next() token {
	p.peek()
	return p.pop()
}

func (p *parser) macro(name string) (macro, bool) {
	if m, ok := p.macros[name]; ok {
		return m, true
	}
	m, ok := shorthands[name]
	return m, ok
}

// expand replaces a macro at the front of the input, and reports whether there was one.
func (p *parser) expand() bool {
	m, ok := p.macro(p.ahead(0).text)
	if !ok || p.expanded > maxExpansion {
		return false
	}
	call := p.pop()
	tokens := p.substitute(call, m.body, p.macroArguments(call, m))
	if p.expanded > maxExpansion {
		p.warn(call, "%s expands too far; does it call itself?", call.text)
		tokens = []token{call}
	}
	p.push(tokens)
	return true
}

func (p *parser) macroArguments(call token, m macro) [][]token {
	var args [][]token
	if m.optional {
		first, found := p.option()
		if !found {
			first = p.substitute(call, m.preset, nil)
		}
		args = append(args, first)
	}
	for len(args) < m.params {
		args = append(args, p.rawArgument(call))
	}
	return args
}

// substitute fills in a macro's body. The body may come from another formula, so its tokens
// take the offset of the call.
func (p *parser) substitute(call token, body []token, args [][]token) []token {
	var tokens []token
	for i := 0; i < len(body) && p.expanded <= maxExpansion; i++ {
		part := []token{{body[i].text, call.offset}}
		if body[i].text == "#" && i+1 < len(body) {
			if n, _ := strconv.Atoi(body[i+1].text); 1 <= n && n <= len(args) {
				part = args[n-1]
				i++
			} else if body[i+1].text == "#" {
				i++
			}
		}
		tokens = append(tokens, part...)
		p.expanded += max(1, len(spell(part)))
	}
	return tokens
}

// define reads the rest of a definition that starts with the given command.
func (p *parser) define(command token) {
	starred := p.accept("*")
	name := p.rawArgument(command)
	var m macro
	switch command.text {
	case `\def`, `\gdef`:
		m = p.plainDefinition(command)
	case `\DeclareMathOperator`:
		m = operatorDefinition(p.rawArgument(command), starred)
	default:
		m = p.latexDefinition(command)
	}
	switch key := spell(name); {
	case !strings.HasPrefix(key, `\`) || len(p.tokenize(key)) != 1:
		p.warn(command, `%s needs a name such as \E`, command.text)
	case command.text != `\providecommand` || !p.knows(key):
		p.macros[key] = m
	}
}

func (p *parser) plainDefinition(command token) macro {
	var m macro
	for p.accept("#") {
		m.params = min(9, m.params+1)
		if t := p.pop(); t.text != strconv.Itoa(m.params) {
			p.warn(command, "the parameters of %s must be #1, #2, … in order", command.text)
		}
	}
	m.body = p.rawArgument(command)
	return m
}

func (p *parser) latexDefinition(command token) macro {
	var m macro
	if count, found := p.option(); found {
		if n, err := strconv.Atoi(spell(count)); err == nil && 0 <= n && n <= 9 {
			m.params = n
		} else {
			p.warn(command, "%s takes 0 to 9 parameters, not %s", command.text, spell(count))
		}
		m.preset, m.optional = p.option()
	}
	m.body = p.rawArgument(command)
	return m
}

func operatorDefinition(name []token, starred bool) macro {
	body := []token{{text: `\operatorname`}}
	if starred {
		body = append(body, token{text: "*"})
	}
	body = append(append(body, token{text: "{"}), name...)
	return macro{body: append(body, token{text: "}"})}
}
