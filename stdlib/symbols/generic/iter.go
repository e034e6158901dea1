//go:build ignore

// Package iter is the standard package of that name for cells, without Pull.
package iter

type Seq[V any] func(yield func(V) bool)

type Seq2[K, V any] func(yield func(K, V) bool)
