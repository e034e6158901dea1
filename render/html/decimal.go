package html

import (
	"regexp"
	"slices"
	"strings"
)

// A number is a table entry cut at its decimal point.
type number struct {
	head, tail string
	tag        string // of a style around it, or empty
}

// A number's head ends with its whole part; its tail may add a unit, stars or a bracket.
func numberPattern(thousands string) *regexp.Regexp {
	return regexp.MustCompile(`^([(\[]?[<>≤≥≈±]? ?[-+−]?[$€£]?(?:[1-9]\d{0,2}(?:[` + thousands + `\x{a0}\x{202f}]\d{3})+\b|\d*))` +
		`((?:[.,]\d+)?(?:[eE][-+−]?\d+)?(?:[ \x{a0}\x{202f}]?(?:%|‰|€|pp|bp))?[)\]]?[*†‡]*)$`)
}

var englishNumber, germanNumber = numberPattern(","), numberPattern(".")

// parseNumber returns nil unless s reads as a number.
func (w *writer) parseNumber(s string) *number {
	pattern := englishNumber
	if w.german() {
		pattern = germanNumber
	}
	m := pattern.FindStringSubmatch(strings.ReplaceAll(s, "-", "−"))
	if m == nil || !strings.ContainsAny(s, "0123456789") {
		return nil
	}
	return &number{head: m[1], tail: m[2]}
}

// mostlyNumbers does not count cells that are empty or mark a missing value.
func mostlyNumbers(fields []field) bool {
	numbers := count(fields, func(f field) bool { return f.number != nil })
	words := count(fields, func(f field) bool { return f.number == nil && strings.Trim(f.plain, "-–—.… ") != "" })
	return numbers > 0 && numbers >= words
}

var digit = regexp.MustCompile(`\d`)

// tailShapes lists a column's kinds of tail, one on each line, or nothing if all are alike.
func tailShapes(fields []field) string {
	var shapes []string
	for _, f := range fields {
		if f.number != nil {
			shapes = append(shapes, digit.ReplaceAllString(f.number.tail, "0"))
		}
	}
	slices.Sort(shapes)
	if shapes = slices.Compact(shapes); len(shapes) < 2 {
		return ""
	}
	return strings.TrimSpace(strings.Join(shapes, "\n"))
}

// html sets the tail in a box that also holds, unseen, all the column's shapes. So the boxes are
// equally wide in any font, the points line up, and a copied table has nothing added.
func (n *number) html(shapes string) string {
	s := esc(n.head + n.tail)
	if shapes != "" {
		s = esc(n.head) + `<span data-tails="` + strings.ReplaceAll(esc(shapes), "\n", "&#10;") + `">` + esc(n.tail) + "</span>"
	}
	if n.tag != "" {
		return "<" + n.tag + ">" + s + "</" + n.tag + ">"
	}
	return s
}
