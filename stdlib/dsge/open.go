package dsge

import (
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"strings"

	"github.com/dsgebook/dsgebook/engine/mod/source"
	"github.com/dsgebook/dsgebook/engine/script"
	"github.com/dsgebook/dsgebook/engine/suggest"
	"github.com/dsgebook/dsgebook/models"
	"github.com/dsgebook/dsgebook/stdlib/internal/cell"
	"github.com/dsgebook/dsgebook/stdlib/session"
)

// Defines gives values to a model's macro variables: numbers, texts, true or false, or slices of
// these. Each takes the place of the file's own first @#define.
type Defines map[string]any

// Open returns a model as it stands at its first stoch_simul or estimation, or else at its end. The
// name is the label of a dynare cell above, a file with or without its .mod, or a bundled model, in
// that order.
func Open(name string, defines ...Defines) Model {
	s := session.Current()
	o := script.Options{Defines: map[string]string{}, Read: s.ReadFile}
	for _, d := range defines {
		for variable, value := range d {
			o.Defines[variable] = macroValue(reflect.ValueOf(value), false)
		}
	}
	m := Model{script: cell.Must(script.Load(find(name), o))}
	m.state = cell.Must(m.script.Calibrate(nil))
	warn(m.state.Warnings...)
	if note := m.state.SteadyNote(); note != nil {
		warn(note)
	}
	return m
}

// warn shows each warning about a model once in a notebook.
func warn(warnings ...*source.Error) {
	for _, w := range warnings {
		session.Current().WarnOnce(w.Error())
	}
}

// macroValue writes a value in the macro language. A text alone may be an expression, such as "1:4".
func macroValue(v reflect.Value, inList bool) string {
	switch {
	case v.Kind() == reflect.Interface:
		return macroValue(v.Elem(), inList)
	case v.Kind() == reflect.String && inList:
		return `"` + v.String() + `"`
	case v.Kind() == reflect.Slice:
		items := make([]string, v.Len())
		for i := range items {
			items[i] = macroValue(v.Index(i), true)
		}
		return "[" + strings.Join(items, ", ") + "]"
	case v.Kind() != reflect.String && v.Kind() != reflect.Bool && !v.CanInt() && !v.CanFloat():
		cell.Failf("a macro variable takes a number, a text, true or false, or a slice of these, not %v", v)
	}
	return fmt.Sprint(v)
}

func find(name string) *source.Text {
	s := session.Current()
	defined := s.Models()
	if found := defined[name]; found != nil {
		return found
	}
	text, bundled := models.Read(name)
	path := name
	isFile := func(path string) bool {
		info, err := os.Stat(path)
		return err == nil && !info.IsDir() && (!bundled || !s.PrefersBundled(name))
	}
	switch {
	case isFile(name + ".mod"):
		path += ".mod"
	case isFile(name):
	case bundled:
		return cell.Must(source.Decode(name+".mod", text))
	case filepath.Ext(name) == "" && filepath.Base(name) == name:
		cell.Failf("there is no model %q%s\n  give the label of a dynare cell above, or the path of a .mod file",
			name, suggest.Hint(name, slices.Concat(slices.Sorted(maps.Keys(defined)), models.Names())))
	}
	return cell.Must(source.Decode(path, cell.Must(s.ReadFile(path, source.MaxFileSize))))
}
