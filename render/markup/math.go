package markup

import (
	"regexp"
	"strings"

	"github.com/dsgebook/dsgebook/render/doc"
	"github.com/yuin/goldmark/ast"
	"github.com/yuin/goldmark/parser"
	"github.com/yuin/goldmark/text"
	"github.com/yuin/goldmark/util"
)

// Math is a formula, which may hold inline values.
type Math struct {
	Display bool
	Target  *Target // nil unless numbered
	parts   []mathPart
}

// A mathPart is TeX and the value, if any, that follows it.
type mathPart struct {
	tex   excerpt
	value *Inline
}

// TeX returns the formula with the results of its inline values, which cannot act as TeX.
func (m *Math) TeX(values []string) string {
	var b strings.Builder
	for _, p := range m.parts {
		b.WriteString(p.tex.text + p.valueTeX(values))
	}
	return b.String()
}

// Pos locates an offset into m.TeX(values) in the notebook.
func (m *Math) Pos(offset int, values []string) doc.Pos {
	for _, p := range m.parts {
		if offset < len(p.tex.text) || p.value == nil {
			return p.tex.from(min(max(offset, 0), len(p.tex.text))).pos()
		}
		if offset -= len(p.tex.text) + len(p.valueTeX(values)); offset < 0 {
			return p.value.Code.Pos
		}
	}
	return doc.Pos{}
}

func (m *Math) plainText(values []string) string {
	var b strings.Builder
	for _, p := range m.parts {
		b.WriteString(strings.ReplaceAll(p.tex.text, `\`, ""))
		if p.value != nil {
			b.WriteString(p.value.Value(values))
		}
	}
	return b.String()
}

var (
	plainNumber = regexp.MustCompile(`^[-+−]?\d+([.,]\d+)*$`)
	numberToTeX = strings.NewReplacer("−", "-", ",", "{,}")
	textToTeX   = strings.NewReplacer(`\`, `\textbackslash{}`, "~", "∼",
		"{", `\{`, "}", `\}`, "$", `\$`, "%", `\%`, "&", `\&`, "#", `\#`, "_", `\_`, "\n", " ")
)

func (p mathPart) valueTeX(values []string) string {
	if p.value == nil {
		return ""
	}
	s := p.value.Value(values)
	if plainNumber.MatchString(s) {
		return "{" + numberToTeX.Replace(s) + "}"
	}
	return `{\text{` + textToTeX.Replace(s) + "}}"
}

var equationLabel = regexp.MustCompile(`^\s*\{\s*#[^{}\n]*\}`)

func mathRule() rule {
	return rule{"$", func(_, rest string) int {
		n := mathLength(rest)
		switch {
		case !strings.HasPrefix(rest, "$$"):
			return n
		case n == 0:
			return len("$$")
		}
		return n + len(equationLabel.FindString(rest[n:]))
	}, (*reader).math}
}

// mathLength measures the formula at the start of s. Pandoc's rules keep prices out: a single
// dollar sign opens only before a non-space, and closes only after one and before a non-digit.
func mathLength(s string) int {
	if strings.HasPrefix(s, "$$") {
		if i := nextDollars(s, 2, "$$"); i > 0 {
			return i + 2
		}
		return 0
	}
	i := nextDollars(s, 1, "$")
	if i < 0 || util.IsSpace(s[1]) || util.IsSpace(s[i-1]) && s[i-2] != '\\' || i+1 < len(s) && util.IsNumeric(s[i+1]) {
		return 0
	}
	return i + 1
}

var textGroup = regexp.MustCompile(`^\\text\{[^{}]*\}`)

// nextDollars finds the closing delimiter within the paragraph, or returns -1.
func nextDollars(s string, start int, dollars string) int {
	for i := start; i < len(s) && !strings.HasPrefix(s[i:], "\n\n"); {
		switch {
		case strings.HasPrefix(s[i:], dollars):
			return i
		case s[i] == '\\':
			i += max(2, len(textGroup.FindString(s[i:])))
		case s[i] == '`':
			i += codeLength(s[i:])
		default:
			i++
		}
	}
	return -1
}

func (r *reader) math(s *span) Node {
	if s.text == "$$" {
		r.warnf(s.pos(), "this $$ is not closed in its paragraph and is shown as text\n  a formula cannot hold a blank line")
		return Text(s.text)
	}
	n := mathLength(s.text)
	if !strings.HasPrefix(s.text, "$$") {
		return &Math{parts: r.mathParts(s.inner(1))}
	}
	m := &Math{Display: true, parts: r.mathParts(s.upTo(n).inner(2).trim())}
	m.Target = r.target(EquationKind, parseAttributes(s.from(n)).id)
	return m
}

func (r *reader) mathParts(e excerpt) []mathPart {
	var parts []mathPart
	start := 0
	for i := 0; i < len(e.text); i++ {
		if e.text[i] != '`' {
			continue
		}
		end := i + codeLength(e.text[i:])
		if v := r.inlineValue(e.slice(i, end)); v != nil {
			parts = append(parts, mathPart{e.slice(start, i), v})
			start = end
		}
		i = end - 1
	}
	return append(parts, mathPart{tex: e.from(start)})
}

// outsideMath keeps a block from starting within a formula, whose lines often start with + or -.
type outsideMath struct{ parser.BlockParser }

func (p outsideMath) Open(parent ast.Node, reader text.Reader, pc parser.Context) (ast.Node, parser.State) {
	if last := pc.LastOpenedBlock().Node; ast.IsParagraph(last) && last.Parent() == parent {
		_, line := reader.PeekLine()
		start := last.Lines().At(0).Start
		if withinMath(paragraphAt(reader.Source()[start:]), line.Start-start) {
			return nil, parser.NoChildren
		}
	}
	return p.BlockParser.Open(parent, reader, pc)
}

var blankLine = regexp.MustCompile(`\n[ \t>]*\n`)

func paragraphAt(src []byte) string {
	if end := blankLine.FindIndex(src); end != nil {
		src = src[:end[0]]
	}
	return string(src)
}

func withinMath(s string, offset int) bool {
	for i := 0; i < min(offset, len(s)); {
		n := unitLength(s[i:])
		if s[i] == '$' && i+n > offset {
			return true
		}
		i += n
	}
	return false
}
