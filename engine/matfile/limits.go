package matfile

import (
	"fmt"
	"slices"
)

// The limits of a file.
const (
	MaxMemory         = 512 << 20 // bytes of inflated data and values together
	MaxSparseElements = 1 << 24   // a sparse matrix with more, zeros included, is Unsupported
	MaxNesting        = 100       // cells and structs within each other
	MaxDims           = 64
)

// The bytes that one element takes in memory.
const (
	numberSize = 8
	charSize   = 16 // with the copies made in decoding
	valueSize  = 200
)

// A reader holds what all formats keep track of.
type reader struct {
	memory   int // what is left of the budget
	depth    int
	variable string // the one being read, for messages
}

func (r *reader) reserve(count, size int) {
	if count > r.memory/size {
		panic(failure(fmt.Sprintf("the data take more than %d MB, the limit\n  save only the variables that are needed", MaxMemory>>20)))
	}
	r.memory -= count * size
}

// enter counts a value and its level of nesting; leave undoes the latter.
func (r *reader) enter() {
	r.reserve(1, valueSize)
	if r.depth++; r.depth > MaxNesting {
		panic(failure(fmt.Sprintf("cells or structs are nested more than %d deep, the limit\n  save the inner values as variables of their own", MaxNesting)))
	}
}

func (r *reader) leave() { r.depth-- }

// elements returns the product of the dimensions, or some number above any limit.
func elements(dims ...int) int {
	if slices.Min(dims) < 0 {
		panic(damaged("an array has a negative size"))
	}
	n := int64(1)
	for _, d := range dims {
		n = min(n*int64(min(d, MaxMemory+1)), MaxMemory+1)
	}
	return int(n)
}

func checkRank(n int) {
	if n < 2 || n > MaxDims {
		panic(damaged("an array has %d dimensions", n))
	}
}

// whole converts a size or an index that was stored as a floating-point number.
func whole(x float64) int {
	if !(x >= 0 && x < 1<<31) || x != float64(int(x)) {
		panic(damaged("%g is not a valid size or index", x))
	}
	return int(x)
}

// dense returns the zero matrix that a sparse one is filled into, or Unsupported if it is too large.
func (r *reader) dense(kind Kind, rows, columns int) Value {
	n := elements(rows, columns)
	if n > MaxSparseElements || n > r.memory/2/numberSize { // leave room for the other variables
		return unsupported(fmt.Sprintf("a sparse %d by %d matrix, too large to hold in full", rows, columns))
	}
	r.reserve(n, numberSize)
	return Value{Kind: kind, Dims: []int{rows, columns}, Numbers: make([]float64, n)}
}

// set stores an entry of a matrix from dense. Indices start at 0.
func (v *Value) set(row, column int, x float64) {
	if v.Kind == Unsupported {
		return
	}
	if row < 0 || row >= v.Dims[0] || column < 0 || column >= v.Dims[1] {
		panic(damaged("an entry of a sparse matrix lies outside it"))
	}
	v.Numbers[column*v.Dims[0]+row] = x
}
