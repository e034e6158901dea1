package interp

import (
	"encoding/json"
	"os"
	"path/filepath"
	"runtime"
	"runtime/debug"
	"slices"
	"strings"

	"github.com/dsgebook/dsgebook/engine/atomicfile"
	"github.com/dsgebook/dsgebook/render/doc"
	"github.com/dsgebook/dsgebook/render/markup"
	"github.com/dsgebook/dsgebook/stdlib/session"
)

// placePaths gives a document its parameters and inputs, with paths that start from the notebook's folder.
// Of an absolute path that lies outside it, only the last part is left.
func (r *run) placePaths(d *doc.Document) {
	inputs, origins := r.inputs(), r.options.origins()
	var hidden []string // pairs of an absolute path and what stands for it
	for _, p := range r.params {
		if origin, given := origins[p.Name]; given {
			path := session.Resolve(p.Value, origin, r.Dir)
			if filepath.IsAbs(path) {
				p.Value = r.shown(path)
				hidden = append(hidden, filepath.Clean(path), p.Value)
			} else if slices.ContainsFunc(inputs, func(in doc.Input) bool { return within(in.Path, path) }) {
				p.Value = filepath.ToSlash(path)
			}
		}
		d.Params = append(d.Params, p)
	}
	hide := strings.NewReplacer(hidden...).Replace
	for _, in := range inputs {
		if in.Name = r.shown(in.Path); filepath.IsAbs(in.Path) && hide(in.Path) != in.Path {
			in.Name = filepath.ToSlash(filepath.Clean(hide(in.Path)))
		}
		d.Inputs = append(d.Inputs, in)
	}
	for _, outputs := range d.Outputs {
		for i, o := range outputs {
			outputs[i].Warning, outputs[i].Error = hide(o.Warning), hide(o.Error)
		}
	}
}

func within(path, folder string) bool {
	rest, err := filepath.Rel(folder, path)
	return err == nil && folder != "" && (rest == "." || filepath.IsLocal(rest))
}

// shown returns a path from the notebook's folder as a report may show it.
func (s Source) shown(path string) string {
	if folder, _ := filepath.Abs(s.Dir); within(path, folder) {
		path, _ = filepath.Rel(folder, path)
	} else if filepath.IsAbs(path) {
		return doc.Elsewhere + filepath.Base(path)
	}
	return filepath.ToSlash(filepath.Clean(path))
}

// recordOf says how a document was made.
func recordOf(s Source, d *doc.Document) doc.Record {
	r := doc.Record{Format: doc.RecordFormat, Name: s.Name, Source: s.Text, Bundled: s.Bundled, Model: s.Model, Params: d.Params,
		Versions: map[string]string{"dsgebook": "(devel)", "Go": strings.TrimPrefix(runtime.Version(), "go")}}
	if info, ok := debug.ReadBuildInfo(); ok && info.Main.Version != "" {
		r.Versions["dsgebook"] = info.Main.Version
	}
	if nb, err := markup.ParseIn(d.Lang, s.Name, s.Text); err == nil {
		r.Seed = nb.Front.Seed
	}
	if s.Model != "" {
		r.ModelMod, _ = s.readFile(s.Model) // the run has read it
	}
	r.Inputs = slices.DeleteFunc(slices.Clone(d.Inputs), func(in doc.Input) bool { return in.SHA256 == "" })
	slices.SortStableFunc(r.Inputs, func(a, b doc.Input) int { return strings.Compare(a.Name, b.Name) })
	r.Inputs = slices.CompactFunc(r.Inputs, func(a, b doc.Input) bool { return a.Name == b.Name && a.SHA256 == b.SHA256 })
	return r
}

// Whereabouts are the absolute paths that a report leaves out. They stay on the user's machine, so
// that verify finds the report's inputs there.
type whereabouts struct {
	Folder string            `json:"folder"`
	Params map[string]string `json:"params"`
}

func whereaboutsFile(r doc.Record) string {
	cache, err := os.UserCacheDir()
	if err != nil {
		cache = os.TempDir()
	}
	key, _ := json.Marshal(r)
	return filepath.Join(cache, "dsgebook", "reports", session.Hash(key)+".json")
}

// remember notes a report's whereabouts. If that fails, verify asks for them.
func remember(r doc.Record, s Source, o Options) {
	w := whereabouts{Params: map[string]string{}}
	w.Folder, _ = filepath.Abs(s.Dir)
	for _, setting := range o.Params {
		name, value, _ := strings.Cut(setting, "=")
		w.Params[name] = value
	}
	data, _ := json.Marshal(w)
	if path := whereaboutsFile(r); len(r.Inputs) > 0 && os.MkdirAll(filepath.Dir(path), 0o700) == nil {
		_ = atomicfile.Write(path, data)
	}
}

func recall(r doc.Record) (w whereabouts) {
	if data, err := os.ReadFile(whereaboutsFile(r)); err == nil {
		_ = json.Unmarshal(data, &w) // a damaged note is as good as none
	}
	return w
}
