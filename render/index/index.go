// Package index writes the page that leads to the reports of a folder.
//
// Each report has a card with its title, a small picture of its first figure and the sums of its
// scorecard. Like a report, the page is one file that needs no network and no script.
package index

import (
	"bytes"
	_ "embed"
	"html/template"
	"image"
	"image/png"
	"net/url"
	"slices"

	"golang.org/x/image/draw"

	"github.com/dsgebook/dsgebook/render/chart"
	"github.com/dsgebook/dsgebook/render/doc"
	"github.com/dsgebook/dsgebook/render/report"
)

// A Card stands for one notebook.
type Card struct {
	Lang            report.Language
	Title, Subtitle string
	Link            string       // to its report
	Thumbnail       template.URL // empty without a figure
	Alt             string
	Tallies         []report.Tally
	Simulated       bool
	Failure         string // why it has no report
}

// CardOf describes the report that lies beside the index under the given name.
func CardOf(d *doc.Document, name string, readFile report.ReadFile) (Card, error) {
	r, err := report.Open(d, readFile)
	if err != nil {
		return Card{}, err
	}
	c := Card{Lang: r.Language, Title: r.Title(), Subtitle: r.Plain(r.Notebook.Subtitle), Link: "./" + url.PathEscape(name),
		Tallies: r.Tallies(d.Checks), Simulated: r.Simulated()}
	if f, found := firstFigure(r); found {
		small, err := thumbnail(f, r.Language)
		c.Thumbnail, c.Alt = template.URL(report.Picture{Type: report.PNG, Data: small}.URL()), f.Alt
		return c, err
	}
	return c, nil
}

func firstFigure(r *report.Report) (f doc.Figure, found bool) {
	for _, c := range r.Notebook.Cells {
		for _, o := range r.Shown(c) {
			if o.Figure != nil {
				return r.Chart(c, *o.Figure, 0), true
			}
		}
	}
	return f, false
}

// thumbnail keeps the top of a tall figure.
func thumbnail(f doc.Figure, lang report.Language) ([]byte, error) {
	const width, tallest = 640, 400
	drawn, err := chart.PNG(f, string(lang))
	if err != nil {
		return nil, err
	}
	full, err := png.Decode(bytes.NewReader(drawn.PNG))
	if err != nil {
		return nil, err
	}
	height := max(1, width*full.Bounds().Dy()/full.Bounds().Dx())
	small := image.NewRGBA(image.Rect(0, 0, width, min(height, tallest)))
	draw.BiLinear.Scale(small, image.Rect(0, 0, width, height), full, full.Bounds(), draw.Src, nil)
	var file bytes.Buffer
	err = png.Encode(&file, small)
	return file.Bytes(), err
}

// Signature is in the head of every index.
const Signature = `<meta name="generator" content="dsgebook index">`

//go:embed index.html
var layout string

// Page is in German if all the reports are.
func Page(cards []Card) ([]byte, error) {
	lang := report.Language("en")
	german := func(c Card) bool { return c.Lang.German() }
	if slices.ContainsFunc(cards, german) && !slices.ContainsFunc(cards, func(c Card) bool { return c.Failure == "" && !german(c) }) {
		lang = "de"
	}
	var page bytes.Buffer
	err := template.Must(template.New("index").Parse(layout)).Execute(&page, map[string]any{"Lang": lang, "Cards": cards})
	return page.Bytes(), err
}
