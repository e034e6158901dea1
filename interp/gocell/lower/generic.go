package lower

import (
	"fmt"
	"go/types"
	"reflect"
	"regexp"
	"slices"
)

// An instance is a declared function with its type arguments, or a method of one receiver type.
type instance struct {
	fn    *types.Func
	types string
}

// once returns the function value for key. Its body is lowered later, since it may call itself.
func (c *Compiler) once(key instance, sig *types.Signature, body func(*function)) reflect.Value {
	const most = 10_000
	if value, ok := c.instances[key]; ok {
		return value
	}
	if len(c.pending) > most {
		c.refuse("%s is instantiated without end", key.fn.Name())
	}
	f := c.newFunction(nil, sig)
	c.instances[key] = c.funcValue(f.code)
	c.undo = append(c.undo, func() { delete(c.instances, key) })
	c.pending = append(c.pending, func() { body(f) })
	return c.instances[key]
}

func (c *Compiler) key(fn *types.Func, list ...types.Type) instance {
	key := instance{fn: fn}
	for _, t := range list {
		key.types += fmt.Sprintf("%p ", c.describe(t))
	}
	return key
}

// instance returns a function declared in source. A method takes its receiver first.
func (c *Compiler) instance(fn *types.Func, args []types.Type) reflect.Value {
	decl := c.checker.Decls[fn]
	declared := c.info.Defs[decl.Name].(*types.Func).Signature()
	params, sig := declared.TypeParams(), withReceiver(nil, declared)
	vars := slices.Collect(declared.Params().Variables())
	if recv := declared.Recv(); recv != nil {
		params, sig, vars = declared.RecvTypeParams(), withReceiver(recv.Type(), declared), slices.Insert(vars, 0, recv)
	}
	bound := bindings{}
	for i, arg := range args {
		bound[params.At(i)] = arg
	}
	return c.once(c.key(fn, args...), bound.apply(sig).(*types.Signature), func(f *function) {
		f.bound, f.inCell, f.hoisted = bound, fn.Pkg().Path() == "main", true
		f.define(vars, declared.Results(), decl.Body)
	})
}

// methodFunc returns the method expression t.method, which may pass through embedded fields.
func (c *Compiler) methodFunc(t types.Type, method *types.Func) reflect.Value {
	key := c.key(method, t)
	key.types += "receiver"
	sig := withReceiver(t, method.Signature())
	return c.once(key, sig, func(f *function) {
		var args []operand
		for _, t := range typesOf(sig.Params()) {
			args = append(args, operand{text: f.parameter(f.stored(t)), typ: t})
		}
		fn, receiver := f.method(args[0], method)
		for i, result := range f.invoke(fn, append(receiver, args[1:]...)) {
			f.emit("r%d = %s", i, result)
		}
		f.finish()
	})
}

// Bindings give type parameters their arguments.
type bindings map[*types.TypeParam]types.Type

// apply returns t with the arguments put in.
func (b bindings) apply(t types.Type) types.Type {
	if len(b) == 0 {
		return t
	}
	return rebuild(t, func(leaf types.Type) types.Type {
		if param, ok := leaf.(*types.TypeParam); ok && b[param] != nil {
			return b[param]
		}
		return leaf
	})
}

// rebuild copies t without aliases and parameter names, replacing the types that have no parts.
func rebuild(t types.Type, replace func(types.Type) types.Type) types.Type {
	each := func(list []types.Type) []types.Type {
		for i, t := range list {
			list[i] = rebuild(t, replace)
		}
		return list
	}
	t = types.Unalias(t)
	switch p := each(parts(t)); t := t.(type) {
	case *types.Array:
		return types.NewArray(p[0], t.Len())
	case *types.Chan:
		return types.NewChan(t.Dir(), p[0])
	case *types.Map:
		return types.NewMap(p[0], p[1])
	case *types.Pointer:
		return types.NewPointer(p[0])
	case *types.Slice:
		return types.NewSlice(p[0])
	case *types.Signature:
		return signature(p[:t.Params().Len()], p[t.Params().Len():], t.Variadic())
	case *types.Struct:
		fields, tags := slices.Collect(t.Fields()), make([]string, len(p))
		for i, old := range fields {
			fields[i], tags[i] = types.NewField(old.Pos(), old.Pkg(), old.Name(), p[i], old.Embedded()), t.Tag(i)
		}
		return types.NewStruct(fields, tags)
	case *types.Interface:
		methods := slices.Collect(t.Methods())
		for i, old := range methods {
			methods[i] = types.NewFunc(old.Pos(), old.Pkg(), old.Name(), rebuild(old.Type(), replace).(*types.Signature))
		}
		return types.NewInterfaceType(methods, nil).Complete()
	case *types.Named:
		if t.TypeArgs().Len() > 0 {
			named, _ := types.Instantiate(nil, t.Origin(), each(slices.Collect(t.TypeArgs().Types())), false) // fails only when validating
			return named
		}
	}
	return replace(t)
}

var (
	beforeBrace = regexp.MustCompile(`\b(interface|struct)\{`)
	members     = regexp.MustCompile(`\b(interface|struct) \{([^{}]+)\}`)
)

// runtimeName spells t as the verb %T does.
func runtimeName(t types.Type) string {
	t = rebuild(t, func(leaf types.Type) types.Type {
		if basic, ok := leaf.(*types.Basic); ok {
			return types.Typ[basic.Kind()] // byte is uint8
		}
		return leaf
	})
	name := beforeBrace.ReplaceAllString(types.TypeString(t, (*types.Package).Name), "$1 {")
	return members.ReplaceAllString(name, "$1 { $2 }")
}
