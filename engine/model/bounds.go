package model

import (
	"slices"
	"strings"

	"github.com/dsgebook/dsgebook/engine/mod"
	"github.com/dsgebook/dsgebook/engine/model/expr"
	"github.com/dsgebook/dsgebook/engine/suggest"
)

// MaxConstraints limits the occasionally binding constraints of a model.
const MaxConstraints = 2

// A Regime has a bit for each constraint that binds. Zero is the reference regime, whose equations
// are those of the Model.
type Regime uint8

// Binds reports whether a constraint binds.
func (r Regime) Binds(constraint int) bool { return r>>constraint&1 == 1 }

// Bounds are a model's occasionally binding constraints, with the equations that they switch.
type Bounds struct {
	Constraints  []Constraint
	Sides        *expr.Tape    // for each constraint, the left and right side of Bind, and then of Relax
	Watched      []int         // the variables that Sides reads
	Alternatives []Alternative // to equations of the reference regime
	System       *System       // of Alternatives
}

// A Constraint starts to bind when one comparison holds, and ends when the other does.
type Constraint struct {
	mod.Word
	Bind, Relax string // <, <=, > or >=
}

// An Alternative replaces the equation in a row of the model, in the regimes that its tags allow.
type Alternative struct {
	*Equation
	Row         int
	bind, relax Regime
}

// Holds reports whether the equation belongs to a regime.
func (a Alternative) Holds(r Regime) bool { return r&a.bind == a.bind && r&a.relax == 0 }

// bounds holds what is known while the constraints are read.
type bounds struct {
	written  []mod.Constraint
	versions []Alternative // all equations with a bind or relax tag
	sides    []expr.ID
}

func (b *builder) readConstraints(block *mod.Block) {
	list, errors := mod.Constraints(block)
	b.errors = append(b.errors, errors...)
	for _, c := range list {
		switch {
		case slices.Contains(b.constraintNames(), c.Name):
			b.errors.Add(c.Errorf("there is already a constraint %s; choose another name", c.Name))
		case len(b.bounds.written) == MaxConstraints:
			b.errors.Add(c.Errorf("a model can have at most %d occasionally binding constraints; remove one", MaxConstraints))
		case c.Bind == nil && len(errors) == 0:
			b.errors.Add(c.Errorf("the constraint %s does not say when it binds; add a line such as bind i_rule <= 0;", c.Name))
		default:
			b.bounds.written = append(b.bounds.written, c)
		}
	}
}

func (b *builder) constraintNames() (names []string) {
	for _, c := range b.bounds.written {
		names = append(names, c.Name)
	}
	return names
}

// setAside notes an equation's regimes, and reports whether the reference regime is not among them.
func (b *builder) setAside(eq *Equation) bool {
	version := Alternative{Equation: eq, Row: len(b.Equations), bind: b.tagged(eq, "bind"), relax: b.tagged(eq, "relax")}
	if version.bind|version.relax == 0 {
		return false
	}
	if eq.Name() == "" {
		b.errors.Add(eq.Errorf("an equation with a bind or relax tag needs a name tag, the same in each of its versions"))
	}
	b.bounds.versions = append(b.bounds.versions, version)
	return version.bind != 0
}

// tagged returns the constraints that a tag lists.
func (b *builder) tagged(eq *Equation, tag string) (r Regime) {
	for _, name := range strings.Fields(strings.ReplaceAll(eq.Tags[tag], ",", " ")) {
		if k := slices.Index(b.constraintNames(), name); k >= 0 {
			r |= 1 << k
		} else {
			b.errors.Add(eq.Errorf("the %s tag names %s, which no occbin_constraints block defines%s", tag, name, suggest.Hint(name, b.constraintNames())))
		}
	}
	return r
}

// lowerBounds interns the conditions, and gives each alternative the row that it replaces.
func (b *builder) lowerBounds() {
	if len(b.bounds.written) == 0 {
		return
	}
	b.Bounds = &Bounds{}
	for k, c := range b.bounds.written {
		b.lowerConstraint(c)
		if !slices.ContainsFunc(b.bounds.versions, func(v Alternative) bool { return v.bind.Binds(k) }) {
			b.errors.Add(c.Errorf("the constraint %s changes no equation; tag one [name='…', relax='%[1]s'] and its replacement [name='…', bind='%[1]s']", c.Name))
		}
	}
	for i, v := range b.bounds.versions {
		same := slices.DeleteFunc(slices.Clone(b.bounds.versions), func(w Alternative) bool { return w.Name() != v.Name() })
		if same[0] == b.bounds.versions[i] && b.coversRegimes(same) {
			b.addAlternatives(same)
		}
	}
}

func (b *builder) addAlternatives(versions []Alternative) {
	reference := versions[slices.IndexFunc(versions, func(v Alternative) bool { return v.Holds(0) })]
	for _, v := range versions {
		if v.Row, v.Number = reference.Row, reference.Number; !v.Holds(0) {
			b.Bounds.Alternatives = append(b.Bounds.Alternatives, v)
		}
	}
}

// coversRegimes checks that each regime has exactly one version of an equation.
func (b *builder) coversRegimes(versions []Alternative) bool {
	for r := range Regime(1) << len(b.bounds.written) {
		holding := slices.DeleteFunc(slices.Clone(versions), func(v Alternative) bool { return !v.Holds(r) })
		if len(holding) != 1 {
			b.errors.Add(versions[0].Errorf("the equation %q has %s for the case that %s\n  give it exactly one, by the bind and relax tags",
				versions[0].Name(), Count(len(holding), "version"), b.Bounds.Describe(r)))
			return false
		}
	}
	return true
}

// Describe puts a regime into words.
func (b *Bounds) Describe(r Regime) string {
	var parts []string
	for k, c := range b.Constraints {
		if r.Binds(k) {
			parts = append(parts, c.Name+" binds")
		} else {
			parts = append(parts, c.Name+" is slack")
		}
	}
	return List(parts)
}

var opposites = map[string]string{"<": ">=", "<=": ">", ">": "<=", ">=": "<"}

func (b *builder) lowerConstraint(c mod.Constraint) {
	if c.Relax == nil {
		opposite := *c.Bind
		if c.Relax = &opposite; opposites[c.Bind.Name] != "" {
			opposite.Name = opposites[c.Bind.Name]
		}
	}
	b.Bounds.Constraints = append(b.Bounds.Constraints, Constraint{c.Word, c.Bind.Name, c.Relax.Name})
	if b.lowerCondition(c.Bind) {
		b.lowerCondition(c.Relax)
	}
}

func (b *builder) lowerCondition(e *mod.Expr) bool {
	if e.Kind != mod.Operator || opposites[e.Name] == "" {
		b.errors.Add(e.Errorf("a condition compares two formulas by <, <=, > or >=, as in i_rule <= 0"))
		return false
	}
	before := len(b.errors)
	sides := []expr.ID{b.lower(e.Args[0]), b.lower(e.Args[1])}
	b.bounds.sides = append(b.bounds.sides, sides...)
	for _, in := range b.pool.Inputs(sides...) {
		if in.Kind == expr.Exo || in.Lag != 0 {
			b.errors.Add(e.Errorf("a condition can have no shock, lead or lag; define a variable for that term in the model block"))
			return false
		} else if in.Kind == expr.Var {
			b.Bounds.Watched = append(b.Bounds.Watched, in.Index)
		}
	}
	return len(b.errors) == before
}

// shortenAlternatives gives the alternatives their auxiliary variables, which exist in every regime.
func (b *builder) shortenAlternatives() {
	if b.Bounds == nil {
		return
	}
	for i, a := range b.Bounds.Alternatives {
		b.Bounds.Alternatives[i].Equation = b.shortened(a.Equation)
	}
}

func (b *builder) compileBounds() {
	if b.Bounds == nil {
		return
	}
	var equations []*Equation
	for _, a := range b.Bounds.Alternatives {
		equations = append(equations, a.Equation)
	}
	b.Bounds.System = b.system(equations, func(expr.Input) bool { return true })
	b.Bounds.Sides = b.pool.Compile(b.bounds.sides)
	b.Bounds.Watched = slices.Compact(slices.Sorted(slices.Values(b.Bounds.Watched)))
}
