package markup

import (
	"regexp"
	"strings"

	"github.com/dsgebook/dsgebook/render/doc"
)

// A QuoteMark is a quotation mark, whose shape depends on the report's language.
type QuoteMark struct{ Double, Opening bool }

var quoteMarks = map[QuoteMark]struct{ en, de string }{
	{Double: true, Opening: true}: {"“", "„"},
	{Double: true}:                {"”", "“"},
	{Opening: true}:               {"‘", "‚"},
	{}:                            {"’", "‘"},
}

// In returns the mark as a language prints it.
func (q QuoteMark) In(lang string) string {
	if doc.BaseLang(lang) == "de" {
		return quoteMarks[q].de
	}
	return quoteMarks[q].en
}

var (
	dashPattern = regexp.MustCompile(`^(?:---?|\.\.\.)`)
	dashes      = map[string]Text{"--": "–", "---": "—", "...": "…"}
)

func dashRule() rule {
	return rule{"-.", matching(dashPattern), func(_ *reader, s *span) Node { return dashes[s.text] }}
}

var (
	beforeWord   = regexp.MustCompile(`(?:^|[\s\p{Zs}(\[/=–—-])[*_~"']*$`)
	startsPhrase = regexp.MustCompile(`^[^\s,;:!?)]`)
	startsWord   = regexp.MustCompile(`^[\pL\pN]`)
	decade       = regexp.MustCompile(`^\d\d(?:s|er)\b`)
	openSingle   = regexp.MustCompile(`(?:^|[\s(\["*])'(?:[^']|'\pL)*$`)
)

func quoteRule() rule {
	return rule{`"'`, func(_, _ string) int { return 1 }, func(_ *reader, s *span) Node {
		// Looking back only so far keeps a long paragraph from taking quadratic time.
		behind := func(n int) string { return s.before[max(0, len(s.before)-n):] }
		opening := beforeWord.MatchString(behind(16)) && startsPhrase.MatchString(s.after)
		switch {
		case s.text == `"`:
			return QuoteMark{Double: true, Opening: opening}
		case opening && strings.Contains(s.after, "'") && !decade.MatchString(s.after):
			return QuoteMark{Opening: true}
		case !startsWord.MatchString(s.after) && openSingle.MatchString(behind(1000)):
			return QuoteMark{}
		}
		return Text("’")
	}}
}

var stylePattern = regexp.MustCompile(`^(?:~~[^~\s](?:[^~]*[^~\s])?~~|~[\pL\pN,.+-]+~|\^[\pL\pN,.+*-]+\^)`)

func styleRule() rule {
	return rule{"~^", matching(stylePattern), func(r *reader, s *span) Node {
		switch {
		case s.text[0] == '^':
			return &Styled{Superscript, []Node{Text(s.inner(1).text)}}
		case s.text[1] != '~':
			return &Styled{Subscript, []Node{Text(s.inner(1).text)}}
		}
		return &Styled{Strikeout, r.phrase(s.inner(2))}
	}}
}
