package check

import (
	"go/ast"
	"go/token"
	"go/types"
	"maps"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/dsgebook/dsgebook/engine/suggest"
	"github.com/dsgebook/dsgebook/interp/gocell/syntax"
)

const powerAdvice = "for a power write math.Pow(x, y), or a number such as 1e6"

var (
	unusedName = regexp.MustCompile(`^declared and not used|declared and not used$|^\t`)

	advice = []struct {
		message *regexp.Regexp
		hint    string
	}{
		{regexp.MustCompile(`operator \^ not defined`), powerAdvice},
		{regexp.MustCompile(`operator % not defined`), "for the remainder write math.Mod(x, y); a comment starts with //"},
		{regexp.MustCompile(`cannot call .*\b(type|value of type) (\[|map\[)`), "index with square brackets; the first element is x[0]"},
		{
			regexp.MustCompile(`mismatched types (int and float64|float64 and int)|of type int\) as float64|of type float64\) (as int\b|must be integer)`),
			"Go does not mix int and float64: convert with float64(n) or int(x), or start from 1.0 instead of 1",
		},
		{regexp.MustCompile(`untyped float constant.*(truncated to int|as int value)`), "a variable that starts as 1 is an int; start from 1.0, or convert with float64(n)"},
		{regexp.MustCompile(`operator [-+*/] not defined on .*type \[\]|mismatched types .*\[\]float64`), "arithmetic works on one element at a time: for i := range x { … }"},
		{regexp.MustCompile(`^no new variables`), "to give it a new value write = instead of :="},
		{regexp.MustCompile(`^append\(.* is not used$`), "append returns the longer list: x = append(x, …)"},
		{regexp.MustCompile(`\) is not used$`), "only a cell's last expression is shown; print others with fmt.Println"},
	}

	// foreign maps names from MATLAB, R and Python to their counterparts.
	foreign = map[string]string{
		"end": "a block ends with }, and the last element of x is x[len(x)-1]", "disp": "print with fmt.Println",
		"fprintf": "print with fmt.Printf", "length": "the length of x is len(x)", "numel": "the length of x is len(x)",
		"zeros": "a list of n zeros is make([]float64, n)", "double": "the type is called float64", "float": "the type is called float64",
	}
)

// explain turns an error of go/types into a problem with a next step, unless cells allow it.
func (u *Unit) explain(err types.Error) {
	if unusedName.MatchString(err.Msg) || u.isShownValue(err) {
		return
	}
	message := strings.ReplaceAll(err.Msg, "\n\t", "\n  ")
	switch before, _ := u.files.Line(err.Pos); {
	case strings.HasPrefix(message, "undefined: ") && syntax.HasPercent(before):
		message += syntax.PercentHint
	case strings.Contains(message, "undefined") || strings.HasPrefix(message, "unknown field"):
		message = u.unknownName(u.path(err.Pos), message)
	}
	for _, a := range advice {
		if a.message.MatchString(message) {
			message += "\n  " + a.hint
			break
		}
	}
	u.fail(err.Pos, message)
}

func (u *Unit) isShownValue(err types.Error) bool {
	last := u.Last()
	if last == nil || !strings.HasSuffix(err.Msg, " is not used") || strings.HasPrefix(err.Msg, "append(") {
		return false
	}
	return strings.HasPrefix(err.Msg, types.ExprString(last)+" ") && last.Pos() <= err.Pos && err.Pos < last.End()
}

// path returns the nodes around pos, innermost first.
func (u *Unit) path(pos token.Pos) (path []ast.Node) {
	u.inspect(func(n ast.Node) bool {
		inside := n != nil && n.Pos() <= pos && pos < n.End()
		if inside {
			path = append(path, n)
		}
		return inside
	})
	slices.Reverse(path)
	return path
}

func (u *Unit) unknownName(path []ast.Node, message string) string {
	if len(path) < 3 {
		return message
	}
	id, ok := path[0].(*ast.Ident)
	if !ok {
		return message
	}
	if sel, ok := path[1].(*ast.SelectorExpr); ok && sel.Sel == id {
		return u.unknownMember(sel)
	}
	if literal, ok := path[2].(*ast.CompositeLit); ok && strings.HasPrefix(message, "unknown field") {
		return u.noMember(u.Info.TypeOf(literal), "field", id.Name)
	}
	return message + u.nameHint(id, path)
}

func (u *Unit) unknownMember(sel *ast.SelectorExpr) string {
	name := sel.Sel.Name
	x, _ := sel.X.(*ast.Ident)
	if pkg, ok := u.Info.Uses[x].(*types.PkgName); ok {
		exported := slices.DeleteFunc(pkg.Imported().Scope().Names(), func(s string) bool { return !token.IsExported(s) })
		return "package " + x.Name + " has no " + name + suggest.Hint(name, exported)
	}
	message := u.noMember(u.Info.TypeOf(sel.X), "field or method", name)
	if x != nil && u.named(x.Name).Preloaded {
		message += "\n  the variable " + x.Name + " hides the package of that name; call the variable something else"
	}
	return message
}

func (u *Unit) noMember(t types.Type, kind, name string) string {
	members := u.members(t, map[types.Type]bool{})
	slices.Sort(members)
	return types.TypeString(t, u.qualify) + " has no " + kind + " " + name + suggest.Hint(name, slices.Compact(members))
}

func (u *Unit) qualify(pkg *types.Package) string {
	if pkg == u.pkg {
		return ""
	}
	return pkg.Name()
}

// members lists the fields and methods of t that a cell may use.
func (u *Unit) members(t types.Type, seen map[types.Type]bool) (names []string) {
	if p, ok := t.Underlying().(*types.Pointer); ok {
		t = p.Elem()
	}
	if seen[t] {
		return nil
	}
	seen[t] = true
	add := func(obj types.Object) {
		if obj.Exported() || obj.Pkg() == u.pkg {
			names = append(names, obj.Name())
		}
	}
	for _, receiver := range []types.Type{t, types.NewPointer(t)} {
		for m := range types.NewMethodSet(receiver).Methods() {
			add(m.Obj())
		}
	}
	if s, ok := t.Underlying().(*types.Struct); ok {
		for field := range s.Fields() {
			if add(field); field.Embedded() {
				names = append(names, u.members(field.Type(), seen)...)
			}
		}
	}
	return names
}

func (u *Unit) nameHint(id *ast.Ident, path []ast.Node) string {
	_, selected := path[1].(*ast.SelectorExpr)
	near := suggest.Nearest(id.Name, u.visible(path))
	if a, ok := path[1].(*ast.AssignStmt); ok && a.Tok == token.ASSIGN && slices.Contains(a.Lhs, ast.Expr(id)) {
		return didYouMean(near) + "\n  a new variable is declared with := instead of ="
	}
	switch {
	case selected && u.named(id.Name).Path != "":
		return "\n  add the line: import " + strconv.Quote(u.named(id.Name).Path)
	case foreign[id.Name] != "":
		return "\n  " + foreign[id.Name]
	case !selected && u.inMath(id.Name) != "":
		return didYouMean(u.inMath(id.Name))
	}
	return didYouMean(near)
}

func didYouMean(name string) string {
	if name == "" {
		return ""
	}
	return "; did you mean " + name + "?"
}

// inMath finds sqrt, exp and their like in package math. It passes over the short names, since pi
// and e are more often a model's variables.
func (u *Unit) inMath(name string) string {
	if pkg, err := u.Import("math"); err == nil && len(name) > 2 {
		for _, member := range pkg.Scope().Names() {
			if strings.EqualFold(member, name) && member != "Gamma" && member != "Phi" {
				return "math." + member
			}
		}
	}
	return ""
}

// visible lists the names in scope at path[0], the user's own first.
func (u *Unit) visible(path []ast.Node) (names []string) {
	for _, n := range path {
		switch f := n.(type) {
		case *ast.FuncDecl:
			n = f.Type
		case *ast.FuncLit:
			n = f.Type
		}
		if scope := u.Info.Scopes[n]; scope != nil {
			names = append(names, scope.Names()...)
		}
	}
	names = slices.Concat(names, slices.Sorted(maps.Keys(u.declared)), slices.Sorted(maps.Keys(u.names)))
	for _, p := range u.packages {
		if p.Preloaded {
			names = append(names, p.Name)
		}
	}
	missing := path[0].(*ast.Ident).Name // it may be declared further down
	return slices.DeleteFunc(append(names, types.Universe.Names()...), func(s string) bool { return s == missing })
}
