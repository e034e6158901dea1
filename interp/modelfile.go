package interp

import (
	"fmt"
	"maps"
	"math"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/dsgebook/dsgebook/engine/model"
	"github.com/dsgebook/dsgebook/engine/script"
	"github.com/dsgebook/dsgebook/render/markup"
	"github.com/dsgebook/dsgebook/stdlib/dsge"
)

// IsModel reports whether a path names a file in Dynare's language.
func IsModel(path string) bool {
	return slices.Contains([]string{".mod", ".dyn"}, strings.ToLower(filepath.Ext(path)))
}

// Settings change a model file from the command line. Each has the form name=value.
type Settings struct {
	Params  []string
	Defines []string // a name alone means true, as in Dynare
}

func (s Settings) defines() map[string]string {
	defines := map[string]string{}
	for _, setting := range s.Defines {
		name, value, found := strings.Cut(setting, "=")
		if defines[name] = value; !found {
			defines[name] = "true"
		}
	}
	return defines
}

// Open loads a model file with the macro variables, and returns the parameters as pins.
func (s Settings) Open(path string) (*script.Script, script.Pins, error) {
	file, err := script.Open(path, script.Options{Defines: s.defines()})
	if err != nil {
		return nil, nil, err
	}
	pins := script.Pins{}
	for _, setting := range s.Params {
		name, value, _ := strings.Cut(setting, "=")
		param, err := file.Model.Find(name, model.Parameter)
		if err != nil {
			return nil, nil, ParamError(fmt.Sprintf("-P %s: %v\n  a macro variable is set with -D", setting, err))
		}
		if pins[param], err = strconv.ParseFloat(value, 64); err != nil || math.IsNaN(pins[param]) || math.IsInf(pins[param], 0) {
			return nil, nil, ParamError(fmt.Sprintf("-P %s: the parameter needs a number, as in -P %s=0.5", setting, name))
		}
	}
	return file, pins, nil
}

// ForModel writes the notebook that reports on a model file, with a section for each of its commands.
func ForModel(path string, settings Settings) (Source, error) {
	file, pins, err := settings.Open(path)
	if err != nil {
		return Source{}, err
	}
	name := filepath.Base(path)
	var b strings.Builder
	fmt.Fprintf(&b, "---\ntitle: %s\nexecute:\n  echo: false\n", yamlText(file.Name))
	if changes := slices.Concat(settings.Defines, settings.Params); len(changes) > 0 {
		fmt.Fprintf(&b, "subtitle: %s\n", yamlText("With "+model.List(changes)))
	}
	b.WriteString("---\n")
	section := func(title, code string) { fmt.Fprintf(&b, "\n%s\n\n```go\n%s\n```\n", title, code) }
	section("## The model", "m := "+opening(name, settings.defines(), pins)+"\nrun := m.Run()\nrun.Overview()")
	section("### Equations", "m.Equations()")
	section("### Names and values", "run.Declarations()")
	for i, step := range dsge.Outline(file) {
		section("## "+markup.Escape(step), fmt.Sprintf("run.Step(%d)", i+1))
	}
	section("## Lines that were not run", "run.Skipped()")
	return Source{Dir: filepath.Dir(path), Name: name + ".md", Text: []byte(b.String()), Model: name}, nil
}

func yamlText(text string) string {
	return "'" + strings.ReplaceAll(markup.Escape(text), "'", "''") + "'"
}

// opening returns the Go expression that opens the model.
func opening(name string, defines map[string]string, pins script.Pins) string {
	var macros, params []string
	for _, variable := range slices.Sorted(maps.Keys(defines)) {
		macros = append(macros, fmt.Sprintf("%q: %q", variable, defines[variable]))
	}
	for param, x := range pins {
		params = append(params, fmt.Sprintf("%q: %v", param.Name, x))
	}
	slices.Sort(params)
	code := fmt.Sprintf("dsge.Open(%q, dsge.Defines{%s})", name, strings.Join(macros, ", "))
	if len(params) > 0 {
		code += ".With(dsge.Params{" + strings.Join(params, ", ") + "})"
	}
	return code
}
