package interp

import (
	"encoding/gob"
	"io"
	"os"
	"strings"
	"sync"

	"github.com/dsgebook/dsgebook/render/doc"
)

// The most that one cell may show, so that an endless loop fills neither the memory nor the report.
const (
	maxPrinted = 1 << 20
	maxOutputs = 1000
)

// A sender writes a worker's events. It joins what a cell prints into one output, up to the next
// output of another kind. It is safe for concurrent use.
type sender struct {
	mutex   sync.Mutex
	encoder *gob.Encoder
	text    strings.Builder
	printed int // bytes, in this step
	outputs int
}

func newSender(w io.Writer) *sender { return &sender{encoder: gob.NewEncoder(w)} }

// Write takes printed text.
func (s *sender) Write(p []byte) (int, error) {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	if room := maxPrinted - s.printed; len(p) <= room {
		s.text.Write(p)
	} else if room >= 0 {
		s.text.Write(p[:room])
		s.text.WriteString("\n… (cut off: the cell prints more than 1 MB)\n")
	}
	s.printed += len(p)
	return len(p), nil
}

func (s *sender) show(o doc.Output, pos doc.Pos) {
	if o.Text != "" {
		_, _ = s.Write([]byte(o.Text))
		return
	}
	s.mutex.Lock()
	defer s.mutex.Unlock()
	if s.outputs++; s.outputs <= maxOutputs || o.Error != "" {
		s.encode(event{Kind: showed, Output: o, Pos: pos})
	} else if s.outputs == maxOutputs+1 {
		s.encode(event{Kind: showed, Output: doc.Output{Warning: "the cell shows more than 1000 results; the rest are left out"}, Pos: pos})
	}
}

func (s *sender) begin(step int) {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	s.encode(event{Kind: began, Step: step})
	s.printed, s.outputs = 0, 0
}

func (s *sender) send(e event) {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	s.encode(e)
}

// exit sends the last event and ends the process.
func (s *sender) exit(e event) {
	s.mutex.Lock()
	s.encode(e)
	os.Exit(0)
}

// encode sends the text printed so far, and then the event. Without a parent the worker ends.
func (s *sender) encode(e event) {
	if text := s.text.String(); text != "" {
		s.text.Reset()
		s.encode(event{Kind: showed, Output: doc.Output{Text: text}})
	}
	if s.encoder.Encode(e) != nil {
		os.Exit(1)
	}
}
