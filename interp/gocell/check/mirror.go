package check

import (
	"go/token"
	"go/types"
	"reflect"
	"strings"
)

// A mirror describes compiled types to go/types, from what reflection knows of them.
type mirror struct {
	packages map[string]*types.Package
	types    map[reflect.Type]types.Type
	compiled map[types.Type]reflect.Type

	// Reflection hides the unexported methods of concrete types. Those that matter are recovered
	// from the interfaces that demand them.
	sealed, concrete []reflect.Type
}

func newMirror() *mirror {
	m := &mirror{
		packages: map[string]*types.Package{},
		types:    map[reflect.Type]types.Type{},
		compiled: map[types.Type]reflect.Type{},
	}
	for _, zero := range []any{
		false, "", 0, int8(0), int16(0), int32(0), int64(0), uint(0), uint8(0), uint16(0), uint32(0),
		uint64(0), uintptr(0), float32(0), 0.0, complex64(0), 0i,
	} {
		m.predeclare(reflect.TypeOf(zero).Name(), reflect.TypeOf(zero))
	}
	m.predeclare("byte", reflect.TypeFor[byte]())
	m.predeclare("rune", reflect.TypeFor[rune]())
	m.predeclare("error", reflect.TypeFor[error]())
	m.predeclare("any", reflect.TypeFor[any]())
	return m
}

func (m *mirror) predeclare(name string, r reflect.Type) {
	m.pair(r, types.Universe.Lookup(name).Type())
}

func (m *mirror) pair(r reflect.Type, t types.Type) types.Type {
	m.types[r], m.compiled[t] = t, r
	return t
}

func (m *mirror) pkg(path, name string) *types.Package {
	if m.packages[path] == nil {
		m.packages[path] = types.NewPackage(path, name)
	}
	if name != "" {
		m.packages[path].SetName(name)
	}
	return m.packages[path]
}

func (m *mirror) typeOf(r reflect.Type) types.Type {
	if t, ok := m.types[r]; ok {
		return t
	}
	// An iterator stays unnamed, so that it fits the iter package of cells.
	if r.Name() == "" || r.PkgPath() == "iter" {
		t := m.structure(r)
		if known, ok := m.types[r]; ok {
			return known // reached again through one of its own parts
		}
		return m.pair(r, t)
	}
	pkgName, _, _ := strings.Cut(r.String(), ".")
	named := types.NewNamed(types.NewTypeName(token.NoPos, m.pkg(r.PkgPath(), pkgName), r.Name(), nil), nil, nil)
	m.pair(r, named)
	named.SetUnderlying(m.structure(r))
	if r.Kind() != reflect.Interface {
		m.addMethods(named, r)
	}
	return named
}

var chanDirs = map[reflect.ChanDir]types.ChanDir{
	reflect.BothDir: types.SendRecv, reflect.SendDir: types.SendOnly, reflect.RecvDir: types.RecvOnly,
}

func (m *mirror) structure(r reflect.Type) types.Type {
	switch r.Kind() {
	case reflect.Array:
		return types.NewArray(m.typeOf(r.Elem()), int64(r.Len()))
	case reflect.Chan:
		return types.NewChan(chanDirs[r.ChanDir()], m.typeOf(r.Elem()))
	case reflect.Func:
		return m.signature(r, nil, 0)
	case reflect.Interface:
		return m.interfaceOf(r)
	case reflect.Map:
		return types.NewMap(m.typeOf(r.Key()), m.typeOf(r.Elem()))
	case reflect.Pointer:
		return types.NewPointer(m.typeOf(r.Elem()))
	case reflect.Slice:
		return types.NewSlice(m.typeOf(r.Elem()))
	case reflect.Struct:
		return m.structOf(r)
	case reflect.UnsafePointer:
		return types.Typ[types.UnsafePointer]
	}
	return types.Universe.Lookup(r.Kind().String()).Type()
}

// signature leaves out the first skip parameters.
func (m *mirror) signature(r reflect.Type, receiver *types.Var, skip int) *types.Signature {
	var params, results []*types.Var
	for i := skip; i < r.NumIn(); i++ {
		params = append(params, types.NewParam(token.NoPos, nil, "", m.typeOf(r.In(i))))
	}
	for out := range r.Outs() {
		results = append(results, types.NewParam(token.NoPos, nil, "", m.typeOf(out)))
	}
	return types.NewSignatureType(receiver, nil, nil, types.NewTuple(params...), types.NewTuple(results...), r.IsVariadic())
}

func (m *mirror) structOf(r reflect.Type) *types.Struct {
	var fields []*types.Var
	for f := range r.Fields() {
		fields = append(fields, types.NewField(token.NoPos, m.pkg(f.PkgPath, ""), f.Name, m.typeOf(f.Type), f.Anonymous))
	}
	return types.NewStruct(fields, nil)
}

func (m *mirror) interfaceOf(r reflect.Type) *types.Interface {
	var methods []*types.Func
	sealed := false
	for method := range r.Methods() {
		methods = append(methods, m.method(method, nil, 0))
		sealed = sealed || !method.IsExported()
	}
	if sealed {
		m.sealed = append(m.sealed, r)
		for _, concrete := range m.concrete {
			m.unseal(concrete, r)
		}
	}
	return types.NewInterfaceType(methods, nil)
}

func (m *mirror) method(method reflect.Method, receiver *types.Var, skip int) *types.Func {
	return types.NewFunc(token.NoPos, m.pkg(method.PkgPath, ""), method.Name, m.signature(method.Type, receiver, skip))
}

func (m *mirror) addMethods(named *types.Named, r reflect.Type) {
	for method := range reflect.PointerTo(r).Methods() {
		_, byValue := r.MethodByName(method.Name)
		sig := m.signature(method.Type, receiver(named, byValue), 1)
		named.AddMethod(types.NewFunc(token.NoPos, named.Obj().Pkg(), method.Name, sig))
	}
	m.concrete = append(m.concrete, r)
	for _, iface := range m.sealed {
		m.unseal(r, iface)
	}
}

func (m *mirror) unseal(r, iface reflect.Type) {
	if !reflect.PointerTo(r).Implements(iface) {
		return
	}
	named := m.types[r].(*types.Named)
	for method := range iface.Methods() {
		if method.PkgPath == r.PkgPath() {
			named.AddMethod(m.method(method, receiver(named, r.Implements(iface)), 0))
		}
	}
}

func receiver(t types.Type, byValue bool) *types.Var {
	if !byValue {
		t = types.NewPointer(t)
	}
	return types.NewParam(token.NoPos, nil, "", t)
}
