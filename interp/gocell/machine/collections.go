package machine

import (
	"cmp"
	"reflect"
	"slices"
	"unicode/utf8"
)

// View stores in *dest the pointer to a field, with its true type. Reflection cannot create
// recursive types, so a field that leads back to its own struct has a stand-in of the same layout.
func View(dest, field any) {
	set(dest, reflect.NewAt(reflect.TypeOf(dest).Elem().Elem(), reflect.ValueOf(field).UnsafePointer()))
}

// Clear is the built-in clear.
func Clear(x any) { reflect.ValueOf(x).Clear() }

// LookUp stores in *dest the entry of m for *key, or zero, and reports whether there is one.
func LookUp(dest, m, key any) bool {
	value := reflect.ValueOf(m).MapIndex(reflect.ValueOf(key).Elem())
	if reflect.ValueOf(dest).Elem().SetZero(); value.IsValid() {
		set(dest, value)
	}
	return value.IsValid()
}

// Delete is the built-in delete, with a pointer to the key.
func Delete(m, key any) { reflect.ValueOf(m).SetMapIndex(reflect.ValueOf(key).Elem(), reflect.Value{}) }

// CloseChannel is the built-in close.
func CloseChannel(channel any) { reflect.ValueOf(channel).Close() }

// Rune decodes the character at offset i, and returns the offset of the next.
func Rune(s string, i int) (rune, int) {
	r, size := utf8.DecodeRuneInString(s[i:])
	return r, i + size
}

// An Iterator visits a map in the order of its keys. Go allows any order, and this one makes a
// report come out the same each time.
type Iterator struct {
	m    reflect.Value
	rest []entry
}

type entry struct{ key, value reflect.Value }

// Start begins a visit of m.
func (it *Iterator) Start(m any) {
	it.m = reflect.ValueOf(m)
	it.rest = sortedEntries(it.m)
}

// Next stores the next entry that is still in the map.
func (it *Iterator) Next(key, value any) bool {
	for len(it.rest) > 0 {
		e := it.rest[0]
		it.rest = it.rest[1:]
		if e.key.Equal(e.key) { //nolint:gocritic // not so for NaN, which can be neither found nor changed
			e.value = it.m.MapIndex(e.key)
		}
		if e.value.IsValid() {
			set(key, e.key)
			set(value, e.value)
			return true
		}
	}
	return false
}

func sortedEntries(m reflect.Value) []entry {
	entries := make([]entry, 0, m.Len())
	for key, value := range m.Seq2() {
		entries = append(entries, entry{key, value})
	}
	slices.SortFunc(entries, func(a, b entry) int { return compare(a.key, b.key) })
	return entries
}

// compare orders two map keys of one type.
func compare(a, b reflect.Value) int {
	switch kind := a.Kind(); {
	case a.CanInt():
		return cmp.Compare(a.Int(), b.Int())
	case a.CanUint():
		return cmp.Compare(a.Uint(), b.Uint())
	case a.CanFloat():
		return cmp.Compare(a.Float(), b.Float())
	case a.CanComplex():
		return cmp.Or(cmp.Compare(real(a.Complex()), real(b.Complex())), cmp.Compare(imag(a.Complex()), imag(b.Complex())))
	case kind == reflect.String:
		return cmp.Compare(a.String(), b.String())
	case kind == reflect.Struct:
		return compareParts(a.NumField(), a.Field, b.Field)
	case kind == reflect.Array:
		return compareParts(a.Len(), a.Index, b.Index)
	case kind == reflect.Bool, kind == reflect.Interface && (a.IsNil() || b.IsNil()):
		return rank(a) - rank(b)
	case kind == reflect.Interface && a.Elem().Type() == b.Elem().Type():
		return compare(a.Elem(), b.Elem())
	case kind == reflect.Interface:
		return cmp.Compare(a.Elem().Type().String(), b.Elem().Type().String())
	}
	return cmp.Compare(a.Pointer(), b.Pointer())
}

func compareParts(n int, a, b func(int) reflect.Value) int {
	for i := range n {
		if c := compare(a(i), b(i)); c != 0 {
			return c
		}
	}
	return 0
}

func rank(v reflect.Value) int {
	if v.IsZero() {
		return 0
	}
	return 1
}

// A Select gathers the cases of a select statement. A lone send or receive is a select too.
type Select struct {
	cases []reflect.SelectCase
	dests []any
}

// Send adds a case that sends *value.
func (s *Select) Send(channel, value any) {
	s.add(reflect.SelectCase{Dir: reflect.SelectSend, Chan: reflect.ValueOf(channel), Send: reflect.ValueOf(value).Elem()}, nil)
}

// Receive adds a case that receives into *dest.
func (s *Select) Receive(channel, dest any) {
	s.add(reflect.SelectCase{Dir: reflect.SelectRecv, Chan: reflect.ValueOf(channel)}, dest)
}

// Default adds the default case.
func (s *Select) Default() { s.add(reflect.SelectCase{Dir: reflect.SelectDefault}, nil) }

func (s *Select) add(c reflect.SelectCase, dest any) {
	s.cases, s.dests = append(s.cases, c), append(s.dests, dest)
}

// Wait returns the index of the case that ran, and whether it received from an open channel.
func (s *Select) Wait() (int, bool) {
	chosen, value, open := reflect.Select(s.cases)
	if s.dests[chosen] != nil {
		set(s.dests[chosen], value)
	}
	return chosen, open
}
