// Package docx writes a report for Word, through pandoc.
//
// Pandoc gets its own syntax tree, as JSON, and so parses no text of a user's. The tree has no raw
// elements, its formulas are spelled anew by package mathml, and its pictures are numbered copies, so
// pandoc reads only a scratch folder. The looks come from a reference document with our styles.
package docx

import (
	"context"
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/dsgebook/dsgebook/render/doc"
	"github.com/dsgebook/dsgebook/render/markup"
	"github.com/dsgebook/dsgebook/render/program"
	"github.com/dsgebook/dsgebook/render/report"
)

// Pandoc says where to look for it.
var Pandoc = program.Wanted{
	What:     "a .docx report needs pandoc",
	Variable: "DSGEBOOK_PANDOC",
	Names:    []string{"pandoc"},
	Places:   map[string][]string{"windows": {`${LocalAppData}\Pandoc\pandoc.exe`, `${ProgramFiles}\Pandoc\pandoc.exe`}},
	Install:  map[string]string{"linux": "apt install pandoc", "darwin": "brew install pandoc", "windows": "winget install JohnMacFarlane.Pandoc"},
}

// A Converter is a pandoc that is new enough.
type Converter struct {
	path    string
	version []int // of its syntax tree
}

// Find looks for pandoc, and asks for the version of its tree, which a document must repeat.
func Find(ctx context.Context) (Converter, error) {
	path, err := Pandoc.Find()
	if err != nil {
		return Converter{}, err
	}
	empty, _, err := program.Run(ctx, path, []string{"--from=markdown", "--to=json"}, nil)
	if err != nil {
		return Converter{}, err
	}
	var t tree
	if json.Unmarshal(empty, &t) != nil || slices.Compare(t.Version, []int{1, 22}) < 0 {
		return Converter{}, fmt.Errorf("%s 2.11 or later, which %s is not\n  install a newer one, or set %s to its path", Pandoc.What, path, Pandoc.Variable)
	}
	return Converter{path, t.Version}, nil
}

type tree struct {
	Version []int              `json:"pandoc-api-version"`
	Meta    map[string]element `json:"meta"`
	Blocks  []element          `json:"blocks"`
}

type writer struct {
	*report.Report
	notes  []*markup.Footnote // in the order of their first marks
	inLink bool
	files  map[string][]byte // for pandoc to read
}

// Render returns the file for d. An error in the notebook is a doc.Problems.
func (c Converter) Render(ctx context.Context, d *doc.Document, readFile report.ReadFile) (file []byte, warnings doc.Problems, err error) {
	r, err := report.Open(d, readFile)
	if err != nil {
		return nil, nil, err
	}
	w := &writer{Report: r, files: map[string][]byte{referenceName: reference(r.American())}}
	t := w.tree(c.version)
	if warnings, err = r.Problems(); err != nil {
		return nil, warnings, err
	}
	file, messages, err := c.convert(ctx, t, w.files)
	for _, message := range strings.Split(messages, "[WARNING] ")[1:] {
		if !strings.Contains(message, "translation") { // of words that the tree does not use
			warnings = append(warnings, doc.Problem{Pos: doc.Pos{File: d.File}, Message: "pandoc: " + strings.TrimSpace(message)})
		}
	}
	return file, warnings, err
}

func (c Converter) convert(ctx context.Context, t tree, files map[string][]byte) (file []byte, messages string, err error) {
	input, err := json.Marshal(t)
	if err != nil {
		return nil, "", err
	}
	scratch, err := os.MkdirTemp("", "dsgebook-")
	if err != nil {
		return nil, "", err
	}
	defer func() { _ = os.RemoveAll(scratch) }()
	for name, data := range files {
		if err := os.WriteFile(filepath.Join(scratch, name), data, 0o600); err != nil {
			return nil, "", err
		}
	}
	args := []string{"--from=json", "--to=docx", "--output=-", "--data-dir=" + scratch, "--resource-path=" + scratch,
		"--reference-doc=" + filepath.Join(scratch, referenceName)}
	return program.Run(ctx, c.path, args, input, "SOURCE_DATE_EPOCH=315532800") // 1980, where the dates of a zip file start
}

func (w *writer) tree(version []int) tree {
	meta := w.titleBlock()
	return tree{version, meta, list(slices.Concat(w.abstract(), w.blocks(w.Opening()), w.contents(), w.blocks(w.Notebook.Body), w.blocks(w.Scorecard()))...)}
}

func (w *writer) titleBlock() map[string]element {
	meta := map[string]element{"lang": {"MetaString", string(w.Language)}}
	set := func(key string, phrase []markup.Node) {
		if len(phrase) > 0 {
			meta[key] = wrapped("MetaInlines", w.phrase(phrase)...)
		}
	}
	set("title", w.Notebook.Title)
	set("subtitle", w.Notebook.Subtitle)
	set("date", w.Date())
	var authors []element
	for _, a := range w.Notebook.Front.Authors {
		lines := []element{str(a.Name)}
		for _, line := range slices.Concat(a.Affiliations, strings.Fields(a.Email)) {
			lines = append(lines, lineBreak, span("Aside", str(line)))
		}
		authors = append(authors, wrapped("MetaInlines", lines...))
	}
	meta["author"] = wrapped("MetaList", authors...)
	return meta
}

func (w *writer) abstract() []element {
	if len(w.Notebook.Abstract) == 0 {
		return nil
	}
	return []element{paragraph("Abstract Title", str(w.Say("Abstract"))), div("Abstract", w.blocks(w.Notebook.Abstract)...)}
}

// contents are links without page numbers, which only Word knows.
func (w *writer) contents() (blocks []element) {
	for i, h := range w.Contents() {
		if i == 0 {
			blocks = append(blocks, paragraph("TOC Heading", str(w.Say("Contents"))))
		}
		title := append(sectionNumber(h), report.WithoutFootnotes(h.Text)...)
		blocks = append(blocks, paragraph(fmt.Sprint("Contents ", min(h.Depth, 2)), w.link("#"+h.Target.Label, title)...))
	}
	return blocks
}
