package machine

import (
	"errors"
	"fmt"
	"maps"
	"reflect"
	"slices"
	"strings"
	"sync"

	"github.com/dsgebook/dsgebook/stdlib/symbols"
)

// A Type describes a type at run time. Identical types share one description.
//
// Reflection cannot create named types or methods, so a value of a type declared in a cell is
// stored as its underlying type: its type is erased. It regains the type, as a Box, when it enters
// an interface.
type Type struct {
	Name    string
	Stored  reflect.Type
	Erased  bool
	Elem    *Type
	Key     *Type
	Fields  []Field
	Methods map[string]Method
}

// A Field is a field of a struct.
type Field struct {
	Name string
	Type *Type
}

// A Method is a method of a Type.
type Method struct {
	Signature *Type         // without the receiver
	Func      reflect.Value // takes the receiver first; absent for an interface
}

// A Box is a value of an erased type in an interface. Boxes compare as their contents do.
type Box struct {
	typ   *Type
	value any
}

// Compiled code looks for these two interfaces in values of any type.
type (
	errorBox    struct{ Box }
	stringerBox struct{ Box }
)

func (b errorBox) Error() string     { return b.Bound("Error").(func() string)() }
func (b stringerBox) String() string { return b.Bound("String").(func() string)() }

func (b errorBox) Unwrap() []error {
	switch unwrap := b.Bound("Unwrap").(type) {
	case func() error:
		if err := unwrap(); err != nil {
			return []error{err}
		}
	case func() []error:
		return unwrap()
	}
	return nil
}

func (b errorBox) Is(target error) bool {
	is, ok := b.Bound("Is").(func(error) bool)
	return ok && is(target)
}

// Pack returns a value of an erased type as an interface value.
func Pack(t *Type, value any) any {
	switch box := (Box{t, value}); {
	case t.hasText("Error"):
		return errorBox{box}
	case t.hasText("String"):
		return stringerBox{box}
	default:
		return box
	}
}

func (t *Type) hasText(method string) bool {
	m, ok := t.Methods[method]
	return ok && m.Signature.Stored == reflect.TypeFor[func() string]()
}

// Bound returns the named method as a function value, or nil.
func (b Box) Bound(name string) any {
	m, ok := b.typ.Methods[name]
	if !ok {
		return nil
	}
	return bind(m.Signature.Stored, m.Func, reflect.ValueOf(b.value)).Interface()
}

func (b Box) box() Box { return b }

func unpack(x any) (Box, bool) {
	if b, ok := x.(interface{ box() Box }); ok {
		return b.box(), true
	}
	if _, ok := x.(symbols.Proxy); ok && reflect.TypeOf(x).Kind() == reflect.Struct {
		return unpack(reflect.ValueOf(x).Field(0).Interface())
	}
	return Box{}, false
}

// Shown returns what a cell shows for the values of its last expression. It drops a nil error at
// the end, and unpacks a number, text or truth value that has no method for printing.
func Shown(values ...any) any {
	if n := len(values); n > 0 && values[n-1] == nil {
		values = values[:n-1]
	}
	if len(values) == 0 {
		return nil
	}
	if len(values) > 1 {
		return strings.TrimSuffix(fmt.Sprintln(values...), "\n")
	}
	x := values[0]
	if b, ok := x.(Box); ok && (b.typ.Stored.Kind() <= reflect.Complex128 || b.typ.Stored.Kind() == reflect.String) {
		return b.value
	}
	return x
}

var proxies = sync.OnceValue(func() map[reflect.Type]reflect.Type {
	all := map[reflect.Type]reflect.Type{}
	for _, p := range symbols.All() {
		if p.Proxies != nil {
			maps.Copy(all, p.Proxies())
		}
	}
	return all
})

// CanImplement reports whether a Box can pass for the compiled interface.
func CanImplement(iface reflect.Type) bool {
	return reflect.TypeFor[errorBox]().Implements(iface) || proxies()[iface] != nil
}

// Convert stores x in the interface variable *dest.
func Convert(dest, x any) {
	iface := reflect.TypeOf(dest).Elem()
	if box, ok := unpack(x); ok {
		if x = Pack(box.typ, box.value); !reflect.TypeOf(x).Implements(iface) {
			if !CanImplement(iface) {
				fail("", "a type declared in a cell cannot be used as %s", iface)
			}
			proxy := reflect.New(proxies()[iface]).Elem()
			proxy.Field(0).Set(reflect.ValueOf(box))
			x = proxy.Interface()
		}
	}
	if reflect.ValueOf(dest).Elem().SetZero(); x != nil {
		set(dest, reflect.ValueOf(x))
	}
}

// Equal is == on values that are not numbers or text.
func Equal(a, b any) bool {
	x, xBoxed := unpack(a)
	if y, yBoxed := unpack(b); xBoxed && yBoxed {
		return x == y
	}
	return a == b
}

// Assert stores x in *dest if it has, or implements, the type t.
func Assert(dest, x any, t *Type) bool {
	box, boxed := unpack(x)
	switch {
	case x == nil:
		return false
	case t.Stored.Kind() == reflect.Interface:
		if missingMethod(x, t) != "" {
			return false
		}
		Convert(dest, x)
	case boxed && box.typ == t:
		set(dest, reflect.ValueOf(box.value))
	case !boxed && !t.Erased && reflect.TypeOf(x) == t.Stored:
		set(dest, reflect.ValueOf(x))
	default:
		return false
	}
	return true
}

// MustAssert is Assert for the form without ok.
func MustAssert(dest, x any, t *Type, from string) {
	switch {
	case Assert(dest, x, t):
	case x == nil:
		fail("", "interface conversion: %s is nil, not %s", from, t.Name)
	case t.Stored.Kind() == reflect.Interface:
		fail("", "interface conversion: %s is not %s: missing method %s", typeName(x), t.Name, missingMethod(x, t))
	default:
		fail("", "interface conversion: %s is %s, not %s", from, typeName(x), t.Name)
	}
}

func missingMethod(x any, iface *Type) string {
	box, boxed := unpack(x)
	if !boxed && !iface.Erased && reflect.TypeOf(x).Implements(iface.Stored) {
		return ""
	}
	for _, name := range slices.Sorted(maps.Keys(iface.Methods)) {
		want := iface.Methods[name].Signature
		if boxed && box.typ.Methods[name].Signature == want {
			continue
		}
		if m := reflect.ValueOf(x).MethodByName(name); boxed || !m.IsValid() || want.Erased || m.Type() != want.Stored {
			return name
		}
	}
	return ""
}

func typeName(x any) string {
	if box, ok := unpack(x); ok {
		return box.typ.Name
	}
	return fmt.Sprintf("%T", x)
}

// Dispatch stores in *dest the named method of the value in an interface.
func Dispatch(dest, x any, name string) {
	if x == nil {
		NilPointer()
	}
	if box, ok := unpack(x); ok {
		set(dest, reflect.ValueOf(box.Bound(name)))
		return
	}
	set(dest, reflect.ValueOf(x).MethodByName(name))
}

// Bind stores in *dest the function fn with its first argument fixed.
func Bind(dest, fn, receiver any) {
	set(dest, bind(reflect.TypeOf(dest).Elem(), reflect.ValueOf(fn), reflect.ValueOf(receiver)))
}

func bind(t reflect.Type, fn, receiver reflect.Value) reflect.Value {
	return reflect.MakeFunc(t, func(args []reflect.Value) []reflect.Value {
		if args = slices.Insert(args, 0, receiver); t.IsVariadic() {
			return fn.CallSlice(args)
		}
		return fn.Call(args)
	})
}

// errorsAs is errors.As for targets of erased types too.
func errorsAs(err error, target any) bool {
	box, boxed := unpack(target)
	if !boxed {
		return errors.As(err, target)
	}
	if Assert(box.value, err, box.typ.Elem) {
		return true
	}
	switch err := err.(type) { //nolint:errorlint // this is the walk along the chain
	case interface{ Unwrap() error }:
		return errorsAs(err.Unwrap(), target)
	case interface{ Unwrap() []error }:
		return slices.ContainsFunc(err.Unwrap(), func(e error) bool { return errorsAs(e, target) })
	}
	return false
}

// errorsIs is errors.Is, which would take a box for comparable whatever it holds.
func errorsIs(err, target error) bool {
	if box, ok := unpack(target); ok && !box.typ.Stored.Comparable() {
		return false
	}
	return errors.Is(err, target)
}

func errorsUnwrap(err error) error {
	box, boxed := unpack(err)
	if !boxed {
		return errors.Unwrap(err)
	}
	if unwrap, ok := box.Bound("Unwrap").(func() error); ok {
		return unwrap()
	}
	return nil
}
