package markup

import (
	"regexp"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/dsgebook/dsgebook/render/doc"
)

// A Citation names works of the bibliography.
type Citation struct {
	Text   []Node // a phrase: the source as typed, until Notebook.Cite has worded it
	inText bool   // the authors are part of the sentence
	works  []citedWork
}

type citedWork struct {
	key            string
	pos            doc.Pos
	prefix, suffix []Node
	yearOnly       bool
}

// A key may have punctuation within it, and anything within braces.
const keySyntax = `@(?:\{[^{}\s]+\}|[\pL\pN_]+(?:[-:.+/&][\pL\pN_]+)*)`

var (
	leadingKey  = regexp.MustCompile(`^` + keySyntax)
	keyInItem   = regexp.MustCompile(`(?:^|[\s(])(-?)(` + keySyntax + `)`)
	bracketed   = regexp.MustCompile(`^\[[^\[\]]*\]`)
	locator     = regexp.MustCompile(`^ \[[^\[\]@^]+\]`)
	notACiteKey = regexp.MustCompile(`^@(?i:fig|tbl|eq|sec)-`)
)

// citeRule matches only in a notebook with a bibliography, so that others may write @ freely.
func (r *reader) citeRule() rule {
	return rule{"@[", func(before, rest string) int {
		switch {
		case len(r.nb.bibliography) == 0:
			return strayCitationLength(before, rest)
		case rest[0] == '[':
			return bracketedCitationLength(rest)
		}
		return inTextCitationLength(before, rest)
	}, (*reader).citation}
}

func strayCitationLength(before, rest string) int {
	if !strings.HasSuffix(before, "[") || notACiteKey.MatchString(rest) {
		return 0
	}
	return inTextCitationLength(before, rest)
}

// unlessLink measures brackets, but not those of a link.
func unlessLink(brackets *regexp.Regexp, s string) int {
	if n := len(brackets.FindString(s)); !strings.HasPrefix(s[n:], "(") {
		return n
	}
	return 0
}

func bracketedCitationLength(rest string) int {
	n := unlessLink(bracketed, rest)
	if n == 0 {
		return 0
	}
	for item := range strings.SplitSeq(rest[1:n-1], ";") {
		if m := keyInItem.FindStringSubmatch(item); m == nil || notACiteKey.MatchString(m[2]) {
			return 0
		}
	}
	return n
}

func inTextCitationLength(before, rest string) int {
	last, _ := utf8.DecodeLastRuneInString(before)
	n := len(leadingKey.FindString(rest))
	inAddress := unicode.IsLetter(last) || unicode.IsDigit(last) || last == '/' || last == '.'
	if n == 0 || inAddress || last == '[' && strings.HasPrefix(rest[n:], "](") {
		return 0
	}
	return n + unlessLink(locator, rest[n:])
}

func (r *reader) citation(s *span) Node {
	if len(r.nb.bibliography) == 0 {
		r.warnf(s.pos(), "the citation %s is shown as text\n  name a BibTeX file in the front matter, as in bibliography: refs.bib", s.text)
		return Text(s.text)
	}
	c := &Citation{Text: []Node{Text(s.text)}, inText: s.text[0] == '@'}
	r.nb.citations = append(r.nb.citations, c)
	if c.inText {
		n := len(leadingKey.FindString(s.text))
		c.works = []citedWork{workAt(s.upTo(n))}
		if n < len(s.text) {
			c.works[0].suffix = r.phrase(s.from(n + 1).inner(1))
		}
		return c
	}
	start := 1
	for item := range strings.SplitSeq(s.inner(1).text, ";") {
		c.works = append(c.works, r.citedWork(s.slice(start, start+len(item))))
		start += len(item) + 1
	}
	return c
}

func workAt(key excerpt) citedWork {
	return citedWork{key: strings.Trim(key.text[1:], "{}"), pos: key.pos()}
}

func (r *reader) citedWork(item excerpt) citedWork {
	m := keyInItem.FindStringSubmatchIndex(item.text)
	w := workAt(item.slice(m[4], m[5]))
	suffix := item.from(m[5]).trim()
	w.prefix, w.yearOnly = r.phrase(item.upTo(m[2])), m[3] > m[2]
	w.suffix = r.phrase(suffix.from(runLength(suffix.text, ",")))
	return w
}

func (r *reader) readBibliography(v value) {
	for _, item := range v.items() {
		if name := item.text(); name.text != "" {
			r.nb.bibliography = append(r.nb.bibliography, name)
		}
	}
}

var listedKey = regexp.MustCompile(`@\*|` + keySyntax)

// readNocite takes the works that are listed without being cited. @* stands for all.
func (r *reader) readNocite(v value) {
	for _, item := range v.items() {
		keys := item.text()
		for _, m := range listedKey.FindAllStringIndex(keys.text, -1) {
			r.nb.uncited = append(r.nb.uncited, workAt(keys.slice(m[0], m[1])))
		}
	}
}
