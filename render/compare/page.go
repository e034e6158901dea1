// Package compare says where two reports differ. It reads both as a reader's browser would, so it also
// notices a report that has been edited.
package compare

import (
	"bytes"
	"encoding/base64"
	"encoding/csv"
	"encoding/json"
	"errors"
	"fmt"
	"slices"
	"strings"

	"golang.org/x/net/html"

	"github.com/dsgebook/dsgebook/render/doc"
	report "github.com/dsgebook/dsgebook/render/html"
)

// A Page is the content of a report.
type Page struct {
	Record   doc.Record
	exhibits []exhibit
	texts    []string // the blocks outside exhibits
}

// An exhibit is a figure, a table or the scorecard.
type exhibit struct {
	name    string
	numbers [][]string // of its CSV
	shown   [][]string // the cells of its table
	words   []string   // its caption and notes
	picture string
}

// Read takes a report apart.
func Read(content []byte) (*Page, error) {
	root, err := html.Parse(bytes.NewReader(content))
	if err != nil {
		return nil, err
	}
	record := find(root, func(n *html.Node) bool { return attribute(n, "id") == report.RecordID && n.FirstChild != nil })
	if record == nil {
		return nil, errors.New("it has no record of how it was made\n  give the HTML file that dsgebook render wrote")
	}
	p := &Page{}
	err = json.Unmarshal([]byte(record.FirstChild.Data), &p.Record)
	switch {
	case p.Record.Format > doc.RecordFormat:
		return nil, fmt.Errorf("its record has the format %d, and this program reads up to %d\n  install a newer dsgebook", p.Record.Format, doc.RecordFormat)
	case err != nil || p.Record.Format < 1 || p.Record.Name == "":
		return nil, errors.New("its record of how it was made is damaged\n  get the report again, as dsgebook wrote it")
	}
	p.walk(root)
	return p, nil
}

func attribute(n *html.Node, name string) string {
	if i := slices.IndexFunc(n.Attr, func(a html.Attribute) bool { return a.Key == name }); i >= 0 {
		return n.Attr[i].Val
	}
	return ""
}

func is(names ...string) func(*html.Node) bool {
	return func(n *html.Node) bool { return n.Type == html.ElementNode && slices.Contains(names, n.Data) }
}

func findAll(root *html.Node, wanted func(*html.Node) bool) []*html.Node {
	return slices.DeleteFunc(slices.Collect(root.Descendants()), func(n *html.Node) bool { return !wanted(n) })
}

func find(root *html.Node, wanted func(*html.Node) bool) *html.Node {
	return append(findAll(root, wanted), nil)[0]
}

// textOf returns an element's text, with single spaces.
func textOf(n *html.Node) string {
	var b strings.Builder
	for _, text := range findAll(n, func(n *html.Node) bool { return n.Type == html.TextNode }) {
		b.WriteString(text.Data)
	}
	return strings.Join(strings.Fields(b.String()), " ")
}

// walk leaves out the list of parameters and the footer, which the record stands for.
func (p *Page) walk(n *html.Node) {
	switch class := attribute(n, "class"); {
	case is("head", "script", "footer", "nav")(n) || class == "params":
	case is("figure")(n) || class == "scorecard":
		p.exhibits = append(p.exhibits, readExhibit(n, len(p.exhibits)+1))
	case is("p", "pre", "math", "h1", "h2", "h3", "h4", "h5", "h6")(n):
		p.texts = append(p.texts, textOf(n))
	case n.Type == html.TextNode && strings.TrimSpace(n.Data) != "":
		p.texts = append(p.texts, strings.TrimSpace(n.Data))
	default:
		for child := range n.ChildNodes() {
			p.walk(child)
		}
	}
}

func oneIf(b bool) int {
	if b {
		return 1
	}
	return 0
}

func readExhibit(n *html.Node, place int) exhibit {
	e := exhibit{name: fmt.Sprintf("exhibit %d", place)}
	for _, words := range findAll(n, is("figcaption", "h2", "p", "dd")) {
		e.words = append(e.words, textOf(words))
	}
	if caption := find(n, is("figcaption", "h2")); caption != nil && find(caption, is("b")) != nil {
		e.name = textOf(find(caption, is("b")))
	} else if caption != nil {
		e.name = fmt.Sprintf("%q", shortened(textOf(caption)))
	}
	if id := attribute(n, "id"); id != "" {
		e.name += " (" + id + ")"
	}
	for _, row := range findAll(n, is("tr")) {
		var cells []string
		for _, cell := range findAll(row, is("td", "th")) {
			cells = append(cells, textOf(cell))
		}
		e.shown = append(e.shown, cells)
	}
	if img := find(n, is("img")); img != nil {
		e.picture = attribute(img, "src")
	}
	if link := find(n, func(n *html.Node) bool { return attribute(n, "class") == "download" }); link != nil {
		e.numbers = readCSV(attribute(link, "href"))
	}
	return e
}

// readCSV gives what it can read, since the rest shows as a difference.
func readCSV(url string) [][]string {
	_, encoded, _ := strings.Cut(url, ",")
	data, _ := base64.StdEncoding.DecodeString(encoded)
	r := csv.NewReader(bytes.NewReader(bytes.TrimPrefix(data, []byte("\uFEFF"))))
	r.FieldsPerRecord = -1
	rows, _ := r.ReadAll()
	return rows
}
