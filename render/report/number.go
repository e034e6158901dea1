package report

import (
	"regexp"
	"slices"
	"strings"

	"github.com/dsgebook/dsgebook/render/markup"
)

// A Number is a table's entry, cut at its decimal mark. Its head ends with the whole part; its tail
// may add a unit, stars or a bracket.
type Number struct {
	Head, Tail string
	Styled     *markup.Styled // the style around it, or nil
}

func numberPattern(thousands string) *regexp.Regexp {
	return regexp.MustCompile(`^([(\[]?[<>≤≥≈±]? ?[-+−]?[$€£]?(?:[1-9]\d{0,2}(?:[` + thousands + `\x{a0}\x{202f}]\d{3})+\b|\d*))` +
		`((?:[.,]\d+)?(?:[eE][-+−]?\d+)?(?:[ \x{a0}\x{202f}]?(?:%|‰|€|pp|bp))?[)\]]?[*†‡]*)$`)
}

var englishNumber, germanNumber = numberPattern(","), numberPattern(".")

// ParseNumber returns nil unless s reads as a number.
func (l Language) ParseNumber(s string) *Number {
	pattern := englishNumber
	if l.German() {
		pattern = germanNumber
	}
	m := pattern.FindStringSubmatch(strings.ReplaceAll(s, "-", "−"))
	if m == nil || !strings.ContainsAny(s, "0123456789") {
		return nil
	}
	return &Number{Head: m[1], Tail: m[2]}
}

// CutNumber cuts what doc.FormatNumber wrote, which has no separator of thousands.
func CutNumber(s string) *Number {
	if i := strings.IndexAny(s, ".,e"); i >= 0 {
		return &Number{Head: s[:i], Tail: s[i:]}
	}
	return &Number{Head: s}
}

// PhraseNumber reads a number that is plain, or wholly in one style.
func (r *Report) PhraseNumber(phrase []markup.Node) *Number {
	var styled *markup.Styled
	if len(phrase) == 1 {
		if styled, _ = phrase[0].(*markup.Styled); styled != nil {
			phrase = styled.Text
		}
	}
	n := r.ParseNumber(r.Plain(phrase))
	if n == nil || slices.ContainsFunc(phrase, hasMarkup) {
		return nil
	}
	n.Styled = styled
	return n
}

func hasMarkup(n markup.Node) bool {
	switch n.(type) {
	case markup.Text, *markup.Inline:
		return false
	}
	return true
}

var digit = regexp.MustCompile(`\d`)

// Shape returns the tail with zeros for its digits, which are all equally wide.
func (n *Number) Shape() string { return digit.ReplaceAllString(n.Tail, "0") }

// IsWord holds for a table's entry unless it is empty or marks a missing value.
func IsWord(text string) bool { return strings.Trim(text, "-–—.… ") != "" }
