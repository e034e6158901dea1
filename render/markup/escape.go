package markup

import (
	"fmt"
	"strings"
	"unicode"

	"github.com/yuin/goldmark/util"
)

// Escape returns one line of Markdown that reads as text, whatever characters that holds.
// Spaces and newlines at either end are dropped, as they are from any paragraph.
func Escape(text string) string {
	var b strings.Builder
	for _, c := range strings.Trim(text, " \n") {
		switch {
		case c <= unicode.MaxASCII && util.IsPunct(byte(c)):
			b.WriteByte('\\')
			b.WriteRune(c)
		case unicode.IsControl(c), c == '\uFEFF':
			fmt.Fprintf(&b, "&#%d;", c)
		default:
			b.WriteRune(c)
		}
	}
	return b.String()
}
