package html

import (
	"slices"

	"github.com/dsgebook/dsgebook/render/doc"
)

// mostCharacters fit a printed line in type of 7 points.
const mostCharacters = 112

// parts cuts a grid that is too wide for paper into several, each of which repeats the first column.
func (g *grid) parts() (parts []*grid) {
	widths := make([]int, len(g.align))
	for j := range widths {
		widths[j] = g.layout(j).width + gutter
	}
	from, used := 1, 0
	for j := 1; j < len(widths); j++ {
		if used += widths[j]; j > from && widths[0]+used > mostCharacters {
			parts, from, used = append(parts, g.part(from, j)), j, widths[j]
		}
	}
	if parts == nil {
		return []*grid{g}
	}
	return append(parts, g.part(from, len(widths)))
}

func (g *grid) part(from, to int) *grid {
	p := *g
	p.align, p.header, p.groups, p.rows = withFirst(g.align, from, to), withFirst(g.header, from, to), nil, slices.Clone(g.rows)
	for i, r := range g.rows {
		p.rows[i].fields = withFirst(r.fields, from, to)
	}
	start := 0
	for _, group := range g.groups {
		end := start + max(1, group.Span)
		span := max(0, min(end, to)-max(start, from))
		if start == 0 {
			span++
		}
		if start = end; span > 0 {
			p.groups = append(p.groups, doc.Group{Title: group.Title, Span: span})
		}
	}
	return &p
}

// withFirst allows for a row that ends early.
func withFirst[T any](items []T, from, to int) []T {
	n := len(items)
	return slices.Concat(items[:min(1, n)], items[min(from, n):min(to, n)])
}
