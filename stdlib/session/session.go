// Package session connects the API in cells to the notebook that is running.
//
// A process runs one notebook, so there is one current session. It runs in the notebook's folder.
// Without a notebook, as in a plain Go program, the session speaks English and has the seed 1.
package session

import (
	"fmt"
	"maps"
	"math/rand/v2"
	"os"
	"sync"
	"sync/atomic"

	"github.com/dsgebook/dsgebook/engine/bayes"
	"github.com/dsgebook/dsgebook/engine/mod/source"
	"github.com/dsgebook/dsgebook/render/doc"
)

// A Session holds a notebook's settings, and collects what its cells record.
type Session struct {
	Bundled    bool              // the notebook ships with the program, so its models do too
	Companions map[string][]byte // the files that ship with it
	Lang       string
	Seed       uint64
	Params     []doc.Param
	Origins    map[string]string // for each parameter set with -P, the folder in which that was typed
	Emit       func(doc.Output)  // adds to the running cell's output; safe for concurrent use

	Runner bayes.Runner // of searches and samplers, but for its seed

	estimations estimations
	mutex       sync.Mutex
	models      map[string]*source.Text
	warned      map[string]bool
	checks      []doc.Check
	group       string
	step        Step
}

var current atomic.Pointer[Session]

func init() {
	Start(&Session{Lang: "en", Seed: 1, Emit: func(o doc.Output) {
		if o.Warning != "" {
			fmt.Fprintln(os.Stderr, "warning:", o.Warning)
		}
	}})
}

// Start makes s the current session.
func Start(s *Session) { current.Store(s) }

// Current returns the session of the running notebook.
func Current() *Session { return current.Load() }

// Random returns the random stream of a task. It depends on nothing but the seed and the task.
func (s *Session) Random(task uint64) *rand.Rand {
	return rand.New(rand.NewPCG(scramble(s.Seed), scramble(task)))
}

// scramble spreads neighbouring numbers over all bits, by one step of a generator seeded with them.
func scramble(x uint64) uint64 { return rand.NewPCG(x, ^x).Uint64() }

// Warnf tells the reader of the report, and the user, something about a result.
func (s *Session) Warnf(format string, args ...any) {
	s.Emit(doc.Output{Warning: fmt.Sprintf(format, args...)})
}

// WarnOnce is Warnf for a warning that many calls may bring up again.
func (s *Session) WarnOnce(warning string) {
	s.mutex.Lock()
	repeated := s.warned[warning]
	if s.warned == nil {
		s.warned = map[string]bool{}
	}
	s.warned[warning] = true
	if s.mutex.Unlock(); !repeated {
		s.Emit(doc.Output{Warning: warning, Once: true})
	}
}

// Define records the model of a dynare cell.
func (s *Session) Define(label string, model *source.Text) {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	if s.models == nil {
		s.models = map[string]*source.Text{}
	}
	s.models[label] = model
}

// Models returns the models of the dynare cells so far, by label.
func (s *Session) Models() map[string]*source.Text {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	return maps.Clone(s.models)
}
