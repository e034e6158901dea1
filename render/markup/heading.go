package markup

import (
	"cmp"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

// A Heading starts a section.
type Heading struct {
	Depth    int // 1 for the notebook's highest headings, however many # they have
	Text     []Node
	Target   *Target // its label is made from the text if the author gave none
	Unlisted bool    // left out of the contents
	level    int
	attrs    attributes
}

func (r *reader) heading(level int, e excerpt) *Heading {
	e, attrs := cutAttributes(e)
	h := &Heading{Text: r.phrase(e), Unlisted: attrs.has("unlisted"), level: level, attrs: attrs}
	h.Target = &Target{Kind: SectionKind, Label: attrs.id.text}
	h.Target.title = withoutRefs(h.Text)
	if kindOf(attrs.id.text) == SectionKind {
		r.define(attrs.id, h.Target)
	} else if attrs.id.text != "" {
		r.define(attrs.id, nil)
	}
	r.nb.Headings = append(r.nb.Headings, h)
	return h
}

// withoutRefs flattens a title for references to show, which must not show themselves in turn.
func withoutRefs(phrase []Node) []Node {
	var flat []Node
	for _, n := range phrase {
		switch n := n.(type) {
		case *Ref, *Citation:
		case *Styled:
			flat = append(flat, withoutRefs(n.Text)...)
		case *Link:
			flat = append(flat, withoutRefs(n.Text)...)
		default:
			flat = append(flat, n)
		}
	}
	return flat
}

// arrangeHeadings sets depths, numbers and labels, which depend on all the headings.
func (r *reader) arrangeHeadings() {
	r.promoteTitle()
	var open []*section
	root := &section{numbered: r.nb.Front.NumberSections}
	for _, h := range r.nb.Headings {
		open = slices.DeleteFunc(open, func(s *section) bool { return s.level >= h.level })
		parent := root
		if len(open) > 0 {
			parent = open[len(open)-1]
		}
		open = append(open, parent.add(h))
		h.Depth = len(open)
		if h.Target.Label == "" {
			h.Target.Label = r.freeLabel(PlainText(h.Text, nil, ""))
		}
	}
}

// A section counts the sections directly below it.
type section struct {
	level                int
	numbered             bool
	prefix               string
	children, appendices int
}

func (s *section) add(h *Heading) *section {
	switch {
	case !s.numbered || h.attrs.has("unnumbered"):
		return &section{level: h.level}
	case s.prefix == "" && h.attrs.has("appendix"):
		h.Target.Number = strings.Repeat(string(rune('A'+s.appendices%26)), 1+s.appendices/26)
		s.appendices++
	default:
		s.children++
		h.Target.Number = s.prefix + strconv.Itoa(s.children)
	}
	return &section{level: h.level, numbered: true, prefix: h.Target.Number + "."}
}

// promoteTitle takes an opening heading for the title, as plain Markdown files have it.
func (r *reader) promoteTitle() {
	nb := r.nb
	if nb.Title != nil || len(nb.Headings) == 0 || len(nb.Body) == 0 || nb.Body[0] != Node(nb.Headings[0]) {
		return
	}
	first, rest := nb.Headings[0], nb.Headings[1:]
	if first.level == 1 && first.Target.Label == "" && !slices.ContainsFunc(rest, func(h *Heading) bool { return h.level == 1 }) {
		nb.Title, nb.Body, nb.Headings = first.Text, nb.Body[1:], rest
		nb.Front.Title = PlainText(first.Text, nil, nb.Front.Lang)
	}
}

var labelWord = regexp.MustCompile(`[\pL\pN_]+`)

func (r *reader) freeLabel(title string) string {
	base := cmp.Or(strings.Join(labelWord.FindAllString(strings.ToLower(title), -1), "-"), "section")
	for name, i := base, 1; ; name, i = base+"-"+strconv.Itoa(i), i+1 {
		if _, taken := r.labels[name]; !taken {
			r.labels[name] = label{}
			return name
		}
	}
}
