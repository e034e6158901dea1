// Package report holds what a report says, whatever its format.
//
// It joins a notebook's tree with the results of its run and with its bibliography. It knows the
// report's own words, the verdicts of the scorecard, and how numbers and code are cut up. For the
// formats that have pages, Expand turns cells, tables and images into a few simple blocks, and Fit
// lays a table out for a given width.
package report

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/dsgebook/dsgebook/render/doc"
	"github.com/dsgebook/dsgebook/render/markup"
	"github.com/dsgebook/dsgebook/render/mathml"
)

// ReadFile reads a file by its path from the notebook's folder, with forward slashes.
type ReadFile = func(name string) ([]byte, error)

// A Report is a notebook with its results, while one format is written from it.
type Report struct {
	Language
	Doc      *doc.Document
	Notebook *markup.Notebook
	Math     mathml.Converter // holds the commands that formulas have defined so far

	readFile         ReadFile
	names            map[string]bool // of exhibits, in lower case
	warnings, errors doc.Problems
}

// Open parses a document's source again, and reads its bibliography. Its error is a doc.Problems.
func Open(d *doc.Document, readFile ReadFile) (*Report, error) {
	nb, err := markup.ParseIn(d.Lang, d.File, d.Source)
	if err != nil {
		return nil, err
	}
	if len(d.Outputs) > len(nb.Cells) || len(d.Values) != len(nb.Inlines) {
		return nil, doc.Problems{{Pos: doc.Pos{File: d.File}, Message: fmt.Sprintf(
			"the results are for %d cells and %d inline values, but the notebook has %d and %d",
			len(d.Outputs), len(d.Values), len(nb.Cells), len(nb.Inlines))}}
	}
	warnings, err := nb.Cite(readFile)
	if err != nil {
		return nil, err
	}
	return &Report{Language: Language(nb.Front.Lang), Doc: d, Notebook: nb, readFile: readFile, names: map[string]bool{}, warnings: warnings}, nil
}

// Errorf notes why the report cannot be written.
func (r *Report) Errorf(pos doc.Pos, format string, args ...any) {
	r.errors = append(r.errors, doc.Problem{Pos: pos, Message: fmt.Sprintf(format, args...)})
}

// Warnf notes what the author should know.
func (r *Report) Warnf(pos doc.Pos, format string, args ...any) {
	r.warnings = append(r.warnings, doc.Problem{Pos: pos, Message: fmt.Sprintf(format, args...)})
}

// Problems returns what has been noted. The warnings do not repeat those of markup.Parse.
func (r *Report) Problems() (warnings doc.Problems, err error) {
	return markup.InSourceOrder(r.warnings), markup.InSourceOrder(r.errors).Err()
}

// Plain returns a phrase without its markup.
func (r *Report) Plain(phrase []markup.Node) string {
	return markup.PlainText(phrase, r.Doc.Values, string(r.Language))
}

// Text returns a phrase of plain text.
func Text(s string) []markup.Node {
	if s == "" {
		return nil
	}
	return []markup.Node{markup.Text(s)}
}

// Title names the report. The file's folder stays out, so that it is the same from anywhere.
func (r *Report) Title() string {
	if title := r.Plain(r.Notebook.Title); title != "" {
		return title
	}
	return strings.TrimSuffix(filepath.Base(r.Doc.File), filepath.Ext(r.Doc.File))
}

// Date returns the title block's date, spelled out if it is one such as 2024-03-31.
func (r *Report) Date() []markup.Node {
	if t, err := time.Parse(time.DateOnly, r.Plain(r.Notebook.Date)); err == nil {
		return Text(r.longDate(t))
	}
	return r.Notebook.Date
}

// Contents returns the headings that the contents list, or nil if there are to be none.
func (r *Report) Contents() []*markup.Heading {
	front := r.Notebook.Front
	headings := slices.DeleteFunc(slices.Clone(r.Notebook.Headings), func(h *markup.Heading) bool { return h.Unlisted || h.Depth > front.TOCDepth })
	if !front.TOC || len(headings) < 2 {
		return nil
	}
	if len(r.Doc.Checks) > 0 {
		headings = append(headings, r.scorecardHeading())
	}
	return headings
}

// WithoutFootnotes returns a heading's text for the contents.
func WithoutFootnotes(phrase []markup.Node) (rest []markup.Node) {
	for _, n := range phrase {
		switch n := n.(type) {
		case *markup.Footnote:
		case *markup.Styled:
			rest = append(rest, &markup.Styled{Style: n.Style, Text: WithoutFootnotes(n.Text)})
		default:
			rest = append(rest, n)
		}
	}
	return rest
}

// Shown returns the outputs of a cell that the report shows.
func (r *Report) Shown(c *markup.Cell) []doc.Output {
	if !c.Include || !c.Output || c.Index >= len(r.Doc.Outputs) {
		return nil
	}
	return r.Doc.Outputs[c.Index]
}

// Simulated reports whether any output follows from simulated data.
func (r *Report) Simulated() bool {
	return slices.ContainsFunc(slices.Concat(r.Doc.Outputs...), func(o doc.Output) bool {
		return o.Figure != nil && o.Figure.Simulated || o.Table != nil && o.Table.Simulated
	})
}

// A Formula is TeX that a cell has made. It is a part of a phrase.
type Formula struct {
	TeX string
	Pos doc.Pos // of the cell
}

// Convert passes a *markup.Math or a Formula through one of the Math's methods, and notes the warnings.
func (r *Report) Convert(formula markup.Node, convert func(tex string) (string, []mathml.Warning)) string {
	result, warnings := convert(r.source(formula))
	for _, w := range warnings {
		if m, ok := formula.(*markup.Math); ok {
			r.Warnf(m.Pos(w.Offset, r.Doc.Values), "%s", w.Message)
		} else {
			r.Warnf(formula.(Formula).Pos, "%s", w.Message)
		}
	}
	return result
}

func (r *Report) source(formula markup.Node) string {
	if m, ok := formula.(*markup.Math); ok {
		return m.TeX(r.Doc.Values)
	}
	return formula.(Formula).TeX
}

// Count returns how many items pass a test.
func Count[T any](items []T, counts func(T) bool) int {
	n := 0
	for _, item := range items {
		if counts(item) {
			n++
		}
	}
	return n
}

// Letter counts a, b, …, z, aa, bb.
func Letter(i int) string { return strings.Repeat(string(rune('a'+i%26)), 1+i/26) }
