package bib

import (
	"cmp"
	"regexp"
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"github.com/dsgebook/dsgebook/render/doc"
)

// A Style words citations and references in a language.
type Style struct{ Lang string }

func (s Style) say(english, german string) string {
	if doc.BaseLang(s.Lang) == "de" {
		return german
	}
	return english
}

// Heading returns the title of the list of references.
func (s Style) Heading() string { return s.say("References", "Literatur") }

// get returns the first of some fields that the entry has, as text.
func (e *Entry) get(names ...string) string {
	for _, name := range names {
		if text := plain(e.fields[name]); text != "" {
			return text
		}
	}
	return ""
}

func (e *Entry) people() ([]name, bool) {
	return parseNames(cmp.Or(e.fields["author"], e.fields["editor"]))
}

// body stands in for the authors of a work that names none.
func (e *Entry) body() string {
	return cmp.Or(e.get("organization", "institution", "title"), e.Key)
}

// Authors returns the names by which the text cites a work.
func (s Style) Authors(e *Entry) string {
	switch names, others := e.people(); {
	case len(names) == 0:
		return e.body()
	case len(names) > 2 || others:
		return names[0].family + " et\u00a0al."
	case len(names) == 2:
		return names[0].family + s.say(" and ", " und ") + names[1].family
	default:
		return names[0].family
	}
}

// Year returns a work's year, with the letter that Arrange has given it.
func (s Style) Year(e *Entry) string {
	date, _, _ := strings.Cut(e.get("date"), "-")
	year := cmp.Or(e.get("year"), date, s.say("n.d.", "o.\u00a0J."))
	if e.suffix != "" && strings.Trim(year, "0123456789") != "" {
		return year + "-" + e.suffix
	}
	return year + e.suffix
}

// Arrange sorts the cited works, and tells by letters those apart that would be cited alike.
func (s Style) Arrange(cited []*Entry) {
	keys := map[*Entry][]string{}
	for _, e := range cited {
		names, _ := e.people()
		var people []string
		for _, n := range names {
			people = append(people, n.family, n.given)
		}
		e.suffix = ""
		keys[e] = []string{folded(cmp.Or(strings.Join(people, "\t"), e.body())), s.Year(e), folded(e.get("title")), e.Key}
	}
	slices.SortFunc(cited, func(a, b *Entry) int { return slices.Compare(keys[a], keys[b]) })
	alike := map[string][]*Entry{}
	for _, e := range cited {
		label := s.Authors(e) + s.Year(e)
		alike[label] = append(alike[label], e)
	}
	for _, group := range alike {
		for i := 0; i < len(group) && len(group) > 1; i++ {
			group[i].suffix = strings.Repeat(string(rune('a'+i%26)), 1+i/26)
		}
	}
}

var unaccented = strings.NewReplacer("ß", "ss", "ø", "o", "ł", "l", "æ", "ae", "œ", "oe", "đ", "d", "ı", "i")

// folded sorts Šauer beside Sauer.
func folded(s string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) || r == '\t' {
			return r
		}
		return -1
	}, unaccented.Replace(norm.NFD.String(strings.ToLower(s))))
}

// A Span is a piece of a reference.
type Span struct {
	Text         string
	Italic, Link bool
}

type reference []Span

func (r *reference) text(s string) { *r = append(*r, Span{Text: s}) }

func stopAfter(s string) string {
	if s == "" || strings.ContainsAny(s[len(s)-1:], ".?!") {
		return ""
	}
	return "."
}

func (r *reference) sentence(s string) {
	if s != "" {
		r.text(" " + s + stopAfter(s))
	}
}

// italic adds a title, and what follows it in its sentence.
func (r *reference) italic(before, title, after string) {
	if title == "" {
		r.sentence(strings.TrimLeft(after, " ,:"))
		return
	}
	*r = append(*r, Span{Text: " " + before}, Span{Text: title, Italic: true}, Span{Text: after + stopAfter(title+after)})
}

func prefixed(prefix, s string) string {
	if s == "" {
		return ""
	}
	return prefix + s
}

// Reference returns a work's line in the list of references.
func (s Style) Reference(e *Entry) []Span {
	authors := s.creators(e)
	r := reference{{Text: authors + stopAfter(authors)}}
	r.sentence(s.Year(e))
	switch title := e.get("title"); {
	case title == "" || title == authors:
	case slices.Contains([]string{"book", "proceedings", "collection", "manual"}, e.kind), e.kind == "inbook" && e.get("booktitle") == "":
		r.italic("", title, "")
	default:
		r.text(s.say(" “"+title+stopAfter(title)+"”", " „"+title+"“"+stopAfter(title)))
	}
	s.source(&r, e)
	r.sentence(e.get("note"))
	if link := e.link(); link != "" {
		r = append(r, Span{Text: " "}, Span{Text: link, Link: true})
	}
	return r
}

func (s Style) creators(e *Entry) string {
	names, others := e.people()
	switch list := s.list(names, others, name.inverted); {
	case len(names) == 0:
		return e.body()
	case e.fields["author"] != "":
		return list
	case len(names) == 1:
		return list + s.say(", ed.", ", Hrsg.")
	default:
		return list + s.say(", eds.", ", Hrsg.")
	}
}

func (s Style) list(names []name, others bool, first func(name) string) string {
	var b strings.Builder
	for i, n := range names {
		switch {
		case i == 0:
			b.WriteString(first(n))
		case i < len(names)-1 || others:
			b.WriteString(", " + n.natural())
		case strings.Contains(b.String(), ","):
			b.WriteString(s.say(", and ", " und ") + n.natural())
		default:
			b.WriteString(s.say(" and ", " und ") + n.natural())
		}
	}
	if others {
		b.WriteString(s.say(", et\u00a0al.", " et\u00a0al."))
	}
	return b.String()
}

var dashes = regexp.MustCompile(`\s*[-–—]+\s*`)

// source says where a work appeared.
func (s Style) source(r *reference, e *Entry) {
	pages, number := dashes.ReplaceAllString(e.get("pages"), "–"), e.get("number", "issue")
	if journal := e.get("journal", "journaltitle"); journal != "" {
		if number != "" {
			number = " (" + number + ")"
		}
		r.italic("", journal, prefixed(" ", e.get("volume"))+number+prefixed(": ", pages))
		return
	}
	volume := prefixed(s.say("vol.\u00a0", "Bd.\u00a0"), e.get("volume"))
	if book := e.get("booktitle"); book != "" && book != e.get("title") {
		editors, others := parseNames(e.fields["editor"])
		editedBy := prefixed(s.say("edited by ", "hrsg. von "), s.list(editors, others, name.natural))
		r.italic("In ", book, prefixed(", ", join(", ", volume, editedBy, pages)))
	} else {
		r.sentence(join(", ", volume, prefixed(s.say("pp.\u00a0", "S.\u00a0"), pages)))
	}
	r.sentence(s.edition(e.get("edition")))
	r.sentence(join(", ", join(" ", s.genre(e), number), e.get("howpublished"), e.get("school", "institution")))
	if publisher := e.get("publisher"); publisher != "" {
		r.sentence(join(": ", e.get("address", "location"), publisher))
	}
}

func (s Style) genre(e *Entry) string {
	return cmp.Or(e.get("type", "series"), map[string]string{
		"phdthesis":     s.say("PhD thesis", "Dissertation"),
		"mastersthesis": s.say("Master’s thesis", "Masterarbeit"),
		"techreport":    s.say("Technical Report", "Bericht"),
	}[e.kind])
}

func (s Style) edition(edition string) string {
	switch {
	case edition == "" || strings.Contains(edition, " "):
		return edition
	case strings.Trim(edition, "0123456789") != "":
		return edition + s.say(" ed.", " Aufl.")
	}
	ending := cmp.Or(map[string]string{"1": "st", "2": "nd", "3": "rd"}[edition], "th")
	return edition + s.say(ending+" ed.", ".\u00a0Aufl.")
}

var doiPrefix = regexp.MustCompile(`(?i)^(?:https?://(?:dx\.)?doi\.org/|doi:)`)

func (e *Entry) link() string {
	return cmp.Or(prefixed("https://doi.org/", doiPrefix.ReplaceAllString(address(e.fields["doi"]), "")), address(e.fields["url"]))
}
