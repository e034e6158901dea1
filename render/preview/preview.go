// Package preview shows a report in the browser, and keeps it up to date.
//
// A loop looks at the report's files, and renders again when one has changed. Asking for sizes and times
// works with every editor and on network drives, where notifications do not. The browser hears of
// progress and errors through server-sent events, fetches each new page, and replaces only the blocks
// that differ.
package preview

import (
	"context"
	"maps"
	"os"
	"time"
)

// A Report is what a preview shows.
type Report interface {
	Render(ctx context.Context) (page []byte, err error)
	// Files returns those that it depends on. Render may add more.
	Files() []string
	// Outdates reports whether a change to a file makes the Render that is running useless.
	Outdates(path string) bool
}

// interval is the time between two looks at the files.
const interval = 20 * time.Millisecond

type stamp struct {
	size, time int64
}

// stamps hold what each file looked like.
type stamps map[string]stamp

// changed looks again, and returns the files that differ. One that is new to it counts if it is younger than since.
func (s stamps) changed(files []string, since time.Time) (paths []string) {
	for _, path := range files {
		var now stamp
		if info, err := os.Stat(path); err == nil {
			now = stamp{info.Size(), info.ModTime().UnixNano()}
		}
		if before, known := s[path]; known && before != now || !known && now.time >= since.Add(-time.Second).UnixNano() {
			paths = append(paths, path)
		}
		s[path] = now
	}
	return paths
}

// Watch renders the report whenever its files have changed, until the context ends.
func (s *Server) Watch(ctx context.Context, r Report) {
	seen := stamps{}
	for ctx.Err() == nil {
		again := s.render(ctx, r, seen)
		for ctx.Err() == nil && !again {
			time.Sleep(interval)
			again = seen.changed(r.Files(), time.Now()) != nil
		}
		// An editor may still be writing.
		for before := (stamps{}); !maps.Equal(before, seen) && ctx.Err() == nil; seen.changed(r.Files(), time.Now()) {
			before = maps.Clone(seen)
			time.Sleep(interval / 2)
		}
	}
}

// render shows the outcome of one run, unless that is cancelled. It reports whether files changed meanwhile.
func (s *Server) render(ctx context.Context, r Report, seen stamps) (again bool) {
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	start, done := time.Now(), make(chan struct{})
	go func() {
		defer close(done)
		if page, err := r.Render(ctx); ctx.Err() == nil {
			s.show(page, err)
		}
	}()
	for finished := false; !finished; {
		select {
		case <-done:
			finished = true
		case <-time.After(interval):
		}
		known := maps.Clone(seen)
		for _, path := range seen.changed(r.Files(), start) {
			if _, old := known[path]; old && r.Outdates(path) {
				cancel()
			}
			again = true
		}
	}
	return again
}
