// Package notebooks holds the notebooks that ship with the program. Each is NAME.md, and the files
// that it reads lie in the folder NAME.
package notebooks

import (
	"embed"
	"io/fs"
	"path"
	"strings"
)

//go:embed *.md */*
var files embed.FS

// Names returns the names of the notebooks, in alphabetical order.
func Names() (names []string) {
	found, _ := fs.Glob(files, "*.md") // the pattern is valid
	for _, file := range found {
		names = append(names, strings.TrimSuffix(file, ".md"))
	}
	return names
}

// Read returns the source of a notebook, if there is one of that name.
func Read(name string) (source []byte, found bool) {
	source, err := files.ReadFile(name + ".md")
	return source, err == nil
}

// Companions returns the files that belong beside a notebook, by name.
func Companions(name string) map[string][]byte {
	companions := map[string][]byte{}
	entries, _ := files.ReadDir(name) // most notebooks have no folder
	for _, entry := range entries {
		companions[entry.Name()], _ = files.ReadFile(path.Join(name, entry.Name()))
	}
	return companions
}
