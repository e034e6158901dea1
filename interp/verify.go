package interp

import (
	"cmp"
	"context"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/dsgebook/dsgebook/engine/mod/source"
	"github.com/dsgebook/dsgebook/notebooks"
	"github.com/dsgebook/dsgebook/render/compare"
	"github.com/dsgebook/dsgebook/render/doc"
	"github.com/dsgebook/dsgebook/stdlib/session"
)

// A Verification says how to run a report's notebook again.
type Verification struct {
	Options
	Folder    string // in which its inputs lie; found unless given
	Tolerance float64
}

// A Verdict says what differs. Notes are no differences.
type Verdict struct {
	Differences, Notes []string
}

const maxReportSize = 1 << 30

// Verify runs the notebook that a report holds, without the cache, and compares the two reports. If the
// run fails, the verdict still names the inputs that differ.
func Verify(ctx context.Context, path string, v Verification) (verdict Verdict, err error) {
	content, err := source.ReadBytes(path, maxReportSize)
	if err != nil {
		return verdict, err
	}
	old, err := compare.Read(content)
	if err != nil {
		return verdict, fmt.Errorf("%s: %w", path, err)
	}
	s, o, err := v.restore(old.Record, filepath.Dir(path))
	if err != nil {
		return verdict, fmt.Errorf("%s: %w", path, err)
	}
	if text, err := s.readFile(s.Name); err == nil && !s.Bundled && string(text) != string(s.Text) {
		verdict.Notes = append(verdict.Notes, s.Path()+" has changed since; what ran is the notebook in the report")
	}
	now, err := again(ctx, s, o)
	if err != nil {
		verdict.Differences = changedInputs(old.Record.Inputs, inputsOnDisk(old.Record, s, o))
		return verdict, err
	}
	for name, version := range now.Record.Versions {
		if before := old.Record.Versions[name]; before != version {
			verdict.Notes = append(verdict.Notes, fmt.Sprintf("the report was made with %s %s, and this is %s", name, before, version))
		}
	}
	slices.Sort(verdict.Notes)
	verdict.Differences = append(changedInputs(old.Record.Inputs, now.Record.Inputs), compare.Differences(old, now, v.Tolerance)...)
	return verdict, nil
}

func again(ctx context.Context, s Source, o Options) (*compare.Page, error) {
	d, err := Run(ctx, s, o)
	if err != nil {
		return nil, err
	}
	page, _, err := pageOf(s, d, o, nil)
	if err != nil {
		return nil, err
	}
	return compare.Read(page)
}

// restore returns the notebook and the settings of a record. The user's own settings go last, and win.
func (v Verification) restore(r doc.Record, reportFolder string) (s Source, o Options, err error) {
	known := recall(r)
	s = Source{Dir: cmp.Or(v.Folder, reportFolder), Name: filepath.Base(r.Name), Text: r.Source, Bundled: r.Bundled, Model: r.Model}
	if s.Bundled {
		s.Companions = notebooks.Companions(strings.TrimSuffix(s.Name, ".md"))
	}
	absent := func(in doc.Input) bool {
		return !strings.HasPrefix(in.Name, doc.Elsewhere) && session.HashFile(s.fromHere(in.Name)) == ""
	}
	if _, err := os.Stat(known.Folder); v.Folder == "" && err == nil && slices.ContainsFunc(r.Inputs, absent) {
		s.Dir = known.Folder
	}
	if info, err := os.Stat(s.Dir); err != nil || !info.IsDir() {
		return s, o, ParamError("there is no folder " + s.Dir)
	}
	folder, _ := filepath.Abs(s.Dir)
	o, given := v.Options, v.origins()
	o.NoCache, o.Params, o.typedIn = true, nil, map[string]string{}
	declared, err := prepare(s, Options{})
	if err != nil {
		return s, o, err
	}
	for _, p := range r.Params {
		if _, own := given[p.Name]; own || slices.Contains(declared.params, p) {
			continue
		}
		if strings.HasPrefix(p.Value, doc.Elsewhere) && known.Params[p.Name] == "" {
			return s, o, fmt.Errorf("the report does not say where %s lies\n  add -P %s=PATH", p.Value, p.Name)
		} else if strings.HasPrefix(p.Value, doc.Elsewhere) {
			p.Value = known.Params[p.Name]
		}
		o.Params, o.typedIn[p.Name] = append(o.Params, p.Name+"="+p.Value), folder
	}
	o.Params = append(o.Params, v.Params...)
	return s, o, nil
}

// inputsOnDisk hashes the files of a record where the run would have found them.
func inputsOnDisk(r doc.Record, s Source, o Options) (inputs []doc.Input) {
	origins := o.origins()
	for _, in := range r.Inputs {
		path := in.Name
		for _, setting := range o.Params {
			name, value, _ := strings.Cut(setting, "=")
			if i := slices.IndexFunc(r.Params, func(p doc.Param) bool { return p.Name == name }); i >= 0 && within(in.Name, r.Params[i].Value) {
				path = session.Resolve(value, origins[name], s.Dir) + strings.TrimPrefix(in.Name, r.Params[i].Value)
			}
		}
		if in.SHA256 = session.HashFile(s.fromHere(path)); in.SHA256 != "" {
			inputs = append(inputs, in)
		}
	}
	return inputs
}

// changedInputs pairs files by their content, and else by their last name, since folders may have moved.
func changedInputs(old, now []doc.Input) (lines []string) {
	namesake := func(in doc.Input) func(doc.Input) bool {
		return func(other doc.Input) bool { return filepath.Base(in.Name) == filepath.Base(other.Name) }
	}
	for _, in := range old {
		switch {
		case slices.ContainsFunc(now, func(other doc.Input) bool {
			return other.SHA256 == in.SHA256 && (other.Name == in.Name || !hasName(old, other.Name))
		}):
		case slices.ContainsFunc(now, namesake(in)):
			lines = append(lines, "input "+in.Name+": its content has changed")
		default:
			lines = append(lines, "input "+in.Name+": it is missing, or no longer read")
		}
	}
	for _, in := range now {
		if !slices.ContainsFunc(old, namesake(in)) && !slices.ContainsFunc(old, func(other doc.Input) bool { return other.SHA256 == in.SHA256 }) {
			lines = append(lines, "input "+in.Name+": it was not read before")
		}
	}
	return lines
}

func hasName(inputs []doc.Input, name string) bool {
	return slices.ContainsFunc(inputs, func(in doc.Input) bool { return in.Name == name })
}
