// Package suggest finds the name that a user probably meant.
package suggest

import (
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/agnivade/levenshtein"
)

// Nearest returns the candidate closest to name, or "" if none is close. Letter case and
// underscores count only to break ties.
func Nearest(name string, candidates []string) string {
	const tieWeight = 100
	best, bestCost := "", tieWeight*(2+utf8.RuneCountInString(name)/4)
	for _, c := range candidates {
		a, b := fold(name), fold(c)
		edits := levenshtein.ComputeDistance(a, b)
		if edits == 2 && sameLetters(a, b) {
			edits = 1
		}
		if edits >= max(len(a), len(b)) {
			continue
		}
		if cost := tieWeight*edits + levenshtein.ComputeDistance(name, c); cost < bestCost {
			best, bestCost = c, cost
		}
	}
	return best
}

// Hint returns the end of a message about an unknown name: the nearest candidate, or else the
// first few of them. It is empty when there are no candidates.
func Hint(name string, candidates []string) string {
	const listed = 12
	if near := Nearest(name, candidates); near != "" {
		return "; did you mean " + near + "?"
	}
	switch {
	case len(candidates) == 0:
		return ""
	case len(candidates) > listed:
		return "; choose from " + strings.Join(candidates[:listed], ", ") + ", …"
	}
	return "; choose from " + strings.Join(candidates, ", ")
}

func fold(s string) string { return strings.ToLower(strings.ReplaceAll(s, "_", "")) }

// sameLetters recognises two swapped letters, which count as one slip.
func sameLetters(a, b string) bool {
	x, y := []rune(a), []rune(b)
	slices.Sort(x)
	slices.Sort(y)
	return slices.Equal(x, y)
}
