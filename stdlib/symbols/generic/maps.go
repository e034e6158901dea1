//go:build ignore

// Package maps is the standard package of that name for cells.
package maps

import "iter"

func All[M ~map[K]V, K comparable, V any](m M) iter.Seq2[K, V] {
	return func(yield func(K, V) bool) {
		for key := range Keys(m) {
			if !yield(key, m[key]) {
				break
			}
		}
	}
}

func Keys[M ~map[K]V, K comparable, V any](m M) iter.Seq[K] {
	return func(yield func(K) bool) {
		for key := range m {
			if !yield(key) {
				break
			}
		}
	}
}

func Values[M ~map[K]V, K comparable, V any](m M) iter.Seq[V] {
	return func(yield func(V) bool) {
		All(m)(func(_ K, value V) bool { return yield(value) })
	}
}

func Insert[M ~map[K]V, K comparable, V any](m M, pairs iter.Seq2[K, V]) {
	for key, value := range pairs {
		m[key] = value
	}
}

func Collect[K comparable, V any](pairs iter.Seq2[K, V]) map[K]V {
	m := map[K]V{}
	Insert(m, pairs)
	return m
}

func Copy[M1 ~map[K]V, M2 ~map[K]V, K comparable, V any](to M1, from M2) { Insert(to, All(from)) }

func Clone[M ~map[K]V, K comparable, V any](m M) M {
	if m == nil {
		return nil
	}
	return Collect(All(m))
}

func DeleteFunc[M ~map[K]V, K comparable, V any](m M, unwanted func(K, V) bool) {
	for key, value := range m {
		if unwanted(key, value) {
			delete(m, key)
		}
	}
}

func Equal[M1, M2 ~map[K]V, K, V comparable](a M1, b M2) bool {
	return EqualFunc(a, b, func(x, y V) bool { return x == y })
}

func EqualFunc[M1 ~map[K]V1, M2 ~map[K]V2, K comparable, V1, V2 any](a M1, b M2, same func(V1, V2) bool) bool {
	for key, x := range a {
		if y, found := b[key]; !found || !same(x, y) {
			return false
		}
	}
	return len(a) == len(b)
}
