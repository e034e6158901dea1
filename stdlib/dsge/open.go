package dsge

import (
	"maps"
	"os"
	"path/filepath"
	"slices"

	"github.com/dsgebook/dsgebook/engine/mod/source"
	"github.com/dsgebook/dsgebook/engine/script"
	"github.com/dsgebook/dsgebook/engine/suggest"
	"github.com/dsgebook/dsgebook/models"
	"github.com/dsgebook/dsgebook/stdlib/internal/cell"
	"github.com/dsgebook/dsgebook/stdlib/session"
)

// Open returns a model as it stands at its first stoch_simul, or else at its end. The name is the
// label of a dynare cell above, a file with or without its .mod, or a bundled model, in that order.
func Open(name string) Model {
	m := Model{script: find(name)}
	m.state = cell.Must(m.script.Calibrate(nil))
	for _, warning := range m.state.Warnings {
		session.Current().Warnf("%v", warning)
	}
	return m
}

func find(name string) *script.Script {
	s := session.Current()
	defined := s.Models()
	if found := defined[name]; found != nil {
		return found
	}
	text, bundled := models.Read(name)
	for _, path := range []string{name + ".mod", name} {
		if info, err := os.Stat(path); err == nil && !info.IsDir() && (!bundled || !s.Bundled) {
			return cell.Must(script.Open(path, script.Options{}))
		}
	}
	switch {
	case bundled:
		return cell.Must(script.Load(cell.Must(source.Decode(name+".mod", text)), script.Options{}))
	case filepath.Ext(name) == "" && filepath.Base(name) == name:
		cell.Failf("there is no model %q%s\n  give the label of a dynare cell above, or the path of a .mod file",
			name, suggest.Hint(name, slices.Concat(slices.Sorted(maps.Keys(defined)), models.Names())))
	}
	return cell.Must(script.Open(name, script.Options{}))
}
