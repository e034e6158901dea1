package interp

import (
	"cmp"
	"context"
	"encoding/gob"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"regexp"
	"strings"
	"time"

	"github.com/dsgebook/dsgebook/render/doc"
)

// workerVariable is set in the environment of a worker.
const workerVariable = "DSGEBOOK_WORKER"

// grace is the time that a worker has to say where it is and to end its estimations, before it is killed.
const grace = 8 * time.Second

// A process is a worker as its parent sees it.
type process struct {
	cmd       *exec.Cmd
	stop      func() // closes its pipe, and kills it after the time of grace
	requests  *gob.Encoder
	events    *gob.Decoder
	lastWords head
}

// startWorker starts one in a notebook's folder.
func startWorker(folder string) (*process, error) {
	if os.Getenv(workerVariable) != "" {
		return nil, errors.New("a worker cannot start another; call interp.Worker first in main or TestMain")
	}
	self, err := os.Executable()
	if err != nil {
		return nil, err
	}
	alive, stop := context.WithCancel(context.Background())
	p := &process{cmd: exec.CommandContext(alive, self), stop: stop}
	p.cmd.Dir, p.cmd.Env, p.cmd.Stderr, p.cmd.WaitDelay = folder, append(os.Environ(), workerVariable+"=1"), &p.lastWords, grace
	requests, failure := p.cmd.StdinPipe()
	events, err := p.cmd.StdoutPipe()
	if err = cmp.Or(failure, err); err == nil {
		p.cmd.Cancel, p.requests, p.events = requests.Close, gob.NewEncoder(requests), gob.NewDecoder(events)
		err = p.cmd.Start()
	}
	if err != nil {
		return nil, fmt.Errorf("the process for the cells did not start: %w", err)
	}
	return p, nil
}

// end stops the worker and waits for it. It may be nil, or have ended.
func (p *process) end() {
	if p != nil {
		p.stop()
		_ = p.cmd.Wait() // the events say whether a run succeeded
	}
}

// execute runs the chosen steps. After an error, the worker has ended.
func (p *process) execute(ctx context.Context, r *run, steps []bool) error {
	defer context.AfterFunc(ctx, p.stop)()
	_ = p.requests.Encode(r.request(steps)) // a worker that cannot read it ends, which is reported below
	for r.finished = false; !r.finished; {
		var e event
		if p.events.Decode(&e) != nil {
			p.end()
			return r.failure(ctx, causeOfDeath(p.cmd.ProcessState, string(p.lastWords)))
		}
		r.add(e)
	}
	return nil
}

// failure returns the error of a run whose worker has ended.
func (r *run) failure(ctx context.Context, death string) error {
	if ctx.Err() != nil {
		death = context.Cause(ctx).Error()
	} else if len(r.problems) > 0 {
		return r.problems
	}
	return doc.Problems{{Pos: r.pos, Message: death}}
}

var fatalLine = regexp.MustCompile(`(?m)^(?:fatal error|panic): (.*)$`)

// causeOfDeath puts what the Go runtime said, without its stack dump, into the user's terms.
func causeOfDeath(state *os.ProcessState, lastWords string) string {
	const memory = "\n  look for a loop that never ends, or a size that is far too large"
	fatal := fatalLine.FindStringSubmatch(lastWords)
	switch {
	case fatal == nil && state.ExitCode() < 0:
		return fmt.Sprintf("the system ended this code (%v), most likely because it ran out of memory%s", state, memory)
	case fatal == nil:
		return fmt.Sprintf("this code ended the run (%v)", state)
	case strings.Contains(fatal[1], "memory"):
		return "this code ran out of memory" + memory
	case strings.Contains(fatal[1], "stack overflow"):
		return "this code calls itself without end, or prints a value that contains itself"
	case strings.Contains(fatal[1], "concurrent map"):
		return "goroutines used a map at the same time\n  guard it with a sync.Mutex"
	}
	return "this code crashed: " + fatal[1]
}

// A head keeps the start of what is written to it.
type head []byte

func (h *head) Write(p []byte) (int, error) {
	const kept = 1 << 16
	*h = append(*h, p[:min(len(p), kept-len(*h))]...)
	return len(p), nil
}
