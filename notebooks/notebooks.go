// Package notebooks holds the notebooks that ship with the program.
package notebooks

import (
	"embed"
	"io/fs"
	"strings"
)

//go:embed *.md
var files embed.FS

// Names returns the names of the notebooks, in alphabetical order.
func Names() (names []string) {
	entries, _ := fs.ReadDir(files, ".") // an embedded folder can always be read
	for _, entry := range entries {
		names = append(names, strings.TrimSuffix(entry.Name(), ".md"))
	}
	return names
}

// Read returns the source of a notebook, if there is one of that name.
func Read(name string) (source []byte, found bool) {
	source, err := files.ReadFile(name + ".md")
	return source, err == nil
}
