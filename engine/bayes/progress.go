package bayes

import (
	"cmp"
	"fmt"
	"math"
	"os"
	"strings"
	"sync"
	"time"

	"golang.org/x/term"
)

// Progress tells how far a piece of work is. The last report on a finished one has Done equal to Total.
type Progress struct {
	Task        string
	Done, Total int           // Total is 0 while it is not known
	Left        time.Duration // 0 while it is not known
	Note        string
	Message     bool // Note is news that should stay in sight, such as a damaged file
}

// A meter adds up the progress of tasks, and reports it five times a second.
type meter struct {
	mu       sync.Mutex
	show     func(Progress)
	now      Progress
	aside    string // a cluster's note
	news     string // the last message
	tasks    []Status
	since    time.Time // when the work in this process began
	gained   int       // what was done since then; restored work does not count
	reported time.Time
}

func newMeter(title string, show func(Progress)) *meter {
	return &meter{show: show, now: Progress{Task: title}}
}

func (m *meter) change(f func()) {
	if m.show == nil {
		return
	}
	m.mu.Lock()
	defer m.mu.Unlock()
	f()
	if len(m.tasks) > 0 && time.Since(m.reported) > 200*time.Millisecond {
		m.report()
	}
}

func (m *meter) report() {
	p, highest := m.now, math.Inf(-1)
	for _, s := range m.tasks {
		if p.Done += s.Done; s.Height != 0 {
			highest = max(highest, s.Height)
		}
	}
	if !math.IsInf(highest, -1) {
		p.Note = fmt.Sprintf("%d evaluations, best %.3f", p.Done, highest)
	}
	if p.Total > 0 {
		p.Done = min(p.Done, p.Total-1) // more may follow
	}
	if elapsed := time.Since(m.since); p.Total > 0 && m.gained > 0 && elapsed > 100*time.Millisecond {
		p.Left = time.Duration(float64(elapsed) * float64(p.Total-p.Done) / float64(m.gained))
	}
	p.Note = cmp.Or(m.aside, p.Note)
	m.show(p)
	m.reported = time.Now()
}

// plan sets the amount of work in all, and names the present stage.
func (m *meter) plan(total int, note string) {
	m.change(func() { m.now.Total, m.now.Note = total, note })
}

// restart turns to a new piece of work.
func (m *meter) restart(title string, total int) {
	m.stop()
	m.change(func() { m.now, m.gained = Progress{Task: title, Total: total}, 0 })
}

func (m *meter) begin(tasks []Status) {
	m.change(func() {
		if m.tasks = tasks; m.gained == 0 {
			m.since = time.Now()
		}
	})
}

func (m *meter) set(i int, s Status) {
	m.change(func() {
		if s.Done >= m.tasks[i].Done {
			m.gained += s.Done - m.tasks[i].Done
			m.tasks[i] = s
		}
	})
}

func (m *meter) remark(text string) { m.change(func() { m.aside = text }) }

func (m *meter) announce(text string) {
	m.change(func() {
		if text != m.news {
			m.news = text
			m.show(Progress{Task: m.now.Task, Note: text, Message: true})
		}
	})
}

// stop makes the last report, if there was any work.
func (m *meter) stop() {
	m.change(func() {
		last := Progress{Task: m.now.Task}
		for _, s := range m.tasks {
			last.Done += s.Done
			if !s.Finished {
				last.Note = "stopped"
			}
		}
		if len(m.tasks) > 0 {
			last.Done, last.Total = max(last.Done, 1), max(last.Done, 1)
			m.show(last)
		}
		m.tasks = nil
	})
}

// Display returns a function that shows progress: as a bar on a terminal, which it clears at the end,
// and elsewhere as a plain line now and then. Short work prints no lines.
func Display(w *os.File) func(Progress) {
	var mu sync.Mutex
	plain := lines{}
	terminal := term.IsTerminal(int(w.Fd())) && os.Getenv("TERM") != "dumb"
	return func(p Progress) {
		mu.Lock()
		defer mu.Unlock()
		if !terminal {
			fmt.Fprint(w, plain.next(p, time.Now()))
			return
		}
		width, _, err := term.GetSize(int(w.Fd()))
		if err != nil || width <= 0 {
			width = 80
		}
		fmt.Fprint(w, "\r\x1b[K"+p.bar(width))
	}
}

func (p Progress) ended() bool { return p.Total > 0 && p.Done >= p.Total }

// bar returns a line that does not wrap.
func (p Progress) bar(width int) string {
	const cells = 20
	switch {
	case p.Message:
		return p.describe("") + "\n"
	case p.ended():
		return ""
	}
	full := cells * max(p.Done, 0) / max(p.Total, p.Done, 1)
	line := []rune(p.describe("[" + strings.Repeat("=", full) + strings.Repeat(" ", cells-full) + "] "))
	return string(line[:min(len(line), width-1)])
}

func (p Progress) describe(bar string) string {
	var parts []string
	if p.Total > 0 {
		parts = append(parts, fmt.Sprintf("%s%d%%", bar, 100*p.Done/p.Total))
	}
	if p.Left > 0 {
		parts = append(parts, roughly(p.Left)+" left")
	}
	if p.Note != "" {
		parts = append(parts, p.Note)
	}
	return p.Task + ": " + strings.Join(parts, ", ")
}

func roughly(d time.Duration) string {
	switch minutes := int(math.Round(d.Minutes())); {
	case d < 100*time.Second:
		return fmt.Sprintf("%.0f s", math.Ceil(d.Seconds()))
	case minutes < 100:
		return fmt.Sprintf("%d min", minutes)
	default:
		return fmt.Sprintf("%d h %d min", minutes/60, minutes%60)
	}
}

// lines decides when a log gets a line: after five seconds, then at intervals that grow to five minutes.
type lines struct {
	began, due time.Time
	printed    bool
}

func (l *lines) next(p Progress, now time.Time) string {
	switch {
	case p.Message:
		return p.describe("") + "\n"
	case p.ended():
		last := *l
		if *l = (lines{}); last.printed {
			return fmt.Sprintf("%s: %s after %s\n", p.Task, cmp.Or(p.Note, "done"), roughly(now.Sub(last.began)))
		}
	case l.began.IsZero():
		l.began, l.due = now, now.Add(5*time.Second)
	case now.After(l.due):
		l.due, l.printed = now.Add(min(max(now.Sub(l.began)/2, 10*time.Second), 5*time.Minute)), true
		return p.describe("") + "\n"
	}
	return ""
}

// String says in one line how far the work is.
func (p Progress) String() string { return p.describe("") }
