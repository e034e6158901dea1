package mathml

import (
	"maps"
	"slices"
	"strings"
)

// environment describes a kind of table.
type environment struct {
	class       string // in the style sheet
	columns     string // alignments, repeated as needed; empty if given as an argument
	style       style
	left, right string
}

var (
	aligned  = environment{class: "tex-align", columns: "rl"}
	gathered = environment{class: "tex-gather", columns: "c"}
)

func matrix(left, right string) environment {
	return environment{"tex-matrix", "c", textStyle, left, right}
}

var environments = map[string]environment{
	"aligned": aligned, "align": aligned, "split": aligned, "flalign": aligned,
	"alignat": aligned, "alignedat": aligned,
	"gathered": gathered, "gather": gathered, "multline": gathered, "multlined": gathered,
	"equation": gathered, "displaymath": gathered,
	"matrix": matrix("", ""), "pmatrix": matrix("(", ")"), "bmatrix": matrix("[", "]"),
	"Bmatrix": matrix("{", "}"), "vmatrix": matrix("|", "|"), "Vmatrix": matrix("‖", "‖"),

	"eqnarray":    {class: "tex-gather", columns: "rcl"},
	"cases":       {"tex-cases", "l", textStyle, "{", ""},
	"dcases":      {"tex-cases", "l", displayStyle, "{", ""},
	"rcases":      {"tex-cases", "l", textStyle, "", "}"},
	"array":       {class: "tex-array", style: textStyle},
	"subarray":    {class: "tex-small", style: scriptStyle},
	"smallmatrix": {class: "tex-small", columns: "c", style: scriptStyle},
}

// line is a row of a table.
type line struct {
	cells []cell
	tag   *node
	ruled bool    // \hline precedes it
	skip  float64 // extra space below, in em
}

type cell []*node

func (l line) empty() bool { return len(l.cells) == 1 && len(l.cells[0]) == 0 && l.tag == nil }

// formula parses the whole input. Lines and columns need no environment around them.
func (p *parser) formula() *node {
	p.tabular = true
	lines := p.lines()
	switch first := lines[0]; {
	case slices.ContainsFunc(lines, func(l line) bool { return len(l.cells) > 1 }):
		return aligned.table(lines, aligned.columns)
	case len(lines) > 1 && (len(lines) > 2 || !lines[1].empty()):
		return gathered.table(lines, gathered.columns)
	case first.tag != nil:
		return row(row(first.cells[0]...), space(2), first.tag)
	default:
		return row(first.cells[0]...)
	}
}

func (p *parser) environment(begin token) *node {
	name := spell(p.rawArgument(begin))
	env, known := environments[strings.TrimSuffix(name, "*")]
	if !known {
		p.warn(begin, "unknown environment %s%s", name, hint(name, slices.Collect(maps.Keys(environments))))
		env = matrix("", "")
	}
	columns := p.columns(begin, name, env)
	outer, tag := p.scope, p.tag
	p.scope, p.tag = scope{font: outer.font, colour: outer.colour, tabular: true, begun: true}, nil
	n := env.table(p.lines(), columns)
	p.scope, p.tag = outer, tag
	p.end(begin, name)
	switch {
	case !known:
		return row(source(`\begin{`+name+`}`), n)
	case env.left != "" || env.right != "":
		return fence(env.left, env.right, n)
	}
	return n
}

// columns consumes an environment's arguments and returns its alignments, with | for rules.
func (p *parser) columns(begin token, name string, env environment) string {
	position := p.ahead(0).text + p.ahead(1).text + p.ahead(2).text
	columns := env.columns
	switch position {
	case "[l]", "[r]":
		columns = position[1:2]
		fallthrough
	case "[t]", "[b]", "[c]":
		p.option()
	}
	if strings.HasPrefix(name, "alignat") || name == "alignedat" {
		p.rawArgument(begin)
	}
	if env.columns == "" {
		p.within(p.rawArgument(begin), func() []*node {
			columns = p.columnTypes()
			return nil
		})
	}
	return columns
}

func (p *parser) columnTypes() string {
	var columns strings.Builder
	for len(p.input) > 0 {
		switch t := p.pop(); t.text {
		case " ":
		case "l", "c", "r", "|":
			columns.WriteString(t.text)
		case "p":
			columns.WriteString("l")
			fallthrough
		case "@":
			p.rawArgument(t)
		default:
			p.warn(t, "unknown column type %s; use l, c, r or |", t.text)
		}
	}
	return columns.String()
}

func (p *parser) end(begin token, name string) {
	if t := p.next(); t.text == "" {
		p.warn(begin, `\begin{%s} has no \end{%[1]s}`, name)
	} else if closed := spell(p.rawArgument(t)); closed != name {
		p.warn(t, `\begin{%s} is closed by \end{%s}`, name, closed)
	}
}

func (p *parser) strayEnd(t token) *node {
	name := spell(p.rawArgument(t))
	p.warn(t, `\end{%s} has no \begin{%[1]s}`, name)
	return source(`\end{` + name + `}`)
}

// lines parses at least one line.
func (p *parser) lines() []line {
	var lines []line
	for {
		l := p.line()
		if t := p.peek().text; t != `\\` && t != `\cr` {
			return append(lines, l)
		}
		p.pop()
		l.skip = p.lineSkip()
		lines = append(lines, l)
	}
}

func (p *parser) line() line {
	var l line
	for p.peek().text == `\hline` {
		p.pop()
		l.ruled = true
	}
	for more := true; more; more = p.accept("&") {
		outer := p.scope
		l.cells = append(l.cells, p.list())
		p.scope = outer
	}
	l.tag, p.tag = p.tag, nil
	return l
}

// lineSkip consumes a length in square brackets. Other brackets belong to the next line.
func (p *parser) lineSkip() float64 {
	const longest = 12
	var tex string
	for i := 1; p.ahead(0).text == "[" && i < longest && p.ahead(i).text != "]"; i++ {
		tex += p.ahead(i).text
	}
	skip, ok := length(tex)
	if ok {
		p.option()
	}
	return skip
}

func (p *parser) lineTag(t token) *node {
	starred := p.accept("*")
	label := p.rawArgument(t)
	if !starred {
		label = slices.Concat([]token{{"(", t.offset}}, label, []token{{")", t.offset}})
	}
	p.tag = p.textGroup(label)
	return nil
}

func (env environment) table(lines []line, columns string) *node {
	table := element("mtable").set("class", env.class)
	if last := len(lines) - 1; last > 0 && lines[last].empty() {
		if lines[last].ruled {
			table.set("class", env.class+" tex-rule-below")
		}
		lines = lines[:last]
	}
	formats, width := parseColumns(columns), 0
	for _, l := range lines {
		width = max(width, len(l.cells))
	}
	for _, l := range lines {
		table.children = append(table.children, env.tableRow(l, formats, width))
	}
	if env.style >= scriptStyle {
		return styled(env.style, table)
	}
	if env.style == displayStyle {
		table.set("displaystyle", "true")
	}
	return table
}

// maxPadding bounds the empty cells that move a tag to the last column.
const maxPadding = 16

func (env environment) tableRow(l line, formats []column, width int) *node {
	tr := element("mtr")
	if l.ruled {
		tr.set("class", "tex-rule-above")
	}
	for i, nodes := range l.cells {
		if env == aligned && i%2 == 1 { // so that a leading operator has a left operand
			nodes = append([]*node{row()}, nodes...)
		}
		td := formats[i%len(formats)].cell(row(nodes...))
		if l.skip > 0 {
			td.set("style", "padding-bottom:"+em(l.skip+0.25))
		}
		tr.children = append(tr.children, td)
	}
	if l.tag != nil {
		for range min(width-len(l.cells), maxPadding) {
			tr.children = append(tr.children, element("mtd"))
		}
		tr.children = append(tr.children, column{align: "right", class: "tex-tag"}.cell(l.tag))
	}
	return tr
}

type column struct{ align, class string }

func parseColumns(types string) []column {
	var columns []column
	for i, letter := range types {
		if letter == '|' {
			continue
		}
		c := column{align: map[rune]string{'l': "left", 'r': "right"}[letter]}
		if len(columns) == 0 && i > 0 {
			c.class = "tex-rule-left"
		}
		if strings.HasPrefix(types[i+1:], "|") {
			c.class = strings.TrimSpace(c.class + " tex-rule-right")
		}
		columns = append(columns, c)
	}
	if len(columns) == 0 {
		return []column{{}}
	}
	return columns
}

func (c column) cell(content *node) *node {
	td := element("mtd", content)
	if c.align != "" {
		td.set("columnalign", c.align)
	}
	if c.class != "" {
		td.set("class", c.class)
	}
	return td
}
