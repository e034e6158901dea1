// Package expr holds interned expressions, their symbolic derivatives, and the flat tapes that
// evaluate them.
//
// An expression is an index into a pool, in which equal expressions have equal indices and operands
// come before their results. So shared terms are differentiated and evaluated once, and increasing
// index is an order of evaluation.
package expr

import (
	"math"
	"slices"
)

// An ID names an expression of a pool.
type ID int32

// Every pool starts with these constants.
const (
	Zero ID = iota
	One
)

// A Kind says which vector an input comes from.
type Kind uint8

// The kinds of input.
const (
	Param Kind = iota
	Var
	Exo
	SteadyVar
	SteadyExo
)

// An Input is a leaf of an expression.
type Input struct {
	Kind  Kind
	Index int
	Lag   int // −1 is the last period
}

// Moves reports whether the input changes over time.
func (in Input) Moves() bool { return in.Kind == Var || in.Kind == Exo }

// A Node is an operation with its operands.
type Node struct {
	Op    Op
	A, B  ID
	Input Input  // of a Load
	bits  uint64 // of a Const
}

// Value returns the value of a constant.
func (n Node) Value() float64 { return math.Float64frombits(n.bits) }

// A Pool holds expressions. It is not safe for concurrent use.
type Pool struct {
	nodes []Node
	moves []bool // whether an expression has an input that moves
	ids   map[Node]ID
}

// NewPool returns a pool that holds Zero and One.
func NewPool() *Pool {
	p := &Pool{ids: map[Node]ID{}}
	p.Const(0)
	p.Const(1)
	return p
}

// Len returns the number of expressions.
func (p *Pool) Len() int { return len(p.nodes) }

// Node returns the top of an expression.
func (p *Pool) Node(id ID) Node { return p.nodes[id] }

// Moves reports whether an expression depends on a variable or a shock.
func (p *Pool) Moves(id ID) bool { return p.moves[id] }

func (p *Pool) intern(n Node) ID {
	id, found := p.ids[n]
	if !found {
		id = ID(len(p.nodes))
		p.moves = append(p.moves, n.Input.Moves() || n.Op >= Neg && (p.moves[n.A] || p.moves[n.B]))
		p.nodes, p.ids[n] = append(p.nodes, n), id
	}
	return id
}

// Const returns a constant.
func (p *Pool) Const(x float64) ID {
	if x == 0 {
		x = 0 // without its sign
	}
	return p.intern(Node{Op: Const, bits: math.Float64bits(x)})
}

// Load returns an input.
func (p *Pool) Load(in Input) ID { return p.intern(Node{Op: Load, Input: in}) }

// Unary returns op(a).
func (p *Pool) Unary(op Op, a ID) ID { return p.Binary(op, a, Zero) }

// Binary returns op(a, b), simplified where an operand is a constant or both are the same.
func (p *Pool) Binary(op Op, a, b ID) ID {
	product := op == Mul || op == Scale
	switch x, y := p.nodes[a], p.nodes[b]; {
	case x.Op == Const && y.Op == Const:
		return p.Const(op.Apply(x.Value(), y.Value()))
	case op == Neg && x.Op == Neg:
		return x.A
	case op == Sub && a == b, product && (a == Zero || b == Zero), op == Div && a == Zero:
		return Zero
	case op == Div && a == b, op == Pow && b == Zero:
		return One
	case (op == Add || op == Sub) && b == Zero, (product || op == Div || op == Pow) && b == One:
		return a
	case op == Add && a == Zero, product && a == One:
		return b
	case op == Sub && a == Zero:
		return p.Unary(Neg, b)
	case (op == Add || op == Mul) && a > b:
		a, b = b, a
	}
	return p.intern(Node{Op: op, A: a, B: b})
}

// Parts returns, in increasing order, the given expressions and all that they contain.
func (p *Pool) Parts(roots ...ID) []ID { return p.parts(roots, func(ID) bool { return true }) }

func (p *Pool) parts(roots []ID, wanted func(ID) bool) []ID {
	var found []ID
	seen := map[ID]bool{}
	visit := func(id ID) {
		if !seen[id] && wanted(id) {
			seen[id], found = true, append(found, id)
		}
	}
	for _, root := range roots {
		visit(root)
	}
	for i := 0; i < len(found); i++ {
		if n := p.nodes[found[i]]; n.Op >= Neg {
			visit(n.A)
			visit(n.B)
		}
	}
	slices.Sort(found)
	return found
}

// Inputs returns the leaves of the given expressions, each once.
func (p *Pool) Inputs(roots ...ID) []Input {
	var inputs []Input
	for _, id := range p.Parts(roots...) {
		if n := p.nodes[id]; n.Op == Load {
			inputs = append(inputs, n.Input)
		}
	}
	return inputs
}

// Rewrite rebuilds an expression from the leaves up. It hands each node, with its operands
// rewritten, to build, which ends in Intern for the nodes that it leaves alone.
func (p *Pool) Rewrite(root ID, build func(Node) ID) ID {
	rewritten := map[ID]ID{}
	for _, id := range p.Parts(root) {
		n := p.nodes[id]
		if n.Op >= Neg {
			n.A, n.B = rewritten[n.A], rewritten[n.B]
		}
		rewritten[id] = build(n)
	}
	return rewritten[root]
}

// Intern returns the expression with the given top.
func (p *Pool) Intern(n Node) ID {
	if n.Op >= Neg {
		return p.Binary(n.Op, n.A, n.B)
	}
	return p.intern(n)
}

// Shift returns an expression as it reads the given number of periods later.
func (p *Pool) Shift(root ID, periods int) ID {
	if periods == 0 {
		return root
	}
	return p.Rewrite(root, func(n Node) ID {
		if n.Input.Moves() {
			n.Input.Lag += periods
		} else if n.Op == Expect {
			n.B = p.Const(p.nodes[n.B].Value() + float64(periods))
		}
		return p.Intern(n)
	})
}

// Value evaluates an expression once. A Tape is the way to do so often.
func (p *Pool) Value(root ID, input func(Input) float64) float64 {
	values := map[ID]float64{}
	for _, id := range p.Parts(root) {
		switch n := p.nodes[id]; n.Op {
		case Const:
			values[id] = n.Value()
		case Load:
			values[id] = input(n.Input)
		default:
			values[id] = n.Op.Apply(values[n.A], values[n.B])
		}
	}
	return values[root]
}
