package session

import (
	"slices"

	"github.com/dsgebook/dsgebook/render/doc"
)

// Group sets the heading of the checks that follow.
func (s *Session) Group(title string) {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	s.group = title
}

// Record adds checks to the scorecard, and returns the place of the first.
func (s *Session) Record(checks ...doc.Check) int {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	for _, c := range checks {
		if c.Group == "" {
			c.Group = s.group
		}
		s.checks = append(s.checks, c)
	}
	return len(s.checks) - len(checks)
}

// Annotate gives a note to the check at a place.
func (s *Session) Annotate(place int, note string) {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	s.checks[place].Note = note
}

// Checks returns the scorecard so far.
func (s *Session) Checks() []doc.Check {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	return slices.Clone(s.checks)
}
