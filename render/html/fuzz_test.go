package html

import (
	"bytes"
	"errors"
	"math/rand/v2"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/dsgebook/dsgebook/render/doc"
)

// survives requires a located error or an inert page, whatever the source.
func survives(t *testing.T, src []byte) {
	defer func() {
		if p := recover(); p != nil {
			t.Errorf("%q panics: %v", src, p)
		}
	}()
	page, _, err := Render(document(src), options)
	var problems doc.Problems
	if err != nil && (!errors.As(err, &problems) || problems[0].Pos.Line < 1) {
		t.Errorf("%q gives an error without a place: %v", src, err)
	}
	if !utf8.Valid(page) || bytes.Contains(page, []byte("<script")) {
		t.Errorf("%q gives a page that is not inert UTF-8", src)
	}
}

func FuzzRender(f *testing.F) {
	for i, file := range pairs(f).Files {
		if i%2 == 0 {
			f.Add(file.Data)
		}
	}
	f.Add(sample(f).Source)
	f.Fuzz(survives)
}

var scraps = []string{
	"\n", "\n", "\n", "\n\n", "\r", " ", "  ", "\t", "\f", "a", "ä", "\xff", "1", "\\", "*", "~~", "^", "'", `"`, "-", "=", ":", ": ",
	"- ", "1. ", "> ", "# ", "---\n", "```", "```go\n", "~~~dynare\n", "//| ", "label: ", "fig-cap: ", "title: ", "abstract: |\n ",
	"params:\n ", "author: ", "&a ", "*a", "`", "`{go}", "`{go} x`", "$", "$$", "{", "}", "{#eq-a}", "{#sec-a}", "{#fig-a}", "@sec-a",
	"[", "]", "![", "](<a dot.svg>)", "[^a]", "[^a]: ", "^[", "|", "\n|-|-|\n", ":::", "::: callout-tip\n", "<!--", "-->", "<script>",
}

// Scraps of syntax in random order reach corners that mutated bytes take long to find.
func TestScraps(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 3000 {
		var b strings.Builder
		b.WriteString([]string{"", "", "---\n", "```go\n//| "}[random.IntN(4)])
		for range random.IntN(16) {
			b.WriteString(scraps[random.IntN(len(scraps))])
		}
		b.WriteString([]string{"", "", "\n---\n", "\n```\n"}[random.IntN(4)])
		survives(t, []byte(b.String()))
	}
}
