package markup

import (
	"errors"
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"reflect"
	"strings"
	"testing"

	"github.com/dsgebook/dsgebook/render/doc"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/tools/txtar"
)

var update = flag.Bool("update", false, "rewrite the expected outputs in testdata")

// describe lists what a runner gets from Parse.
func describe(src []byte) string {
	nb, err := Parse("n.md", src)
	if problems := (doc.Problems{}); errors.As(err, &problems) {
		return problems.Error() + "\n"
	}
	var b strings.Builder
	for _, p := range nb.Front.Params {
		fmt.Fprintf(&b, "%s: param %s %s %q\n", p.Pos, p.Name, []string{"int", "float", "bool", "string", "list"}[p.Kind], p.Value)
	}
	for _, s := range nb.Steps {
		if c := s.Cell; c != nil {
			fmt.Fprintf(&b, "%s: %s cell %d %q indent=%d label=%s eval=%t echo=%t error=%t\n",
				c.Code.Pos, c.Lang, c.Index, c.Code.Text, c.Code.Indent, c.Label, c.Eval, c.Echo, c.Error)
		} else {
			fmt.Fprintf(&b, "%s: value %d %q\n", s.Inline.Code.Pos, s.Inline.Index, s.Inline.Code.Text)
		}
	}
	for _, w := range nb.Warnings {
		fmt.Fprintf(&b, "%s: warning: %s\n", w.Pos, w.Message)
	}
	return b.String()
}

// Each archive holds pairs: a notebook, then its description.
func TestPairs(t *testing.T) {
	names, _ := filepath.Glob("testdata/*.txtar")
	if len(names) == 0 {
		t.Fatal("no test data")
	}
	for _, name := range names {
		archive, err := txtar.ParseFile(name)
		if err != nil {
			t.Fatal(err)
		}
		for i := 0; i < len(archive.Files); i += 2 {
			in, want := archive.Files[i], &archive.Files[i+1]
			if got := describe(in.Data); *update {
				want.Data = []byte(got)
			} else if got != string(want.Data) {
				t.Errorf("%s, %s: got\n%swant\n%s", name, in.Name, got, want.Data)
			}
		}
		if *update {
			if err := os.WriteFile(name, txtar.Format(archive), 0o644); err != nil {
				t.Fatal(err)
			}
		}
	}
}

func TestEncodings(t *testing.T) {
	const src = "---\nparams:\n  land: Österreich\n---\n\nFür 5 € `{go} x`\n\n```go\na := 1\nb := 2\n```"
	utf16 := func(e unicode.Endianness, bom unicode.BOMPolicy) string {
		s, _ := unicode.UTF16(e, bom).NewEncoder().String(strings.ReplaceAll(src, "\n", "\r\n"))
		return s
	}
	want := describe([]byte(src))
	for name, saved := range map[string]string{
		"BOM":          "\uFEFF" + src,
		"CRLF":         strings.ReplaceAll(src, "\n", "\r\n"),
		"CR":           strings.ReplaceAll(src, "\n", "\r"),
		"UTF-16 LE":    utf16(unicode.LittleEndian, unicode.UseBOM),
		"UTF-16 BE":    utf16(unicode.BigEndian, unicode.UseBOM),
		"UTF-16, bare": utf16(unicode.LittleEndian, unicode.IgnoreBOM),
	} {
		if got := describe([]byte(saved)); got != want {
			t.Errorf("%s: got\n%swant\n%s", name, got, want)
		}
	}
	windows := strings.NewReplacer("Ö", "\xd6", "€", "\x80").Replace(src)
	if got := describe([]byte(windows)); !strings.HasPrefix(got, want+"n.md:3:1: warning: this line is not UTF-8") {
		t.Errorf("Windows-1252: got\n%s", got)
	}
	if got := describe([]byte("PK\x03\x04\x14\x00\x06")); !strings.Contains(got, "not a text file") {
		t.Errorf("a zip file: got %s", got)
	}
}

func TestFront(t *testing.T) {
	nb, err := Parse("n.md", []byte(`---
title: A *rule*
author:
  - Ada
  - name: {given: Bo, family: Berg}
    email: bo@example.org
    affiliations: [ifo, {name: LMU}]
date: 2024-03-31
lang: de-AT
seed: 7
number-sections: false
format:
  html:
    toc: false
    code-fold: show
execute:
  echo: false
  fig-width: 5
---
`))
	if err != nil {
		t.Fatal(err)
	}
	want := Front{
		Title: "A *rule*", Date: "2024-03-31", Lang: "de-AT", Seed: 7, TOCDepth: 2,
		Authors: []Author{{Name: "Ada"}, {"Bo Berg", "bo@example.org", []string{"ifo", "LMU"}}},
		Execute: Execute{Eval: true, Output: true, Warning: true, Include: true, CodeFold: Unfolded, FigWidth: 5},
	}
	if !reflect.DeepEqual(nb.Front, want) {
		t.Errorf("got  %+v\nwant %+v", nb.Front, want)
	}
}

func FuzzEscape(f *testing.F) {
	for _, s := range []string{"a_b*c*", "`{go} 1`", "$x$ $$", "# 1. @fig-x", "    a\n\n- b  ", "<!-- &amp; \\", `"it's" -- ... {#a}`, ": a | b[^1]", "\t~x~"} {
		f.Add(s)
	}
	f.Fuzz(func(t *testing.T, s string) {
		want := Text(strings.Trim(s, " \n"))
		if want == "" || strings.Contains(s, "\x00") || s != strings.ToValidUTF8(s, "") {
			t.Skip()
		}
		e := Escape(s)
		nb, err := Parse("n.md", []byte(e+"\n\n## "+e+"\n\n| "+e+" |\n|-|\n"))
		if err != nil {
			t.Fatal(err)
		}
		for _, got := range [][]Node{nb.Body[0].(*Paragraph).Text, nb.Body[1].(*Heading).Text, nb.Body[2].(*Table).Header[0]} {
			if !reflect.DeepEqual(got, []Node{want}) {
				t.Errorf("%q reads as %#v", e, got)
			}
		}
	})
}

func TestANoBreakSpaceInAnOptionIsASpace(t *testing.T) {
	nb, err := Parse("a.md", []byte("```go\n//|\u00a0label:\u00a0fig-a\n//| echo: false\nx\n```\n"))
	if err != nil || nb.Cells[0].Label != "fig-a" || nb.Cells[0].Echo {
		t.Errorf("got %+v, %v", nb, err)
	}
}
