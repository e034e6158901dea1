package matlab

import (
	"maps"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"sync/atomic"

	"github.com/dsgebook/dsgebook/engine/mod/source"
)

// A Library reads the .m and .mat files beside a model, each once. It is safe for concurrent use.
type Library struct {
	Dir string
	// Read returns a file's content, or false if there is no such file.
	Read func(path string) (data []byte, found bool)

	programs sync.Map // by path, a *definition, which is nil for a missing file
	snippets sync.Map // by code and place, a *Program
	cached   atomic.Int64
}

// Path returns where a file lies that the code names.
func (l *Library) Path(name string) string {
	if filepath.IsAbs(name) {
		return name
	}
	return filepath.Join(l.Dir, filepath.FromSlash(name))
}

// Has reports whether there is a file NAME.m.
func (l *Library) Has(name string) bool { return l.function(name+".m") != nil }

// function returns the first function of a file. A script counts as a function without a name.
func (l *Library) function(file string) *definition {
	if d, ok := l.programs.Load(file); ok {
		return d.(*definition)
	}
	var d *definition
	if data, found := l.Read(l.Path(file)); found {
		d = define(l.Path(file), data)
	}
	l.programs.Store(file, d)
	return d
}

func define(path string, data []byte) *definition {
	var program *Program
	text, err := source.Decode(path, data)
	if err == nil {
		program, err = Parse(text)
	}
	switch {
	case err != nil:
		place := source.NewText("", source.Pos{File: path, Line: 1, Col: 1}, 0).All()
		return &definition{name: "?", file: &Program{}, body: []*statement{{Span: place, kind: unreadStatement, text: err.Error()}}}
	case len(program.body) == 0 && len(program.functions) > 0:
		return program.functions[0]
	}
	return &definition{body: program.body, file: program}
}

// find returns the user's function or script of a name, or nil.
func (m *Machine) find(name string) *definition {
	if f := m.frame.function; f != nil {
		if i := slices.IndexFunc(f.file.functions, func(d *definition) bool { return d.name == name }); i >= 0 {
			return f.file.functions[i]
		}
	}
	if name == "" || !isLetter(name[0]) || filepath.Base(name) != name {
		return nil
	}
	for _, dir := range append([]string{""}, m.paths...) {
		if d := m.Library.function(filepath.Join(dir, name+".m")); d != nil {
			return d
		}
	}
	return nil
}

// A Call holds the arguments of a built-in function.
type Call struct {
	*Machine
	Args   []Value
	Wanted int // the number of results
}

// Arg returns an argument that must be there.
func (c Call) Arg(i int) Value {
	if i >= len(c.Args) {
		giveUp("a function lacks an argument")
	}
	return c.Args[i]
}

// Here returns an unknown value that stems from the running statement.
func (m *Machine) Here(reason string) *Unknown { return &Unknown{Span: m.current.Span, Reason: reason} }

// Decline lists the running statement as skipped, and returns the value of its unknown results.
func (c Call) Decline(reason string) *Unknown { return c.giveUpAt(c.current, c.Here(reason)) }

// Raise fails as MATLAB's error does.
func (c Call) Raise(message string) { panic(raised{c.current.Errorf("%s", message)}) }

// Element returns the element of a value at a place, which counts from zero.
func (c Call) Element(v Value, place int) Value { return c.index(v, []Value{count(place + 1)}) }

// WithElement returns a value with the element at a place replaced.
func (c Call) WithElement(v Value, place int, element Value) Value {
	return c.assigned(v, []Value{count(place + 1)}, element)
}

// SetField sets a field of a global structure.
func (c Call) SetField(global, field string, v Value) {
	c.Globals[global] = structOf(c.Globals[global]).With(field, v)
}

// A Builtin is a function written in Go. It gives up by a panic with an *Unknown.
type Builtin struct {
	Run func(Call) []Value
	// Most is the largest number of arguments that Run understands, or -1 for any.
	Most int
	// Suspect makes unknown what a call might change. Its arguments are unknown unless they are literal.
	Suspect func(c Call, why *Unknown)
}

var builtins = map[string]Builtin{}

// register adds a function with one result and no effect.
func register(name string, most int, f func(Call) Value) {
	builtins[name] = Builtin{Run: func(c Call) []Value { return []Value{f(c)} }, Most: most}
}

func (m *Machine) builtin(name string) (Builtin, bool) {
	if b, ok := m.Builtins[name]; ok {
		return b, true
	}
	b, ok := builtins[name]
	return b, ok
}

// Names returns the names of the built-in functions, sorted.
func Names() []string { return slices.Sorted(maps.Keys(builtins)) }

// call calls a function by its name. The user's own go first, as in MATLAB.
func (m *Machine) call(name string, arguments func() []Value, wanted int) []Value {
	if d := m.find(name); d != nil && m.Builtins[name].Run == nil {
		results, _ := m.invoke(d, arguments(), wanted)
		return results
	}
	b, found := m.builtin(name)
	switch {
	case m.frame.lost != nil && (!found || b.Most == 0):
		panic(m.frame.lost)
	case showing[name] && !found:
		giveUp("it uses a result of %s, which only prints or plots", name)
	case !found:
		panic(&Unknown{Reason: name + " is neither a variable nor a function that dsgebook has", Name: name})
	}
	args := arguments()
	if b.Most >= 0 && len(args) > b.Most {
		giveUp("%s with %d arguments is not supported", name, len(args))
	}
	results := b.Run(Call{m, args, wanted})
	for _, v := range append(args, results...) {
		if a, ok := v.(*Matrix); ok {
			m.spend(len(a.Data) / elementsPerStep)
		}
	}
	return results
}

func (m *Machine) enter(f *frame) (leave func()) {
	if m.calls++; m.calls > MaxCalls {
		panic(&Unknown{Reason: "functions call each other too deeply"})
	}
	outer, ends := m.frame, m.ends
	if f != outer {
		f.caller = outer
	}
	m.frame, m.ends = f, nil
	return func() { m.frame, m.ends, m.calls = outer, ends, m.calls-1 }
}

func (m *Machine) apply(f *Function, args []Value, wanted int) []Value {
	if f.lambda == nil {
		return m.call(f.name, func() []Value { return args }, wanted)
	}
	inner := &frame{vars: maps.Clone(f.captured), function: m.frame.function}
	bind(inner, f.lambda.inputs, args)
	defer m.enter(inner)()
	return m.evalAll(f.lambda.args[0], wanted)
}

func bind(f *frame, inputs []string, args []Value) {
	f.nargin = len(args)
	if n := len(inputs) - 1; n >= 0 && inputs[n] == "varargin" {
		rest := args[min(n, len(args)):]
		f.vars["varargin"], args = &Cell{min(1, len(rest)), len(rest), rest}, args[:min(n, len(args))]
	}
	if len(args) > len(inputs) {
		giveUp("a function gets %d arguments, but takes %d", len(args), len(inputs))
	}
	for i, arg := range args {
		f.vars[inputs[i]] = arg
	}
}

// invoke runs a function or a script, and returns its results and its variables.
func (m *Machine) invoke(d *definition, args []Value, wanted int) (results []Value, vars map[string]Value) {
	inner := m.frame
	if d.name != "" {
		inner = newFrame()
		inner.function, inner.nargout = d, wanted
		if d.name != "?" {
			bind(inner, d.inputs, args)
		}
	}
	defer m.enter(inner)()
	m.execAll(d.body)
	for _, name := range d.outputs[:min(max(wanted, 1), len(d.outputs))] {
		v := m.Get(name)
		if v == nil {
			v = m.Here("the function " + d.name + " gives no value to " + name)
		}
		results = append(results, v)
	}
	if inner.lost != nil && d.name != "" && len(results) < wanted {
		panic(inner.lost)
	}
	return results, inner.vars
}

// Signature returns the names of the inputs and outputs of the function in NAME.m.
func (l *Library) Signature(name string) (inputs, outputs []string) {
	if d := l.function(name + ".m"); d != nil {
		return d.inputs, d.outputs
	}
	return nil, nil
}

// Call calls a function from the given place. Results that are not known are Unknown. For a
// function in a file, vars holds its variables at its end.
func (m *Machine) Call(at source.Span, name string, args []Value, wanted int) (results []Value, vars map[string]Value, err error) {
	err = m.guard(func() {
		why := m.try(&statement{Span: at, kind: hostStatement}, func() {
			if d := m.find(name); d != nil {
				results, vars = m.invoke(d, args, wanted)
			} else {
				results = m.call(name, func() []Value { return args }, wanted)
			}
			if len(results) < wanted {
				giveUp("%s gives %d results, not %d", name, len(results), wanted)
			}
		})
		if why != nil {
			m.suspectFunction(name, why)
			results = slices.Repeat([]Value{why}, wanted)
		}
	})
	return results, vars, err
}

// Evaluate returns the value of an expression, which may be an Unknown.
func (m *Machine) Evaluate(code source.Span) (Value, error) {
	p := &parser{text: code.Text, src: code.Text.String()[:code.To], at: code.From}
	n := p.header(func() *node {
		n := p.expression()
		if p.skipSeparators(); p.at < len(p.src) {
			p.fail("an operator")
		}
		return n
	})
	return m.value(code, n)
}

// Lookup returns the value of a.b.c, or of a.b.c(args) unless args is nil. It may be an Unknown.
func (m *Machine) Lookup(at source.Span, path []string, args []Value) (Value, error) {
	n := &node{kind: nameNode, text: path[0]}
	for _, name := range path[1:] {
		n = &node{kind: fieldNode, args: []*node{n, {value: Text(name)}}}
	}
	if args != nil {
		n = &node{kind: parenNode, args: []*node{n}}
		for _, arg := range args {
			n.args = append(n.args, &node{value: arg})
		}
	}
	return m.value(at, n)
}

// Operate applies an operator to one or two values. The result may be an Unknown.
func (m *Machine) Operate(at source.Span, op string, args []Value) (Value, error) {
	n := &node{kind: unaryNode, text: strings.Replace(op, "!", "~", 1)}
	for _, arg := range args {
		n.args = append(n.args, &node{value: arg})
	}
	if len(args) == 2 {
		n.kind = binaryNode
	}
	return m.value(at, n)
}

func (m *Machine) value(at source.Span, n *node) (v Value, err error) {
	err = m.guard(func() {
		if why := m.try(&statement{Span: at, kind: hostStatement}, func() { v = m.eval(n) }); why != nil {
			m.suspectCalls(n, why)
			v = why
		}
	})
	return v, err
}
