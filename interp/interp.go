// Package interp runs notebooks.
//
// The cells run in a child process, which is this same program started as a worker. So a crash, an
// interrupt or a timeout ends only the child, and the parent can still say where it happened. The
// parent sends one request and keeps the pipe open; closing it tells the child to stop. The child
// answers with a stream of events.
package interp

import (
	"context"

	"github.com/dsgebook/dsgebook/engine/bayes"
	"github.com/dsgebook/dsgebook/engine/slurm"
	"github.com/dsgebook/dsgebook/render/doc"
	"github.com/dsgebook/dsgebook/render/html"
	"github.com/dsgebook/dsgebook/render/markup"
)

// Options set up one run.
type Options struct {
	Params   []string             // settings of the form name=value
	Warn     func(doc.Problem)    // hears each warning as it arises; may be nil
	Progress func(bayes.Progress) // hears how far an estimation is; may be nil
	Cluster  *slurm.Executor      // runs the estimations; nil runs them here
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
	nb, err := markup.Parse(s.Name, s.Text)
	if err != nil {
		return nil, s.locatedError(err)
	}
	params, err := bind(nb.Front.Params, o.Params)
	if err != nil {
		return nil, err
	}
	lang := langOf(params)
	if nb, err = markup.ParseIn(lang, s.Name, s.Text); err != nil {
		return nil, s.locatedError(err)
	}
	o.warn(s, nb.Warnings...)
	c := &collector{
		nb:       nb,
		doc:      &doc.Document{File: s.Name, Source: s.Text, Lang: lang, Params: params, Outputs: make([][]doc.Output, len(nb.Cells))},
		pos:      doc.Pos{File: s.Name},
		progress: o.Progress,
		warn:     func(p doc.Problem) { o.warn(s, p) },
	}
	if len(nb.Steps) > 0 {
		err = supervise(ctx, request{s, params, origins(o.Params), o.Cluster}, c)
	}
	if err != nil {
		return nil, s.locatedError(err)
	}
	return c.doc, nil
}

// HTML returns the report of a notebook that has run.
func HTML(s Source, d *doc.Document, o Options) ([]byte, error) {
	page, warnings, err := html.Render(d, html.Options{ReadFile: s.readFile})
	o.warn(s, warnings...)
	return page, s.locatedError(err)
}
