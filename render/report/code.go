package report

import (
	"github.com/alecthomas/chroma/v2"
	"github.com/alecthomas/chroma/v2/lexers"
)

// A Token is a piece of a listing.
type Token struct {
	Text string
	Kind TokenKind
}

// A TokenKind has a colour of its own. It is empty for plain code.
type TokenKind string

// The kinds keep to four colours.
const (
	Keyword TokenKind = "k"
	Comment TokenKind = "m"
	String  TokenKind = "s"
	Literal TokenKind = "n" // a number
)

// Highlight cuts up a listing in any language that has a name, and leaves others whole.
func Highlight(lang, source string) (all []Token) {
	for _, t := range tokens(lang, source) {
		all = append(all, Token{t.Value, kindOf(t.Type)})
	}
	return all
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

func kindOf(t chroma.TokenType) TokenKind {
	switch {
	case t.InCategory(chroma.Keyword), t == chroma.CommentPreproc, t == chroma.NameTag:
		return Keyword
	case t.InCategory(chroma.Comment):
		return Comment
	case t.InSubCategory(chroma.LiteralString):
		return String
	case t.InSubCategory(chroma.LiteralNumber):
		return Literal
	}
	return ""
}
