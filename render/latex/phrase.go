package latex

import (
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/dsgebook/dsgebook/render/markup"
	"github.com/dsgebook/dsgebook/render/mathml"
	"github.com/dsgebook/dsgebook/render/report"
)

var styles = map[markup.Style]string{
	markup.Emphasis: `\emph`, markup.Strong: `\textbf`, markup.Subscript: `\textsubscript`, markup.Superscript: `\textsuperscript`,
}

func (w *writer) phrase(phrase []markup.Node) string {
	var b strings.Builder
	for _, n := range phrase {
		tex := w.inline(n)
		if strings.HasSuffix(strings.TrimRight(b.String(), " "), "\n") { // an empty line would end the paragraph
			tex = strings.TrimLeft(tex, " \n")
		}
		b.WriteString(tex)
	}
	return b.String()
}

func (w *writer) inline(n markup.Node) string {
	switch n := n.(type) {
	case markup.Text:
		return w.lines(string(n))
	case markup.Verbatim:
		return `\texttt{` + w.breakable(string(n)) + "}"
	case markup.Break:
		return when(w.lineBreak != " ", `\leavevmode`) + w.lineBreak
	case *markup.Styled:
		return w.styled(n)
	case *markup.Link:
		return w.link(n.URL, n.Text)
	case *markup.Ref:
		return w.ref(n)
	case *markup.Citation:
		return w.phrase(n.Text)
	case *markup.Image:
		return w.image(n, "")
	case *markup.Math:
		return w.math(n)
	case report.Formula:
		return "$" + w.formula(n) + "$"
	case *markup.Footnote:
		return w.footnote(n)
	}
	return w.escape(w.Plain([]markup.Node{n}))
}

// lines keeps the author's line ends, so that the file can be edited.
func (w *writer) lines(text string) string {
	lines := strings.Split(text, "\n")
	for i, line := range lines {
		lines[i] = w.escape(line)
	}
	return emptyLines.ReplaceAllString(strings.Join(lines, "\n"), "\n")
}

func (w *writer) styled(s *markup.Styled) string {
	if s.Style != markup.Strikeout {
		return styles[s.Style] + "{" + w.phrase(s.Text) + "}"
	}
	var words []string
	for _, word := range w.Lines(s.Text, 0) {
		words = append(words, `\dsgestrike{`+w.oneLine(word)+"}")
	}
	return strings.Join(words, " ")
}

func (w *writer) link(url string, phrase []markup.Node) string {
	target, internal := strings.CutPrefix(url, "#")
	text := w.within(func(c *context) { c.inLink = true }, func() string {
		if len(phrase) == 1 && phrase[0] == markup.Node(markup.Text(url)) {
			return w.breakable(url)
		}
		return w.phrase(phrase)
	})
	switch {
	case w.inLink || url == "" || internal && w.inExhibit: // in another paper it would lead nowhere
		return text
	case internal:
		return `\hyperref[` + label(target) + "]{" + text + "}"
	}
	return `\href{` + address(url) + "}{" + text + "}"
}

func (w *writer) ref(f *markup.Ref) string {
	text, t := w.Plain([]markup.Node{f}), f.Target
	if t.Number == "" || strings.Count(t.Number, ".") >= len(sections) || w.inLink {
		return w.link("#"+t.Label, report.Text(text))
	}
	return w.escape(strings.TrimSuffix(text, t.Number)) + `\ref{` + label(t.Label) + "}"
}

func (w *writer) formula(formula markup.Node) string {
	return w.Convert(formula, func(tex string) (string, []mathml.Warning) { return w.Math.LaTeX(tex, w.escape) })
}

// fitted shrinks a formula that may be wider than the line, and gives any other to the format.
func (w *writer) fitted(formula markup.Node, width, format string) string {
	const safe = 24 // em
	tex := w.formula(formula)
	if w.FormulaWidth(formula) > safe || len(tex) > 200 {
		return `\dsgefit` + width + `{$\displaystyle ` + tex + "$}"
	}
	return fmt.Sprintf(format, tex)
}

func (w *writer) math(m *markup.Math) string {
	switch tex := w.formula(m); {
	case tex == "" && m.Target == nil: // it only defines commands
		return ""
	case !m.Display:
		return "$" + tex + "$"
	case m.Target == nil && w.boxed:
		return `$\displaystyle ` + tex + "$"
	case m.Target == nil:
		return `\[` + w.fitted(m, "", " %s ") + `\]`
	case w.boxed:
		return fmt.Sprintf(`%s\refstepcounter{equation}\label{%s}$\displaystyle %s$\quad(\theequation)`, w.count("equation", m.Target), label(m.Target.Label), tex)
	}
	return w.count("equation", m.Target) + environment("equation", `\label{`+label(m.Target.Label)+"}", w.fitted(m, `[0.92\linewidth]`, "{%s}"))
}

func (w *writer) footnote(note *markup.Footnote) string {
	switch {
	case w.aside != nil:
		if !slices.Contains(*w.aside, note) {
			*w.aside = append(*w.aside, note)
		}
		return `\textsuperscript{` + report.Letter(slices.Index(*w.aside, note)) + "}"
	case slices.Contains(w.notes, note):
		return fmt.Sprintf(`\textsuperscript{%d}`, 1+slices.Index(w.notes, note))
	}
	w.notes = append(w.notes, note)
	return `\footnote{` + w.noteBody(note) + "}"
}

var paragraphEnd = regexp.MustCompile(`\\\\|\\par\b|\n\n+`)

// noteBody ends paragraphs by another name, since a heading or an emphasis around the note allows none.
func (w *writer) noteBody(note *markup.Footnote) string {
	tex := w.within(func(c *context) { c.boxed, c.lineBreak = true, `\newline ` }, func() string { return w.blocks(note.Body) })
	return paragraphEnd.ReplaceAllStringFunc(strings.TrimSpace(tex), func(end string) string {
		if end == `\\` { // of a row, which may be followed by the letters par
			return end
		}
		return "\\endgraf{}%\n"
	})
}

// withNotes sets the footnotes of a title, a figure or a table directly below it, with letters.
func (w *writer) withNotes(write func() string) string {
	var notes []*markup.Footnote
	tex := w.within(func(c *context) { c.aside, c.boxed, c.lineBreak = &notes, true, " " }, write)
	for i, note := range notes {
		tex += smallPrint(`\textsuperscript{` + report.Letter(i) + `}\,` + w.noteBody(note))
	}
	return tex
}

func smallPrint(tex string) string {
	return `\par{\footnotesize\raggedright\parskip=3pt\noindent ` + tex + "\\par}\n"
}
