package interp

import (
	"bytes"
	_ "embed"
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/dsgebook/dsgebook/engine/atomicfile"
	"github.com/dsgebook/dsgebook/engine/suggest"
	"github.com/dsgebook/dsgebook/models"
	"github.com/dsgebook/dsgebook/notebooks"
)

//go:embed starter.md
var starter []byte

// Create writes the notebook NAME.md and returns its path. It is a starter, or a copy of a bundled
// notebook with all that it reads. Files that are already there stay. It says what it does to each.
func Create(name, from string, say func(line string)) (path string, err error) {
	text, companions, err := template(from)
	if err != nil {
		return "", err
	}
	if base := filepath.Base(name); strings.HasSuffix(name, "/") || strings.Trim(base, ".") == "" || base == ".md" {
		return "", ParamError(fmt.Sprintf("%q is no name for a notebook; try one such as %s", name, filepath.Join(name, "report")))
	}
	path = strings.TrimSuffix(name, ".md") + ".md"
	if _, err := os.Lstat(path); err == nil {
		return "", errors.New(path + " is there already; choose another name")
	}
	if err := os.MkdirAll(filepath.Dir(path), 0o777); err != nil {
		return "", err
	}
	for _, file := range slices.Sorted(maps.Keys(companions)) {
		if err := place(filepath.Join(filepath.Dir(path), file), companions[file], say); err != nil {
			return "", err
		}
	}
	return path, place(path, text, say)
}

// template returns the text of a new notebook, and the files that go beside it.
func template(from string) (text []byte, companions map[string][]byte, err error) {
	if from == "" {
		return starter, nil, nil
	}
	text, found := notebooks.Read(from)
	if !found {
		return nil, nil, ParamError("there is no bundled notebook " + from + suggest.Hint(from, notebooks.Names()))
	}
	companions = notebooks.Companions(from)
	for _, model := range models.Names() {
		if bytes.Contains(text, []byte(`dsge.Open("`+model+`"`)) {
			maps.Copy(companions, models.Folder(model))
		}
	}
	return text, companions, nil
}

func place(path string, content []byte, say func(string)) error {
	switch present, err := os.ReadFile(path); {
	case errors.Is(err, fs.ErrNotExist):
		if err := atomicfile.Write(path, content); err != nil {
			return err
		}
		say("wrote " + path)
	case err != nil:
		return err
	case !bytes.Equal(present, content):
		say("kept your " + path + ", which differs from the bundled one; the notebook will read yours")
	}
	return nil
}
