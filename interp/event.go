package interp

import (
	"github.com/dsgebook/dsgebook/engine/bayes"
	"github.com/dsgebook/dsgebook/engine/slurm"
	"github.com/dsgebook/dsgebook/interp/gocell"
	"github.com/dsgebook/dsgebook/render/doc"
	"github.com/dsgebook/dsgebook/stdlib/session"
)

// A request asks a worker to run steps of a notebook. Its first request also sets the worker up.
type request struct {
	Source  Source
	Params  []doc.Param
	Origins map[string]string // see session.Session
	Cluster *slurm.Executor
	NoCache bool

	Run    []bool   // for each step
	Groups []string // for each step that is left out, the scorecard's group after it
}

// An event is a message from the worker. Its kind says which fields are set.
type event struct {
	Kind     eventKind
	Step     int
	Pos      doc.Pos
	Output   doc.Output
	Value    string
	Usage    gocell.Usage
	Trace    session.Step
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
	ended                     // Usage and Trace
	finished                  // Checks: all that the worker has ever recorded
	failed                    // Problems
	stopped                   // at Pos, as the parent asked
)
