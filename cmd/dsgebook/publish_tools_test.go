//go:build tools

package main

import (
	"archive/zip"
	"encoding/xml"
	"errors"
	"html"
	"io"
	"io/fs"
	"os"
	"regexp"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"
)

func TestToolsPublish(t *testing.T) {
	testscript.Run(t, testscript.Params{
		Dir:   "testdata/publish",
		Setup: copyAwkward,
		Cmds:  map[string]func(*testscript.TestScript, bool, []string){"unzip": unzipXML, "untag": untag, "literal": literal},
	})
}

// copyAwkward gives a script the notebook in which each text tries to include private.txt.
func copyAwkward(env *testscript.Env) error {
	env.Setenv("HOME", env.WorkDir)
	err := os.WriteFile(env.WorkDir+"/private.txt", []byte("CANARY\n"), 0o600)
	for _, name := range []string{"awkward.md", "works.bib"} {
		text, failure := os.ReadFile("testdata/publish/" + name)
		err = errors.Join(err, failure, os.WriteFile(env.WorkDir+"/"+name, text, 0o600))
	}
	return err
}

// unzipXML prints a part of an archive, which must be well formed.
func unzipXML(ts *testscript.TestScript, _ bool, args []string) {
	archive, err := zip.OpenReader(ts.MkAbs(args[0]))
	ts.Check(err)
	defer func() { ts.Check(archive.Close()) }()
	part, err := fs.ReadFile(archive, args[1])
	ts.Check(err)
	ts.Check(xml.Unmarshal(part, new(struct{})))
	_, _ = ts.Stdout().Write(part)
}

// untag prints the text of XML files.
func untag(ts *testscript.TestScript, _ bool, files []string) {
	for _, name := range files {
		_, _ = io.WriteString(ts.Stdout(), html.UnescapeString(regexp.MustCompile(`<[^>]*>`).ReplaceAllString(ts.ReadFile(name), "")))
	}
}

// literal checks that the last output holds the awkward notebook's texts as they were typed.
func literal(ts *testscript.TestScript, _ bool, _ []string) {
	const include, markup = `\input{private.txt}`, ` $x$ *a* <b>_</b> ![](private.txt) & # %`
	squeezed := func(s string) string { return strings.Join(strings.Fields(s), "") }
	shown := squeezed(ts.ReadFile("stdout"))
	for _, want := range []string{
		"T1" + include + "& 100% #1", "T2 ^^5cinput{private.txt}", "T3" + include + "**Novák**", "T4 } <w:br/> ~", "T5" + include, "T6" + include,
		"T7" + include + markup, "T8" + include, `T9 \end{code}` + include, "<w:t>T10</w:t>", "T11" + include, "T12" + include + "%",
		"T14" + include + markup, "T15" + include + markup, "T16" + include + markup, "T17" + include, `T18 \input`,
		"Größe", "Müller (2020) says (Müller 2020, p. 3), see Figure 1, Table 1, Equation 1 and Section 2.", "8.3666", "30004",
	} {
		if !strings.Contains(shown, squeezed(want)) {
			ts.Fatalf("the report lacks %s", want)
		}
	}
	if _, err := os.Stat(ts.MkAbs("written.txt")); err == nil || strings.Contains(shown, "CANARY") {
		ts.Fatalf("the report has read or written a file")
	}
}
