package check

import (
	"errors"
	"fmt"
	"go/ast"
	"go/constant"
	"go/parser"
	"go/token"
	"go/types"
	"reflect"
	"strconv"
	"strings"

	"github.com/dsgebook/dsgebook/engine/suggest"
	"github.com/dsgebook/dsgebook/stdlib/symbols"
)

// A Library loads packages on first use and ties their members to compiled code.
type Library struct {
	Info    *types.Info                    // about all source: cells and generic packages
	Decls   map[*types.Func]*ast.FuncDecl  // of every function that is interpreted
	Members map[types.Object]reflect.Value // compiled functions, and pointers to compiled variables

	fset      *token.FileSet
	packages  []symbols.Package
	overrides map[string]any
	loaded    map[string]*types.Package
	mirror    *mirror
}

func newLibrary(fset *token.FileSet, packages []symbols.Package, overrides map[string]any) *Library {
	return &Library{
		Info: &types.Info{
			Types:      map[ast.Expr]types.TypeAndValue{},
			Instances:  map[*ast.Ident]types.Instance{},
			Defs:       map[*ast.Ident]types.Object{},
			Uses:       map[*ast.Ident]types.Object{},
			Implicits:  map[ast.Node]types.Object{},
			Selections: map[*ast.SelectorExpr]*types.Selection{},
			Scopes:     map[ast.Node]*types.Scope{},
		},
		Decls:   map[*types.Func]*ast.FuncDecl{},
		Members: map[types.Object]reflect.Value{},
		fset:    fset, packages: packages, overrides: overrides,
		loaded: map[string]*types.Package{},
		mirror: newMirror(),
	}
}

// Compiled returns the compiled type that t stands for, or nil if t was written in source.
func (l *Library) Compiled(t types.Type) reflect.Type { return l.mirror.compiled[t] }

// Import implements types.Importer.
func (l *Library) Import(path string) (*types.Package, error) {
	if pkg := l.loaded[path]; pkg != nil {
		return pkg, nil
	}
	for _, p := range l.packages {
		if p.Path != path {
			continue
		}
		var err error
		if p.Source != "" {
			l.loaded[path], err = l.fromSource(p)
		} else {
			l.loaded[path] = l.fromTable(p)
		}
		return l.loaded[path], err
	}
	return nil, errors.New("package " + strconv.Quote(path) + " is not available in cells" + l.nearest(path))
}

// nearest compares names as well as paths, since "gonum/mat" is far from the path it means.
func (l *Library) nearest(path string) string {
	var paths, names []string
	for _, p := range l.packages {
		paths, names = append(paths, p.Path), append(names, p.Name)
	}
	near := l.named(suggest.Nearest(path[strings.LastIndexByte(path, '/')+1:], names)).Path
	if near == "" {
		near = suggest.Nearest(path, paths)
	}
	if near == "" {
		return "\n  the manual's page go.md lists the packages"
	}
	return fmt.Sprintf("; did you mean %q?", near)
}

// named returns the package of that name, or the zero package.
func (l *Library) named(name string) symbols.Package {
	for _, p := range l.packages {
		if p.Name == name {
			return p
		}
	}
	return symbols.Package{}
}

func (l *Library) fromSource(p symbols.Package) (*types.Package, error) {
	file, err := parser.ParseFile(l.fset, p.Path, p.Source, parser.SkipObjectResolution)
	if err != nil {
		return nil, err
	}
	pkg, err := (&types.Config{Importer: l}).Check(p.Path, l.fset, []*ast.File{file}, l.Info)
	for _, d := range file.Decls {
		if d, ok := d.(*ast.FuncDecl); ok && err == nil {
			l.Decls[l.Info.Defs[d.Name].(*types.Func)] = d
		}
	}
	return pkg, err
}

func (l *Library) fromTable(p symbols.Package) *types.Package {
	pkg := l.mirror.pkg(p.Path, p.Name)

	for name, member := range p.Members() {
		if override, ok := l.overrides[p.Path+"."+name]; ok {
			member = override
		}
		pkg.Scope().Insert(l.object(pkg, name, member))
	}
	pkg.MarkComplete()
	return pkg
}

func (l *Library) object(pkg *types.Package, name string, member any) (obj types.Object) {
	switch member := member.(type) {
	case reflect.Type:
		return types.NewTypeName(token.NoPos, pkg, name, l.mirror.typeOf(member))
	case symbols.Untyped:
		return types.NewConst(token.NoPos, pkg, name, types.Typ[member.Kind], untyped(member))
	}
	switch v := reflect.ValueOf(member); v.Kind() {
	case reflect.Func:
		obj = types.NewFunc(token.NoPos, pkg, name, l.mirror.signature(v.Type(), nil, 0))
	case reflect.Pointer:
		obj = types.NewVar(token.NoPos, pkg, name, l.mirror.typeOf(v.Type().Elem()))
	default:
		return types.NewConst(token.NoPos, pkg, name, l.mirror.typeOf(v.Type()), typed(v))
	}
	l.Members[obj] = reflect.ValueOf(member)
	return obj
}

func untyped(c symbols.Untyped) constant.Value {
	switch c.Kind {
	case types.UntypedBool:
		return constant.MakeBool(c.Exact == "true")
	case types.UntypedString:
		return constant.MakeFromLiteral(c.Exact, token.STRING, 0)
	case types.UntypedInt, types.UntypedRune:
		return constant.MakeFromLiteral(c.Exact, token.INT, 0)
	}
	above, below, isFraction := strings.Cut(c.Exact, "/")
	x := constant.MakeFromLiteral(above, token.FLOAT, 0)
	if isFraction {
		x = constant.BinaryOp(x, token.QUO, constant.MakeFromLiteral(below, token.FLOAT, 0))
	}
	return x
}

func typed(v reflect.Value) constant.Value {
	switch {
	case v.CanInt():
		return constant.MakeInt64(v.Int())
	case v.CanUint():
		return constant.MakeUint64(v.Uint())
	case v.CanFloat():
		return constant.MakeFloat64(v.Float())
	case v.Kind() == reflect.Bool:
		return constant.MakeBool(v.Bool())
	}
	return constant.MakeString(v.String())
}
