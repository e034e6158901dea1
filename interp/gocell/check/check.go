// Package check type-checks cells with go/types, in a scope that lasts from cell to cell.
//
// All cells form one package, whose scope is refilled for each. A cell is checked in two passes.
// The first sees the names of earlier cells, this cell's declarations with their function bodies
// left out, and its statements as the body of a function; it finds the types of the cell's
// variables. The second checks the function bodies, with those variables in scope.
package check

import (
	"errors"
	"go/ast"
	"go/token"
	"go/types"
	"maps"
	"strconv"

	"github.com/dsgebook/dsgebook/interp/gocell/syntax"
	"github.com/dsgebook/dsgebook/render/doc"
	"github.com/dsgebook/dsgebook/stdlib/symbols"
)

// A Checker holds the names that earlier cells declared.
type Checker struct {
	*Library
	files   *syntax.Files
	pkg     *types.Package
	names   map[string]types.Object
	first   map[types.Object]types.Object   // see Original
	readers map[types.Object][]types.Object // by original: the functions that mention it
}

// New returns a checker with an empty scope. Overrides replace members of packages, by path and
// name, as in "os.Exit".
func New(files *syntax.Files, packages []symbols.Package, overrides map[string]any) *Checker {
	return &Checker{
		Library: newLibrary(files.Set, packages, overrides),
		files:   files,
		pkg:     types.NewPackage("main", "main"),
		names:   map[string]types.Object{},
		first:   map[types.Object]types.Object{},
		readers: map[types.Object][]types.Object{},
	}
}

// A Unit is a checked cell.
type Unit struct {
	*syntax.Cell
	Vars     []*types.Var  // declared outside all blocks
	Funcs    []*types.Func // and methods
	Warnings doc.Problems

	*Checker
	declared map[string]types.Object
	errors   []types.Error
	problems doc.Problems
}

// Check checks a cell against the names committed so far.
func (c *Checker) Check(cell *syntax.Cell) (*Unit, doc.Problems) {
	u := &Unit{Cell: cell, Checker: c, declared: map[string]types.Object{}}
	u.importAll()
	u.vetReceivers()
	if len(u.problems) > 0 {
		return nil, u.problems
	}
	u.checkStatements()
	u.checkBodies()
	for _, err := range u.errors {
		u.explain(err)
	}
	u.inspect(u.vet)
	if len(u.problems) > 0 {
		return nil, syntax.Sorted(u.problems)
	}
	u.redeclare()
	u.Warnings = syntax.Sorted(u.Warnings)
	return u, nil
}

// Commit brings the cell's names into scope for later cells, except for the variables whose
// declarations did not run.
func (u *Unit) Commit(hasValue func(*types.Var) bool) {
	for name, obj := range u.declared {
		if v, ok := obj.(*types.Var); !ok || hasValue(v) {
			u.names[name] = obj
		}
	}
	u.noteReaders()
}

func (u *Unit) fail(pos token.Pos, message string) {
	u.problems = append(u.problems, doc.Problem{Pos: u.files.Pos(pos), Message: message})
}

func (u *Unit) warn(pos token.Pos, message string) {
	u.Warnings = append(u.Warnings, doc.Problem{Pos: u.files.Pos(pos), Message: message})
}

func (u *Unit) inspect(visit func(ast.Node) bool) {
	for _, d := range u.Decls {
		ast.Inspect(d, visit)
	}
	ast.Inspect(u.Body, visit)
}

// importAll loads the cell's imports and the preloaded packages that it mentions.
func (u *Unit) importAll() {
	for _, spec := range u.Imports {
		path, _ := strconv.Unquote(spec.Path.Value)
		switch pkg, err := u.Import(path); {
		case err != nil:
			u.fail(spec.Path.Pos(), err.Error())
		case spec.Name == nil:
			u.declared[pkg.Name()] = types.NewPkgName(spec.Pos(), u.pkg, pkg.Name(), pkg)
		case spec.Name.Name == ".":
			u.fail(spec.Pos(), "a cell cannot import with a dot\n  remove it, and write "+pkg.Name()+". before the package's names")
		case spec.Name.Name != "_":
			u.declared[spec.Name.Name] = types.NewPkgName(spec.Pos(), u.pkg, spec.Name.Name, pkg)
		}
	}
	u.inspect(func(n ast.Node) bool {
		if id, ok := n.(*ast.Ident); ok && u.names[id.Name] == nil && u.named(id.Name).Preloaded {
			pkg, err := u.Import(u.named(id.Name).Path)
			if err != nil {
				u.fail(id.Pos(), err.Error())
				return false
			}
			u.names[id.Name] = types.NewPkgName(token.NoPos, u.pkg, id.Name, pkg)
		}
		return true
	})
}

// pass checks declarations in a scope of all names so far, less those that they declare anew.
func (u *Unit) pass(decls []ast.Decl) {
	visible := maps.Clone(u.names)
	maps.Copy(visible, u.declared)
	for _, id := range declaredBy(decls) {
		delete(visible, id.Name)
	}
	scope := u.pkg.Scope()
	*scope = *types.NewScope(types.Universe, token.NoPos, token.NoPos, "")
	for _, obj := range visible {
		scope.Insert(obj)
	}
	config := &types.Config{Error: func(err error) {
		if e, ok := errors.AsType[types.Error](err); ok {
			u.errors = append(u.errors, e)
		}
	}}
	file := &ast.File{Name: ast.NewIdent("main"), Decls: decls}
	_ = types.NewChecker(config, u.fset, u.pkg, u.Info).Files([]*ast.File{file}) // errors go to config.Error
}

func declaredBy(decls []ast.Decl) (names []*ast.Ident) {
	for _, d := range decls {
		if f, ok := d.(*ast.FuncDecl); ok {
			if f.Recv == nil {
				names = append(names, f.Name)
			}
			continue
		}
		for _, spec := range d.(*ast.GenDecl).Specs {
			switch spec := spec.(type) {
			case *ast.TypeSpec:
				names = append(names, spec.Name)
			case *ast.ValueSpec:
				names = append(names, spec.Names...)
			}
		}
	}
	return names
}

func (u *Unit) checkStatements() {
	var decls []ast.Decl
	for _, d := range u.Decls {
		if f, ok := d.(*ast.FuncDecl); ok {
			endless := &ast.BlockStmt{List: []ast.Stmt{&ast.ForStmt{Body: &ast.BlockStmt{}}}} // fits every signature
			d = &ast.FuncDecl{Recv: f.Recv, Name: f.Name, Type: f.Type, Body: endless}
		}
		decls = append(decls, d)
	}
	main := &ast.FuncDecl{Name: ast.NewIdent("_"), Type: &ast.FuncType{Params: &ast.FieldList{}}, Body: u.Body}
	u.pass(append(decls, main))
	u.Info.Scopes[u.Body] = u.Info.Scopes[main.Type]
	for _, id := range declaredBy(decls) {
		if obj := u.Info.Defs[id]; obj != nil && id.Name != "_" {
			u.declared[id.Name] = obj
		}
	}
	u.collectVars(u.Info.Scopes[u.Body])
}

func (u *Unit) collectVars(scope *types.Scope) {
	for _, name := range scope.Names() {
		v, ok := scope.Lookup(name).(*types.Var)
		if !ok {
			continue
		}
		if _, isImport := u.declared[name].(*types.PkgName); !isImport && u.declared[name] != nil {
			u.fail(v.Pos(), name+" is declared twice in this cell\n  the other is at "+u.files.Pos(u.declared[name].Pos()).String())
		}
		u.declared[name] = v
		u.Vars = append(u.Vars, v)
	}
}

// checkBodies checks each function again under the blank name, which declares nothing.
func (u *Unit) checkBodies() {
	var decls []ast.Decl
	for _, d := range u.Decls {
		f, ok := d.(*ast.FuncDecl)
		if !ok {
			continue
		}
		blank := &ast.FuncDecl{Recv: f.Recv, Name: &ast.Ident{NamePos: f.Name.NamePos, Name: "_"}, Type: f.Type, Body: f.Body}
		decls = append(decls, blank)
		if obj, ok := u.Info.Defs[f.Name].(*types.Func); ok {
			u.Funcs = append(u.Funcs, obj)
			u.Library.Decls[obj] = blank
		}
	}
	u.pass(decls)
}
