// Package data reads data files, and gets series from their providers.
package data

import (
	"fmt"

	"github.com/dsgebook/dsgebook/engine/datafile"
	"github.com/dsgebook/dsgebook/stdlib/internal/cell"
	"github.com/dsgebook/dsgebook/stdlib/session"
	"github.com/dsgebook/dsgebook/stdlib/tab"
	"github.com/dsgebook/dsgebook/stdlib/ts"
)

// Options settle what a file leaves open, as in data.Options{Sheet: "GDP", Decimal: "comma"}.
// Each may be left out, and rows count from 1.
type Options datafile.Settings

// Read returns the series of a CSV, TSV, xlsx, xls, .mat, .m or JSON file, which may be zipped or gzipped.
func Read(path string, options ...Options) ts.Frame {
	result := read(path, options)
	for _, w := range result.Warnings {
		session.Current().Warnf("%s: %s", path, w)
	}
	return ts.From(result.Frame)
}

// Describe says how Read reads a file, as the command data show does.
func Describe(path string, options ...Options) string { return read(path, options).Describe() }

// Flags returns a table of the values that a file marks, such as provisional ones.
func Flags(path string, options ...Options) tab.Table {
	var rows [][]string
	for _, flag := range read(path, options).Flags {
		rows = append(rows, []string{flag.Series + " " + flag.Date.String(), flag.Text})
	}
	return textTable(rows, cell.Word("value", "Value"), cell.Word("flag", "Flag"))
}

// Constant returns a single number of a .mat or .m file.
func Constant(path, name string) float64 {
	result := read(path, nil)
	var names []string
	var values []float64
	for _, c := range result.Constants {
		names, values = append(names, c.Name), append(values, c.Value)
	}
	for _, s := range result.Frame.Columns {
		if len(s.Values) == 1 {
			names, values = append(names, s.Name), append(values, s.Values[0])
		}
	}
	return values[cell.Find(path+" has no single number", names, name)]
}

func read(path string, options []Options) datafile.Result {
	if path == "" {
		cell.Failf("the file's name is empty\n  if it comes from a parameter, set that with -P")
	}
	if len(options) > 1 {
		cell.Failf("give all options together, as in data.Options{Sheet: \"GDP\", Decimal: \"comma\"}")
	}
	o := datafile.Options{Spell: spell, Beside: func(path string) ([]byte, bool) {
		content, err := session.Current().ReadFile(path, datafile.MaxSize)
		return content, err == nil
	}}
	if len(options) == 1 {
		o.Settings = datafile.Settings(options[0])
	}
	content, err := session.Current().ReadFile(path, datafile.MaxSize)
	cell.Check(err)
	return cell.Must(datafile.Read(path, content, o))
}

func spell(setting string, value any) string {
	return fmt.Sprintf("data.Options{%s: %#v}", setting, value)
}
