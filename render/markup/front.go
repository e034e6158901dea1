package markup

import (
	"cmp"
	"regexp"
	"slices"
	"strings"

	"github.com/dsgebook/dsgebook/render/doc"
	"go.yaml.in/yaml/v3"
)

// Front is a notebook's front matter, with defaults for what it leaves out.
type Front struct {
	Title, Subtitle, Date, Abstract string // Markdown; the Notebook has them parsed
	Authors                         []Author
	Lang                            string
	Seed                            uint64
	Params                          []Param
	TOC                             bool
	TOCDepth                        int
	NumberSections                  bool
	Execute                         Execute
}

// An Author is a name in the title block.
type Author struct {
	Name, Email  string
	Affiliations []string
}

// A titleBlock is the front matter's Markdown, which is read after the body so that its inline
// values can report results.
type titleBlock struct{ title, subtitle, date, abstract excerpt }

var (
	frontStart = regexp.MustCompile(`^\s*---[ \t]*\n`)
	frontKey   = regexp.MustCompile(`^\s*(?:#.*\n\s*)*[\w-]+:`)
	frontEnd   = regexp.MustCompile(`(?m)^(?:---|\.\.\.)[ \t]*\n`)
)

func (r *reader) cutFront(all excerpt) (front, body excerpt) {
	rest := all.from(len(frontStart.FindString(all.text)))
	if len(rest.text) == len(all.text) || rest.text == "" || rest.text[0] == '\n' && !frontKey.MatchString(rest.text) {
		return all.upTo(0), all // none, or a rule
	}
	end := frontEnd.FindStringIndex(rest.text)
	if end == nil {
		r.errorf(all.trim().pos(), "the front matter is never closed\n  end it with a line of ---")
		return all.upTo(0), rest
	}
	return rest.upTo(end[0]), rest.from(end[1])
}

func (r *reader) readFront(src excerpt) titleBlock {
	f := &r.nb.Front
	*f = Front{Lang: "en", Seed: 1, TOC: true, TOCDepth: 2, NumberSections: true,
		Execute: Execute{Eval: true, Echo: true, Output: true, Warning: true, Include: true}}
	none := src.upTo(0)
	b := titleBlock{none, none, none, none}
	known := r.layoutKeys()
	known["title"] = func(v value) { b.title = v.text() }
	known["subtitle"] = func(v value) { b.subtitle = v.text() }
	known["abstract"] = func(v value) { b.abstract = v.text() }
	known["date"] = func(v value) { b.date = r.date(v) }
	known["author"], known["authors"] = r.readAuthors, r.readAuthors
	known["bibliography"], known["nocite"] = r.readBibliography, r.readNocite
	known["lang"] = r.readLang
	known["seed"] = func(v value) { f.Seed = v.natural() }
	known["params"] = func(v value) { v.each(r.readParam) }
	known["execute"] = func(v value) { v.read(executeKeys(&f.Execute), r.unknownKey) }
	known["format"] = r.readFormat
	translate := r.translated(known, "title", "subtitle", "abstract", "date")
	r.yaml(src, "the front matter").read(known, r.unknownKey)
	r.chooseLang()
	translate()
	f.Title, f.Subtitle, f.Date, f.Abstract = b.title.text, b.subtitle.text, b.date.text, b.abstract.text
	return b
}

// layoutKeys may stand at the top, or under format: html as Quarto has them.
func (r *reader) layoutKeys() keys {
	f := &r.nb.Front
	known := executeKeys(&f.Execute)
	known["toc"] = func(v value) { f.TOC = v.boolean() }
	known["toc-depth"] = func(v value) { f.TOCDepth = int(min(v.natural(), 6)) }
	known["number-sections"] = func(v value) { f.NumberSections = v.boolean() }
	return known
}

func (r *reader) readFormat(v value) {
	if v.Kind != yaml.MappingNode {
		if v.Value != "html" {
			r.warnf(v.pos(), "this format is ignored")
		}
		return
	}
	v.read(keys{"html": func(html value) {
		if html.Value != "default" {
			html.read(r.layoutKeys(), r.unknownKey)
		}
	}}, func(key value, _ string) { r.warnf(key.pos(), "the format %s is ignored", key.Value) })
}

// quartoKeys mean something to Quarto and nothing here.
var quartoKeys = strings.Fields(`abstract-title anchor-sections cache cap-location categories
	citation code-copy code-line-numbers code-link code-overflow code-summary code-tools copyright corresponding
	crossref csl css date-format date-modified description df-print documentclass doi draft editor embed-resources
	enabled engine fig-align fig-cap-location fig-dpi fig-format filters fontsize freeze geometry header-includes
	highlight-style html-math-method image include-in-header institute jupyter keep-md keep-tex keywords knitr
	license linestretch link-citations mainfont message number-depth orcid page-layout papersize
	reference-location self-contained tbl-cap-location thanks theme toc-location toc-title url`)

// unknownKey fails on what looks like a slip, which would silently change the results.
func (r *reader) unknownKey(key value, hint string) {
	switch {
	case slices.Contains(quartoKeys, key.Value):
		r.warnf(key.pos(), "Quarto's key %s is ignored", key.Value)
	case strings.HasSuffix(hint, "?"):
		r.errorf(key.pos(), "unknown key %s%s", key.Value, hint)
	default:
		r.warnf(key.pos(), "unknown key %s is ignored", key.Value)
	}
}

func (r *reader) date(v value) excerpt {
	date := v.text()
	if slices.Contains([]string{"today", "now", "last-modified"}, date.text) {
		r.warnf(v.pos(), "date: %s is left out, since a report must not depend on the clock\n  write the date, like 2024-03-31", date.text)
		return date.upTo(0)
	}
	return date
}

var langTag = regexp.MustCompile(`^[[:alpha:]]{2,3}(?:-[[:alnum:]]+)*$`)

func (r *reader) readLang(v value) {
	switch base := doc.BaseLang(v.Value); {
	case !langTag.MatchString(v.Value):
		v.want("a language tag such as en or de")
		return
	case base != "en" && base != "de":
		r.warnf(v.pos(), "the report's own words exist in en and de only, so they stay English")
	}
	r.nb.Front.Lang = v.Value
}

func (r *reader) readAuthors(v value) {
	for _, item := range v.items() {
		if a := r.author(item); a.Name != "" {
			r.nb.Front.Authors = append(r.nb.Front.Authors, a)
		}
	}
}

func (r *reader) author(v value) (a Author) {
	if v.Kind != yaml.MappingNode {
		return Author{Name: v.text().text}
	}
	affiliations := func(v value) {
		for _, item := range v.items() {
			a.Affiliations = append(a.Affiliations, name(item))
		}
	}
	v.read(keys{
		"name":         func(v value) { a.Name = name(v) },
		"email":        func(v value) { a.Email = v.text().text },
		"affiliation":  affiliations,
		"affiliations": affiliations,
	}, r.unknownKey)
	return a
}

// name reads a name that Quarto also allows in parts.
func name(v value) string {
	if v.Kind != yaml.MappingNode {
		return v.text().text
	}
	parts := map[string]string{}
	v.each(func(key, val value) { parts[key.Value] = val.Value })
	return cmp.Or(parts["name"], parts["literal"], strings.TrimSpace(parts["given"]+" "+parts["family"]))
}

func (r *reader) readTitleBlock(b titleBlock) {
	nb := r.nb
	nb.Title, nb.Subtitle, nb.Date = r.phrase(b.title.oneLine()), r.phrase(b.subtitle.oneLine()), r.phrase(b.date.oneLine())
	r.aside = inAbstract
	nb.Abstract = r.document(b.abstract)
}
