package session

import "github.com/dsgebook/dsgebook/render/doc"

// A Step is what one cell, or one inline value, has left in the session.
type Step struct {
	Inputs                  []doc.Input
	FirstCheck, EndOfChecks int    // among Checks
	GroupBefore, GroupAfter string // of the scorecard
}

// BeginStep starts a step.
func (s *Session) BeginStep() {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	s.step, s.warned = Step{FirstCheck: len(s.checks), GroupBefore: s.group}, nil
}

// EndStep returns the step that was begun.
func (s *Session) EndStep() Step {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	s.step.EndOfChecks, s.step.GroupAfter = len(s.checks), s.group
	return s.step
}
