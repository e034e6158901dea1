package markup

import (
	"maps"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/dsgebook/dsgebook/render/doc"
)

// The kinds of target, as they start a label.
const (
	FigureKind   = "fig"
	TableKind    = "tbl"
	EquationKind = "eq"
	SectionKind  = "sec"
)

// A Target is something that a reference can point to.
type Target struct {
	Kind   string
	Label  string
	Number string // empty for an unnumbered section
	title  []Node // of a section
}

var kindNames = map[string]struct{ en, de string }{
	FigureKind:   {"Figure", "Abbildung"},
	TableKind:    {"Table", "Tabelle"},
	EquationKind: {"Equation", "Gleichung"},
	SectionKind:  {"Section", "Abschnitt"},
}

// Name returns words such as "Figure 2".
func (t *Target) Name(lang string) string {
	name := kindNames[t.Kind].en
	if doc.BaseLang(lang) == "de" {
		name = kindNames[t.Kind].de
	}
	return name + "\u00a0" + t.Number
}

// A Ref is a cross-reference.
type Ref struct {
	Target *Target
	Bare   bool   // the number without the target's kind
	Prefix string // the author's word in place of the kind
	label  string
	pos    doc.Pos
}

// Text returns what the reference shows, which for an unnumbered section is its title.
func (f *Ref) Text(values []string, lang string) string {
	switch {
	case f.Target == nil:
		return ""
	case f.Target.Number == "":
		return PlainText(f.Target.title, values, lang)
	case !f.Bare:
		return f.Target.Name(lang)
	case f.Prefix == "":
		return f.Target.Number
	}
	return f.Prefix + "\u00a0" + f.Target.Number
}

// A label is a name that is taken, by a target or by anything else.
type label struct {
	pos    doc.Pos
	target *Target
}

const labelSyntax = `(?i:fig|tbl|eq|sec)-[\pL\pN]+(?:[-_.:][\pL\pN]+)*`

var (
	wholeLabel = regexp.MustCompile(`^` + labelSyntax + `$`)
	plainRef   = regexp.MustCompile(`^@` + labelSyntax)
	bracketRef = regexp.MustCompile(`^\[(?:(\pL+\.?)\s+)?(-?)@(` + labelSyntax + `)\]`)
)

// kindOf returns the kind of target that a label asks for, or "".
func kindOf(name string) string {
	if kind, _, ok := strings.Cut(name, "-"); ok && kindNames[kind].en != "" {
		return kind
	}
	return ""
}

// define takes a label for t, which is nil if references cannot point to it.
func (r *reader) define(name excerpt, t *Target) {
	if first, taken := r.labels[name.text]; taken {
		r.errorf(name.pos(), "the label %s is already used on line %d", name.text, first.pos.Line)
		return
	}
	if t != nil && !wholeLabel.MatchString(name.text) {
		r.errorf(name.pos(), "a reference cannot spell the label %s\n  use letters and digits, joined by - or _", name.text)
	}
	r.labels[name.text] = label{name.pos(), t}
}

// target gives the next number of its kind to something labelled name, if it has a label.
func (r *reader) target(kind string, name excerpt) *Target {
	if name.text == "" {
		return nil
	}
	if kindOf(name.text) != kind {
		r.errorf(name.pos(), "the label %s must start with %s- to number this %s", name.text, kind, strings.ToLower(kindNames[kind].en))
		return nil
	}
	r.counts[kind]++
	t := &Target{Kind: kind, Label: name.text, Number: strconv.Itoa(r.counts[kind])}
	r.define(name, t)
	return t
}

func refRule() rule { return rule{"@[", refLength, (*reader).ref} }

func refLength(before, rest string) int {
	if rest[0] == '[' {
		if n := len(bracketRef.FindString(rest)); !strings.HasPrefix(rest[n:], "(") {
			return n
		}
		return 0
	}
	if last, _ := utf8.DecodeLastRuneInString(before); unicode.IsLetter(last) || unicode.IsDigit(last) {
		return 0 // an e-mail address
	}
	return len(plainRef.FindString(rest))
}

func (r *reader) ref(s *span) Node {
	f := &Ref{label: s.text[1:], pos: s.pos()}
	if m := bracketRef.FindStringSubmatch(s.text); m != nil {
		f.Prefix, f.Bare, f.label = m[1], m[1]+m[2] != "", m[3]
	}
	kind, name, _ := strings.Cut(f.label, "-")
	f.label = strings.ToLower(kind) + "-" + name
	r.refs = append(r.refs, f)
	return f
}

func (r *reader) resolveRefs() {
	for _, f := range r.refs {
		l, known := r.labels[f.label]
		f.Target = l.target
		switch {
		case !known:
			r.errorf(f.pos, "nothing has the label %s%s", f.label, r.labelHint(f.label))
		case l.target == nil:
			r.errorf(f.pos, "@%s has no number to show\n  the label on line %d is on a hidden cell, or on something of another kind", f.label, l.pos.Line)
		}
	}
}

// labelHint offers the nearest label of any kind, or else lists those of the same kind.
func (r *reader) labelHint(name string) string {
	labels := slices.DeleteFunc(slices.Sorted(maps.Keys(r.labels)), func(l string) bool { return r.labels[l].target == nil })
	if nearest(name, labels) == "" {
		labels = slices.DeleteFunc(labels, func(l string) bool { return kindOf(l) != kindOf(name) })
	}
	return hintAt(name, labels)
}
