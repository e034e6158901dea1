package session

import (
	"context"
	"sync"
	"time"

	"github.com/dsgebook/dsgebook/engine/bayes"
)

// estimations are the searches and samplers that are running.
type estimations struct {
	once    sync.Once
	ctx     context.Context
	cancel  func()
	running sync.RWMutex // each holds it for reading
}

func (e *estimations) init() {
	e.once.Do(func() { e.ctx, e.cancel = context.WithCancel(context.Background()) })
}

// Estimation returns what a search or a sampler needs, and the function to call when it has ended.
func (s *Session) Estimation() (ctx context.Context, r bayes.Runner, done func()) {
	s.estimations.init()
	s.estimations.running.RLock()
	r = s.Runner
	r.Seed = s.Seed
	return s.estimations.ctx, r, s.estimations.running.RUnlock
}

// Interrupt stops the estimations, and gives them some time to store checkpoints and cancel jobs.
func (s *Session) Interrupt(patience time.Duration) {
	s.estimations.init()
	s.estimations.cancel()
	for start := time.Now(); !s.estimations.running.TryLock() && time.Since(start) < patience; {
		time.Sleep(10 * time.Millisecond)
	}
}
