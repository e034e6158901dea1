// Package machine is the run-time support of cells: calls, panics, interface values, channels and
// printing. It does in compiled code what yaegi does wrongly or not at all.
//
// Every interpreted function runs inside invoke, which counts the depth, runs deferred calls, and
// turns a panic into a Failure that knows its site. A site is a token.Pos, or 0 if unknown.
package machine

import (
	"cmp"
	"go/token"
	"io"
	"reflect"
	"runtime"
	"strings"
	"sync/atomic"
	"time"
)

// MaxDepth is the number of nested calls that counts as endless recursion.
const MaxDepth = 10_000

// A Machine runs the functions of one session.
type Machine struct {
	stdout, stderr *Stream
	crash          func(*Failure)

	site       atomic.Int64
	depth      atomic.Int64 // summed over goroutines
	goroutines atomic.Int64
	fatal      atomic.Pointer[Failure] // kept here too, since fmt swallows the panic of a String method
	aborts     chan *Failure           // the first failure that ends the cell from outside its call stack
}

// New returns a machine that prints to the writers and reports failed goroutines to crash.
func New(stdout, stderr io.Writer, crash func(*Failure)) *Machine {
	m := &Machine{crash: crash, aborts: make(chan *Failure, 1)}
	m.stdout, m.stderr = newStreams(stdout, stderr)
	return m
}

// Site returns the site last reached. It is safe to call at any time.
func (m *Machine) Site() token.Pos { return token.Pos(m.site.Load()) }

// Reach records a site for Site and for the failures of a call.
func (m *Machine) Reach(f *Frame, site token.Pos) {
	f.Site = site
	m.site.Store(int64(site))
}

// Run calls a cell's function. A goroutine's failure ends the wait, since the cell may be waiting
// for that goroutine.
func (m *Machine) Run(cell func() any) (any, *Failure) {
	_ = m.aborted() // an earlier cell's
	m.fatal.Store(nil)
	var result any
	var top Frame
	done := make(chan struct{})
	go func() {
		defer close(done)
		top.try(func() { result = cell() })
		m.settle()
	}()
	select {
	case failure := <-m.aborts:
		return nil, failure
	case <-done:
	}
	if failure := m.aborted(); failure != nil {
		return nil, failure
	}
	return result, cmp.Or(top.failure, m.fatal.Load())
}

func (m *Machine) aborted() *Failure {
	select {
	case failure := <-m.aborts:
		return failure
	default:
		return nil
	}
}

func (m *Machine) abort(failure *Failure) {
	select {
	case m.aborts <- failure:
	default:
	}
}

// settle gives goroutines a moment to end. One that fails releases the cell by its deferred calls
// just before it reports, and the cell must not pass for a success.
func (m *Machine) settle() {
	for start := time.Now(); m.goroutines.Load() > 0 && time.Since(start) < 200*time.Millisecond; {
		time.Sleep(100 * time.Microsecond)
	}
}

// Go is the go statement.
func (m *Machine) Go(call func()) {
	m.goroutines.Add(1)
	go func() {
		defer m.goroutines.Add(-1)
		var top Frame
		if top.try(call); top.failure != nil {
			m.crashed(top.failure)
		}
	}()
}

func (m *Machine) crashed(failure *Failure) {
	m.crash(failure)
	m.abort(failure)
}

// A Frame is the state of one call. Interpreted code sets Site before whatever may panic.
type Frame struct {
	Site     token.Pos
	deferred []func()
	results  []any // pointers to the results, which deferred calls may change
	failure  *Failure
}

// Defer is the defer statement.
func (f *Frame) Defer(call func()) { f.deferred = append(f.deferred, call) }

// Results says where the call's results are to be read after its deferred calls.
func (f *Frame) Results(pointers ...any) { f.results = pointers }

// Recover is recover in a function that f deferred.
func (f *Frame) Recover() any {
	if f.failure == nil || f.failure.fatal {
		return nil
	}
	value := f.failure.Value
	f.failure = nil
	return value
}

// try ends a panic here. To raise it afresh in each frame keeps unwinding linear in the depth.
func (f *Frame) try(call func()) {
	defer func() {
		if value := recover(); value != nil {
			f.failure = failureAt(f.Site, value)
		}
	}()
	call()
}

// Code is an interpreted function. Body takes a frame, then pointers to the variables that the
// function captures, then the parameters of Type.
type Code struct {
	Body reflect.Value
	Type reflect.Type
}

// Close stores in *dest the function value of code with the given captured variables.
func (m *Machine) Close(dest any, code *Code, captured ...any) {
	set(dest, reflect.MakeFunc(code.Type, func(args []reflect.Value) []reflect.Value {
		in := make([]reflect.Value, 1, 1+len(captured)+len(args))
		for _, pointer := range captured {
			in = append(in, reflect.ValueOf(pointer))
		}
		return m.invoke(code, append(in, args...))
	}))
}

// invoke puts a new frame in in[0] and makes the call.
func (m *Machine) invoke(code *Code, in []reflect.Value) (out []reflect.Value) {
	const perGoroutine = 16
	frame, caller := &Frame{}, m.site.Load()
	in[0] = reflect.ValueOf(frame)
	if m.depth.Add(1) > MaxDepth+perGoroutine*m.goroutines.Load() {
		frame.failure = tooDeep()
	} else {
		frame.try(func() { out = code.Body.Call(in) })
	}
	for n := len(frame.deferred) - 1; n >= 0 && (frame.failure == nil || !frame.failure.fatal); n-- {
		frame.try(frame.deferred[n])
	}
	m.depth.Add(-1)
	if frame.failure != nil {
		m.raise(frame.failure)
	}
	m.site.Store(caller)
	if frame.results != nil {
		out = out[:0]
		for _, pointer := range frame.results {
			out = append(out, reflect.ValueOf(pointer).Elem())
		}
	}
	return out
}

// raise passes a failure to the caller. On a goroutine that a library started, as gonum's optimize
// does, nobody would catch it.
func (m *Machine) raise(failure *Failure) {
	if failure.fatal {
		m.fatal.CompareAndSwap(nil, failureAt(m.Site(), failure))
	}
	if !calledByUs() {
		m.crashed(failure)
		runtime.Goexit()
	}
	panic(failure)
}

// calledByUs reports whether the stack holds a function of this program beyond the current call.
func calledByUs() bool {
	module, _, _ := strings.Cut(reflect.TypeFor[Machine]().PkgPath(), "/interp/")
	var stack [64]uintptr
	n := runtime.Callers(1, stack[:])
	frames, beyond := runtime.CallersFrames(stack[:n]), false
	for more := true; more; {
		var frame runtime.Frame
		frame, more = frames.Next()
		ours := strings.HasPrefix(frame.Function, module) && !strings.HasPrefix(frame.Function, module+"/stdlib/symbols.")
		// The runtime hides reflect's frames, so nothing foreign lies between a cell and the try that runs it.
		if ours && (beyond || strings.HasSuffix(frame.Function, ".(*Frame).try")) {
			return true
		}
		beyond = beyond || !ours
	}
	return n == len(stack)
}

// set stores v through a pointer.
func set(dest any, v reflect.Value) { reflect.ValueOf(dest).Elem().Set(v) }
