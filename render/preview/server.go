package preview

import (
	"bytes"
	"crypto/sha256"
	_ "embed"
	"encoding/base64"
	"encoding/json"
	"fmt"
	"net"
	"net/http"
	"slices"
	"sync"
)

//go:embed client.js
var script string

// policy lets the page run our script alone, reach only this server, and stand in no frame.
var policy = func() string {
	hash := sha256.Sum256([]byte(script))
	return "default-src 'none'; img-src data:; font-src data:; style-src 'unsafe-inline'; connect-src 'self'; frame-ancestors 'none'; " +
		"script-src 'sha256-" + base64.StdEncoding.EncodeToString(hash[:]) + "'"
}()

const emptyPage = "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n<title>dsgebook</title>\n<link rel=\"icon\" href=\"data:,\">\n</head>\n<body>\n</body>\n</html>\n"

// A status is what the browser is told.
type status struct {
	Page     string `json:"page"` // differs from page to page
	Progress string `json:"progress"`
	Error    string `json:"error"`
}

// A Server holds the last report. It serves that and its status, and no file.
type Server struct {
	Failed func(error) // hears of each failure; may be nil

	mutex   sync.Mutex
	page    []byte
	status  status
	changed chan struct{} // is closed when the status changes
}

func (s *Server) change(edit func(*status)) {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	if edit(&s.status); s.changed != nil {
		close(s.changed)
		s.changed = nil
	}
}

// Progress says what is running.
func (s *Server) Progress(text string) { s.change(func(st *status) { st.Progress = text }) }

// show keeps the last good page under an error.
func (s *Server) show(page []byte, err error) {
	if err != nil && s.Failed != nil {
		s.Failed(err)
	}
	s.change(func(st *status) {
		if st.Progress, st.Error = "", ""; err != nil {
			st.Error = err.Error()
		} else {
			s.page, st.Page = page, fmt.Sprintf("%x", sha256.Sum256(page))
		}
	})
}

func (s *Server) state() (page []byte, st status, changed <-chan struct{}) {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	if s.changed == nil {
		s.changed = make(chan struct{})
	}
	if s.page == nil {
		return []byte(emptyPage), s.status, s.changed
	}
	return s.page, s.status, s.changed
}

// isLocal reports whether a request names this machine, and comes from our own page or from none. A
// site that points its own name at the loopback address fails the first test.
func isLocal(r *http.Request) bool {
	host, _, err := net.SplitHostPort(r.Host)
	if err != nil {
		host = r.Host
	}
	origin := r.Header.Get("Origin")
	return slices.Contains([]string{"localhost", "127.0.0.1", "::1"}, host) && (origin == "" || origin == "http://"+r.Host)
}

func (s *Server) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	h := w.Header()
	h.Set("Content-Security-Policy", policy)
	h.Set("Cross-Origin-Resource-Policy", "same-origin")
	h.Set("X-Content-Type-Options", "nosniff")
	h.Set("Referrer-Policy", "no-referrer")
	h.Set("Cache-Control", "no-store")
	page, st, _ := s.state()
	switch {
	case !isLocal(r):
		http.Error(w, "The preview answers only to its own page, at localhost.", http.StatusForbidden)
	case r.Method != http.MethodGet && r.Method != http.MethodHead:
		http.Error(w, "The preview can only be read.", http.StatusMethodNotAllowed)
	case r.URL.Path == "/":
		h.Set("Content-Type", "text/html; charset=utf-8")
		head, body, _ := bytes.Cut(page, []byte("</head>"))
		_, _ = fmt.Fprintf(w, `%s<script data-page="%s">%s</script></head>%s`, head, st.Page, script, body)
	case r.URL.Path == "/report.html":
		h.Set("Content-Type", "text/html; charset=utf-8")
		_, _ = w.Write(page)
	case r.URL.Path == "/events":
		h.Set("Content-Type", "text/event-stream")
		s.stream(w, r)
	default:
		http.NotFound(w, r)
	}
}

// stream sends the status whenever it changes, until the browser leaves.
func (s *Server) stream(w http.ResponseWriter, r *http.Request) {
	for r.Method == http.MethodGet {
		_, st, changed := s.state()
		data, _ := json.Marshal(st) // it holds only texts
		if _, err := fmt.Fprintf(w, "data: %s\n\n", data); err != nil || http.NewResponseController(w).Flush() != nil {
			return
		}
		select {
		case <-changed:
		case <-r.Context().Done():
			return
		}
	}
}
