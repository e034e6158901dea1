// Package html writes a notebook and its results as one page that needs no network and no script.
//
// The source is parsed again, all figures are drawn in parallel, and one walk over the tree
// writes the page from top to bottom. Every string passes through esc on its way out. The head is
// written last, when it is known whether the page needs the font for formulas.
package html

import (
	"bytes"
	_ "embed"
	"fmt"
	stdhtml "html"
	"slices"
	"strings"

	"github.com/dsgebook/dsgebook/render/doc"
	"github.com/dsgebook/dsgebook/render/markup"
	"github.com/dsgebook/dsgebook/render/mathml"
	"github.com/dsgebook/dsgebook/render/report"
)

//go:embed report.css
var reportCSS string

// Options connect a report to the files around its notebook.
type Options struct {
	// ReadFile reads an image or a bibliography by its path from the notebook's folder, with forward slashes.
	ReadFile func(name string) ([]byte, error)
	// Record says how the report was made. It is called when all files have been read. Without it, the
	// page is for conversion or print, and offers no downloads either.
	Record  func() doc.Record
	Gallery *Gallery // may be nil
	Paged   bool     // nothing can scroll, so a wide table is cut into parts
}

// A writer builds one page.
type writer struct {
	bytes.Buffer
	Options
	*report.Report
	doc  *doc.Document
	nb   *markup.Notebook
	lang string

	drawings [][]*drawing // by cell
	hasMath  bool
	notes    []*markup.Footnote // in the order of their first marks
	inLink   bool
}

// Render returns the report for d. Its error is a doc.Problems. The warnings do not repeat those
// of markup.Parse.
func Render(d *doc.Document, o Options) (page []byte, warnings doc.Problems, err error) {
	r, err := report.Open(d, o.ReadFile)
	if err != nil {
		return nil, nil, err
	}
	w := &writer{Options: o, Report: r, doc: d, nb: r.Notebook, lang: string(r.Language)}
	w.drawFigures()
	w.body()
	if warnings, err = w.Problems(); err != nil {
		return nil, warnings, err
	}
	return slices.Concat([]byte(w.head()), w.Bytes()), warnings, nil
}

func (w *writer) body() {
	w.put("<body>\n")
	w.titleBlock()
	w.banner()
	w.contents()
	w.put("<main>\n")
	w.blocks(w.nb.Body)
	w.footnotes()
	w.scorecard()
	w.put("</main>\n")
	w.record()
	w.put("</body>\n</html>\n")
}

func (w *writer) head() string {
	var b strings.Builder
	fmt.Fprintf(&b, "<!DOCTYPE html>\n<html lang=\"%s\">\n<head>\n<meta charset=\"utf-8\">\n", esc(w.lang))
	b.WriteString(`<meta name="viewport" content="width=device-width, initial-scale=1">` + "\n")
	b.WriteString(`<meta name="generator" content="dsgebook">` + "\n")
	for _, a := range w.nb.Front.Authors {
		fmt.Fprintf(&b, "<meta name=\"author\" content=\"%s\">\n", esc(a.Name))
	}
	// An empty icon keeps browsers from asking a server for one.
	fmt.Fprintf(&b, "<title>%s</title>\n<link rel=\"icon\" href=\"data:,\">\n<style>\n", esc(w.Title()))
	if w.hasMath {
		b.WriteString(mathml.CSS())
	}
	return b.String() + reportCSS + "</style>\n</head>\n"
}

// put writes HTML as it is.
func (w *writer) put(parts ...string) {
	for _, p := range parts {
		w.WriteString(p)
	}
}

// capture returns what write would add to the page.
func (w *writer) capture(write func()) string {
	start := w.Len()
	write()
	defer w.Truncate(start)
	return string(w.Bytes()[start:])
}

// esc makes text safe as content and within an attribute's quotes.
func esc(text string) string {
	return stdhtml.EscapeString(strings.ReplaceAll(strings.ToValidUTF8(text, "\uFFFD"), "\x00", "\uFFFD"))
}

// attr returns an attribute with its leading space, or nothing for an empty value.
func attr(name, value string) string {
	if value == "" {
		return ""
	}
	return " " + name + `="` + esc(value) + `"`
}

func id(t *markup.Target) string {
	if t == nil {
		return ""
	}
	return attr("id", t.Label)
}

func when(condition bool, s string) string {
	if condition {
		return s
	}
	return ""
}
