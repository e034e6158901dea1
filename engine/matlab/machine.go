// Package matlab runs the MATLAB code that calibrates a model: scalars, matrices, texts, cells,
// structures, control flow, functions, eval, load and root finders.
//
// It never guesses. What it cannot compute becomes an Unknown, which names the skipped line and
// spreads to all that is computed from it. If a condition is unknown, so is everything that either
// branch might assign. A call that might change anything makes every variable unknown. Lines that
// only plot or print are skipped without effect. The host then fails only if a result needs an
// unknown value.
package matlab

import (
	"slices"

	"github.com/dsgebook/dsgebook/engine/mod/source"
)

// Limits on the work of one statement at the top level, and on calls within calls.
const (
	MaxSteps = 10_000_000
	MaxCalls = 100
)

// hostSteps is the work that a statement of the host counts for.
const hostSteps = 2000

// A Host runs the statements of another language that stand among the MATLAB lines.
type Host interface {
	Run(number int) error
	// Skip hears of a statement that may or may not have run.
	Skip(number int, why *Unknown)
}

// A Skip is a line that was not run.
type Skip struct {
	source.Span
	Reason string
}

// A Machine holds the variables of one run.
type Machine struct {
	Host     Host
	Library  *Library
	Builtins map[string]Builtin // the host's own functions
	Globals  map[string]Value   // those present at the start are visible at the top level
	Skipped  []Skip             // each line once

	base, frame *frame
	current     *statement
	changed     source.Span
	skipped     map[source.Pos]bool
	suspicions  map[suspicion]bool // of the statement last skipped
	gaps        int                // the number of times that something was not known
	lastGap     *Unknown
	steps       int
	exhausted   int
	calls       int
	ends        []int // the values of end, for the subscripts under evaluation
	paths       []string
	saved       map[string]*Struct
}

// A frame is a workspace.
type frame struct {
	vars     map[string]Value
	globals  map[string]bool
	function *definition
	caller   *frame
	nargin   int
	nargout  int
	lost     *Unknown // why any variable at all may have changed
}

func newFrame() *frame { return &frame{vars: map[string]Value{}, globals: map[string]bool{}} }

// New returns a machine with the given global variables, which are visible at its top level.
func New(library *Library, globals map[string]Value) *Machine {
	m := &Machine{Library: library, Globals: globals, base: newFrame(), saved: map[string]*Struct{}}
	m.skipped, m.suspicions = map[source.Pos]bool{}, map[suspicion]bool{}
	for name := range globals {
		m.base.globals[name] = true
	}
	m.frame = m.base
	return m
}

// Get returns a variable, or nil.
func (m *Machine) Get(name string) Value {
	if m.frame.globals[name] {
		return m.Globals[name]
	}
	return m.frame.vars[name]
}

// Set sets a variable.
func (m *Machine) Set(name string, v Value) {
	if m.frame.globals[name] {
		if m.Globals[name] = v; m.current != nil {
			m.changed = m.current.Span
		}
	} else {
		m.frame.vars[name] = v
	}
}

// LastChange returns the line that last assigned to a global variable.
func (m *Machine) LastChange() source.Span { return m.changed }

// Variables returns the variables of the top level, without the global ones. They must not be changed.
func (m *Machine) Variables() map[string]Value { return m.base.vars }

// A raised error is one that MATLAB's try can catch.
type raised struct{ error }

// Stop wraps an error of the host that ends the run, whatever try stands around it.
type Stop struct{ Err error }

func (s Stop) Error() string { return s.Err.Error() }
func (s Stop) Unwrap() error { return s.Err }

// guard runs work from outside, and returns the error that ended it.
func (m *Machine) guard(work func()) (err error) {
	frame, calls, ends := m.frame, m.calls, m.ends
	defer func() {
		if p := recover(); p != nil {
			failure, ok := p.(raised)
			if !ok {
				panic(p)
			}
			m.frame, m.calls, m.ends, err = frame, calls, ends, failure.error
		}
	}()
	work()
	return nil
}

// Run runs a program's statements, up to the one that holds the host's statement of the number last.
// The rest are skipped. Its error is the host's, or that of a call of error.
func (m *Machine) Run(p *Program, last int) error {
	m.base.function = &definition{file: p}
	return m.guard(func() {
		for i, s := range p.body {
			if m.steps > MaxSteps {
				m.exhausted++
			}
			if m.exhausted < 3 {
				m.steps = 0
			}
			switch out := m.exec(s); {
			case out.doubt != nil:
				m.suspectAll(p.body[i+1:], out.doubt)
				return
			case out.jump == "return":
				return
			case contains([]*statement{s}, func(s *statement) bool { return s.kind == hostStatement && s.number == last }):
				for _, s := range p.body[i+1:] {
					m.skip(s, "it comes after the last command")
				}
				return
			}
		}
	})
}

func (m *Machine) spend(steps int) {
	if m.steps += steps; m.steps > MaxSteps {
		panic(&Unknown{Reason: "it takes too long to compute"})
	}
}

// An outcome says how a statement ended.
type outcome struct {
	jump  string   // break, continue, return or nothing
	doubt *Unknown // set if the jump may or may not have happened
}

func (m *Machine) execAll(body []*statement) outcome {
	for i, s := range body {
		if out := m.exec(s); out.jump != "" {
			if out.doubt != nil && m.suspectAll(body[i+1:], out.doubt) == "return" {
				out.jump = "return"
			}
			return out
		}
	}
	return outcome{}
}

func (m *Machine) exec(s *statement) (out outcome) {
	if why := m.try(s, func() { out = m.step(s) }); why != nil {
		if jump := m.suspect(s, why); jump != "" {
			return outcome{jump, why}
		}
	}
	return out
}

// try does a statement's work. If that gives up, the statement is skipped, and is the place of the
// reason unless that comes from an earlier line.
func (m *Machine) try(s *statement, work func()) *Unknown {
	frame, calls, ends, outer := m.frame, m.calls, m.ends, m.current
	m.current = s
	why := Attempt(work)
	if m.current = outer; why != nil {
		m.frame, m.calls, m.ends = frame, calls, ends
		why = m.giveUpAt(s, why)
	}
	return why
}

func (m *Machine) giveUpAt(s *statement, why *Unknown) *Unknown {
	if why.Text == nil {
		placed := *why
		placed.Span, why = s.Span, &placed
	}
	m.gaps, m.lastGap = m.gaps+1, why
	clear(m.suspicions)
	m.skip(s, why.seenFrom(s.Span))
	return why
}

func (m *Machine) skip(s *statement, reason string) {
	if s.kind != hostStatement && !m.skipped[s.Pos()] {
		m.skipped[s.Pos()], m.Skipped = true, append(m.Skipped, Skip{s.Span, reason})
	}
}

func (m *Machine) step(s *statement) outcome {
	switch s.kind {
	case assignStatement:
		m.assignAll(s)
	case expressionStatement:
		m.perform(s)
	case ifStatement, switchStatement:
		return m.choose(s)
	case forStatement, whileStatement:
		return m.loop(s)
	case tryStatement:
		return m.catch(s)
	case jumpStatement:
		return outcome{jump: s.text}
	case globalStatement:
		m.declare(s)
	case hostStatement:
		if m.Host == nil {
			giveUp("it is not text")
		}
		if err := m.Host.Run(s.number); err != nil {
			panic(raised{err})
		}
	default:
		name, _ := callOf(s.value)
		panic(&Unknown{Reason: s.text, Name: name})
	}
	return outcome{}
}

func (m *Machine) declare(s *statement) {
	for _, target := range s.targets {
		if m.frame.globals[target.text] = true; m.Globals[target.text] == nil {
			m.Globals[target.text] = &Matrix{}
		}
	}
}

func (m *Machine) choose(s *statement) outcome {
	var subject Value
	if s.kind == switchStatement {
		subject = m.eval(s.value)
	}
	for _, c := range s.clauses {
		if c.condition == nil || subject == nil && m.holds(c.condition) || subject != nil && matchesCase(subject, m.eval(c.condition)) {
			return m.execAll(c.body)
		}
	}
	return outcome{}
}

// holds evaluates a condition, in which | and & take the short way as || and && do.
func (m *Machine) holds(n *node) bool {
	if n.kind == binaryNode && (n.text == "|" || n.text == "&") {
		left := m.eval(n.args[0])
		if numel(left) == 1 && truth(left) == (n.text == "|") {
			return n.text == "|"
		}
		return truth(m.binary(n.text, left, m.eval(n.args[1])))
	}
	return truth(m.eval(n))
}

func matchesCase(subject, label Value) bool {
	if c, ok := label.(*Cell); ok {
		return slices.ContainsFunc(c.Items, func(item Value) bool { return matchesCase(subject, item) })
	}
	return isText(subject) == isText(label) && equal(subject, label)
}

func (m *Machine) loop(s *statement) outcome {
	next := func() bool { return m.holds(s.clauses[0].condition) }
	if s.kind == forStatement {
		values, column := m.eval(s.value), 0
		next = func() bool {
			if _, cols := values.size(); column == cols {
				return false
			}
			column++
			m.Set(s.targets[0].text, m.index(values, []Value{colon, count(column)}))
			return true
		}
	}
	cost := 1
	if contains(s.clauses[0].body, func(s *statement) bool { return s.kind == hostStatement }) {
		cost = hostSteps
	}
	for next() {
		m.spend(cost)
		switch out := m.execAll(s.clauses[0].body); {
		case out.doubt != nil:
			panic(out.doubt)
		case out.jump == "return":
			return out
		case out.jump == "break":
			return outcome{}
		}
	}
	return outcome{}
}

func contains(body []*statement, wanted func(*statement) bool) bool {
	return slices.ContainsFunc(body, func(s *statement) bool {
		return wanted(s) || slices.ContainsFunc(s.clauses, func(c clause) bool { return contains(c.body, wanted) })
	})
}

// catch runs a try. A line in it that was skipped might have failed, so nothing in it is then certain.
func (m *Machine) catch(s *statement) (out outcome) {
	gaps := m.gaps
	err := m.guard(func() { out = m.execAll(s.clauses[0].body) })
	if _, stop := err.(Stop); stop { //nolint:errorlint // the host returns it bare
		panic(raised{err})
	}
	if m.gaps > gaps {
		panic(m.lastGap)
	}
	if err != nil && len(s.clauses) > 1 {
		return m.execAll(s.clauses[1].body)
	}
	return out
}
