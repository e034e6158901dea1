// Package lower rewrites a checked cell in the small part of Go that yaegi runs correctly.
//
// That part is three-address code. Every function is declared at the top level, with all its
// variables first and a flat list of assignments, calls and gotos after them. Every type, constant
// and global is a symbol of a compiled package m, so yaegi infers nothing and holds no state.
// A variable that a closure or a pointer can reach lives behind a pointer, made anew each time its
// declaration runs. Generic functions are lowered once for each list of type arguments. Closures,
// interfaces, deferred calls and channels are left to package machine.
package lower

import (
	"fmt"
	"go/token"
	"go/types"
	"io"
	"reflect"

	"github.com/traefik/yaegi/interp"
	"golang.org/x/tools/go/types/typeutil"

	"github.com/dsgebook/dsgebook/interp/gocell/check"
	"github.com/dsgebook/dsgebook/interp/gocell/machine"
)

// An Error is valid Go that cells cannot run.
type Error struct {
	Pos     token.Pos
	Message string
}

func (e *Error) Error() string { return e.Message }

// A Compiler holds what lasts from cell to cell.
type Compiler struct {
	checker *check.Checker
	info    *types.Info
	machine *machine.Machine

	globals     map[types.Object]*global // by original
	instances   map[instance]reflect.Value
	described   typeutil.Map // to *machine.Type
	storedTypes map[types.Type]reflect.Type

	*program
}

// A global is a variable or function declared outside all blocks.
type global struct {
	pointer reflect.Value
	set     bool // its declaration has run
}

// A program is the lowered text of one cell.
type program struct {
	texts     []string // of the functions, in the order of codes
	symbols   map[string]reflect.Value
	typeNames map[reflect.Type]string
	codes     []*machine.Code
	pending   []func()  // lower the functions that were mentioned
	undo      []func()  // forget them, should the cell be refused
	at        token.Pos // the statement being lowered
}

// New returns a compiler for the cells that checker checks.
func New(checker *check.Checker, m *machine.Machine) *Compiler {
	return &Compiler{
		checker: checker, info: checker.Info, machine: m,
		globals:     map[types.Object]*global{},
		instances:   map[instance]reflect.Value{},
		storedTypes: map[types.Type]reflect.Type{},
	}
}

// HasValue reports whether the declaration of a cell's variable has run.
func (c *Compiler) HasValue(v *types.Var) bool { return c.globals[c.checker.Original(v)].set }

// Compile defines the cell's functions, and returns a function that runs its statements and
// returns the value to show.
func (c *Compiler) Compile(u *check.Unit) (run func() any, failure *Error) {
	c.program = &program{symbols: map[string]reflect.Value{}, typeNames: map[reflect.Type]string{}}
	defer func() {
		if r := recover(); r != nil {
			failure = c.abandon(r)
		}
	}()
	for _, v := range u.Vars {
		c.declareGlobal(v)
	}
	functions := map[*global]reflect.Value{}
	for _, fn := range u.Funcs {
		switch sig := fn.Signature(); {
		case sig.Recv() == nil && sig.TypeParams().Len() == 0:
			functions[c.declareGlobal(fn)] = c.instance(fn, nil)
		case sig.Recv() != nil && sig.RecvTypeParams().Len() == 0:
			c.instance(fn, nil) // so that this cell gets the blame for what cannot be lowered
		}
	}
	main := c.cell(u)
	for i := 0; i < len(c.pending); i++ {
		c.pending[i]()
	}
	if err := c.load(); err != nil {
		panic(err)
	}
	for g, value := range functions {
		g.pointer.Elem().Set(value)
		g.set = true
	}
	return c.funcValue(main).Interface().(func() any), nil
}

func (c *Compiler) refuse(format string, args ...any) {
	panic(&Error{c.at, fmt.Sprintf(format, args...)})
}

func (c *Compiler) abandon(reason any) *Error {
	for _, undo := range c.undo {
		undo()
	}
	if err, ok := reason.(*Error); ok {
		return err
	}
	return &Error{c.at, fmt.Sprintf("the interpreter cannot run this cell: %v\n  the Go is valid; try writing it in smaller steps", reason)}
}

func (c *Compiler) declareGlobal(obj types.Object) *global {
	c.at = obj.Pos()
	original := c.checker.Original(obj)
	if c.globals[original] == nil {
		c.globals[original] = &global{pointer: reflect.New(c.stored(obj.Type()))}
	}
	return c.globals[original]
}

// load hands the program to an interpreter of its own, which goroutines of earlier cells do not share.
func (c *Compiler) load() error {
	yaegi := interp.New(interp.Options{Stdout: io.Discard, Stderr: io.Discard})
	if err := yaegi.Use(interp.Exports{"m/m": c.symbols}); err != nil {
		return err
	}
	// One by one, because a panic makes yaegi search the whole text once for each frame.
	for _, text := range append([]string{`import "m"`}, c.texts...) {
		if _, err := yaegi.Eval(text); err != nil {
			return err
		}
	}
	functions := yaegi.Symbols("main")["main"]
	for i, code := range c.codes {
		code.Body = functions[fmt.Sprint("F", i)]
	}
	return nil
}

// symbol returns a name for a compiled value, which may be given as a reflect.Value.
func (p *program) symbol(value any) string {
	v, ok := value.(reflect.Value)
	if !ok {
		v = reflect.ValueOf(value)
	}
	name := fmt.Sprint("V", len(p.symbols))
	p.symbols[name] = v
	return "m." + name
}

// typeName relies on yaegi taking a nil pointer for the type that it points to.
func (p *program) typeName(t reflect.Type) string {
	if p.typeNames[t] == "" {
		p.typeNames[t] = p.symbol(reflect.Zero(reflect.PointerTo(t)))
	}
	return p.typeNames[t]
}

func (c *Compiler) funcValue(code *machine.Code) reflect.Value {
	dest := reflect.New(code.Type)
	c.machine.Close(dest.Interface(), code)
	return reflect.ValueOf(dest.Elem().Interface())
}
