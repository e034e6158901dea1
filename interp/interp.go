// Package interp runs notebooks.
//
// The cells run in a child process, which is this same program started as a worker. So a crash, an
// interrupt or a timeout ends only the child, and the parent can still say where it happened. The
// parent sends a request and keeps the pipe open; closing it tells the child to stop. The child
// answers with a stream of events. A preview keeps its worker, and asks it to run some steps again.
package interp

import (
	"context"
	"slices"

	"github.com/dsgebook/dsgebook/engine/bayes"
	"github.com/dsgebook/dsgebook/engine/slurm"
	"github.com/dsgebook/dsgebook/render/doc"
	"github.com/dsgebook/dsgebook/render/html"
	"github.com/dsgebook/dsgebook/stdlib/session"
)

// Options set up one run.
type Options struct {
	Params   []string             // settings of the form name=value
	Warn     func(doc.Problem)    // hears each warning as it arises; may be nil
	Progress func(bayes.Progress) // hears how far an estimation is; may be nil
	Cluster  *slurm.Executor      // runs the estimations; nil runs them here
	Running  func(doc.Pos)        // hears of each step as it begins; may be nil
	NoCache  bool                 // estimations start afresh, and keep nothing

	typedIn map[string]string // by parameter, a folder other than the working one
}

func (o Options) warn(s Source, problems ...doc.Problem) {
	seen := map[doc.Problem]bool{}
	for _, p := range problems {
		if p = s.located(p); o.Warn != nil && !seen[p] {
			seen[p] = true
			o.Warn(p)
		}
	}
}

// Run runs a notebook's cells. It stops when the context ends, and reports its cause. The program
// must call Worker when it starts.
func Run(ctx context.Context, s Source, o Options) (*doc.Document, error) {
	r, err := prepare(s, o)
	if err != nil {
		return nil, s.locatedError(err)
	}
	worker, err := r.runAll(ctx)
	if worker.end(); err != nil {
		return nil, s.locatedError(err)
	}
	return r.document(), nil
}

// runAll runs every step in a new worker, which it returns if there is one.
func (r *run) runAll(ctx context.Context) (*process, error) {
	if len(r.nb.Steps) == 0 {
		return nil, nil
	}
	worker, err := startWorker(r.Dir)
	if err != nil {
		return nil, err
	}
	return worker, worker.execute(ctx, r, slices.Repeat([]bool{true}, len(r.nb.Steps)))
}

// HTML returns the report of a notebook that has run.
func HTML(s Source, d *doc.Document, o Options) ([]byte, error) {
	page, record, err := pageOf(s, d, o, nil)
	if err == nil {
		remember(record, s, o)
	}
	return page, err
}

// pageOf adds the files that the renderer reads to the document's inputs.
func pageOf(s Source, d *doc.Document, o Options, gallery *html.Gallery) (page []byte, record doc.Record, err error) {
	read := func(name string) ([]byte, error) {
		content, err := s.readFile(name)
		in := doc.Input{Name: s.shown(name), Path: name}
		if err == nil {
			in.SHA256 = session.Hash(content)
		}
		d.Inputs = append(d.Inputs, in)
		return content, err
	}
	page, warnings, err := html.Render(d, html.Options{ReadFile: read, Gallery: gallery, Record: func() doc.Record {
		record = recordOf(s, d)
		return record
	}})
	o.warn(s, warnings...)
	return page, record, s.locatedError(err)
}
