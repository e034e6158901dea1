//go:build ignore

// Package slices is the standard package of that name for cells.
package slices

import (
	"cmp"
	"iter"
	"sort"
)

func All[S ~[]E, E any](s S) iter.Seq2[int, E] {
	return func(yield func(int, E) bool) {
		for i := 0; i < len(s) && yield(i, s[i]); i++ {
		}
	}
}

func Backward[S ~[]E, E any](s S) iter.Seq2[int, E] {
	return func(yield func(int, E) bool) {
		for i := len(s) - 1; i >= 0 && yield(i, s[i]); i-- {
		}
	}
}

func Values[S ~[]E, E any](s S) iter.Seq[E] {
	return func(yield func(E) bool) {
		for i := 0; i < len(s) && yield(s[i]); i++ {
		}
	}
}

func Chunk[S ~[]E, E any](s S, size int) iter.Seq[S] {
	if size < 1 {
		panic("slices.Chunk: the size must be at least 1")
	}
	return func(yield func(S) bool) {
		for i := 0; i < len(s) && yield(Clip(s[i:min(i+size, len(s))])); i += size {
		}
	}
}

func AppendSeq[S ~[]E, E any](s S, more iter.Seq[E]) S {
	for e := range more {
		s = append(s, e)
	}
	return s
}

func Collect[E any](seq iter.Seq[E]) []E { return AppendSeq[[]E](nil, seq) }

func Clip[S ~[]E, E any](s S) S { return s[0:len(s):len(s)] }

func Clone[S ~[]E, E any](s S) S { return append(Clip(s[:0]), s...) }

func Grow[S ~[]E, E any](s S, n int) S {
	if extra := make(S, n); len(s)+n > cap(s) {
		return append(s, extra...)[:len(s)]
	}
	return s
}

func Concat[S ~[]E, E any](parts ...S) (whole S) {
	for _, part := range parts {
		whole = append(whole, part...)
	}
	return whole
}

func Repeat[S ~[]E, E any](s S, times int) S {
	if times < 0 {
		panic("slices.Repeat: the count is negative")
	}
	whole := make(S, 0, times*len(s))
	for range times {
		whole = append(whole, s...)
	}
	return whole
}

func Reverse[S ~[]E, E any](s S) {
	for i := range len(s) / 2 {
		s[i], s[len(s)-1-i] = s[len(s)-1-i], s[i]
	}
}

func Replace[S ~[]E, E any](s S, from, to int, with ...E) S {
	_ = Clip(s)[from:to]
	return shrunk(s, append(s[:from], Concat(with, []E(s[to:]))...))
}

func Insert[S ~[]E, E any](s S, at int, more ...E) S { return Replace(s, at, at, more...) }

func Delete[S ~[]E, E any](s S, from, to int) S { return Replace(s, from, to) }

func DeleteFunc[S ~[]E, E any](s S, unwanted func(E) bool) S {
	kept := s[:0]
	for _, e := range s {
		if !unwanted(e) {
			kept = append(kept, e)
		}
	}
	return shrunk(s, kept)
}

func Compact[S ~[]E, E comparable](s S) S { return CompactFunc(s, equal[E]) }

func CompactFunc[S ~[]E, E any](s S, same func(E, E) bool) S {
	kept := s[:0]
	for i, e := range s {
		if i == 0 || !same(e, s[i-1]) {
			kept = append(kept, e)
		}
	}
	return shrunk(s, kept)
}

// shrunk zeroes what lies in old beyond the end of s.
func shrunk[S ~[]E, E any](old, s S) S {
	clear(old[min(len(s), len(old)):])
	return s
}

func equal[E comparable](a, b E) bool { return a == b }

func Index[S ~[]E, E comparable](s S, wanted E) int {
	return IndexFunc(s, func(e E) bool { return e == wanted })
}

func IndexFunc[S ~[]E, E any](s S, wanted func(E) bool) int {
	for i, e := range s {
		if wanted(e) {
			return i
		}
	}
	return -1
}

func Contains[S ~[]E, E comparable](s S, wanted E) bool { return Index(s, wanted) != -1 }

func ContainsFunc[S ~[]E, E any](s S, wanted func(E) bool) bool { return IndexFunc(s, wanted) != -1 }

func Equal[S ~[]E, E comparable](a, b S) bool { return EqualFunc(a, b, equal[E]) }

func EqualFunc[S1 ~[]E1, S2 ~[]E2, E1, E2 any](a S1, b S2, same func(E1, E2) bool) bool {
	ok := len(a) == len(b)
	for i := 0; ok && i < len(a); i++ {
		ok = same(a[i], b[i])
	}
	return ok
}

func Compare[S ~[]E, E cmp.Ordered](a, b S) int { return CompareFunc(a, b, cmp.Compare[E]) }

func CompareFunc[S1 ~[]E1, S2 ~[]E2, E1, E2 any](a S1, b S2, order func(E1, E2) int) int {
	for i := range min(len(a), len(b)) {
		if c := order(a[i], b[i]); c != 0 {
			return c
		}
	}
	return cmp.Compare(len(a), len(b))
}

func Min[S ~[]E, E cmp.Ordered](s S) E {
	least := first(s, "Min")
	for _, e := range s {
		least = min(least, e)
	}
	return least
}

func Max[S ~[]E, E cmp.Ordered](s S) E {
	most := first(s, "Max")
	for _, e := range s {
		most = max(most, e)
	}
	return most
}

func MinFunc[S ~[]E, E any](s S, order func(a, b E) int) E {
	return best(s, "MinFunc", func(a, b E) bool { return order(a, b) < 0 })
}

func MaxFunc[S ~[]E, E any](s S, order func(a, b E) int) E {
	return best(s, "MaxFunc", func(a, b E) bool { return order(a, b) > 0 })
}

func best[S ~[]E, E any](s S, caller string, beats func(a, b E) bool) E {
	winner := first(s, caller)
	for _, e := range s[1:] {
		if beats(e, winner) {
			winner = e
		}
	}
	return winner
}

func first[S ~[]E, E any](s S, caller string) E {
	if len(s) == 0 {
		panic("slices." + caller + ": empty list")
	}
	return s[0]
}

// Sort leaves the common element types to compiled code.
func Sort[S ~[]E, E cmp.Ordered](s S) {
	switch list := any([]E(s)).(type) {
	case []float64:
		sort.Float64s(list)
	case []int:
		sort.Ints(list)
	case []string:
		sort.Strings(list)
	default:
		SortFunc(s, cmp.Compare[E])
	}
}

func SortFunc[S ~[]E, E any](s S, order func(a, b E) int) { sort.Slice(s, byIndex(s, order)) }

func SortStableFunc[S ~[]E, E any](s S, order func(a, b E) int) {
	sort.SliceStable(s, byIndex(s, order))
}

func IsSorted[S ~[]E, E cmp.Ordered](s S) bool { return IsSortedFunc(s, cmp.Compare[E]) }

func IsSortedFunc[S ~[]E, E any](s S, order func(a, b E) int) bool {
	return sort.SliceIsSorted(s, byIndex(s, order))
}

func byIndex[S ~[]E, E any](s S, order func(a, b E) int) func(i, j int) bool {
	return func(i, j int) bool { return order(s[i], s[j]) < 0 }
}

func Sorted[E cmp.Ordered](seq iter.Seq[E]) []E {
	list := Collect(seq)
	Sort(list)
	return list
}

func SortedFunc[E any](seq iter.Seq[E], order func(a, b E) int) []E {
	list := Collect(seq)
	SortFunc(list, order)
	return list
}

func SortedStableFunc[E any](seq iter.Seq[E], order func(a, b E) int) []E {
	list := Collect(seq)
	SortStableFunc(list, order)
	return list
}

func BinarySearch[S ~[]E, E cmp.Ordered](s S, wanted E) (int, bool) {
	return BinarySearchFunc(s, wanted, cmp.Compare[E])
}

func BinarySearchFunc[S ~[]E, E, T any](s S, wanted T, order func(E, T) int) (int, bool) {
	at := sort.Search(len(s), func(i int) bool { return order(s[i], wanted) >= 0 })
	return at, at < len(s) && order(s[at], wanted) == 0
}
