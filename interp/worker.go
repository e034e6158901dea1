package interp

import (
	"cmp"
	"encoding/gob"
	"errors"
	"fmt"
	"os"
	"os/signal"
	"runtime/debug"
	"syscall"

	"github.com/dsgebook/dsgebook/engine/bayes"
	"github.com/dsgebook/dsgebook/engine/mod/macro"
	"github.com/dsgebook/dsgebook/engine/mod/source"
	"github.com/dsgebook/dsgebook/engine/script"
	"github.com/dsgebook/dsgebook/interp/gocell"
	"github.com/dsgebook/dsgebook/render/doc"
	"github.com/dsgebook/dsgebook/render/markup"
	"github.com/dsgebook/dsgebook/stdlib/session"
)

// Worker returns at once, unless this process was started to run a notebook's cells. Then it runs
// them as often as it is asked to, and exits.
func Worker() {
	if os.Getenv(workerVariable) == "" {
		return
	}
	_ = os.Unsetenv(workerVariable)              // a job on a cluster inherits the environment, and is no worker
	signal.Ignore(os.Interrupt, syscall.SIGTERM) // the parent gets them too, and decides
	debug.SetMaxStack(maxStack)
	out := newSender(os.Stdout)
	os.Stdout = os.Stderr // so that no library writes into the events
	requests := gob.NewDecoder(os.Stdin)
	var r request
	if err := requests.Decode(&r); err != nil {
		fmt.Fprintf(os.Stderr, "%s is set, but no request came: %v\n", workerVariable, err)
		os.Exit(2)
	}
	w := &worker{out: out, requests: make(chan request, 1)}
	err := w.setUp(r)
	if err == nil {
		go w.listen(requests)
		err = w.run(r)
	}
	for ; err == nil; err = w.run(<-w.requests) {
		out.send(event{Kind: finished, Checks: w.session.Checks()})
	}
	out.exit(event{Kind: failed, Problems: problemsOf(err, doc.Pos{File: r.Source.Name})})
}

// CacheDir is the folder, beside a notebook, that holds its estimations and their checkpoints.
const CacheDir = "dsgebook-cache"

// maxStack lets a runaway stack fail before it has taken much of the memory.
const maxStack = 512 << 20

// A worker runs one notebook.
type worker struct {
	out      *sender
	session  *session.Session
	cells    *gocell.Session
	requests chan request
}

func (w *worker) setUp(r request) error {
	nb, err := markup.ParseIn(langOf(r.Params), r.Source.Name, r.Source.Text)
	if err != nil {
		return err
	}
	w.session = &session.Session{Bundled: r.Source.Bundled, Companions: r.Source.Companions, Lang: nb.Front.Lang, Seed: nb.Front.Seed, Params: r.Params, Origins: r.Origins}
	w.session.Emit = func(o doc.Output) { w.out.show(o, w.cells.Pos()) }
	w.session.Runner = bayes.Runner{CacheDir: CacheDir, Progress: func(p bayes.Progress) { w.out.send(event{Kind: advanced, Progress: p}) }}
	if r.NoCache {
		w.session.Runner.CacheDir = ""
	}
	if r.Cluster != nil {
		w.session.Runner.Executor = *r.Cluster
	}
	session.Start(w.session)
	w.cells, err = gocell.New(gocell.Options{
		Stdout: w.out, Stderr: w.out,
		Crash: func(p doc.Problem) { w.out.exit(event{Kind: failed, Problems: doc.Problems{p}}) },
		Reads: w.session.Reads,
		Warn:  func(p doc.Problem) { w.out.show(doc.Output{Warning: p.Message}, p.Pos) },
	})
	return err
}

// listen passes on requests. When the parent closes the pipe, it ends the process.
func (w *worker) listen(requests *gob.Decoder) {
	for {
		var r request
		if requests.Decode(&r) != nil {
			break
		}
		w.requests <- r
	}
	w.out.send(event{Kind: stopped, Pos: w.cells.Pos()})
	w.session.Interrupt(grace - grace/4)
	os.Exit(0)
}

func (w *worker) run(r request) error {
	nb, err := markup.ParseIn(langOf(r.Params), r.Source.Name, r.Source.Text)
	if err != nil {
		return err
	}
	if err := checkSyntax(nb, r.Run).Err(); err != nil {
		return err
	}
	w.session.Group("")
	for i, step := range nb.Steps {
		if !r.Run[i] {
			w.session.Group(r.Groups[i])
			continue
		}
		w.out.begin(i)
		w.session.BeginStep()
		err := w.step(step)
		switch w.out.send(event{Kind: ended, Usage: w.cells.TakeUsage(), Trace: w.session.EndStep()}); {
		case err == nil:
		case step.Cell != nil && step.Cell.Error:
			w.session.Emit(doc.Output{Error: problemsOf(err, codeOf(step).Pos).Error()})
		default:
			return problemsOf(err, codeOf(step).Pos)
		}
	}
	return nil
}

// checkSyntax finds the mistakes that show without running anything, in the chosen steps that must not fail.
func checkSyntax(nb *markup.Notebook, chosen []bool) (problems doc.Problems) {
	for i, step := range nb.Steps {
		switch c := step.Cell; {
		case !chosen[i]:
		case c == nil:
			problems = append(problems, gocell.CheckExprSyntax(gocell.Source(step.Inline.Code))...)
		case !c.Eval || c.Error:
		case c.Lang == "go":
			problems = append(problems, gocell.CheckSyntax(gocell.Source(c.Code))...)
		default:
			// A macro variable without a value may get one when the model is opened.
			if _, err := script.Load(textOf(c.Code), script.Options{}); err != nil && !undefinedMacro(err) {
				problems = append(problems, problemsOf(err, c.Pos)...)
			}
		}
	}
	return markup.InSourceOrder(problems)
}

func textOf(code markup.Code) *source.Text {
	return source.NewText(code.Text, source.Pos(code.Pos), code.Indent)
}

func undefinedMacro(err error) bool {
	_, undefined := macro.Undefined(err)
	return undefined
}

func (w *worker) step(step markup.Step) (err error) {
	defer func() { // showing a value can fail as any call of the API can
		if p := recover(); p != nil {
			if err, _ = p.(error); err == nil {
				err = fmt.Errorf("%v", p)
			}
		}
	}()
	switch c := step.Cell; {
	case c == nil:
		return w.inline(step.Inline.Code)
	case !c.Eval:
		return nil
	case c.Lang == "go":
		value, err := w.cells.Run(gocell.Source(c.Code))
		if err == nil {
			w.session.Show(value)
		}
		return err
	default:
		w.session.Define(cmp.Or(c.Label, "model"), textOf(c.Code))
		if c.Error {
			_, err = script.Load(textOf(c.Code), script.Options{})
		}
		return err
	}
}

func (w *worker) inline(code markup.Code) error {
	value, err := w.cells.Eval(gocell.Source(code))
	if err != nil {
		return err
	}
	text, err := w.session.Inline(value)
	if err == nil {
		w.out.send(event{Kind: valued, Value: text})
	}
	return err
}

// problemsOf returns an error's problems. One that has no place gets the given one.
func problemsOf(err error, pos doc.Pos) doc.Problems {
	err = session.Placed(err)
	if problems, ok := errors.AsType[doc.Problems](err); ok {
		return problems
	}
	if problem, ok := errors.AsType[doc.Problem](err); ok {
		return doc.Problems{problem}
	}
	return doc.Problems{{Pos: pos, Message: err.Error()}}
}
