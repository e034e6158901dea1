package matlab

import (
	"math"
)

// eval returns an expression's one value. That is an Unknown if it only passes one on.
func (m *Machine) eval(n *node) Value {
	values := m.evalAll(n, 1)
	if len(values) == 0 {
		giveUp("an expression has no value")
	}
	return values[0]
}

// evalList evaluates arguments or elements, of which c{:} gives several.
func (m *Machine) evalList(nodes []*node) (values []Value) {
	for _, n := range nodes {
		if n.kind == braceNode {
			values = append(values, m.evalAll(n, 1)...)
		} else {
			values = append(values, m.eval(n))
		}
	}
	return values
}

// evalAll returns the values of an expression of which the given number is wanted.
func (m *Machine) evalAll(n *node, wanted int) []Value {
	m.spend(1)
	if name, args := callOf(n); name != "" && m.Get(name) == nil {
		return m.call(name, func() []Value { return m.evalList(args) }, wanted)
	}
	switch n.kind {
	case parenNode:
		base := m.eval(n.args[0])
		if f, ok := base.(*Function); ok {
			return m.apply(f, m.evalList(n.args[1:]), wanted)
		}
		return []Value{m.index(base, m.subscripts(base, n.args[1:]))}
	case braceNode:
		base := m.eval(n.args[0])
		if _, ok := base.(*Cell); !ok {
			giveUp("{ } needs a cell array, not %s", describe(base))
		}
		return m.index(base, m.subscripts(base, n.args[1:])).(*Cell).Items
	}
	return []Value{m.single(n)}
}

func (m *Machine) single(n *node) Value {
	switch n.kind {
	case constantNode:
		return n.value
	case nameNode:
		return m.Get(n.text)
	case colonNode:
		return colon
	case endNode:
		if len(m.ends) == 0 {
			giveUp("end stands outside an index")
		}
		return count(m.ends[len(m.ends)-1])
	case unaryNode:
		return unary(n.text, m.eval(n.args[0]))
	case binaryNode:
		return m.operate(n)
	case rangeNode:
		return m.span(m.evalList(n.args))
	case fieldNode:
		return Field(m.eval(n.args[0]), textOf(m.eval(n.args[1])))
	case matrixNode, cellNode:
		return m.literal(n)
	case handleNode:
		return &Function{name: n.text}
	case lambdaNode:
		return m.closure(n)
	}
	giveUp("~ stands where a value is needed")
	return nil
}

func (m *Machine) operate(n *node) Value {
	left := m.eval(n.args[0])
	if n.text != "||" && n.text != "&&" {
		return m.binary(n.text, left, m.eval(n.args[1]))
	}
	if truth(left) == (n.text == "||") {
		return boolean(n.text == "||")
	}
	return boolean(truth(m.eval(n.args[1])))
}

func (m *Machine) closure(n *node) *Function {
	f := &Function{lambda: n, captured: map[string]Value{}}
	n.walk(func(n *node) {
		if v := m.Get(n.text); n.kind == nameNode && v != nil {
			f.captured[n.text] = v
		}
	})
	return f
}

// span returns from:to or from:step:to. It allows for rounding error at the end, as MATLAB does.
func (m *Machine) span(parts []Value) Value {
	if len(parts) < 2 {
		giveUp("a range lacks an end")
	}
	from, step, to := Scalar(parts[0]), 1.0, Scalar(parts[len(parts)-1])
	if len(parts) == 3 {
		step = Scalar(parts[1])
	}
	if math.IsNaN(from + step + to) {
		giveUp("a range has NaN in it")
	}
	slack := 4e-16 * max(math.Abs(from), math.Abs(to))
	last := math.Floor((to - from + math.Copysign(slack, step)) / step)
	if step == 0 || !(last >= 0) {
		return zeros(1, 0)
	}
	r := zeros(1, int(min(last, MaxElements))+1)
	m.spend(len(r.Data) / elementsPerStep)
	for i := range r.Data {
		r.Data[i] = from + float64(i)*step
	}
	if end := &r.Data[len(r.Data)-1]; math.Abs(*end-to) <= slack {
		*end = to
	}
	return r
}

// Field returns a field of a value that must be a structure.
func Field(base Value, name string) Value {
	s, ok := base.(*Struct)
	if !ok {
		giveUp("the field %s needs a structure, not %s", name, describe(base))
	}
	v := s.Get(name)
	switch {
	case v == nil && s.Open:
		giveUp("Dynare's field %s is not available here", name)
	case v == nil:
		giveUp("the structure has no field %s", name)
	}
	return v
}

func (m *Machine) literal(n *node) Value {
	rows := make([]Value, len(n.args))
	for i, row := range n.args {
		parts := m.evalList(row.args)
		if n.kind == cellNode {
			rows[i] = &Cell{min(1, len(parts)), len(parts), parts}
		} else {
			rows[i] = horizontal(parts)
		}
	}
	v := vertical(rows)
	m.spend(numel(v) / elementsPerStep)
	return v
}

// perform runs an expression for its effect.
func (m *Machine) perform(s *statement) {
	name, _ := callOf(s.value)
	_, builtin := m.builtin(name)
	switch {
	case m.showsOnly(s):
		m.skip(s, onlyShows)
	case name != "" && m.Get(name) == nil && (builtin || m.find(name) != nil):
		m.evalAll(s.value, 0)
	default:
		m.Set("ans", m.eval(s.value))
		m.skip(s, onlyShows)
	}
}

func (m *Machine) assignAll(s *statement) {
	var values []Value
	why := m.try(s, func() {
		if values = m.evalAll(s.value, len(s.targets)); len(values) < len(s.targets) {
			giveUp("the right side gives %d values for %d variables", len(values), len(s.targets))
		}
	})
	if why != nil {
		m.suspectCalls(s.value, why)
	}
	deletes := s.value.kind == matrixNode && len(s.value.args) == 1 && len(s.value.args[0].args) == 0
	for i, target := range s.targets {
		var v Value = why
		if why == nil {
			v = values[i]
		}
		if u, unknown := v.(*Unknown); unknown {
			v = m.giveUpAt(s, u).again()
		}
		switch {
		case target.kind == ignoreNode:
		case deletes && target.kind == parenNode:
			m.update(target.args[0], func(old Value) Value { return without(old, m.subscripts(old, target.args[1:])) })
		default:
			m.update(target, func(Value) Value { return v })
		}
	}
}

// update replaces a variable, or a part of it, by a function of its old value, which may be nil.
func (m *Machine) update(target *node, change func(old Value) Value) {
	if target.kind == nameNode {
		old := m.Get(target.text)
		if old == nil && m.frame.lost != nil {
			old = m.frame.lost
		}
		m.Set(target.text, change(old))
		return
	}
	m.update(target.args[0], func(base Value) Value {
		if u, unknown := base.(*Unknown); unknown {
			panic(u)
		}
		if target.kind == fieldNode {
			return withField(base, textOf(m.eval(target.args[1])), change)
		}
		return m.withPart(base, target, change)
	})
}

func withField(base Value, name string, change func(Value) Value) Value {
	s, ok := base.(*Struct)
	if !ok && base != nil && numel(base) > 0 {
		giveUp("the field %s needs a structure, not %s", name, describe(base))
	} else if !ok {
		s = &Struct{}
	}
	return s.With(name, change(s.Get(name)))
}

func (m *Machine) withPart(base Value, target *node, change func(Value) Value) Value {
	if _, isCell := base.(*Cell); base == nil || !isCell && numel(base) == 0 && target.kind == braceNode {
		if base = (&Matrix{}); target.kind == braceNode {
			base = &Cell{}
		}
	}
	subscripts := m.subscripts(base, target.args[1:])
	var old Value
	if Attempt(func() { old = m.index(base, subscripts) }) != nil {
		old = nil
	}
	if target.kind == parenNode {
		return m.assigned(base, subscripts, change(old))
	}
	if _, ok := base.(*Cell); !ok {
		giveUp("{ } needs a cell array, not %s", describe(base))
	}
	if c, ok := old.(*Cell); ok && len(c.Items) == 1 {
		old = c.Items[0]
	} else if ok {
		giveUp("{ } on the left picks %d items", len(c.Items))
	}
	return m.assigned(base, subscripts, &Cell{1, 1, []Value{change(old)}})
}
