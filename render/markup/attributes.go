package markup

import (
	"regexp"
	"slices"
	"strings"
)

// attributes are Pandoc's {#id .class key=value}.
type attributes struct {
	id      excerpt
	classes []string
	values  map[string]excerpt
}

const (
	attributeSyntax  = `[#.][^\s{}]+|[\w-]+=(?:"[^"]*"|'[^']*'|[^\s{}"']+)|-`
	attributesSyntax = `\{\s*(?:` + attributeSyntax + `)(?:\s+(?:` + attributeSyntax + `))*\s*\}`
)

var (
	oneAttribute       = regexp.MustCompile(attributeSyntax)
	leadingAttributes  = regexp.MustCompile(`^` + attributesSyntax)
	trailingAttributes = regexp.MustCompile(`(?:^|[^\\])(` + attributesSyntax + `)\s*$`)
)

func parseAttributes(e excerpt) attributes {
	a := attributes{id: e.upTo(0), values: map[string]excerpt{}}
	for _, m := range oneAttribute.FindAllStringIndex(e.text, -1) {
		switch item := e.slice(m[0], m[1]); {
		case item.text == "-":
			a.classes = append(a.classes, "unnumbered")
		case item.text[0] == '#':
			a.id = item.from(1)
		case item.text[0] == '.':
			a.classes = append(a.classes, item.text[1:])
		default:
			key, _, _ := strings.Cut(item.text, "=")
			a.values[key] = unquote(item.from(len(key) + 1))
		}
	}
	return a
}

func unquote(e excerpt) excerpt {
	if e.text[0] == '"' || e.text[0] == '\'' {
		return e.inner(1)
	}
	return e
}

func (a attributes) has(class string) bool { return slices.Contains(a.classes, class) }

// cutAttributes splits off the attributes that end a heading or a caption.
func cutAttributes(e excerpt) (excerpt, attributes) {
	start := len(e.text)
	if m := trailingAttributes.FindStringSubmatchIndex(e.text); m != nil {
		start = m[2]
	}
	return e.upTo(start), parseAttributes(e.from(start))
}

// attributesRule marks attributes for the image before them to take. Any others stay text.
func attributesRule() rule {
	return rule{"{", matching(leadingAttributes), func(r *reader, s *span) Node {
		if id := parseAttributes(s.excerpt).id; kindOf(id.text) != "" {
			r.warnf(s.pos(), "the label %s belongs to nothing and is shown as text\n"+
				"  a label follows a heading, an image, a table's caption or the $$ that ends a formula", id.text)
		}
		return Text(unescape(s.text))
	}}
}
