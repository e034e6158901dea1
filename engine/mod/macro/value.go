package macro

import (
	"encoding/binary"
	"math"
	"strconv"

	"github.com/dsgebook/dsgebook/engine/mod/source"
)

type kind uint8

const (
	boolKind kind = iota
	realKind
	stringKind
	tupleKind
	arrayKind
)

func (k kind) String() string {
	return [...]string{"a boolean", "a number", "a string", "a tuple", "an array"}[k]
}

// A value never changes once it is made.
type value struct {
	kind  kind
	num   float64 // also 0 or 1 for a boolean
	text  string
	items []value
	used  *int // how much of the storage behind items is taken, where concatenation left room
}

func number(n float64) value    { return value{kind: realKind, num: n} }
func str(s string) value        { return value{kind: stringKind, text: s} }
func array(items []value) value { return value{kind: arrayKind, items: items} }
func tuple(items []value) value { return value{kind: tupleKind, items: items} }

func boolean(b bool) value {
	if b {
		return value{num: 1}
	}
	return value{}
}

// numeric includes booleans, which were integers before Dynare 4.6.
func (v value) numeric() bool { return v.kind <= realKind }

func (v value) list() bool { return v.kind >= tupleKind }

func (b *budget) equal(v, w value, at source.Span) bool {
	b.enter(at)
	b.spend(len(v.text)/bytesPerStep, at)
	same := v.kind == w.kind && v.num == w.num && v.text == w.text && len(v.items) == len(w.items)
	for i := 0; same && i < len(v.items); i++ {
		same = b.equal(v.items[i], w.items[i], at)
	}
	b.leave()
	return same
}

// appendKey appends bytes that are the same for equal values only.
func (b *budget) appendKey(key []byte, v value, at source.Span) []byte {
	b.enter(at)
	b.spend(hashCost+len(v.text)/bytesPerStep, at)
	key = binary.AppendUvarint(append(key, byte(v.kind)), uint64(len(v.text)+len(v.items)))
	if key = append(key, v.text...); v.num != 0 {
		key = binary.BigEndian.AppendUint64(append(key, '#'), math.Float64bits(v.num))
	}
	for _, item := range v.items {
		key = b.appendKey(key, item, at)
	}
	b.leave()
	return key
}

// A notation is a way to print values.
type notation struct {
	quote        string
	array, tuple string // the two brackets
}

var (
	plain  = notation{"", "[]", "()"}
	quoted = notation{`"`, "[]", "()"}
	matlab = notation{"'", "{}", "{}"}
)

func (b *budget) format(v value, n notation, at source.Span) string {
	if v.kind == stringKind && n.quote == "" {
		return v.text
	}
	return string(b.appendValue(make([]byte, 0, 32), v, n, at))
}

func (b *budget) appendValue(out []byte, v value, n notation, at source.Span) []byte {
	b.spend(formatCost+len(v.text)/bytesPerStep, at)
	checkSize(len(out), at)
	switch v.kind {
	case boolKind:
		return strconv.AppendBool(out, v.num != 0)
	case realKind:
		return appendNumber(out, v.num)
	case stringKind:
		return append(append(append(out, n.quote...), v.text...), n.quote...)
	}
	b.enter(at)
	defer b.leave()
	brackets := n.array
	if v.kind == tupleKind {
		brackets = n.tuple
	}
	out = append(out, brackets[0])
	for i, item := range v.items {
		if i > 0 {
			out = append(out, ", "...)
		}
		out = b.appendValue(out, item, n, at)
	}
	return append(out, brackets[1])
}

// appendNumber prints as C's %.15g does.
func appendNumber(out []byte, n float64) []byte {
	switch {
	case math.IsNaN(n):
		return append(out, "nan"...)
	case math.IsInf(n, 1):
		return append(out, "inf"...)
	case math.IsInf(n, -1):
		return append(out, "-inf"...)
	case n != 0 && n == math.Trunc(n) && math.Abs(n) < 1e15:
		return strconv.AppendInt(out, int64(n), 10)
	}
	return strconv.AppendFloat(out, n, 'g', 15, 64)
}

// brief shows a value in a message.
func (v value) brief() string {
	const longest = 60
	text := v.kind.String()
	attempt(func() { // a huge value is only named
		b := budget{steps: MaxSteps - longest*formatCost}
		if s := b.format(v, quoted, source.Span{}); len(s) <= longest {
			text = s
		}
	})
	return text
}

// describe shows a value in a message, with its kind.
func (v value) describe() string {
	if b := v.brief(); b != v.kind.String() {
		return v.kind.String() + " (" + b + ")"
	}
	return v.kind.String()
}
