package markup

import (
	"fmt"
	"strings"
	"unicode"

	"github.com/yuin/goldmark/util"
)

// Escape returns one line of Markdown that reads as text, whatever characters that holds.
func Escape(text string) string {
	var b strings.Builder
	for i, c := range strings.ToValidUTF8(text, "\uFFFD") {
		switch {
		case c <= unicode.MaxASCII && util.IsPunct(byte(c)):
			b.WriteByte('\\')
			b.WriteRune(c)
		case unicode.IsControl(c), c == '\uFEFF', c == ' ' && (i == 0 || i == len(text)-1):
			fmt.Fprintf(&b, "&#%d;", c)
		default:
			b.WriteRune(c)
		}
	}
	return b.String()
}
