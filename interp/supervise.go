package interp

import (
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

// supervise runs a worker to its end, and gives its events to the collector.
func supervise(ctx context.Context, r request, c *collector) error {
	if os.Getenv(workerVariable) != "" {
		return errors.New("a worker cannot start another; call interp.Worker first in main or TestMain")
	}
	self, err := os.Executable()
	if err != nil {
		return err
	}
	var lastWords head
	cmd := exec.CommandContext(ctx, self)
	cmd.Dir, cmd.Env, cmd.Stderr, cmd.WaitDelay = r.Source.Dir, append(os.Environ(), workerVariable+"=1"), &lastWords, grace
	requests, err := cmd.StdinPipe()
	if err != nil {
		return err
	}
	events, err := cmd.StdoutPipe()
	if err != nil {
		return err
	}
	cmd.Cancel = requests.Close
	if err := cmd.Start(); err != nil {
		return c.outcome(ctx, "the process for the cells did not start: "+err.Error())
	}
	_ = gob.NewEncoder(requests).Encode(r) // a worker that cannot read it ends, which is reported below
	for decoder := gob.NewDecoder(events); ; {
		var e event
		if decoder.Decode(&e) != nil {
			break
		}
		c.add(e)
	}
	_ = requests.Close()
	_ = cmd.Wait() // the events say whether the run succeeded
	return c.outcome(ctx, causeOfDeath(cmd.ProcessState, string(lastWords)))
}

// outcome returns the error of a run whose worker has ended.
func (c *collector) outcome(ctx context.Context, death string) error {
	switch {
	case c.finished:
		return nil
	case len(c.problems) > 0 && ctx.Err() == nil:
		return c.problems
	case ctx.Err() != nil:
		death = context.Cause(ctx).Error()
	}
	return doc.Problems{{Pos: c.pos, Message: death}}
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
