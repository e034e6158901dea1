package matfile

import (
	"math"
	"strings"
	"unicode/utf8"
)

// full reads a matrix, which is written by rows unless its size comes under "ndims".
func (o *octaveReader) full(kind Kind) Value {
	byRows := !o.has("ndims")
	v := Value{Kind: kind, Dims: o.dims()}
	n := elements(v.Dims...)
	if n > len(o.rest) {
		panic(damaged("it ends too early"))
	}
	o.reserve(n, numberSize)
	v.Numbers = make([]float64, n)
	for i := range n {
		if byRows {
			i = i%v.Dims[1]*v.Dims[0] + i/v.Dims[1]
		}
		v.Numbers[i] = o.number()
	}
	return v
}

func (o *octaveReader) entries(kind Kind) Value {
	n := o.size("nnz")
	v := o.dense(kind, o.size("rows"), o.size("columns"))
	for range n {
		v.set(whole(o.number())-1, whole(o.number())-1, o.number())
	}
	return v
}

func (o *octaveReader) diagonal() Value {
	rows, columns := o.size("rows"), o.size("columns")
	v := o.dense(Numeric, rows, columns)
	for i := range min(rows, columns) {
		v.set(i, i, o.number())
	}
	return v
}

func (o *octaveReader) permutation() Value {
	n := o.size("size")
	byColumns := o.header("orient") == "c"
	v := o.dense(Numeric, n, n)
	for i := range n {
		if j := whole(o.number()) - 1; byColumns {
			v.set(j, i, 1)
		} else {
			v.set(i, j, 1)
		}
	}
	return v
}

// progression reads a range. Its limit counts as reached if it is missed only by rounding.
func (o *octaveReader) progression() Value {
	const epsilon = 0x1p-52
	o.skipSpace()
	o.line()
	base, limit, step := o.number(), o.number(), o.number()
	count := limit // that is how a constant row is stored
	if step != 0 {
		steps := math.Round((limit - base) / step)
		if last := base + steps*step; (last-limit)*math.Copysign(1, step) > 3*epsilon*max(math.Abs(last), math.Abs(limit), math.Abs(base)) {
			steps--
		}
		count = max(0, steps+1)
	}
	if !(count >= 0 && count <= MaxSparseElements) {
		return unsupported("a range too long to hold in full")
	}
	v := o.dense(Numeric, 1, int(count))
	for i := range v.Numbers {
		x := base + float64(float64(i)*step)
		if step > 0 && x > limit || step < 0 && x < limit {
			x = limit
		}
		v.Numbers[i] = x
	}
	return v
}

// characters reads a char array. Its bytes are counted, since they may include line ends.
func (o *octaveReader) characters() Value {
	if o.has("ndims") {
		dims := o.dims()
		o.line()
		return o.chars(element{stream{data: []byte(o.bytes(elements(dims...)))}, uint8Type}, dims)
	}
	rows, width := o.size("elements"), 0
	var text strings.Builder
	for i := range rows {
		length := o.size("length")
		if i > 0 && length != width {
			panic(damaged("the rows of a char array differ in length"))
		}
		width = length
		text.WriteString(o.bytes(length))
	}
	all := text.String()
	o.reserve(len(all), charSize)
	return decodeRows([]int{rows, width}, func(i int) rune { return rune(all[i%rows*width+i/rows]) }, fromBytes)
}

func (o *octaveReader) bytes(n int) (s string) {
	if n > len(o.rest) {
		panic(damaged("it ends too early"))
	}
	s, o.rest = o.rest[:n], o.rest[n:]
	overran := !utf8.ValidString(s) && strings.Contains(s, "\n")
	if line := o.line(); overran || strings.TrimSpace(line) != "" {
		panic(damaged("a string does not have its stated length, as happens when an editor changes the encoding"))
	}
	return s
}
