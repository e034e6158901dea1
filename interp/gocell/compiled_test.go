package gocell

import (
	"bytes"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"golang.org/x/tools/txtar"
)

func cases(t *testing.T, pattern string) (all []txtar.File) {
	paths, _ := filepath.Glob(pattern)
	for _, path := range paths {
		archive, err := txtar.ParseFile(path)
		if err != nil {
			t.Fatal(err)
		}
		all = append(all, archive.Files...)
	}
	return all
}

var importLine = regexp.MustCompile(`(?m)^import .*$`)

// compiledOutputs builds all programs into one binary and returns what each prints.
func compiledOutputs(t *testing.T, all []txtar.File) []string {
	const separator = "\x00"
	sources := map[string]string{}
	main := "package main\nimport \"fmt\"\nfunc main() {\n"
	for i, p := range all {
		text := string(p.Data)
		head := "package main\n" + strings.Join(importLine.FindAllString(text, -1), "\n") + "\n"
		for _, name := range []string{"fmt", "maps", "math", "slices", "sort", "strconv", "strings"} {
			if regexp.MustCompile(`\b` + name + `\.[A-Z]`).MatchString(text) {
				head += fmt.Sprintf("import %q\n", name)
			}
		}
		text = importLine.ReplaceAllString(text, "")
		decls, body, found := strings.Cut(text, "// run\n")
		if !found {
			decls, body = "", text
		}
		sources[fmt.Sprintf("p%d.go", i)] = fmt.Sprintf("%s%s\nfunc program%d() {\n%s}\n", head, decls, i, body)
		main += fmt.Sprintf("program%d()\nfmt.Print(%q)\n", i, separator)
	}
	sources["main.go"] = main + "}\n"
	dir := t.TempDir()
	run := exec.Command("go", "run")
	for name, text := range sources {
		run.Args = append(run.Args, filepath.Join(dir, name))
		if err := os.WriteFile(filepath.Join(dir, name), []byte(text), 0o644); err != nil {
			t.Fatal(err)
		}
	}
	var stderr bytes.Buffer
	run.Stderr = &stderr
	out, err := run.Output()
	if err != nil {
		t.Fatalf("%v\n%s", err, &stderr)
	}
	return strings.Split(string(out), separator)
}

// The programs in testdata/programs are cells. Their types and functions come first and end at a
// line "// run"; they share one package when compiled, so their names must differ.
func TestCellsPrintWhatCompiledGoPrints(t *testing.T) {
	all := cases(t, "testdata/programs/*.txt")
	want := compiledOutputs(t, all)
	for i, p := range all {
		t.Run(p.Name, func(t *testing.T) {
			var out bytes.Buffer
			s, _ := New(Options{Stdout: &out})
			if _, err := s.Run(source(string(p.Data))); err != nil {
				t.Error(err)
			}
			if out.String() != want[i] {
				t.Errorf("the cell printed\n%s\ncompiled Go printed\n%s", &out, want[i])
			}
		})
	}
}
