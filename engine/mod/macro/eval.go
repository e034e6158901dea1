package macro

import (
	"math"
	"slices"
	"strconv"
	"strings"
)

func (x *expander) eval(e *expr) value {
	x.enter(e.Span)
	v := x.evalForm(e)
	x.leave()
	return v
}

func (x *expander) evalForm(e *expr) value {
	switch e.form {
	case variableForm:
		return x.variable(e)
	case definedForm:
		_, ok := x.lookup(e.symbol, e.Span)
		return boolean(ok || e.symbol.function != nil)
	case callForm:
		return x.call(e)
	case arrayForm:
		if e.bracketsRange() {
			x.warn(e.Span, "since Dynare 4.6, a range in brackets is an array inside an array\n  for the plain range, remove the brackets")
		}
		return array(x.evalAll(e.args))
	case tupleForm:
		return tuple(x.evalAll(e.args))
	case indexForm:
		return x.index(e)
	case unaryForm:
		return x.unary(e)
	case castForm:
		return x.cast(x.eval(e.args[0]), e)
	case binaryForm:
		return x.binary(e)
	case rangeForm:
		return x.numbers(e)
	case comprehensionForm:
		return array(x.collect(e.over, e.args))
	}
	return e.value
}

func (x *expander) evalAll(es []*expr) []value {
	values := make([]value, len(es))
	for i, e := range es {
		x.spend(itemCost, e.Span)
		values[i] = x.eval(e)
	}
	return values
}

// succeeds runs f and ignores its failure, unless that is a limit.
func (x *expander) succeeds(f func()) bool {
	depth, frame, locals := x.depth, x.frame, len(x.locals)
	stopped := attempt(f)
	if stopped == nil {
		return true
	}
	if stopped.limit {
		panic(stopped)
	}
	x.depth, x.frame, x.locals = depth, frame, x.locals[:locals]
	x.spend(failureCost+stopped.at.To-stopped.at.From, stopped.at)
	return false
}

func (x *expander) variable(e *expr) value {
	if v, ok := x.lookup(e.symbol, e.Span); ok {
		return v
	}
	if v, ok := constants[e.op]; ok {
		return v
	}
	if e.symbol.function != nil {
		panic(fail(e.Span, "%s is a macro function\n  call it as %[1]s(…)", e.symbol.name))
	}
	panic(&failure{at: e.Span, undefined: e.symbol})
}

func (x *expander) number(e *expr) float64 {
	v := x.eval(e)
	if !v.numeric() {
		panic(fail(e.Span, "expected a number, but %s is %s", e.Excerpt(), v.describe()))
	}
	return v.num
}

func (x *expander) truth(e *expr) bool {
	v := x.eval(e)
	if !v.numeric() {
		panic(fail(e.Span, "a condition must be a boolean or a number, but %s is %s\n  compare it with ==, or test it with isempty(…)", e.Excerpt(), v.describe()))
	}
	return v.num != 0
}

func (x *expander) unary(e *expr) value {
	switch e.op {
	case "!":
		return boolean(!x.truth(e.args[0]))
	case "-":
		return number(-x.number(e.args[0]))
	}
	return number(x.number(e.args[0]))
}

// numbers evaluates a range. The step is added up, not multiplied, so that rounding decides about
// the last element as it does in Dynare.
func (x *expander) numbers(e *expr) value {
	first, step := x.number(e.args[0]), 1.0
	if len(e.args) == 3 {
		step = x.number(e.args[1])
	}
	last := x.number(e.args[len(e.args)-1])
	count := 0
	for n := first; step > 0 && n <= last || step < 0 && n >= last; n += step {
		count++
		checkLength(count, e.Span)
	}
	x.spend(count*itemCost, e.Span)
	items := make([]value, count)
	for i := range items {
		items[i], first = number(first), first+step
	}
	return array(items)
}

// index picks elements or characters. One index gives the element itself, even if it is a range.
func (x *expander) index(e *expr) value {
	subject := x.eval(e.args[0])
	if subject.numeric() {
		panic(fail(e.Span, "%s is %s, which has no elements to pick", e.args[0].Excerpt(), subject.describe()))
	}
	var items []value
	var text []byte
	for _, arg := range e.args[1:] {
		indices := x.eval(arg)
		if indices.kind != arrayKind {
			indices.items = []value{indices}
		}
		x.spend(len(indices.items)*itemCost, arg.Span)
		checkLength(len(items)+len(indices.items), arg.Span)
		items = slices.Grow(items, min(len(indices.items), len(subject.items)))
		for _, i := range indices.items {
			switch {
			case subject.list():
				items = append(items, subject.items[offsetOf(i, len(subject.items), arg)])
			case i.num != float64(len(subject.text)+1): // Dynare lets a string's end be read
				text = append(text, subject.text[offsetOf(i, len(subject.text), arg)])
			}
		}
	}
	switch {
	case subject.kind == stringKind:
		return str(string(text))
	case len(items) == 1:
		return items[0]
	}
	return value{kind: subject.kind, items: items}
}

func offsetOf(i value, length int, at *expr) int {
	if i.kind != realKind || i.num != math.Trunc(i.num) {
		panic(fail(at.Span, "an index must be a whole number, but this is %s", i.describe()))
	}
	if i.num < 1 || i.num > float64(length) {
		panic(fail(at.Span, "the index %s is out of range\n  indices start at 1, and the length is %d", i.brief(), length))
	}
	return int(i.num) - 1
}

// collect returns the elements that pass an iteration's condition, or their images if one is given.
func (x *expander) collect(it *iteration, image []*expr) []value {
	all := x.eval(it.array)
	if all.kind != arrayKind {
		panic(fail(it.array.Span, "a loop runs over an array, but %s is %s\n  write a range such as 1:3, or a list in square brackets", it.array.Excerpt(), all.describe()))
	}
	if it.when == nil && image == nil {
		return all.items
	}
	x.spend(len(all.items)*itemCost, it.array.Span)
	items := make([]value, 0, len(all.items))
	for _, item := range all.items {
		if x.bind(it, item); it.when != nil && !x.truth(it.when) {
			continue
		}
		if image != nil {
			item = x.eval(image[0])
		}
		items = append(items, item)
	}
	return items
}

func (x *expander) bind(it *iteration, item value) {
	if len(it.variables) == 1 {
		x.assign(it.variables[0], item, it.array.Span)
		return
	}
	if item.kind != tupleKind || len(item.items) != len(it.variables) {
		panic(fail(it.array.Span, "the loop has %d variables, but one element is %s\n  make each element a tuple of %[1]d values", len(it.variables), item.describe()))
	}
	for i, s := range it.variables {
		x.assign(s, item.items[i], it.array.Span)
	}
}

func (x *expander) cast(v value, e *expr) value {
	switch e.op {
	case "string":
		return str(x.format(v, plain, e.Span))
	case "array", "tuple":
		if !v.list() {
			v.items = []value{v}
		}
		if e.op == "tuple" {
			return tuple(v.items)
		}
		return array(v.items)
	}
	for len(v.items) == 1 {
		x.spend(1, e.Span)
		v = v.items[0]
	}
	n, ok := v.num, v.numeric()
	if v.kind == stringKind {
		x.spend(formatCost+len(v.text), e.Span)
		var err error
		n, err = strconv.ParseFloat(strings.TrimSpace(v.text), 64)
		ok = err == nil
		if word := strings.ToLower(v.text); e.op == "bool" && (word == "true" || word == "false") {
			return constants[word]
		}
	}
	switch {
	case !ok:
		panic(fail(e.Span, "cannot convert %s to %s\n  that takes one number, or a string that spells one", v.describe(), e.op))
	case e.op == "bool":
		return boolean(n != 0)
	}
	return number(n)
}
