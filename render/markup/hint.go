package markup

import (
	"strings"

	"github.com/agnivade/levenshtein"
)

// nearest returns the candidate closest to name, or "" if none is close.
func nearest(name string, candidates []string) string {
	best, limit := "", 2+len(name)/4
	for _, c := range candidates {
		if d := levenshtein.ComputeDistance(strings.ToLower(name), c); d < min(limit, len(c)) {
			best, limit = c, d
		}
	}
	return best
}

// hintAt ends a message about an unknown name.
func hintAt(name string, candidates []string) string {
	if near := nearest(name, candidates); near != "" {
		return "; did you mean " + near + "?"
	}
	if len(candidates) == 0 {
		return ""
	}
	return "; choose from " + strings.Join(candidates, ", ")
}
