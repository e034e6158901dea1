package main

import (
	"cmp"
	"go/ast"
	"go/build"
	"go/doc"
	"go/format"
	"go/parser"
	"go/token"
	"path"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/dsgebook/dsgebook/stdlib/reference"
)

const module = "github.com/dsgebook/dsgebook/"

// plumbing are the types through which our packages hand content to each other. The documentation
// leaves them out, with every function that takes or returns one.
var plumbing = []string{"doc.Output", "script.Script", "series.Frame", "series.Label", "tab.Axis", "tab.Data"}

// A source is a package of this module, parsed with its comments.
type source struct {
	*doc.Package
	root  string
	fset  *token.FileSet
	files []*ast.File
}

func parse(root, importPath string) (*source, error) {
	dir := filepath.Join(root, strings.TrimPrefix(importPath, module))
	found, err := build.ImportDir(dir, 0)
	if err != nil {
		return nil, err
	}
	s := &source{root: root, fset: token.NewFileSet()}
	for _, name := range found.GoFiles {
		f, err := parser.ParseFile(s.fset, filepath.Join(dir, name), nil, parser.ParseComments)
		if err != nil {
			return nil, err
		}
		s.files = append(s.files, f)
	}
	s.Package, err = doc.NewFromFiles(s.fset, s.files, importPath)
	return s, err
}

// entries returns the package, its constants and functions, and then each type with its methods.
func (s *source) entries() ([]reference.Entry, error) {
	all := []reference.Entry{{Kind: reference.Package, Name: s.Name, Code: "package " + s.Name, Doc: s.Doc}}
	constants, functions := s.Consts, s.Funcs
	for _, t := range s.Types {
		constants, functions = append(constants, t.Consts...), append(functions, t.Funcs...)
	}
	for _, group := range constants {
		all = append(all, s.constants(group))
	}
	slices.SortFunc(functions, func(a, b *doc.Func) int { return cmp.Compare(a.Name, b.Name) })
	all = append(all, s.calls(reference.Function, s.Name, functions)...)
	for _, t := range s.Types {
		if slices.Contains(plumbing, s.Name+"."+t.Name) {
			continue
		}
		e, err := s.typeEntry(t)
		if err != nil {
			return nil, err
		}
		all = append(append(all, e), s.calls(reference.Method, e.Name, t.Methods)...)
	}
	return all, nil
}

func (s *source) constants(group *doc.Value) reference.Entry {
	e := reference.Entry{Kind: reference.Constants, Code: s.print(group.Decl), Doc: group.Doc}
	for _, name := range group.Names {
		e.Members = append(e.Members, s.Name+"."+name)
	}
	e.Name = e.Members[0]
	return e
}

func (s *source) calls(kind reference.Kind, owner string, functions []*doc.Func) (all []reference.Entry) {
	for _, f := range functions {
		signature := f.Decl.Type
		if slices.ContainsFunc(s.typesIn(signature), func(t string) bool { return slices.Contains(plumbing, t) }) {
			continue
		}
		e := reference.Entry{Kind: kind, Name: owner + "." + f.Name, Doc: f.Doc}
		if results := signature.Results; results != nil {
			e.Result = append(s.typesIn(results.List[0].Type), "")[0]
			if results.NumFields() == 1 {
				results.List[0].Names = nil // only the function's body needs it
			}
		}
		e.Code = e.Name + strings.TrimPrefix(s.print(signature), "func")
		all = append(all, e)
	}
	return all
}

// typesIn returns the full names of the exported types within a type.
func (s *source) typesIn(node ast.Node) (names []string) {
	ast.Inspect(node, func(n ast.Node) bool {
		switch n := n.(type) {
		case *ast.SelectorExpr:
			names = append(names, s.print(n))
			return false
		case *ast.Ident:
			if n.IsExported() {
				names = append(names, s.Name+"."+n.Name)
			}
		}
		return true
	})
	return names
}

var privateFields = regexp.MustCompile(`\n\s*// contains filtered or unexported fields`)

func (s *source) typeEntry(t *doc.Type) (reference.Entry, error) {
	e := reference.Entry{Kind: reference.Type, Name: s.Name + "." + t.Name, Doc: t.Doc}
	home, definition, err := s.definition(t.Name)
	if err != nil {
		return e, err
	}
	e.Code = "type " + e.Name
	if fields, ok := definition.(*ast.StructType); ok {
		for _, field := range fields.Fields.List {
			for _, name := range field.Names {
				e.Members = append(e.Members, e.Name+"."+name.Name)
			}
		}
		if e.Members == nil {
			return e, nil
		}
	}
	e.Code += " " + privateFields.ReplaceAllString(home.print(definition), "")
	return e, nil
}

// definition follows a type that is defined as one of another package of this module.
func (s *source) definition(name string) (home *source, definition ast.Expr, err error) {
	t := s.Types[slices.IndexFunc(s.Types, func(t *doc.Type) bool { return t.Name == name })]
	definition = t.Decl.Specs[0].(*ast.TypeSpec).Type
	other, ok := definition.(*ast.SelectorExpr)
	if !ok {
		return s, definition, nil
	}
	for _, f := range s.files {
		for _, spec := range f.Imports {
			if p, _ := strconv.Unquote(spec.Path.Value); strings.HasPrefix(p, module) && path.Base(p) == s.print(other.X) {
				if home, err = parse(s.root, p); err != nil {
					return nil, nil, err
				}
				return home.definition(other.Sel.Name)
			}
		}
	}
	return s, definition, nil
}

func (s *source) print(node ast.Node) string {
	var b strings.Builder
	_ = format.Node(&b, s.fset, node) // the parser made the node
	return strings.ReplaceAll(b.String(), "\t", "    ")
}
