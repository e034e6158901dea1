package report

import (
	"math"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/dsgebook/dsgebook/render/markup"
	"github.com/dsgebook/dsgebook/render/mathml"
)

// Gutter is the space between two columns, in em.
const Gutter = 1.1

// room returns how many em a width in points holds. Small type is cut wider.
func room(points, size float64) float64 { return points / size / (1 + 0.045*(10-size)) }

// Fit lays a grid out for a width in points. It wraps text, then takes smaller type, and at last cuts
// the grid into several, each of which repeats the first column.
func (g *Grid) Fit(points float64) []*Grid {
	for _, size := range []float64{9, 8, 7} {
		if leastWidth(g.Columns) <= room(points, size) || len(g.Columns) < 3 && size == 7 {
			return []*Grid{g.part(1, len(g.Columns), size, points)}
		}
	}
	const size = 8
	var parts []*Grid
	for from, to := 1, 2; from < len(g.Columns); from, to = to, to+1 {
		for to < len(g.Columns) && leastWidth(withFirst(g.Columns, from, to+1)) <= room(points, size) {
			to++
		}
		parts = append(parts, g.part(from, to, size, points))
	}
	return parts
}

func withFirst[T any](items []T, from, to int) []T { return slices.Concat(items[:1], items[from:to]) }

func leastWidth(columns []Column) float64 {
	width := -Gutter
	for _, c := range columns {
		width += c.least + Gutter
	}
	return width
}

func (g *Grid) part(from, to int, size, points float64) *Grid {
	p := &Grid{Columns: withFirst(g.Columns, from, to), Header: withFirst(g.Header, from, to), Size: size}
	for _, row := range g.Rows {
		p.Rows = append(p.Rows, Row{row.Section, withFirst(row.Fields, from, to)})
	}
	for j, c := range p.Columns {
		p.Columns[j].Width = c.least
	}
	slack := room(points, size) - leastWidth(p.Columns)
	slack = p.widen(slack, func(c Column) float64 { return c.natural })
	p.widen(slack, func(c Column) float64 { return min(c.header, 1.5*narrowest) })
	for j, c := range p.Columns {
		p.Columns[j].Wraps = c.Wraps || c.Width < c.natural-0.01
	}
	return p
}

// widen shares out the slack until every column has the width that it wants, and returns what is left.
// Those that want little are served first.
func (g *Grid) widen(slack float64, wanted func(Column) float64) float64 {
	const step = 0.5
	for before := math.Inf(1); slack > 0 && slack < before; {
		before = slack
		for j, c := range g.Columns {
			more := max(0, min(step, slack, wanted(c)-c.Width))
			g.Columns[j].Width, slack = c.Width+more, slack-more
		}
	}
	return slack
}

// Height estimates the number of lines in a fitted grid.
func (r *Report) Height(g *Grid) (lines int) {
	for _, row := range g.Rows {
		tallest := 1
		for j, f := range row.Fields {
			if g.Columns[j].Wraps {
				tallest = max(tallest, len(r.Lines(f.Text, g.Columns[j].Width)))
			}
		}
		if lines += tallest; row.Section != "" {
			lines++
		}
	}
	return lines
}

// Lines breaks a phrase into lines of at most a width in em.
func (r *Report) Lines(phrase []markup.Node, width float64) (lines [][]markup.Node) {
	used := math.Inf(1)
	for _, word := range words(phrase) {
		if used += textWidth(" ") + r.width(word); used > width+0.01 {
			lines, used = append(lines, word), r.width(word)
		} else {
			lines[len(lines)-1] = slices.Concat(lines[len(lines)-1], Text(" "), word)
		}
	}
	return lines
}

// words cuts a phrase at its spaces.
func words(phrase []markup.Node) [][]markup.Node {
	all := [][]markup.Node{nil}
	for _, n := range phrase {
		for i, piece := range pieces(n) {
			if i > 0 {
				all = append(all, nil)
			}
			all[len(all)-1] = append(all[len(all)-1], piece...)
		}
	}
	return slices.DeleteFunc(all, func(word []markup.Node) bool { return word == nil })
}

func pieces(n markup.Node) (all [][]markup.Node) {
	switch n := n.(type) {
	case markup.Break:
		return make([][]markup.Node, 2)
	case markup.Text:
		for piece := range strings.SplitSeq(strings.ReplaceAll(string(n), "\n", " "), " ") {
			all = append(all, Text(piece))
		}
		return all
	case *markup.Styled:
		for _, word := range words(n.Text) {
			all = append(all, []markup.Node{&markup.Styled{Style: n.Style, Text: word}})
		}
		return all
	}
	return [][]markup.Node{{n}}
}

func (r *Report) longestWord(phrase []markup.Node) (longest float64) {
	for _, word := range words(phrase) {
		longest = max(longest, r.width(word))
	}
	return longest
}

// width estimates how many em a phrase takes in one line.
func (r *Report) width(phrase []markup.Node) (width float64) {
	const typewriter, bold = 0.53, 1.16
	for _, n := range phrase {
		switch n := n.(type) {
		case markup.Verbatim:
			width += typewriter * float64(utf8.RuneCountInString(string(n)))
		case *markup.Styled:
			width += bold * r.width(n.Text)
		case *markup.Math, Formula:
			width += r.FormulaWidth(n)
		default:
			width += textWidth(r.Plain([]markup.Node{n}))
		}
	}
	return width
}

// FormulaWidth estimates how many em a *markup.Math or a Formula takes.
func (r *Report) FormulaWidth(formula markup.Node) float64 {
	element, _ := r.Math.Convert(r.source(formula), false)
	return 1.1 * mathml.Width(element)
}

func textWidth(s string) (width float64) {
	for _, c := range s {
		switch {
		case strings.ContainsRune("ijl.,:;!'’ \u00a0", c):
			width += 0.3
		case strings.ContainsRune("frstI()[]-", c):
			width += 0.38
		case unicode.IsDigit(c):
			width += 0.5
		case strings.ContainsRune("mw%", c), unicode.IsUpper(c), unicode.IsSymbol(c):
			width += 0.78
		default:
			width += 0.52
		}
	}
	return width
}
