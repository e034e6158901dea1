package preview

import (
	"context"
	"errors"
	"net/http"
	"net/http/httptest"
	"os"
	"path/filepath"
	"strings"
	"sync/atomic"
	"testing"
	"time"
)

// A fileReport shows a file's text. The text "slow" runs until it is cancelled, and "bad" fails.
type fileReport struct {
	path      string
	cancelled atomic.Int32
}

func (r *fileReport) Files() []string      { return []string{r.path} }
func (r *fileReport) Outdates(string) bool { return true }

func (r *fileReport) Render(ctx context.Context) ([]byte, error) {
	text, _ := os.ReadFile(r.path)
	switch string(text) {
	case "slow":
		r.cancelled.Add(1)
		<-ctx.Done()
		r.cancelled.Add(1)
	case "bad":
		return nil, errors.New("it is bad")
	}
	return []byte("<head></head>" + string(text)), nil
}

func await(t *testing.T, what string, done func() bool) {
	t.Helper()
	for limit := time.Now().Add(time.Minute); !done(); time.Sleep(5 * time.Millisecond) {
		if time.Now().After(limit) {
			t.Fatal("gave up waiting for " + what)
		}
	}
}

func TestSavesAreShownAndStaleRunsCancelled(t *testing.T) {
	r, s := &fileReport{path: filepath.Join(t.TempDir(), "n.md")}, &Server{}
	save := func(text string) { // as editors do, under another name first
		if err := errors.Join(os.WriteFile(r.path+"~", []byte(text), 0o600), os.Rename(r.path+"~", r.path)); err != nil {
			t.Fatal(err)
		}
	}
	shows := func(text, failure string) {
		t.Helper()
		await(t, text+" "+failure, func() bool {
			page, st, _ := s.state()
			return strings.HasSuffix(string(page), text) && st.Error == failure
		})
	}
	save("first")
	go s.Watch(t.Context(), r)
	shows("first", "")
	save("bad")
	shows("first", "it is bad")
	save("slow")
	await(t, "the slow run", func() bool { return r.cancelled.Load() == 1 })
	save("second")
	shows("second", "")
	if r.cancelled.Load() < 2 {
		t.Error("the slow run is still going")
	}
}

func TestOnlyTheReportIsServedAndOnlyToItsOwnPage(t *testing.T) {
	s := &Server{}
	s.show([]byte("<head></head>secret"), nil)
	for _, c := range []struct {
		method, url, origin string
		want                int
	}{
		{"GET", "http://localhost:4820/", "", http.StatusOK},
		{"GET", "http://127.0.0.1:4820/report.html", "http://127.0.0.1:4820", http.StatusOK},
		{"GET", "http://other.example:4820/", "", http.StatusForbidden},
		{"GET", "http://localhost.example/events", "", http.StatusForbidden},
		{"GET", "http://localhost:4820/report.html", "http://other.example", http.StatusForbidden},
		{"GET", "http://localhost:4820/events", "http://localhost:9999", http.StatusForbidden},
		{"GET", "http://localhost:4820/", "null", http.StatusForbidden},
		{"POST", "http://localhost:4820/", "", http.StatusMethodNotAllowed},
		{"GET", "http://localhost:4820/preview.go", "", http.StatusNotFound},
		{"GET", "http://localhost:4820/../go.mod", "", http.StatusNotFound},
	} {
		request, reply := httptest.NewRequestWithContext(t.Context(), c.method, c.url, nil), httptest.NewRecorder()
		if c.origin != "" {
			request.Header.Set("Origin", c.origin)
		}
		if s.ServeHTTP(reply, request); reply.Code != c.want || strings.Contains(reply.Body.String(), "secret") != (c.want == http.StatusOK) {
			t.Errorf("%v gives %d: %.60s", c, reply.Code, reply.Body)
		}
	}
}
