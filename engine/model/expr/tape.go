package expr

// A Point gives a value to every input with a lead or lag of at most one period.
type Point struct {
	Params               []float64
	Lag, Now, Lead       []float64
	Exo                  []float64
	SteadyVar, SteadyExo []float64
}

// Rest returns the point at which nothing changes over time.
func Rest(params, vars, exo []float64) *Point {
	return &Point{params, vars, vars, vars, exo, vars, exo}
}

// A Tape is a straight program that evaluates several expressions. Tapes do not change, so they
// are safe for concurrent use, each user with a workspace of its own.
type Tape struct {
	// The workspace holds the constants, then the inputs, then the result of each instruction.
	constants []float64
	loads     []load
	code      []instruction
	outputs   []int32
}

type load struct{ vector, index int32 }

type instruction struct {
	op   Op
	a, b int32
}

// Compile returns the tape of the given expressions.
func (p *Pool) Compile(roots []ID) *Tape {
	t := &Tape{}
	parts := p.Parts(roots...)
	slot := make(map[ID]int32, len(parts))
	for _, id := range parts {
		if n := p.nodes[id]; n.Op == Const {
			slot[id], t.constants = int32(len(slot)), append(t.constants, n.Value())
		}
	}
	for _, id := range parts {
		if n := p.nodes[id]; n.Op == Load {
			slot[id], t.loads = int32(len(slot)), append(t.loads, load{vectorOf(n.Input), int32(n.Input.Index)})
		}
	}
	for _, id := range parts {
		if n := p.nodes[id]; n.Op >= Neg {
			slot[id], t.code = int32(len(slot)), append(t.code, instruction{n.Op, slot[n.A], slot[n.B]})
		}
	}
	for _, root := range roots {
		t.outputs = append(t.outputs, slot[root])
	}
	return t
}

// vectorOf returns the place of an input's vector among the fields of a Point.
func vectorOf(in Input) int32 {
	return int32([...]int{Param: 0, Var: 2 + in.Lag, Exo: 4, SteadyVar: 5, SteadyExo: 6}[in.Kind])
}

// Len returns the number of expressions.
func (t *Tape) Len() int { return len(t.outputs) }

// Workspace returns the memory that Run needs.
func (t *Tape) Workspace() []float64 {
	return make([]float64, len(t.constants)+len(t.loads)+len(t.code))
}

// Values returns the values of the expressions.
func (t *Tape) Values(at *Point) []float64 {
	out := make([]float64, t.Len())
	t.Run(out, at, t.Workspace())
	return out
}

// Run writes the values of the expressions to out.
func (t *Tape) Run(out []float64, at *Point, work []float64) {
	vectors := [...][]float64{at.Params, at.Lag, at.Now, at.Lead, at.Exo, at.SteadyVar, at.SteadyExo}
	inputs := work[copy(work, t.constants):]
	for i, l := range t.loads {
		inputs[i] = vectors[l.vector][l.index]
	}
	results := inputs[len(t.loads):]
	for i, c := range t.code {
		switch a, b := work[c.a], work[c.b]; c.op {
		case Add:
			results[i] = a + b
		case Sub:
			results[i] = a - b
		case Mul:
			results[i] = a * b
		case Neg:
			results[i] = -a
		default:
			results[i] = c.op.Apply(a, b)
		}
	}
	for i, slot := range t.outputs {
		out[i] = work[slot]
	}
}
