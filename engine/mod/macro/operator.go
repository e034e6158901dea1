package macro

import (
	"cmp"
	"math"
	"slices"
)

func (x *expander) binary(e *expr) value {
	switch e.op {
	case "&&":
		return boolean(x.truth(e.args[0]) && x.truth(e.args[1]))
	case "||":
		return boolean(x.truth(e.args[0]) || x.truth(e.args[1]))
	}
	a, b := x.eval(e.args[0]), x.eval(e.args[1])
	var v value
	ok := false
	switch {
	case e.op == "==" || e.op == "!=":
		if a.kind != b.kind && a.numeric() && b.numeric() && a.num == b.num {
			x.spend(formatCost, e.Span)
			x.warn(e.Span, "since Dynare 4.6, true differs from 1 and false from 0, so the two sides count as unequal\n  use booleans on both sides, or numbers on both")
		}
		return boolean(x.equal(a, b, e.Span) == (e.op == "=="))
	case e.op == "in" && b.list():
		return boolean(slices.ContainsFunc(b.items, func(item value) bool { return x.equal(a, item, e.Span) }))
	case a.numeric() && b.numeric():
		if e.op == "^" {
			x.spend(formatCost, e.Span)
		}
		v, ok = arithmetic(e.op, a.num, b.num)
	case a.kind == stringKind && b.kind == stringKind:
		checkSize(len(a.text)+len(b.text), e.Span)
		x.spend(1+(len(a.text)+len(b.text))/bytesPerStep, e.Span)
		if e.op == "+" {
			return str(a.text + b.text)
		}
		v, ok = compare(e.op, a.text, b.text)
	case a.kind == arrayKind && b.kind == arrayKind:
		v, ok = x.combine(a, b, e)
	case a.kind == arrayKind && e.op == "^" && b.kind == realKind && b.num == math.Trunc(b.num):
		v, ok = a, true
		for n := 1.0; n < b.num; n++ {
			v = x.product(v.items, a.items, e)
		}
	}
	if !ok {
		panic(fail(e.Span, "cannot apply %s to %s and %s%s", e.op, a.describe(), b.describe(), operatorHint(e.op, a, b)))
	}
	return v
}

func operatorHint(op string, a, b value) string {
	switch {
	case op == "in":
		return "\n  the right side must be an array"
	case a.numeric() && b.numeric():
		return "\n  for conditions, write " + op + op
	case op != "^" && (a.kind == arrayKind) != (b.kind == arrayKind):
		return "\n  put a single element in square brackets, and a range in parentheses"
	case (a.kind == stringKind) != (b.kind == stringKind):
		return "\n  convert one side with (string) or (real)"
	}
	return ""
}

func arithmetic(op string, a, b float64) (v value, ok bool) {
	switch op {
	case "+":
		return number(a + b), true
	case "-":
		return number(a - b), true
	case "*":
		return number(a * b), true
	case "/":
		return number(a / b), true
	case "^":
		return number(math.Pow(a, b)), true
	}
	return compare(op, a, b)
}

func compare[T cmp.Ordered](op string, a, b T) (v value, ok bool) {
	switch op {
	case "<":
		return boolean(a < b), true
	case ">":
		return boolean(a > b), true
	case "<=":
		return boolean(a <= b), true
	case ">=":
		return boolean(a >= b), true
	}
	return value{}, false
}

// combine applies an operator to two arrays. The order of the result, and which repeated elements
// stay, are Dynare's.
func (x *expander) combine(a, b value, e *expr) (v value, ok bool) {
	switch e.op {
	case "+":
		return x.concatenate(a, b.items, e), true
	case "*":
		return x.product(a.items, b.items, e), true
	case "-":
		return array(x.sift(a.items, b.items, false, e)), true
	case "&":
		return array(x.sift(b.items, a.items, true, e)), true
	case "|":
		return x.concatenate(a, x.sift(b.items, a.items, false, e), e), true
	}
	return value{}, false
}

// concatenate extends a's storage if no other array has done so, which keeps a loop that adds one
// element at a time linear.
func (x *expander) concatenate(a value, more []value, e *expr) value {
	n := len(a.items) + len(more)
	checkLength(n, e.Span)
	if a.used == nil || *a.used != len(a.items) || cap(a.items) < n {
		room := n + len(a.items)/2
		x.spend(room*itemCost, e.Span)
		a.items, a.used = append(make([]value, 0, room), a.items...), new(int)
	}
	a.items, *a.used = append(a.items, more...), n
	return a
}

// sift returns the items that are among the others, or those that are not.
func (x *expander) sift(items, others []value, among bool, e *expr) []value {
	set := make(map[string]bool, len(others))
	var key []byte
	for _, v := range others {
		key = x.appendKey(key[:0], v, e.Span)
		set[string(key)] = true
	}
	kept := make([]value, 0, len(items))
	for _, v := range items {
		if key = x.appendKey(key[:0], v, e.Span); set[string(key)] == among {
			if kept = append(kept, v); e.op == "|" {
				set[string(key)] = true
			}
		}
	}
	return kept
}

// product returns all pairs as tuples; elements that are tuples already are spliced in.
func (x *expander) product(left, right []value, e *expr) value {
	parts := func(v value) []value {
		if v.kind == tupleKind {
			return v.items
		}
		return []value{v}
	}
	x.spend(1+len(left), e.Span)
	n := int(min(int64(len(left))*int64(len(right)), MaxArrayLength+1))
	checkLength(n, e.Span)
	items := make([]value, 0, n)
	for _, a := range left {
		for _, b := range right {
			joined := slices.Concat(parts(a), parts(b))
			x.spend((3+len(joined))*itemCost, e.Span)
			items = append(items, tuple(joined))
		}
	}
	return array(items)
}
