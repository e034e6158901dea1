package matlab

import (
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"slices"

	"github.com/dsgebook/dsgebook/engine/matfile"
	"github.com/dsgebook/dsgebook/engine/mod/source"
)

// RunData runs a script that defines data, and returns its numeric variables. Unlike a model's lines,
// all of it must run, since any variable may be wanted.
func RunData(path string, code []byte, read func(path string) ([]byte, bool), functions map[string]Builtin) (variables []matfile.Variable, err error) {
	text, err := source.Decode(path, code)
	if err != nil {
		return nil, err
	}
	program, err := Parse(text)
	if err != nil {
		return nil, err
	}
	if read == nil {
		read = func(path string) ([]byte, bool) {
			data, err := os.ReadFile(path)
			return data, err == nil
		}
	}
	m := New(&Library{Dir: filepath.Dir(path), Read: read}, map[string]Value{})
	m.Builtins = functions
	if err := m.Run(program, -1); err != nil {
		return nil, err
	}
	for _, name := range slices.Sorted(maps.Keys(m.Variables())) {
		numbers, why := Numbers(m.Get(name))
		switch {
		case why != nil && why.Text != nil:
			return nil, fmt.Errorf("line %d cannot be run: %s\n  run the file in MATLAB or Octave, and save its series with save('-v7', FILE)", why.Pos().Line, why.Reason)
		case why == nil && numbers.Class != Char && name != "ans":
			variables = append(variables, matfile.Variable{Name: name, Value: matfile.Value{Kind: matfile.Numeric, Dims: []int{numbers.Rows, numbers.Cols}, Numbers: numbers.Data}})
		}
	}
	return variables, nil
}
