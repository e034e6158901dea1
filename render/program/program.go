// Package program finds and runs the other programs that some formats need.
package program

import (
	"bytes"
	"cmp"
	"context"
	"fmt"
	"os"
	"os/exec"
	"runtime"
	"slices"
	"strings"
	"time"
)

// Wanted says how to find a program. Its maps go by runtime.GOOS.
type Wanted struct {
	What     string              // starts the message if it is missing
	Variable string              // of the environment, which overrides the search
	Names    []string            // on the PATH
	Places   map[string][]string // paths, which may hold environment variables
	Install  map[string]string   // a command
}

// Find returns the program's path, or says how to get it.
func (w Wanted) Find() (string, error) {
	if chosen := os.Getenv(w.Variable); chosen != "" {
		path, err := exec.LookPath(chosen)
		if err != nil {
			return "", fmt.Errorf("%s, but %s names %s, which is no program\n  correct the variable, or unset it", w.What, w.Variable, chosen)
		}
		return path, nil
	}
	for _, name := range slices.Concat(w.Names, w.Places[runtime.GOOS]) {
		if path, err := exec.LookPath(os.ExpandEnv(name)); err == nil {
			return path, nil
		}
	}
	return "", fmt.Errorf("%s, which was not found\n  install it, as with %s, or set %s to its path", w.What, cmp.Or(w.Install[runtime.GOOS], w.Install["linux"]), w.Variable)
}

// patience ends a program that hangs.
const patience = 10 * time.Minute

// Run returns what a program writes. If it fails, the error holds its last words.
func Run(ctx context.Context, path string, args []string, input []byte, environment ...string) (output []byte, messages string, err error) {
	ctx, cancel := context.WithTimeoutCause(ctx, patience, fmt.Errorf("%s did not finish in %v", path, patience))
	defer cancel()
	var stdout, stderr bytes.Buffer
	cmd := exec.CommandContext(ctx, path, args...)
	cmd.Stdin, cmd.Stdout, cmd.Stderr, cmd.Env = bytes.NewReader(input), &stdout, &stderr, append(os.Environ(), environment...)
	cmd.WaitDelay = time.Second // a browser's children may keep the pipes open
	if err = cmd.Run(); ctx.Err() != nil {
		return nil, "", context.Cause(ctx)
	}
	if cmd.ProcessState == nil || !cmd.ProcessState.Success() {
		lines := strings.Split(strings.TrimSpace(stderr.String()), "\n")
		return nil, "", fmt.Errorf("%s failed: %w\n  %s", path, err, strings.Join(lines[max(0, len(lines)-5):], "\n  "))
	}
	return stdout.Bytes(), stderr.String(), nil
}
