//go:build ignore

// Package cmp is the standard package of that name for cells.
package cmp

type Ordered interface {
	~string | ~float32 | ~float64 |
		~int | ~int8 | ~int16 | ~int32 | ~int64 |
		~uint | ~uint8 | ~uint16 | ~uint32 | ~uint64 | ~uintptr
}

// Less puts NaN before every number.
func Less[T Ordered](a, b T) bool { return a < b || a != a && b == b }

func Compare[T Ordered](a, b T) int {
	switch {
	case Less(a, b):
		return -1
	case Less(b, a):
		return 1
	}
	return 0
}

func Or[T comparable](choices ...T) (none T) {
	for _, c := range choices {
		if c != none {
			return c
		}
	}
	return none
}
