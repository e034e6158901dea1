package data

import (
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/dsgebook/dsgebook/engine/provider"
	"github.com/dsgebook/dsgebook/stdlib/internal/cell"
	"github.com/dsgebook/dsgebook/stdlib/session"
	"github.com/dsgebook/dsgebook/stdlib/ts"
)

// Macro returns columns of a file in a folder such as the command data pull writes. If some are
// missing, the failure says where to get each. In a name, * stands for any text.
//
//	data.Macro(params.Path("data"), "de_q.csv", "gdp", "hours")
func Macro(folder, file string, columns ...string) ts.Frame {
	path := filepath.Join(folder, file)
	if _, err := os.Stat(path); os.IsNotExist(err) {
		session.Current().Reads(path) // so that a preview waits for it
		cell.Failf("there is no file %s%s", path, whereFrom(folder, file, columns))
	}
	all := Read(path)
	missing := slices.DeleteFunc(slices.Clone(columns), func(name string) bool {
		return strings.Contains(name, "*") || slices.Contains(all.Names(), name) && slices.ContainsFunc(all.Values(name), known)
	})
	if len(missing) > 0 {
		cell.Failf("%s has no values for %s%s", path, strings.Join(missing, ", "), whereFrom(folder, file, missing))
	}
	return all.Of(columns...)
}

func known(x float64) bool { return !math.IsNaN(x) }

// whereFrom has a line for the source of each column, and the command if that can download any.
func whereFrom(folder, file string, names []string) (lines string) {
	command := ""
	for _, c := range catalogued(file) {
		switch {
		case !slices.Contains(names, c.Name):
		case len(c.Requests) == 0:
			lines += "\n  add the column " + c.Name + " from " + c.Origin
		default:
			lines += "\n  the column " + c.Name + " comes from " + c.Requests[0].String()
			command = "\n  download with: dsgebook data pull -o " + filepath.Clean(folder)
		}
	}
	return lines + command
}

func catalogued(file string) []provider.Column {
	for _, f := range provider.Catalogue() {
		if f.Name == file {
			return f.Columns
		}
	}
	return nil
}
