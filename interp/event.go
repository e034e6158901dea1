package interp

import (
	"regexp"
	"strconv"

	"github.com/dsgebook/dsgebook/engine/bayes"
	"github.com/dsgebook/dsgebook/engine/slurm"
	"github.com/dsgebook/dsgebook/render/doc"
	"github.com/dsgebook/dsgebook/render/markup"
)

// A request asks a worker to run a notebook.
type request struct {
	Source  Source
	Params  []doc.Param
	Origins map[string]string // see session.Session
	Cluster *slurm.Executor
}

// An event is a message from the worker. Its kind says which fields are set.
type event struct {
	Kind     eventKind
	Step     int
	Pos      doc.Pos
	Output   doc.Output
	Value    string
	Checks   []doc.Check
	Problems doc.Problems
	Progress bayes.Progress
}

type eventKind int

const (
	began    eventKind = iota // Step
	showed                    // Output, at Pos
	advanced                  // Progress
	valued                    // Value
	finished                  // Checks
	failed                    // Problems
	stopped                   // at Pos, as the parent asked
)

// A collector builds the document from a worker's events.
type collector struct {
	nb       *markup.Notebook
	doc      *doc.Document
	warn     func(doc.Problem)
	progress func(bayes.Progress)

	cell     *markup.Cell // that is running; nil during an inline value
	pos      doc.Pos      // the last place known to be running
	finished bool
	problems doc.Problems
}

func (c *collector) add(e event) {
	switch e.Kind {
	case began:
		step := c.nb.Steps[e.Step]
		c.cell, c.pos = step.Cell, codeOf(step).Pos
	case showed:
		c.show(e.Output, e.Pos)
	case advanced:
		if c.progress != nil {
			c.progress(e.Progress)
		}
	case valued:
		c.doc.Values = append(c.doc.Values, e.Value)
	case finished:
		c.doc.Checks, c.finished = e.Checks, true
	case failed:
		c.problems = e.Problems
	case stopped:
		if e.Pos.Line > 0 {
			c.pos = e.Pos
		}
	}
}

func (c *collector) show(o doc.Output, pos doc.Pos) {
	if o.Warning != "" {
		c.warn(placedWarning(o.Warning, pos))
	}
	if c.cell != nil {
		c.doc.Outputs[c.cell.Index] = append(c.doc.Outputs[c.cell.Index], o)
	}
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
