package matlab

import "github.com/dsgebook/dsgebook/engine/mod/source"

// A Program is a parsed file: statements, or functions, or statements and then functions.
type Program struct {
	body      []*statement
	functions []*definition
}

// A definition is a function in a file.
type definition struct {
	name            string
	inputs, outputs []string
	body            []*statement
	file            *Program
}

type statementKind int

const (
	assignStatement     statementKind = iota // targets = value
	expressionStatement                      // value
	ifStatement                              // clauses; else has no condition
	switchStatement                          // value, clauses; otherwise has no condition
	forStatement                             // targets[0] = value, clauses[0]
	whileStatement                           // clauses[0]
	tryStatement                             // clauses[0], and the catch in clauses[1]
	jumpStatement                            // text is break, continue or return
	globalStatement                          // targets
	hostStatement                            // number
	unreadStatement                          // text says why; targets and value as far as they were read
)

type statement struct {
	source.Span
	kind    statementKind
	targets []*node
	value   *node
	clauses []clause
	text    string
	number  int
}

type clause struct {
	condition *node
	body      []*statement
}

type nodeKind int

const (
	constantNode nodeKind = iota // value
	nameNode                     // text
	colonNode                    // a bare : among indices
	endNode                      // end among indices
	ignoreNode                   // ~ among targets
	unaryNode                    // text args[0]; a transposition too
	binaryNode                   // args[0] text args[1]
	rangeNode                    // two or three args
	parenNode                    // args[0](args[1:])
	braceNode                    // args[0]{args[1:]}
	fieldNode                    // args[0].(args[1])
	matrixNode                   // each of args is a rowNode
	cellNode                     // likewise
	rowNode                      // args
	lambdaNode                   // @(inputs) args[0]
	handleNode                   // @text
)

type node struct {
	kind   nodeKind
	text   string
	value  Value
	args   []*node
	inputs []string
}

func (n *node) walk(visit func(*node)) {
	if n == nil {
		return
	}
	visit(n)
	for _, arg := range n.args {
		arg.walk(visit)
	}
}

func (n *node) isSubscript() bool {
	return n.kind == parenNode || n.kind == braceNode || n.kind == fieldNode
}

// root returns the name at the start of a(1).b{2}, or "" for another kind of expression.
func (n *node) root() string {
	for n.isSubscript() {
		n = n.args[0]
	}
	if n.kind == nameNode {
		return n.text
	}
	return ""
}
