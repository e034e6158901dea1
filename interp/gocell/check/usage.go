package check

import (
	"go/ast"
	"go/token"
	"go/types"
	"regexp"
	"slices"
	"strings"
)

// A Usage says which of a notebook's names a cell touches, so that a preview can tell what must run
// again. In doubt it says too much.
type Usage struct {
	Declares []string
	Carriers []string // those of them that can lead to other names or to shared memory, as a function or a slice can
	Reads    []string // of earlier cells
	Captures []string // names that its functions mention, which they read whenever they are called
	Assigns  []string // names of earlier cells, and its own within a function

	HasFuncs bool // so its assignments may happen again whenever one of its carriers is used
	Writes   bool // it may write to memory that a carrier shares
	Opaque   bool // its effects cannot be followed
}

// Usage must be asked for before Commit.
func (u *Unit) Usage() Usage {
	t := &tracker{Unit: u, borrowed: map[types.Object]bool{}}
	for name, obj := range u.declared {
		t.Declares = append(t.Declares, name)
		if isShared(obj.Type()) {
			t.Carriers = append(t.Carriers, name)
		}
	}
	u.inspect(t.findBorrowed)
	for _, d := range u.Decls {
		ast.PreorderStack(d, nil, t.visit)
	}
	ast.PreorderStack(u.Body, nil, t.visit)
	for _, names := range []*[]string{&t.Declares, &t.Carriers, &t.Reads, &t.Captures, &t.Assigns} {
		*names = slices.Compact(slices.Sorted(slices.Values(*names)))
	}
	return t.Usage
}

type tracker struct {
	*Unit
	Usage
	borrowed map[types.Object]bool // variables whose memory may have come from elsewhere
}

const apiPath = "/stdlib/"

// isShared reports whether a copy of a value can reach anything beyond itself that can change. The
// API's values cannot, but for the result of a check, which takes a note.
func isShared(t types.Type) bool {
	if named, ok := types.Unalias(t).(*types.Named); ok && named.Obj().Pkg() != nil {
		_, isStruct := named.Underlying().(*types.Struct)
		path := named.Obj().Pkg().Path()
		return !isStruct || !strings.Contains(path, apiPath) || strings.HasSuffix(path, "/nb") || hasSharedField(named)
	}
	_, basic := t.Underlying().(*types.Basic)
	return !basic
}

func hasSharedField(t types.Type) bool {
	for f := range t.Underlying().(*types.Struct).Fields() {
		if f.Exported() && isShared(f.Type()) {
			return true
		}
	}
	return false
}

// findBorrowed notes every variable that gets a value other than a new one, or its own longer self.
func (t *tracker) findBorrowed(n ast.Node) bool {
	note := func(names, values []ast.Expr) {
		for i, name := range names {
			if id, ok := name.(*ast.Ident); ok && (len(values) != len(names) || !t.isNew(values[i], id.Name)) {
				t.borrowed[t.Info.ObjectOf(id)] = true
			}
		}
	}
	switch n := n.(type) {
	case *ast.AssignStmt:
		note(n.Lhs, n.Rhs)
	case *ast.RangeStmt:
		note([]ast.Expr{n.Key, n.Value}, nil)
	case *ast.ValueSpec:
		for _, id := range n.Names[:len(n.Names)*min(1, len(n.Values))] {
			note([]ast.Expr{id}, n.Values)
		}
	case *ast.Field:
		for _, id := range n.Names {
			note([]ast.Expr{id}, nil)
		}
	}
	return true
}

func (t *tracker) isNew(value ast.Expr, name string) bool {
	call, isCall := value.(*ast.CallExpr)
	_, isLiteral := value.(*ast.CompositeLit)
	return isLiteral || isCall && (t.builtin(call) == "make" || slices.Contains([]string{"slices.Clone", "slices.Concat", "maps.Clone"}, types.ExprString(call.Fun)) ||
		t.builtin(call) == "append" && types.ExprString(call.Args[0]) == name)
}

func (t *tracker) builtin(call *ast.CallExpr) string {
	if id, ok := call.Fun.(*ast.Ident); ok {
		if b, ok := t.Info.Uses[id].(*types.Builtin); ok {
			return b.Name()
		}
	}
	return ""
}

func (t *tracker) isEarlier(obj types.Object) bool {
	_, isPackage := obj.(*types.PkgName)
	return obj != nil && t.names[obj.Name()] == obj && (!isPackage || obj.Pos().IsValid())
}

func (t *tracker) visit(n ast.Node, stack []ast.Node) bool {
	switch n := n.(type) {
	case *ast.Ident:
		if t.isEarlier(t.Info.Uses[n]) {
			t.Reads = append(t.Reads, n.Name)
		}
		if t.Info.Uses[n] != nil && (t.names[n.Name] != nil || t.declared[n.Name] != nil) && functionOf(stack) != nil {
			t.Captures = append(t.Captures, n.Name)
		}
	case *ast.FuncLit, *ast.FuncDecl:
		t.HasFuncs = true
	case *ast.GoStmt, *ast.ChanType:
		t.Opaque = true
	case *ast.UnaryExpr:
		_, isLiteral := n.X.(*ast.CompositeLit)
		t.Opaque = t.Opaque || n.Op == token.AND && !isLiteral
	case *ast.SelectorExpr:
		t.member(n)
	case *ast.IncDecStmt:
		t.write(n.X, 0, stack)
	case *ast.AssignStmt:
		for _, target := range n.Lhs {
			t.write(target, 0, stack)
		}
	case *ast.RangeStmt:
		for _, target := range []ast.Expr{n.Key, n.Value} {
			if target != nil {
				t.write(target, 0, stack)
			}
		}
	case *ast.CallExpr:
		if slices.Contains([]string{"append", "copy", "delete", "clear"}, t.builtin(n)) && !t.isNew(n.Args[0], "") {
			t.write(n.Args[0], 1, stack)
		}
	}
	return true
}

// write notes a change to a variable, or at some depth within it.
func (t *tracker) write(target ast.Expr, depth int, stack []ast.Node) {
	switch e := ast.Unparen(target).(type) {
	case *ast.IndexExpr:
		t.write(e.X, depth+1, stack)
	case *ast.SelectorExpr:
		t.write(e.X, depth+1, stack)
	case *ast.Ident:
		t.writeVariable(t.Info.ObjectOf(e), depth, stack)
	default:
		t.Writes = true
	}
}

// functionOf returns the innermost function, or nil.
func functionOf(stack []ast.Node) (function ast.Node) {
	for _, n := range stack {
		switch n.(type) {
		case *ast.FuncLit, *ast.FuncDecl:
			function = n
		}
	}
	return function
}

func (t *tracker) writeVariable(obj types.Object, depth int, stack []ast.Node) {
	if obj == nil {
		return
	}
	function := functionOf(stack)
	_, isPackage := obj.(*types.PkgName)
	captured := function != nil && (obj.Pos() < function.Pos() || obj.Pos() >= function.End())
	switch {
	case isPackage:
		t.Opaque = true
	case t.isEarlier(obj), captured && t.declared[obj.Name()] == obj:
		t.Assigns = append(t.Assigns, obj.Name())
	case captured:
		t.Writes = true
	}
	t.Writes = t.Writes || depth > 0 && isShared(obj.Type()) && (depth > 1 || t.borrowed[obj] || t.isEarlier(obj))
}

// harmless matches the compiled functions that write to none of their arguments.
var harmless = regexp.MustCompile(`^(fmt\.(Sp|P|E)|math\.|strconv\.[B-Z]|strconv\.Atoi|strings\.|errors\.New|maps\.(Keys|Values|Clone)|` +
	`slices\.(Cl|Con|Collect|Index|M|Sorted|Values|All|Backward|Equal)|floats\.(Sum|Max|Min|Dot|Norm)|stat\.(Mean|StdDev|Variance|Correlation|Quantile)$)`)

// member notes the use of a compiled function or method.
func (t *tracker) member(e *ast.SelectorExpr) {
	f, ok := t.Info.Uses[e.Sel].(*types.Func)
	if !ok || f.Pkg() == nil || f.Pkg() == t.pkg {
		return
	}
	name := f.Pkg().Name() + "." + f.Name()
	switch {
	case name == "data.Sources": // it lists what ran before it
		t.Opaque = true
	case strings.Contains(f.Pkg().Path(), apiPath):
		t.Writes = t.Writes || name == "nb.Note" && !isCall(e.X)
	case f.Signature().Recv() != nil || !harmless.MatchString(name):
		t.Writes = true
	}
}

func isCall(e ast.Expr) bool {
	_, ok := e.(*ast.CallExpr)
	return ok
}
