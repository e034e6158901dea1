// Package mod parses Dynare's language.
//
// A file is a list of statements. One that starts with a keyword, or assigns to a declared
// parameter, belongs to the language and ends at its semicolon. Any other line is MATLAB, which is
// kept as text. The parser descends recursively over tokens that it scans on demand, and after an
// error it goes on at the next semicolon, so that one run reports them all. It gives no meaning to
// names: y(+1) and exp(1) are both calls.
package mod

import "github.com/dsgebook/dsgebook/engine/mod/source"

// A File is a parsed model file.
type File struct {
	source.Span
	Statements []Statement
}

// A Statement is a *Declaration, *Assignment, *Block, *Command or *Native.
type Statement interface {
	Place() source.Span
	Pos() source.Pos
	Excerpt() string
	Errorf(format string, args ...any) *source.Error
}

// A Word is a name at its place.
type Word struct {
	source.Span
	Name string
}

// A Declaration introduces names, as var, varexo and parameters do.
type Declaration struct {
	source.Span
	Keyword string
	Options Options
	Names   []Declared
}

// A Declared is one name of a declaration.
type Declared struct {
	Word
	TeX        string
	Attributes map[string]string // such as long_name
}

// An Assignment gives a value to a parameter.
type Assignment struct {
	source.Span
	Target Word
	Value  *Expr
}

// A Command is a keyword with options and a list of names, such as stoch_simul(irf=20) y c.
type Command struct {
	source.Span
	Keyword string
	Options Options
	Names   []Word
	Rest    source.Span // for a command whose arguments are no names
}

// A Block runs from its keyword to "end;". The keyword decides which of the lists is filled.
type Block struct {
	source.Span
	Keyword   string
	Options   Options
	Equations []Equation // of model, and the assignments of initval and the like
	Shocks    []Shock
	Groups    []Group
	Rows      []source.Span // of any other block, without their semicolons
}

// An Equation is Left = Right. Right is nil when the equation has no equals sign.
type Equation struct {
	source.Span
	Tags        map[string]string
	Local       bool // it defines the name on its left, after a #
	Left, Right *Expr
}

// A Shock is one entry of a shocks block.
type Shock struct {
	source.Span
	Kind    ShockKind
	Names   []Word // two for a covariance or a correlation
	Periods []Periods
	Values  []*Expr // one for each entry of Periods, or else a single one
}

// A ShockKind says what a Shock sets.
type ShockKind int

// The kinds of Shock.
const (
	StandardDeviation ShockKind = iota
	Covariance                  // with a single name, the variance
	Correlation
	Path   // values in given periods
	Scales // factors in given periods
)

// Periods is the range From:To, with both ends.
type Periods struct {
	From, To int
}

// A Group is a named set of shocks.
type Group struct {
	Word
	Members []Word
}

// A Native is MATLAB code.
type Native struct {
	source.Span
	Code string // the source with blanks in place of Dynare's comments
}

// An Expr is a node of an expression.
type Expr struct {
	source.Span
	Kind  ExprKind
	Name  string // the name, function or operator
	Value float64
	Args  []*Expr
}

// An ExprKind tells the nodes of an expression apart.
type ExprKind int

// The kinds of Expr.
const (
	Number ExprKind = iota
	Name
	Call     // also a lead or a lag; EXPECTATION(k)(x) has the arguments k and x
	Operator // with one argument or two
	List     // [a, b] on the left of an assignment
	Foreign  // MATLAB that is no formula of Dynare's, on the right of an assignment to a parameter
)

// Integer returns the value of a whole number with or without a sign.
func (e *Expr) Integer() (n int, ok bool) {
	if e.Kind == Operator && len(e.Args) == 1 {
		n, ok = e.Args[0].Integer()
		if e.Name == "-" {
			n = -n
		}
		return n, ok
	}
	return int(e.Value), e.Kind == Number && e.Value == float64(int32(e.Value))
}

// Walk calls visit for e and all nodes below it, from left to right.
func (e *Expr) Walk(visit func(*Expr)) {
	visit(e)
	for _, arg := range e.Args {
		arg.Walk(visit)
	}
}
