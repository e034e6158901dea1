package latex

import (
	"math/rand/v2"
	"regexp"
	"strings"
	"testing"

	"github.com/dsgebook/dsgebook/render/doc"
)

func TestEscape(t *testing.T) {
	for text, want := range map[string]string{
		`\input{a} 5% ^^5c`: `\textbackslash{}input\{a\} 5\% \textasciicircum{}\textasciicircum{}5c`,
		"Größe Šauer":       `Grö\ss{}e \v{S}auer`,
		"2½ m² π":           `2\ensuremath{\frac{1}{2}} m\textsuperscript{2} \ensuremath{\pi}`,
		"--from\n\n\x00日":   `-{}-{}from  \fbox{\tiny U+65E5}`,
	} {
		if got := (&writer{missing: map[rune]bool{}}).escape(text); got != want {
			t.Errorf("%q gives %s, want %s", text, got, want)
		}
	}
}

// TestNoCommandGetsThrough puts random TeX into each place that takes a text or a formula.
func TestNoCommandGetsThrough(t *testing.T) {
	pieces := strings.Fields(`\evil \evil{x} \\evil ^^5cevil \ { } $ % # & _ ~ [ ] \text{ \def\a \a \csname \color{ \operatorname{ \begin{array}{ \end{array} \url{ ＼evil`)
	command, random := regexp.MustCompile(`\\\\|\\evil|\^\^`), rand.New(rand.NewPCG(1, 2))
	for range 300 {
		text := ""
		for range 6 {
			text += pieces[random.IntN(len(pieces))]
		}
		table := &doc.Table{Caption: text, Notes: []string{text}, Groups: []doc.Group{{Title: text, Span: 2}},
			Header: []doc.Entry{{Text: text}, {TeX: text}}, Rows: [][]doc.Entry{{{Text: text, Code: true}, {Text: text}}}}
		d := &doc.Document{File: text + ".md", Source: []byte("# `{go} x`\n\n[link](<http://a/\\evil>) $`{go} x`$\n\n```go\nx\n```\n"), Values: []string{text, text},
			Outputs: [][]doc.Output{{{Table: table}, {Text: text}, {Warning: text}, {Equations: []doc.Equation{{Name: text, TeX: []string{text}}}}}},
			Params:  []doc.Param{{Name: text, Value: text}}, Checks: []doc.Check{{Claim: text, Group: text, Note: text}}}
		document, _, err := Render(d, Folder(text), nil)
		if err != nil {
			t.Fatal(err)
		}
		for _, f := range append(document.Files, File{"main", document.Main}) {
			for _, found := range command.FindAllString(f.Name+string(f.Data), -1) {
				if found != `\\` {
					t.Fatalf("%s comes alive in %s:\n%s", text, f.Name, f.Data)
				}
			}
		}
	}
}

func TestDocumentsDoNotShareAFolder(t *testing.T) {
	if Folder("Größe") != "Groesse-files" || Folder("π") == Folder("Δ") {
		t.Error(Folder("Größe"), Folder("π"), Folder("Δ"))
	}
}
