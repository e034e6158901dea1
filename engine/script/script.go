// Package script runs a model file as the program that it is: statement by statement, each of
// which changes the parameters, the starting values, the shocks or the options.
//
// MATLAB lines among the statements steer them and share their values, as they do in Dynare. What a
// skipped line might have changed is in doubt. A doubt is kept with the value that it concerns, and
// becomes an error only when a result needs that value.
package script

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"github.com/dsgebook/dsgebook/engine/matlab"
	"github.com/dsgebook/dsgebook/engine/mod"
	"github.com/dsgebook/dsgebook/engine/mod/macro"
	"github.com/dsgebook/dsgebook/engine/mod/source"
	"github.com/dsgebook/dsgebook/engine/model"
)

// A Script is a model file, ready to run. It does not change.
type Script struct {
	File  *mod.File
	Model *model.Model
	Name  string // of the file, without its folder and extension

	notes      source.Errors   // of the macro pass
	program    *matlab.Program // all statements, if some are MATLAB
	library    *matlab.Library
	steadyFile string // the name of the MATLAB function for the steady state, if there is one
}

// Options say how a model file is loaded.
type Options struct {
	Defines map[string]string // macro variables, as expressions
	// Read reads the files that the model refers to, as source.ReadBytes does, which is the default.
	Read func(path string, limit int64) ([]byte, error)
}

func (o Options) read(path string, limit int64) ([]byte, error) {
	if o.Read == nil {
		return source.ReadBytes(path, limit)
	}
	return o.Read(path, limit)
}

func (o Options) text(path string) (*source.Text, error) {
	data, err := o.read(path, source.MaxFileSize)
	if err != nil {
		return nil, err
	}
	return source.Decode(path, data)
}

// maxBesideSize limits the MATLAB files beside a model.
const maxBesideSize = 256 << 20

func (o Options) beside(path string) ([]byte, bool) {
	if info, err := os.Stat(path); errors.Is(err, fs.ErrNotExist) || err == nil && !info.Mode().IsRegular() {
		return nil, false
	}
	data, err := o.read(path, maxBesideSize)
	return data, err == nil
}

// Open loads the model file at a path.
func Open(path string, o Options) (*Script, error) {
	text, err := o.text(path)
	if err != nil {
		return nil, err
	}
	return Load(text, o)
}

// Load expands and parses a model file, and builds its equations. Other files are found beside it.
func Load(text *source.Text, o Options) (*Script, error) {
	expanded, err := macro.Expand(text, macro.Options{Defines: o.Defines, ReadFile: o.text})
	if err != nil {
		return nil, err
	}
	path := text.All().Pos().File
	s := &Script{
		Name:    strings.TrimSuffix(filepath.Base(path), filepath.Ext(path)),
		notes:   expanded.Notes,
		library: &matlab.Library{Dir: filepath.Dir(path), Read: o.beside},
	}
	if s.File, err = mod.Parse(expanded.Text); err != nil {
		return nil, err
	}
	if err := refuseOtherModels(s.File); err != nil {
		return nil, err
	}
	if s.Model, err = model.Build(s.File); err != nil {
		return nil, withMisspeltKeywords(s.File, err)
	}
	if len(s.Model.ClosedForm) == 0 && s.library.Has(s.Name+"_steadystate") {
		s.steadyFile = s.Name + "_steadystate"
	}
	s.program, err = programOf(s.File)
	return s, err
}

// programOf returns the file as one MATLAB program, in which a line stands for each of Dynare's
// statements. It is nil if there is no MATLAB.
func programOf(file *mod.File) (*matlab.Program, error) {
	var text source.Builder
	mixed := false
	for i, statement := range file.Statements {
		if native, ok := statement.(*mod.Native); ok {
			text.CopyAs(native.Span, native.Code)
			text.Write("\n", source.Span{Text: native.Text, From: native.To, To: native.To})
			mixed = true
		} else {
			text.Write(matlab.HostLine(i), statement.Place())
		}
	}
	if !mixed {
		return nil, nil
	}
	return matlab.Parse(text.Text())
}

// SteadyFile returns the text of the MATLAB function for the steady state, or nil.
func (s *Script) SteadyFile() []byte {
	if s.steadyFile == "" {
		return nil
	}
	text, _ := s.ReadBeside(s.steadyFile + ".m")
	return text
}

// Beside returns the path of a file that the model names.
func (s *Script) Beside(name string) string { return s.library.Path(name) }

// ReadBeside returns the content of a file that the model names, or false if there is none.
func (s *Script) ReadBeside(name string) ([]byte, bool) { return s.library.Read(s.Beside(name)) }

// HasClosedForm reports whether the steady state comes from steady_state_model or from a MATLAB function.
func (s *Script) HasClosedForm() bool { return len(s.Model.ClosedForm) > 0 || s.steadyFile != "" }

// Pins hold parameters at values of the caller's choice, whatever the file assigns to them.
type Pins map[*model.Symbol]float64

// CanPin returns an error if the closed-form steady state would overwrite one of the pins.
func (s *Script) CanPin(pins Pins) error {
	for _, eq := range s.Model.ClosedForm {
		if _, pinned := pins[s.Model.Symbol(eq.Left.Name)]; pinned {
			return eq.Errorf("%s cannot be changed, because steady_state_model computes it\n  change what it is computed from: %s",
				eq.Left.Name, eq.Right.Excerpt())
		}
	}
	return nil
}
