package interp

import (
	"regexp"
	"slices"
	"strconv"

	"github.com/dsgebook/dsgebook/interp/gocell"
	"github.com/dsgebook/dsgebook/render/doc"
	"github.com/dsgebook/dsgebook/render/markup"
	"github.com/dsgebook/dsgebook/stdlib/session"
)

// A run is a notebook with the results of its steps, which it collects from a worker's events.
type run struct {
	Source
	options Options
	nb      *markup.Notebook
	params  []doc.Param
	results []result
	checks  []doc.Check // see finished

	step     int     // that is running
	pos      doc.Pos // the last place known to be running
	warned   set
	finished bool
	problems doc.Problems
}

// A result is what one step gave.
type result struct {
	outputs []doc.Output
	value   string
	usage   gocell.Usage
	ranAt   doc.Pos
	session.Step
}

// prepare parses a notebook and binds its parameters.
func prepare(s Source, o Options) (*run, error) {
	nb, err := markup.Parse(s.Name, s.Text)
	if err != nil {
		return nil, err
	}
	params, err := bind(nb.Front.Params, o.Params)
	if err != nil {
		return nil, err
	}
	if lang := langOf(params); lang != "" {
		if nb, err = markup.ParseIn(lang, s.Name, s.Text); err != nil {
			return nil, err
		}
	}
	o.warn(s, nb.Warnings...)
	return &run{Source: s, options: o, nb: nb, params: params, results: make([]result, len(nb.Steps)), pos: doc.Pos{File: s.Name}, warned: set{}}, nil
}

// request asks for the given steps.
func (r *run) request(steps []bool) request {
	groups := make([]string, len(steps))
	for i := range groups {
		groups[i] = r.results[i].GroupAfter
	}
	return request{r.Source, r.params, r.options.origins(), r.options.Cluster, r.options.NoCache, steps, groups}
}

func (r *run) add(e event) {
	switch e.Kind {
	case began:
		r.step, r.pos = e.Step, codeOf(r.nb.Steps[e.Step]).Pos
		if r.results[e.Step] = (result{ranAt: r.pos}); r.options.Running != nil {
			r.options.Running(r.pos)
		}
	case showed:
		r.show(e.Output, e.Pos)
	case advanced:
		if r.options.Progress != nil {
			r.options.Progress(e.Progress)
		}
	case valued:
		r.results[r.step].value = e.Value
	case ended:
		r.results[r.step].usage, r.results[r.step].Step = e.Usage, e.Trace
	case finished:
		r.checks, r.finished = e.Checks, true
	case failed:
		r.problems = e.Problems
	case stopped:
		if e.Pos.Line > 0 {
			r.pos = e.Pos
		}
	}
}

func (r *run) show(o doc.Output, pos doc.Pos) {
	if o.Warning != "" && !r.warned.repeats(o) {
		r.options.warn(r.Source, placedWarning(o.Warning, pos))
	}
	r.results[r.step].outputs = append(r.results[r.step].outputs, o)
}

// repeats reports whether an output is a warning that is given only once, and has been.
func (s set) repeats(o doc.Output) bool {
	if !o.Once {
		return false
	}
	defer s.add(o.Warning)
	return s[o.Warning]
}

// document joins the results.
func (r *run) document() *doc.Document {
	d := &doc.Document{File: r.Name, Source: r.Text, Lang: langOf(r.params), Outputs: make([][]doc.Output, len(r.nb.Cells))}
	warned := set{}
	for i, step := range r.nb.Steps {
		got := r.results[i]
		if step.Cell != nil {
			d.Outputs[step.Cell.Index] = slices.DeleteFunc(slices.Clone(got.outputs), warned.repeats)
		} else {
			d.Values = append(d.Values, got.value)
		}
		d.Checks = append(d.Checks, r.checks[got.FirstCheck:got.EndOfChecks]...)
	}
	r.placePaths(d)
	return d
}

// inputs returns the files that the steps have read or looked for.
func (r *run) inputs() (all []doc.Input) {
	for _, got := range r.results {
		all = append(all, got.Inputs...)
	}
	return all
}

var leadingPlace = regexp.MustCompile(`^([^\n]+?):(\d+):(\d+): `)

// placedWarning prefers the place that a warning starts with, as one about a model does.
func placedWarning(warning string, pos doc.Pos) doc.Problem {
	if parts := leadingPlace.FindStringSubmatch(warning); parts != nil {
		pos.File, warning = parts[1], warning[len(parts[0]):]
		pos.Line, _ = strconv.Atoi(parts[2])
		pos.Col, _ = strconv.Atoi(parts[3])
	}
	return doc.Problem{Pos: pos, Message: warning}
}

func codeOf(step markup.Step) markup.Code {
	if step.Cell != nil {
		return step.Cell.Code
	}
	return step.Inline.Code
}
