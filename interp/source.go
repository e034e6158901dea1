package interp

import (
	"cmp"
	"errors"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/dsgebook/dsgebook/engine/mod/source"
	"github.com/dsgebook/dsgebook/engine/suggest"
	"github.com/dsgebook/dsgebook/notebooks"
	"github.com/dsgebook/dsgebook/render/doc"
)

// A Source is a notebook, read from a file or bundled.
//
// A run knows it by its bare name, from within its folder. So its report does not depend on where
// the notebook lies, or on where the program was started.
type Source struct {
	Dir        string // from the working folder
	Name       string // of the file
	Text       []byte
	Bundled    bool
	Companions map[string][]byte // the files that ship with a bundled one
	Model      string            // the model file for which the notebook was written, if it was
}

const maxNotebookSize = 16 << 20

// Find reads the notebook at a path, with or without its .md. If there is none, the path may be a bundled name.
func Find(path string) (Source, error) {
	if info, err := os.Stat(path); err != nil || info.IsDir() {
		if _, missing := os.Stat(path + ".md"); missing == nil {
			path += ".md"
		} else if _, found := notebooks.Read(path); found {
			return bundled(path), nil
		} else if err != nil && filepath.Ext(path) == "" && filepath.Base(path) == path {
			return Source{}, errors.New("there is no file or bundled notebook " + path + suggest.Hint(path, notebooks.Names()))
		}
	}
	text, err := source.ReadBytes(path, maxNotebookSize)
	if len(text) > maxNotebookSize {
		err = errors.New(path + ": the file is larger than 16 MB, so it is hardly a notebook")
	}
	return Source{Dir: filepath.Dir(path), Name: filepath.Base(path), Text: text}, err
}

func bundled(name string) Source {
	text, _ := notebooks.Read(name)
	return Source{Dir: ".", Name: name + ".md", Text: text, Bundled: true, Companions: notebooks.Companions(name)}
}

// Path returns the path of the user's file from the working folder.
func (s Source) Path() string { return filepath.Join(s.Dir, cmp.Or(s.Model, s.Name)) }

// ReportPath returns where the report goes unless the user chooses: beside the notebook.
func (s Source) ReportPath() string {
	return strings.TrimSuffix(s.Path(), filepath.Ext(s.Path())) + ".html"
}

// fromHere returns a path from the notebook's folder as one from the working folder.
func (s Source) fromHere(name string) string {
	if name = filepath.FromSlash(name); !filepath.IsAbs(name) {
		return filepath.Join(s.Dir, name)
	}
	return name
}

func (s Source) readFile(name string) ([]byte, error) { return os.ReadFile(s.fromHere(name)) }

// located gives a problem the path that leads to its file from the working folder.
func (s Source) located(p doc.Problem) doc.Problem {
	if s.Model != "" { // the user has never seen the notebook
		if p.Message, _, _ = strings.Cut(p.Message, "\n  called at "+s.Name); p.Pos.File == s.Name {
			p.Pos = doc.Pos{File: s.Model}
		}
	}
	if path := filepath.Join(s.Dir, p.Pos.File); !filepath.IsAbs(p.Pos.File) {
		if _, err := os.Stat(path); err == nil {
			p.Pos.File = path
		}
	}
	return p
}

// locatedError is located for each problem in an error.
func (s Source) locatedError(err error) error {
	problems, ok := errors.AsType[doc.Problems](err)
	if !ok {
		return err
	}
	problems = slices.Clone(problems)
	for i, p := range problems {
		problems[i] = s.located(p)
	}
	return problems
}
