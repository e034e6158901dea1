package markup

import (
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/agnivade/levenshtein"

	"github.com/dsgebook/dsgebook/render/bib"
	"github.com/dsgebook/dsgebook/render/doc"
)

// References is the list of the cited works. Notebook.Cite fills it.
type References struct{ Works []Reference }

// A Reference is a work's line in that list.
type Reference struct {
	Label string // which citations link to
	Text  []Node
}

// placeReferences puts the list where ::: {#refs} stands, or else at the end.
func (r *reader) placeReferences() {
	nb := r.nb
	if nb.references != nil || len(nb.citations)+len(nb.uncited) == 0 {
		return
	}
	if len(nb.Body) == 0 || len(nb.Headings) == 0 || nb.Body[len(nb.Body)-1] != Node(nb.Headings[len(nb.Headings)-1]) {
		title := []Node{Text(bib.Style{Lang: nb.Front.Lang}.Heading())}
		h := &Heading{Depth: 1, Text: title, Target: &Target{Kind: SectionKind, Label: r.freeLabel("references"), title: title}}
		nb.Body, nb.Headings = append(nb.Body, h), append(nb.Headings, h)
	}
	nb.references = &References{}
	nb.Body = append(nb.Body, nb.references)
}

// Cite reads the bibliography, by its path from the notebook's folder, and words the citations and
// the references. Its error is a doc.Problems.
func (nb *Notebook) Cite(readFile func(name string) ([]byte, error)) (warnings doc.Problems, err error) {
	c := &citer{Style: bib.Style{Lang: nb.Front.Lang}}
	for _, name := range nb.bibliography {
		c.read(name, readFile)
	}
	if c.errors != nil {
		return nil, c.errors
	}
	for _, citation := range nb.citations {
		c.find(citation.works)
	}
	if c.find(nb.uncited); c.errors != nil {
		return c.warnings, c.errors
	}
	c.Arrange(c.cited)
	for _, citation := range nb.citations {
		citation.Text = c.word(citation)
	}
	if nb.references != nil {
		nb.references.Works = c.list()
	}
	return c.warnings, nil
}

type citer struct {
	bib.Library
	bib.Style
	cited            []*bib.Entry
	warnings, errors doc.Problems
}

func (c *citer) read(name excerpt, readFile func(string) ([]byte, error)) {
	data, err := []byte(nil), fs.ErrNotExist
	if readFile != nil {
		data, err = readFile(name.text)
	}
	if err != nil {
		c.errors = append(c.errors, doc.Problem{Pos: name.pos(), Message: fmt.Sprintf("cannot read the bibliography %s: %v", name.text, Unread(err))})
	}
	text, _ := toUTF8(data)
	c.Read(name.text, strings.NewReplacer("\r\n", "\n", "\r", "\n").Replace(text))
}

// Unread says why a file that a notebook names cannot be read, without the path that was tried.
func Unread(err error) error {
	if errors.Is(err, fs.ErrNotExist) {
		return errors.New("no such file\n  paths start at the notebook's folder")
	}
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
		return pathErr.Err
	}
	return err
}

func (c *citer) find(works []citedWork) {
	for _, w := range works {
		switch e := c.Entries[w.key]; {
		case e != nil:
			c.use(e)
		case w.key == "*":
			for _, key := range slices.Sorted(maps.Keys(c.Entries)) {
				c.use(c.Entries[key])
			}
		default:
			c.errors = append(c.errors, doc.Problem{Pos: w.pos, Message: "the bibliography has no key " + w.key + c.keyHint(w.key) +
				"\n  write \\@ for an at sign that cites nothing"})
		}
	}
}

func (c *citer) use(e *bib.Entry) {
	if !slices.Contains(c.cited, e) {
		c.cited, c.errors, c.warnings = append(c.cited, e), append(c.errors, e.Errors...), append(c.warnings, e.Warnings...)
	}
}

func (c *citer) keyHint(key string) string {
	if len(c.Entries) == 0 {
		return "; it has no BibTeX entries at all"
	}
	distance := func(other string) int {
		return levenshtein.ComputeDistance(strings.ToLower(key), strings.ToLower(other))
	}
	return "; the nearest is " + slices.MinFunc(slices.Sorted(maps.Keys(c.Entries)), func(a, b string) int { return distance(a) - distance(b) })
}

// label goes by the place in the list, since a key may hold any character.
func (c *citer) label(e *bib.Entry) string { return "ref:" + strconv.Itoa(1+slices.Index(c.cited, e)) }

// word gives "Galí (2015, p. 3)" or "(see Galí 2008, 2015; Woodford 2003)".
func (c *citer) word(citation *Citation) []Node {
	phrase := []Node{Text("(")}
	open := "" // the authors, if another of their years may follow
	for i, w := range citation.works {
		e := c.Entries[w.key]
		authors := c.Authors(e)
		again := authors == open && w.prefix == nil
		switch {
		case citation.inText:
			phrase = []Node{Text(authors + " (")}
		case again:
			phrase = append(phrase, Text(", "))
		case i > 0:
			phrase = append(phrase, Text("; "))
		}
		if w.prefix != nil {
			phrase = append(append(phrase, w.prefix...), Text(" "))
		}
		if !citation.inText && !w.yearOnly && !again {
			phrase = append(phrase, Text(authors+" "))
		}
		phrase, open = append(phrase, &Link{"#" + c.label(e), []Node{Text(c.Year(e))}}), authors
		if w.suffix != nil {
			phrase, open = append(append(phrase, Text(", ")), w.suffix...), ""
		}
	}
	return append(phrase, Text(")"))
}

func (c *citer) list() (works []Reference) {
	for _, e := range c.cited {
		work := Reference{Label: c.label(e)}
		for _, s := range c.Reference(e) {
			work.Text = appendNode(work.Text, spanNode(s))
		}
		works = append(works, work)
	}
	return works
}

func spanNode(s bib.Span) Node {
	text := []Node{Text(s.Text)}
	switch {
	case s.Italic:
		return &Styled{Emphasis, text}
	case s.Link && scheme(s.Text) != "" && slices.Contains(liveSchemes, scheme(s.Text)):
		return &Link{s.Text, text}
	}
	return text[0]
}
