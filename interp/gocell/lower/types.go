package lower

import (
	"fmt"
	"go/token"
	"go/types"
	"reflect"
	"slices"

	"github.com/dsgebook/dsgebook/interp/gocell/machine"
)

var (
	anyType  = types.Universe.Lookup("any").Type()
	boolType = types.Typ[types.Bool]
	intType  = types.Typ[types.Int]

	chanDirs = map[types.ChanDir]reflect.ChanDir{
		types.SendRecv: reflect.BothDir, types.SendOnly: reflect.SendDir, types.RecvOnly: reflect.RecvDir,
	}
)

// under returns the underlying type of t if that is a T, or nil.
func under[T types.Type](t types.Type) T {
	u, _ := t.Underlying().(T)
	return u
}

func is(t types.Type, info types.BasicInfo) bool {
	basic := under[*types.Basic](t)
	return basic != nil && basic.Info()&info != 0
}

func isNil(t types.Type) bool { return t == types.Typ[types.UntypedNil] }

// spelled returns t as a cell writes it.
func spelled(t types.Type) string {
	return types.TypeString(t, func(pkg *types.Package) string {
		if pkg.Path() == "main" {
			return ""
		}
		return pkg.Name()
	})
}

// stored returns the type in which values of t are kept. See machine.Type.
func (c *Compiler) stored(t types.Type) reflect.Type {
	t = types.Unalias(t)
	if r, seen := c.storedTypes[t]; r != nil {
		return r
	} else if seen {
		c.refuse("a cell cannot use the type %s, which contains itself without a struct in between\n  wrap it in a struct", spelled(t))
	}
	c.storedTypes[t] = nil
	var r reflect.Type
	defer func() {
		if c.storedTypes[t] = r; r == nil {
			delete(c.storedTypes, t)
		}
	}()
	r = c.construct(t)
	return r
}

func (c *Compiler) construct(t types.Type) reflect.Type {
	switch t := t.(type) {
	case *types.Basic:
		if t.Kind() == types.UnsafePointer {
			return reflect.TypeFor[*struct{}]()
		}
		return c.checker.Compiled(types.Typ[types.Default(t).(*types.Basic).Kind()])
	case *types.Array:
		return reflect.ArrayOf(int(t.Len()), c.stored(t.Elem()))
	case *types.Chan:
		return reflect.ChanOf(chanDirs[t.Dir()], c.stored(t.Elem()))
	case *types.Map:
		return reflect.MapOf(c.stored(t.Key()), c.stored(t.Elem()))
	case *types.Pointer:
		return reflect.PointerTo(c.stored(t.Elem()))
	case *types.Slice:
		return reflect.SliceOf(c.stored(t.Elem()))
	case *types.Signature:
		return reflect.FuncOf(c.storedAll(t.Params()), c.storedAll(t.Results()), t.Variadic())
	case *types.TypeParam:
		c.refuse("a type declared inside a generic function cannot use its type parameter %s\n  declare it outside, as a generic type", t)
	}
	if r := c.checker.Compiled(t); r != nil {
		return r
	}
	switch t := t.(type) {
	case *types.Named:
		return c.stored(t.Underlying())
	case *types.Struct:
		return c.structOf(t)
	}
	return reflect.TypeFor[any]()
}

func (c *Compiler) storedAll(tuple *types.Tuple) (all []reflect.Type) {
	for v := range tuple.Variables() {
		all = append(all, c.stored(v.Type()))
	}
	return all
}

// structOf exports every field, since reflection cannot set the others.
func (c *Compiler) structOf(s *types.Struct) reflect.Type {
	fields := make([]reflect.StructField, s.NumFields())
	for i := range fields {
		field := s.Field(i)
		if fields[i].Name = field.Name(); !token.IsExported(field.Name()) {
			fields[i].Name = fmt.Sprintf("X%d_%s", i, field.Name())
		}
		if c.leadsTo(field.Type(), s, map[types.Type]bool{}) {
			fields[i].Type = c.standIn(field.Type())
		} else {
			fields[i].Type = c.stored(field.Type())
		}
	}
	return reflect.StructOf(fields)
}

// standIn returns a type with the layout of t that does not refer to what t refers to.
func (c *Compiler) standIn(t types.Type) reflect.Type {
	switch u := t.Underlying().(type) {
	case *types.Struct:
		return c.stored(t)
	case *types.Array:
		return reflect.ArrayOf(int(u.Len()), c.standIn(u.Elem()))
	case *types.Slice:
		return reflect.TypeFor[[]struct{}]()
	}
	return reflect.TypeFor[*struct{}]()
}

func (c *Compiler) leadsTo(t types.Type, s *types.Struct, seen map[types.Type]bool) bool {
	if t = types.Unalias(t); seen[t] || c.checker.Compiled(t) != nil {
		return false
	}
	seen[t] = true
	return types.Identical(t.Underlying(), s) ||
		slices.ContainsFunc(parts(t.Underlying()), func(part types.Type) bool { return c.leadsTo(part, s, seen) })
}

// parts lists the types from which an unnamed type other than an interface is built.
func parts(t types.Type) (list []types.Type) {
	switch t := t.(type) {
	case *types.Map:
		return []types.Type{t.Key(), t.Elem()}
	case interface{ Elem() types.Type }:
		return []types.Type{t.Elem()}
	case *types.Signature:
		return append(typesOf(t.Params()), typesOf(t.Results())...)
	case *types.Struct:
		for field := range t.Fields() {
			list = append(list, field.Type())
		}
	}
	return list
}

func typesOf(tuple *types.Tuple) (list []types.Type) {
	for v := range tuple.Variables() {
		list = append(list, v.Type())
	}
	return list
}

// erased reports whether the stored type fails to tell t from other types.
func (c *Compiler) erased(t types.Type) bool {
	if t = types.Unalias(t); c.checker.Compiled(t) != nil {
		return false
	}
	switch t := t.(type) {
	case *types.Named:
		return true
	case *types.Interface:
		return !t.Empty()
	case *types.Struct:
		for field := range t.Fields() {
			if !field.Exported() || field.Embedded() {
				return true
			}
		}
	}
	return slices.ContainsFunc(parts(t), c.erased)
}

// describe returns the run-time description of t, and has its methods lowered.
func (c *Compiler) describe(t types.Type) *machine.Type {
	if d, ok := c.described.At(t).(*machine.Type); ok {
		return d
	}
	d := &machine.Type{Name: runtimeName(t), Stored: c.stored(t), Erased: c.erased(t)}
	c.described.Set(t, d)
	c.undo = append(c.undo, func() { c.described.Delete(t) })
	if d.Erased {
		c.describeParts(d, t.Underlying())
	}
	if d.Erased || types.IsInterface(t) {
		c.describeMethods(d, t)
	}
	return d
}

func (c *Compiler) describeParts(d *machine.Type, t types.Type) {
	switch t := t.(type) {
	case *types.Map:
		d.Key, d.Elem = c.describe(t.Key()), c.describe(t.Elem())
	case interface{ Elem() types.Type }:
		d.Elem = c.describe(t.Elem())
	case *types.Struct:
		for field := range t.Fields() {
			d.Fields = append(d.Fields, machine.Field{Name: field.Name(), Type: c.describe(field.Type())})
		}
	}
}

func (c *Compiler) describeMethods(d *machine.Type, t types.Type) {
	d.Methods = map[string]machine.Method{}
	for selection := range types.NewMethodSet(t).Methods() {
		fn := selection.Obj().(*types.Func)
		if !fn.Exported() && fn.Pkg().Path() != "main" {
			continue
		}
		method := machine.Method{Signature: c.describe(withReceiver(nil, fn.Signature()))}
		if !types.IsInterface(t) {
			method.Func = c.methodFunc(t, fn)
		}
		d.Methods[fn.Name()] = method
	}
}

// withReceiver returns the signature of a plain function that takes the receiver, if any, first.
func withReceiver(receiver types.Type, sig *types.Signature) *types.Signature {
	params := typesOf(sig.Params())
	if receiver != nil {
		params = slices.Insert(params, 0, receiver)
	}
	return signature(params, typesOf(sig.Results()), sig.Variadic())
}

func signature(params, results []types.Type, variadic bool) *types.Signature {
	tuple := func(list []types.Type) *types.Tuple {
		var vars []*types.Var
		for _, t := range list {
			vars = append(vars, newVar(t))
		}
		return types.NewTuple(vars...)
	}
	return types.NewSignatureType(nil, nil, nil, tuple(params), tuple(results), variadic)
}

func newVar(t types.Type) *types.Var { return types.NewVar(token.NoPos, nil, "", t) }
