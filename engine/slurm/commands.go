package slurm

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"time"

	"github.com/dsgebook/dsgebook/engine/atomicfile"
)

// script takes the program and the folder as arguments, so that no path needs quoting.
const script = `#!/bin/sh
exec "$1" ` + Subcommand + ` "$2" "$SLURM_ARRAY_TASK_ID"
`

var errNoQueue = errors.New("cannot read Slurm's queue")

// call runs one of Slurm's commands. An error is what the command said.
func call(ctx context.Context, name string, args ...string) (string, error) {
	ctx, cancel := context.WithTimeout(ctx, 2*time.Minute)
	defer cancel()
	var complaint bytes.Buffer
	cmd := exec.CommandContext(ctx, name, args...)
	cmd.Stderr = &complaint
	for _, variable := range os.Environ() {
		if !strings.HasPrefix(variable, "SQUEUE_") && !strings.HasPrefix(variable, "SCANCEL_") { // they would hide jobs
			cmd.Env = append(cmd.Env, variable)
		}
	}
	out, err := cmd.Output()
	if err != nil {
		return "", errors.New(cmp.Or(strings.ReplaceAll(strings.TrimSpace(complaint.String()), "\n", "; "), name+": "+err.Error()))
	}
	return string(out), nil
}

// submit is not interrupted, since a job that arrived after the cancellation would stay.
func (a *array) submit(ctx context.Context, tasks []int) error {
	program, err := sharedProgram(a.Common)
	if err != nil {
		return fmt.Errorf("cannot copy the program to where the nodes can run it: %w", err)
	}
	path := filepath.Join(a.Dir, "job.sh")
	if err := atomicfile.Write(path, []byte(script)); err != nil {
		return err
	}
	if _, err := call(context.WithoutCancel(ctx), "sbatch", append(a.options(tasks), path, program, a.Dir)...); err != nil {
		return fmt.Errorf("the cluster refused the jobs: %w; check the partition, time and memory against sinfo", err)
	}
	return nil
}

func (a *array) options(tasks []int) []string {
	options := []string{
		"--job-name=" + a.name, "--array=" + strings.ReplaceAll(strings.Trim(fmt.Sprint(tasks), "[]"), " ", ","),
		"--ntasks=1", fmt.Sprint("--cpus-per-task=", max(a.CPUs, 1)), "--requeue", "--open-mode=append",
		"--output=" + strings.ReplaceAll(a.Dir, "%", "%%") + "/%a.log",
	}
	for _, option := range [][2]string{{"--partition=", a.Partition}, {"--time=", a.Time}, {"--mem=", a.Memory}} {
		if option[1] != "" {
			options = append(options, option[0]+option[1])
		}
	}
	return append(options, a.Options...)
}

// sharedProgram copies the running program to a folder, once. The original may lie where the nodes
// cannot see it, or be replaced while jobs wait.
func sharedProgram(dir string) (string, error) {
	original, err := os.Executable()
	if err != nil {
		return "", err
	}
	info, err := os.Stat(original)
	if err != nil {
		return "", err
	}
	path := filepath.Join(dir, fmt.Sprintf("dsgebook-%x-%x", info.Size(), info.ModTime().Unix()))
	if copied, err := os.Stat(path); err != nil || copied.Size() != info.Size() {
		program, err := os.ReadFile(original)
		if err != nil {
			return "", err
		}
		if err := atomicfile.Write(path, program); err != nil {
			return "", err
		}
	}
	return path, os.Chmod(path, 0o755)
}

// A job is an element of an array that is still in the queue.
type job struct {
	task          int
	state, reason string
}

func (a *array) selection() []string {
	return []string{"--name=" + a.name, fmt.Sprint("--user=", os.Getuid())}
}

func (a *array) queue(ctx context.Context) (jobs []job, err error) {
	out, err := call(ctx, "squeue", append(a.selection(), "--all", "--array", "--noheader", "--format=%K %T %r")...)
	if err != nil {
		return nil, fmt.Errorf("%w: %w; render again when it is back", errNoQueue, err)
	}
	for line := range strings.Lines(out) {
		if fields := strings.SplitN(strings.TrimSpace(line), " ", 3); len(fields) == 3 {
			if task, err := strconv.Atoi(fields[0]); err == nil {
				jobs = append(jobs, job{task, fields[1], fields[2]})
			}
		}
	}
	return jobs, nil
}

// describe tells of the jobs that wait, with Slurm's reason.
func describe(jobs []job) string {
	waiting, reason := 0, ""
	for _, j := range jobs {
		if j.state == "PENDING" || j.state == "SUSPENDED" {
			if waiting++; j.reason != "None" {
				reason = " (" + j.reason + ")"
			}
		}
	}
	if waiting == 0 {
		return ""
	}
	return fmt.Sprintf("%d of %d jobs waiting%s", waiting, len(jobs), reason)
}

func (a *array) cancel(ctx context.Context) error {
	_, err := call(context.WithoutCancel(ctx), "scancel", a.selection()...)
	return err
}
