package markup

import (
	"strings"
)

// An Inline is a Go expression in the prose, written `{go} expr`. Its result is plain text.
type Inline struct {
	Index int // in Notebook.Inlines
	Code  Code
}

// Value picks the result from a run's values, and is empty if there is none.
func (v *Inline) Value(values []string) string {
	if v.Index >= len(values) {
		return ""
	}
	return values[v.Index]
}

const inlineTag = "{go}"

func codeRule() rule {
	return rule{"`", func(_, rest string) int { return codeLength(rest) }, (*reader).codeSpan}
}

// codeLength measures the code span at the start of s, or just its backticks if it never closes.
func codeLength(s string) int {
	opening := runLength(s, "`")
	for i := opening; i < len(s); {
		n := runLength(s[i:], "`")
		if n == opening {
			return i + n
		}
		i += max(n, 1)
	}
	return opening
}

func runLength(s, chars string) int { return len(s) - len(strings.TrimLeft(s, chars)) }

func (r *reader) codeSpan(s *span) Node {
	if v := r.inlineValue(s.excerpt); v != nil {
		return v
	}
	ticks := runLength(s.text, "`")
	if ticks == len(s.text) {
		if strings.HasPrefix(s.after, inlineTag) {
			r.errorf(s.pos(), "this inline value has no closing backtick")
		}
		return Text(s.text)
	}
	code := s.inner(ticks).oneLine()
	if strings.HasPrefix(code.text, " ") && strings.HasSuffix(code.text, " ") && !code.blank() {
		code = code.inner(1)
	}
	if rest, ok := strings.CutPrefix(code.text, "{"+inlineTag+"}"); ok {
		return Verbatim(inlineTag + rest)
	}
	return Verbatim(code.text)
}

// inlineValue adds a step for the code span e, and returns nil if e is ordinary code.
func (r *reader) inlineValue(e excerpt) *Inline {
	ticks := runLength(e.text, "`")
	if !strings.HasPrefix(e.text[ticks:], inlineTag) {
		return nil
	}
	expr := e.inner(ticks).from(len(inlineTag)).trim().oneLine()
	if expr.text == "" {
		return nil
	}
	v := &Inline{Index: len(r.nb.Inlines), Code: Code{Text: expr.text, Pos: expr.pos()}}
	r.nb.Inlines = append(r.nb.Inlines, v)
	r.nb.Steps = append(r.nb.Steps, Step{Inline: v})
	return v
}

// unitLength measures what a search through Markdown must step over whole: a code span, a
// formula, an escaped character, or else one byte.
func unitLength(s string) int {
	switch s[0] {
	case '`':
		return codeLength(s)
	case '$':
		return max(mathLength(s), runLength(s, "$"))
	case '\\':
		return min(2, len(s))
	}
	return 1
}
