// Gen writes the tables of package symbols. It runs in that package's folder, reads packages.txt,
// and takes each package's members from the compiler's export data. From the doc comments of our own
// packages it also writes the entries of package reference, and the manual's reference page.
package main

import (
	"fmt"
	"go/importer"
	"go/token"
	"go/types"
	"io"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
)

const suffix = ".gen.go"

func main() {
	if err := rewrite("."); err != nil {
		log.Fatal(err)
	}
}

func rewrite(dir string) error {
	files, err := generate(dir)
	if err != nil {
		return err
	}
	for name, text := range files {
		if err := os.WriteFile(filepath.Join(dir, name), text, 0o644); err != nil {
			return err
		}
	}
	present, err := filepath.Glob(filepath.Join(dir, "*"+suffix))
	for _, path := range present {
		if err == nil && files[filepath.Base(path)] == nil {
			err = os.Remove(path)
		}
	}
	return err
}

// An entry is a line of packages.txt.
type entry struct {
	path      string
	preloaded bool
	only      []string
}

// generate returns the text of each generated file, by its path from the folder.
func generate(dir string) (map[string][]byte, error) {
	entries, err := readList(filepath.Join(dir, "packages.txt"))
	if err != nil {
		return nil, err
	}
	imports, err := exportData(entries)
	if err != nil {
		return nil, err
	}
	docs, err := documented(filepath.Join(dir, root), entries)
	if err != nil {
		return nil, err
	}
	files := map[string][]byte{entriesFile: asJSON(docs), pageFile: asPage(docs)}
	index := newFile()
	index.printf("var compiled = []Package{\n")
	for _, e := range entries {
		pkg, err := imports.Import(e.path)
		if err != nil {
			return nil, err
		}
		f := newFile()
		f.table(pkg, e)
		if files[pkg.Name()+suffix], err = f.bytes(); err != nil {
			return nil, err
		}
		index.printf("%sPackage,\n", pkg.Name())
	}
	index.printf("}\n")
	files["index"+suffix], err = index.bytes()
	return files, err
}

func readList(path string) ([]entry, error) {
	text, err := os.ReadFile(path)
	if err != nil {
		return nil, err
	}
	var entries []entry
	for i, line := range strings.Split(string(text), "\n") {
		switch words := strings.Fields(line); {
		case len(words) == 0 || strings.HasPrefix(words[0], "#"):
		case len(words) > 1 && (words[0] == "preloaded" || words[0] == "importable"):
			entries = append(entries, entry{words[1], words[0] == "preloaded", words[2:]})
		default:
			return nil, fmt.Errorf("%s:%d: want preloaded or importable, then a path", path, i+1)
		}
	}
	return entries, nil
}

func exportData(entries []entry) (types.Importer, error) {
	list := exec.Command("go", "list", "-export", "-f", "{{.ImportPath}}={{.Export}}")
	for _, e := range entries {
		list.Args = append(list.Args, e.path)
	}
	list.Stderr = os.Stderr
	out, err := list.Output()
	if err != nil {
		return nil, fmt.Errorf("go list: %w", err)
	}
	archives := map[string]string{}
	for line := range strings.Lines(string(out)) {
		path, archive, _ := strings.Cut(strings.TrimSpace(line), "=")
		archives[path] = archive
	}
	open := func(path string) (io.ReadCloser, error) { return os.Open(archives[path]) }
	return importer.ForCompiler(token.NewFileSet(), "gc", open), nil
}
