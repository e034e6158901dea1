package reference

import (
	"fmt"
	"go/doc"
	"go/doc/comment"
	"strings"
)

const (
	width  = 96
	indent = "    "
)

// Overview returns a text that lists the packages.
func Overview() string {
	var b strings.Builder
	b.WriteString("These packages need no import in a cell.\n\n")
	for _, e := range where(func(e Entry) bool { return e.Kind == Package }) {
		about := wrap(strings.TrimPrefix(e.synopsis(), "Package "+e.Name+" "), strings.Repeat(" ", 12))
		fmt.Fprintf(&b, "  %-10s%s", e.Name, strings.TrimLeft(about, " "))
	}
	b.WriteString("\nAsk for a package, a function, a type or a method:\n\n")
	for _, name := range []string{"dsge", "dsge.Open", "Frame", "Model.Solve", "IRF"} {
		fmt.Fprintln(&b, "  dsgebook doc", name)
	}
	return b.String()
}

// Text returns the entries for a terminal. A package or a type also lists what belongs to it.
func Text(found []Entry) string {
	var pages []string
	for _, e := range found {
		pages = append(pages, e.text())
	}
	return strings.Join(pages, "\n")
}

func (e Entry) text() string {
	parts := func(kind Kind) []Entry {
		return where(func(part Entry) bool { return part.Kind == kind && part.Owner() == e.Name })
	}
	makers := where(func(maker Entry) bool { return maker.Result == e.Name && maker.Owner() != e.Name })
	return e.Code + "\n" + wrap(e.Doc, indent) +
		list("Constants", parts(Constants), Entry.listed) +
		list("Functions", parts(Function), Entry.summary) +
		list("Types", parts(Type), Entry.summary) +
		list("Methods", parts(Method), Entry.summary) +
		namesOf("It comes from", makers)
}

func list(title string, listed []Entry, show func(Entry) string) (text string) {
	for _, e := range listed {
		text += show(e)
	}
	if text == "" {
		return ""
	}
	return "\n" + title + ":\n\n" + text
}

func namesOf(words string, named []Entry) string {
	if len(named) == 0 {
		return ""
	}
	var names []string
	for _, e := range named {
		names = append(names, e.Name)
	}
	return "\n" + wrap(words+" "+strings.Join(names, ", ")+".", "")
}

func (e Entry) listed() string { return wrap(strings.Join(e.Members, ", "), "  ") }

func (e Entry) summary() string {
	head := strings.TrimPrefix(e.Code, e.Owner()+".")
	if e.Kind == Type {
		head = strings.TrimPrefix(e.Name, e.Owner()+".")
	}
	return "  " + head + "\n" + wrap(e.synopsis(), "  "+indent)
}

func (e Entry) synopsis() string { return new(doc.Package).Synopsis(e.Doc) }

func wrap(text, prefix string) string {
	p := comment.Printer{TextPrefix: prefix, TextCodePrefix: prefix + indent, TextWidth: width - len(prefix)}
	return string(p.Text(new(comment.Parser).Parse(text)))
}
