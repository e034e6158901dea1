package lower

import (
	"fmt"
	"go/ast"
	"go/constant"
	"go/token"
	"go/types"
	"reflect"
	"slices"
	"strings"

	"github.com/dsgebook/dsgebook/interp/gocell/machine"
)

// A function is a function being lowered.
type function struct {
	*Compiler
	scope
	parent *function // of a closure
	sig    *types.Signature
	code   *machine.Code

	captures, params, locals []string // declarations
	captured                 []string // the parent's names for the captures
	body                     strings.Builder
	names                    int

	vars       map[*types.Var]variable
	zeros      map[reflect.Type]string
	busy, idle []temporary
	ready      map[ast.Expr][]operand // see hoist
	escapes    []*target              // the jumps out of a loop body that became this function
	escape     func(n int)            // emits the nth of them
}

// A scope is what a closure inherits from the function around it.
type scope struct {
	bound   bindings
	inCell  bool // not in a library, so its positions mean something to the user
	hoisted bool // may run before the declarations of the cell's variables
	shared  map[*types.Var]bool

	// These belong to the function in the source, which the body of a loop shares.
	frame, deferrer   *types.Var
	results           []*types.Var
	exit              *target
	breaks, continues *target
	labels            map[types.Object]*labelled
}

// An operand is an expression that has no effects and cannot fail.
type operand struct {
	text  string
	typ   types.Type
	value constant.Value // of a constant
}

func (x operand) String() string { return x.text }

type temporary struct {
	name string
	typ  reflect.Type
}

func (c *Compiler) newFunction(parent *function, sig *types.Signature) *function {
	f := &function{
		Compiler: c, parent: parent, sig: sig, code: &machine.Code{Type: c.stored(sig)},
		vars: map[*types.Var]variable{}, zeros: map[reflect.Type]string{}, ready: map[ast.Expr][]operand{},
	}
	if parent != nil {
		f.scope = parent.scope
	}
	return f
}

// define lowers a function of the source.
func (f *function) define(params []*types.Var, results *types.Tuple, body *ast.BlockStmt) {
	f.begin(params, results, body)
	f.block(body.List)
	f.end()
}

func (f *function) begin(params []*types.Var, results *types.Tuple, body *ast.BlockStmt) {
	f.frame, f.results = newVar(nil), slices.Collect(results.Variables())
	f.vars[f.frame] = variable{"f", reflect.TypeFor[*machine.Frame](), true}
	f.exit, f.labels = f.target(), map[types.Object]*labelled{}
	if f.parent == nil {
		f.shared = map[*types.Var]bool{}
	}
	defers := f.survey(body)
	for _, v := range params {
		t := f.bound.apply(v.Type())
		f.declareParameter(v, operand{text: f.parameter(f.stored(t)), typ: t})
	}
	pointers := []any{"f"}
	for i, v := range f.results {
		if f.shared[v] {
			f.declare(v)
		} else {
			f.vars[v] = variable{name: fmt.Sprint("r", i)}
		}
		pointers = append(pointers, "&"+f.variable(v).text)
	}
	if defers && len(f.results) > 0 {
		f.do((*machine.Frame).Results, pointers...)
	}
}

func (f *function) end() {
	f.place(f.exit)
	for i, v := range f.results {
		if f.vars[v].indirect {
			f.emit("r%d = %s", i, f.variable(v))
		}
	}
	f.finish()
}

// finish adds the function to the program.
func (f *function) finish() {
	var results []string
	for i, t := range f.storedAll(f.sig.Results()) {
		results = append(results, fmt.Sprintf("r%d %s", i, f.typeName(t)))
	}
	params := slices.Concat([]string{"f " + f.typeName(reflect.TypeFor[*machine.Frame]())}, f.captures, f.params)
	f.texts = append(f.texts, fmt.Sprintf("func F%d(%s) (%s) {\n%s%sreturn\n}\n",
		len(f.codes), strings.Join(params, ", "), strings.Join(results, ", "), strings.Join(f.locals, ""), &f.body))
	f.codes = append(f.codes, f.code)
}

// closure returns the value of a finished inner function.
func (f *function) closure(inner *function) operand {
	dest := f.temp(inner.sig)
	args := []any{"&" + dest.text, f.symbol(inner.code)}
	for _, name := range inner.captured {
		args = append(args, name)
	}
	f.do(f.machine.Close, args...)
	return dest
}

func (f *function) emit(format string, args ...any) { fmt.Fprintf(&f.body, format+"\n", args...) }

// helper returns the text of a call of a compiled function.
func (f *function) helper(fn any, args ...any) string { return f.symbol(fn) + "(" + list(args) + ")" }

func (f *function) do(fn any, args ...any) { f.emit("%s", f.helper(fn, args...)) }

func list[T any](items []T) string {
	texts := make([]string, len(items))
	for i, item := range items {
		texts[i] = fmt.Sprint(item)
	}
	return strings.Join(texts, ", ")
}

// site records the place to blame for a panic in what follows.
func (f *function) site(pos token.Pos) {
	if f.inCell && pos.IsValid() {
		f.emit("f.Site = %s", f.symbol(pos))
	}
}

// reach is site for what may take long, and tells other goroutines too.
func (f *function) reach(pos token.Pos) {
	if f.inCell {
		f.do(f.machine.Reach, "f", f.symbol(pos))
	}
}

// failIf emits a check whose helper panics.
func (f *function) failIf(condition string, pos token.Pos, fail any, args ...any) {
	f.emit("if %s {", condition)
	f.site(pos)
	f.do(fail, args...)
	f.emit("}")
}

func (f *function) name(prefix string) string {
	f.names++
	return fmt.Sprint(prefix, f.names)
}

func (f *function) parameter(t reflect.Type) string {
	name := f.name("p")
	f.params = append(f.params, name+" "+f.typeName(t))
	return name
}

func (f *function) local(t reflect.Type) string {
	name := f.name("v")
	f.locals = append(f.locals, "var "+name+" "+f.typeName(t)+"\n")
	return name
}

// slot returns a variable that is free until the statement ends. Slots are used again, because
// each costs an allocation in every call.
func (f *function) slot(t reflect.Type) string {
	if i := slices.IndexFunc(f.idle, func(s temporary) bool { return s.typ == t }); i >= 0 {
		f.busy = append(f.busy, f.idle[i])
		f.idle = slices.Delete(f.idle, i, i+1)
	} else {
		f.busy = append(f.busy, temporary{f.local(t), t})
	}
	return f.busy[len(f.busy)-1].name
}

func (f *function) release(mark int) {
	f.idle = append(f.idle, f.busy[mark:]...)
	f.busy = f.busy[:mark]
}

func (f *function) temp(t types.Type) operand {
	return operand{text: f.slot(f.stored(t)), typ: t}
}

// compute stores the value of an expression. The brackets keep yaegi from writing the result
// straight to the variable, which for some types it does by replacing the variable.
func (f *function) compute(t types.Type, format string, args ...any) operand {
	dest := f.temp(t)
	f.emit("%s = (%s)", dest, fmt.Sprintf(format, args...))
	return dest
}

// snapshot returns a variable that holds the present value of x.
func (f *function) snapshot(x operand) operand {
	dest := f.temp(x.typ)
	f.emit("%s = %s", dest, x)
	return dest
}

func (f *function) zero(t types.Type) operand {
	r := f.stored(t)
	if f.zeros[r] == "" {
		f.zeros[r] = f.local(r)
	}
	return operand{text: f.zeros[r], typ: t}
}

func (f *function) typeOf(e ast.Expr) types.Type {
	return types.Default(f.bound.apply(f.info.TypeOf(e)))
}
