package mathml

import (
	"cmp"
	"slices"
	"strings"
)

// table spells a table in the simplest environment that holds it.
func (s speller) table(n *node) string {
	name, columns := s.environment(n)
	var lines []string
	for _, tr := range n.children {
		lines = append(lines, s.tableRow(tr, len(widestRow(n)), name == "array" && n.get("displaystyle") == "true"))
	}
	body := strings.Join(lines, ` \\ `)
	if name == "array" && strings.Contains(n.get("class"), "tex-rule-below") {
		body += s.latexOnly(` \\ \hline`)
	}
	return `\begin{` + name + "}" + columns + " " + body + ` \end{` + name + "}"
}

func widestRow(table *node) []*node {
	return slices.MaxFunc(table.children, func(a, b *node) int { return len(a.children) - len(b.children) }).children
}

func (s speller) environment(table *node) (name, columns string) {
	const widestMatrix = 10
	cells := widestRow(table)
	for _, td := range cells {
		columns += s.column(td)
	}
	ruled := slices.ContainsFunc(table.children, func(tr *node) bool { return tr.get("class") != "" })
	switch kind := table.get("class"); {
	case ruled:
	case kind == "tex-align":
		return "aligned", ""
	case kind == "tex-gather" && len(cells) == 1 && !s.pandoc:
		return "gathered", ""
	case kind == "tex-small" && !s.pandoc:
		return "smallmatrix", ""
	case kind == "tex-matrix" && len(cells) <= widestMatrix && strings.Trim(columns, "c") == "":
		return "matrix", ""
	}
	return "array", "{" + columns + "}"
}

func (s speller) column(td *node) string {
	column := cmp.Or(td.get("columnalign"), "c")[:1]
	if strings.Contains(td.get("class"), "tex-rule-left") {
		column = s.latexOnly("|") + column
	}
	if strings.Contains(td.get("class"), "tex-rule-right") {
		column += s.latexOnly("|")
	}
	return column
}

// nothing stands where LibreOffice would show a missing cell or operand as a mistake.
const nothing = "\\text{\u200b}"

func startsWithOperator(n *node) bool {
	for _, child := range n.children {
		if child.tag == "mo" {
			return child.class == relation || child.class == binary
		} else if child.tag != "mrow" || len(child.children) > 0 {
			return child.tag == "mrow" && startsWithOperator(child)
		}
	}
	return false
}

func (s speller) tableRow(tr *node, columns int, display bool) string {
	var cells []string
	for _, td := range tr.children {
		cell := ""
		if len(td.children) > 0 {
			cell = s.bare(td.children[0])
		}
		if s.pandoc && (cell == "" || startsWithOperator(td)) {
			cell = nothing + cell
		}
		if display {
			cell = s.latexOnly(`\displaystyle `) + cell
		}
		cells = append(cells, cell)
	}
	for s.pandoc && len(cells) < columns {
		cells = append(cells, nothing)
	}
	line := strings.Join(cells, " & ")
	switch {
	case tr.get("class") != "":
		return s.latexOnly(`\hline `) + line
	case strings.HasPrefix(line, "["), strings.HasPrefix(line, "*"): // which would belong to the \\ before
		return "{}" + line
	}
	return line
}
