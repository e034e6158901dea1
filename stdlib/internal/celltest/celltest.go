// Package celltest runs the API as a cell would, for tests.
package celltest

import (
	"fmt"
	"strings"
	"testing"

	"github.com/dsgebook/dsgebook/render/doc"
	"github.com/dsgebook/dsgebook/stdlib/session"
)

// Start gives the test a session of its own, and returns what that shows.
func Start(t testing.TB) *[]doc.Output {
	var shown []doc.Output
	old := session.Current()
	t.Cleanup(func() { session.Start(old) })
	session.Start(&session.Session{Lang: "en", Seed: 1, Emit: func(o doc.Output) { shown = append(shown, o) }})
	return &shown
}

// Fails checks that each call stops the cell with a message that contains its key.
func Fails(t *testing.T, calls map[string]func()) {
	t.Helper()
	for want, call := range calls {
		if got := failure(call); !strings.Contains(got, want) {
			t.Errorf("want a failure with %q, got %q", want, got)
		}
	}
}

func failure(call func()) (message string) {
	defer func() { message = fmt.Sprint(recover()) }()
	call()
	return ""
}
