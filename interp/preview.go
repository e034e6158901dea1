package interp

import (
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"

	"github.com/dsgebook/dsgebook/render/doc"
	"github.com/dsgebook/dsgebook/render/html"
	"github.com/dsgebook/dsgebook/stdlib/session"
)

// A Preview renders one notebook again and again, and runs only the steps that a change can affect. Its
// pages are those of Run and HTML. Render and Close must not be called at once; the others may.
type Preview struct {
	find    func() (Source, error)
	options Options

	worker  *process
	last    *run   // whose values the worker holds
	stamps  string // of the files that it has read, and of their neighbours
	gallery html.Gallery

	mutex   sync.Mutex
	running *run
	watched []string          // files, from the working folder
	hashes  map[string]string // of those that a run has read
}

// NewPreview returns the preview of a notebook, a model file or a bundled name. It fails only for a wrong
// call, since what is wrong within a file can be mended while it is shown.
func NewPreview(name string, settings Settings, o Options) (*Preview, error) {
	if IsModel(name) {
		_, err := os.Stat(name)
		return &Preview{find: func() (Source, error) { return ForModel(name, settings) }, options: o, hashes: map[string]string{}, watched: []string{filepath.Clean(name)}}, err
	}
	if len(settings.Defines) > 0 {
		return nil, ParamError("-D is for a model file; a notebook passes macro variables to dsge.Open")
	}
	s, err := Find(name)
	if err != nil {
		return nil, err
	}
	if _, err := prepare(s, Options{Params: settings.Params}); errors.As(err, new(ParamError)) {
		return nil, err
	}
	o.Params = settings.Params
	return &Preview{find: func() (Source, error) { return Find(name) }, options: o, hashes: map[string]string{}, watched: []string{s.Path()}}, nil
}

// Close ends the worker.
func (p *Preview) Close() {
	p.worker.end()
	p.worker, p.last = nil, nil
}

// Render returns the report as the files are now.
func (p *Preview) Render(ctx context.Context) ([]byte, error) {
	s, err := p.find()
	if err != nil {
		p.watch(nil, Source{Dir: "."}, filesIn(err))
		return nil, err
	}
	r, err := prepare(s, p.options)
	if err == nil {
		p.watch(r, s, nil)
		err = p.run(ctx, r)
		p.watch(nil, s, r.inputs())
	}
	if err != nil {
		return nil, s.locatedError(err)
	}
	d := r.document()
	page, _, err := pageOf(s, d, p.options, &p.gallery)
	p.watch(nil, s, d.Inputs)
	return page, err
}

// filesIn returns the files in which a model has its errors, which may be included ones.
func filesIn(err error) (files []doc.Input) {
	for _, problem := range problemsOf(err, doc.Pos{File: "."}) {
		files = append(files, doc.Input{Path: problem.Pos.File})
	}
	return files
}

func (p *Preview) run(ctx context.Context, r *run) (err error) {
	if old := p.last; old != nil && r.sameSetUp(old) && p.inputsAreCurrent() {
		changed, _, _ := r.inherit(old)
		if err := checkSyntax(r.nb, changed).Err(); err != nil { // which leaves the worker as it is
			return err
		}
		if r.update(ctx, p.worker, old) {
			p.keep(r)
			return nil
		}
	}
	if p.Close(); ctx.Err() != nil {
		return ctx.Err()
	}
	r.results, r.problems, r.warned = make([]result, len(r.results)), nil, set{}
	if p.worker, err = r.runAll(ctx); err == nil {
		p.keep(r)
	}
	return err
}

func (p *Preview) keep(r *run) { p.last, p.stamps = r, neighbours(r.Source, r.inputs()) }

// inputsAreCurrent compares the files that the last run has read with what they hold now.
func (p *Preview) inputsAreCurrent() bool {
	s, inputs := p.last.Source, slices.Compact(slices.SortedFunc(slices.Values(p.last.inputs()), func(a, b doc.Input) int { return strings.Compare(a.Path, b.Path) }))
	return neighbours(s, inputs) == p.stamps && !slices.ContainsFunc(inputs, func(in doc.Input) bool { return session.HashFile(s.fromHere(in.Path)) != in.SHA256 })
}

// lookedFor holds the kinds of file that a run takes up just because they are there.
var lookedFor = strings.Fields(".mod .dyn .m .mat .estimate .csv .xls .xlsx")

// neighbours lists those files in the folders of a notebook and its models.
func neighbours(s Source, inputs []doc.Input) string {
	folders := []string{s.Dir}
	for _, in := range inputs {
		if IsModel(in.Path) {
			folders = append(folders, filepath.Dir(s.fromHere(in.Path)))
		}
	}
	var names strings.Builder
	for _, folder := range slices.Compact(slices.Sorted(slices.Values(folders))) {
		entries, _ := os.ReadDir(folder) // a missing folder has none
		for _, e := range entries {
			if slices.Contains(lookedFor, filepath.Ext(e.Name())) && !strings.ContainsAny(e.Name()[:1], ".~#") {
				fmt.Fprintln(&names, folder, e.Name())
			}
		}
	}
	return names.String()
}

// watch notes the run that is going on, and more files that the report depends on.
func (p *Preview) watch(running *run, s Source, inputs []doc.Input) {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	p.running = running
	for _, in := range inputs {
		path := s.fromHere(in.Path)
		if p.hashes[path] = in.SHA256; !slices.Contains(p.watched, path) {
			p.watched = append(p.watched, path)
		}
	}
}

// Files returns what the report is known to depend on, with the notebook and its folder first.
func (p *Preview) Files() []string {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	return append([]string{p.watched[0], filepath.Dir(p.watched[0])}, p.watched[1:]...)
}

// Outdates reports whether a change to a file makes the steps that are running useless. One to the
// prose does not, and neither does a new file.
func (p *Preview) Outdates(path string) bool {
	hash := session.HashFile(path)
	p.mutex.Lock()
	running, same := p.running, p.hashes[path] == hash
	p.hashes[path] = hash
	p.mutex.Unlock()
	if running == nil || same { // as a folder always is
		return false
	}
	if filepath.Clean(path) != running.Path() || running.Model != "" {
		return true
	}
	s, err := p.find()
	if err != nil {
		return true
	}
	r, err := prepare(s, Options{Params: p.options.Params})
	return err != nil || !r.sameSetUp(running) || !slices.Equal(r.keys(), running.keys())
}
