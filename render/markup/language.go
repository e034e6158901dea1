package markup

import (
	"slices"

	"github.com/dsgebook/dsgebook/render/doc"
	"github.com/yuin/goldmark/ast"
)

// LangParam names the parameter that chooses the language of a notebook written in several.
const LangParam = "lang"

// Languages are those in which the report has its own words.
var Languages = []string{"en", "de"}

// chooseLang lets the caller's language, or else the default of the parameter, replace the key lang.
func (r *reader) chooseLang() {
	f := &r.nb.Front
	if i := slices.IndexFunc(f.Params, func(p Param) bool { return p.Name == LangParam }); i >= 0 {
		if f.Lang = f.Params[i].Value; !KnownLang(f.Lang) {
			r.errorf(f.Params[i].Pos, "the parameter lang sets the report's language, so it must be en or de")
		}
	}
	if r.lang != "" {
		f.Lang = r.lang
	}
}

// KnownLang reports whether a tag such as de or de-AT stands for one of the Languages.
func KnownLang(tag string) bool {
	return langTag.MatchString(tag) && slices.Contains(Languages, doc.BaseLang(tag))
}

// translated adds a twin of each named key for each language, such as fig-cap-de. Once all keys
// are read, the returned function lets the twins in the report's language replace their keys.
func (r *reader) translated(known keys, names ...string) (apply func()) {
	twins := map[string][]func(){}
	for _, name := range names {
		for _, lang := range Languages {
			known[name+"-"+lang] = func(v value) { twins[lang] = append(twins[lang], func() { known[name](v) }) }
		}
	}
	return func() {
		for _, replace := range twins[doc.BaseLang(r.nb.Front.Lang)] {
			replace()
		}
	}
}

// dropOtherLanguages removes the blocks ::: {lang=…} that are not in the report's language, so that
// their cells, labels and footnotes do not exist. One that is never closed stays, to be reported.
func (r *reader) dropOtherLanguages(parent ast.Node, src excerpt) {
	for n := parent.FirstChild(); n != nil; {
		next := n.NextSibling()
		if d, ok := n.(*div); ok && isClosed(d) && r.inOtherLanguage(d, src) {
			parent.RemoveChild(parent, n)
		} else {
			r.dropOtherLanguages(n, src)
		}
		n = next
	}
}

func (r *reader) inOtherLanguage(d *div, src excerpt) bool {
	lang, ok := parseAttributes(src.slice(d.attributes.Start, d.attributes.Stop)).values["lang"]
	if ok && !KnownLang(lang.text) {
		r.errorf(lang.pos(), "a block for the language %q would never be shown\n  write lang=en or lang=de", lang.text)
	}
	return ok && doc.BaseLang(lang.text) != doc.BaseLang(r.nb.Front.Lang)
}
