package html

import (
	"slices"
	"strings"

	"github.com/dsgebook/dsgebook/render/report"
)

// mostlyNumbers does not count cells that are empty or mark a missing value.
func mostlyNumbers(fields []field) bool {
	numbers := report.Count(fields, func(f field) bool { return f.number != nil })
	words := report.Count(fields, func(f field) bool { return f.number == nil && report.IsWord(f.plain) })
	return numbers > 0 && numbers >= words
}

// tailShapes lists a column's kinds of tail, one on each line, or nothing if all are alike.
func tailShapes(fields []field) string {
	var shapes []string
	for _, f := range fields {
		if f.number != nil {
			shapes = append(shapes, f.number.Shape())
		}
	}
	slices.Sort(shapes)
	if shapes = slices.Compact(shapes); len(shapes) < 2 {
		return ""
	}
	return strings.TrimSpace(strings.Join(shapes, "\n"))
}

// numberHTML sets the tail in a box that also holds, unseen, all the column's shapes. So the boxes are
// equally wide in any font, the points line up, and a copied table has nothing added.
func numberHTML(n *report.Number, shapes string) string {
	s := esc(n.Head + n.Tail)
	if shapes != "" {
		s = esc(n.Head) + `<span data-tails="` + strings.ReplaceAll(esc(shapes), "\n", "&#10;") + `">` + esc(n.Tail) + "</span>"
	}
	if n.Styled != nil {
		return "<" + styleTags[n.Styled.Style] + ">" + s + "</" + styleTags[n.Styled.Style] + ">"
	}
	return s
}
