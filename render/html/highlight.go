package html

import (
	"github.com/alecthomas/chroma/v2"
	"github.com/alecthomas/chroma/v2/lexers"
)

// code writes a highlighted listing.
func (w *writer) code(lang, source string) {
	w.put(`<pre class="code"><code>`)
	for _, t := range tokens(lang, source) {
		if class := tokenClass(t.Type); class != "" {
			w.put(`<span class="`, class, `">`, esc(t.Value), "</span>")
		} else {
			w.put(esc(t.Value))
		}
	}
	w.put("</code></pre>\n")
}

func tokens(lang, source string) []chroma.Token {
	if lang == "dynare" || lang == "mod" {
		return dynareTokens(source)
	}
	if lexer := lexers.Get(lang); lang != "" && lexer != nil {
		if tokens, err := chroma.Tokenise(chroma.Coalesce(lexer), nil, source); err == nil {
			return tokens
		}
	}
	return []chroma.Token{{Type: chroma.Text, Value: source}}
}

// tokenClass keeps to four colours.
func tokenClass(t chroma.TokenType) string {
	switch {
	case t.InCategory(chroma.Keyword), t == chroma.CommentPreproc, t == chroma.NameTag:
		return "k"
	case t.InCategory(chroma.Comment):
		return "m"
	case t.InSubCategory(chroma.LiteralString):
		return "s"
	case t.InSubCategory(chroma.LiteralNumber):
		return "n"
	}
	return ""
}
