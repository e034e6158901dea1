package matfile

import (
	"bytes"
	"compress/zlib"
	"encoding/binary"
	"fmt"
	"io"
	"math"
	"slices"
)

const (
	headerSize = 128
	tagSize    = 8
)

// An array's flags hold its class in the lowest byte.
const (
	cellClass   = 1
	structClass = 2
	objectClass = 3
	charClass   = 4
	sparseClass = 5
	doubleClass = 6 // the first numeric class
	uint64Class = 15
	handleClass = 16
	opaqueClass = 17

	logicalFlag = 1 << 9
	complexFlag = 1 << 11
)

// level5Header returns the version 0 if the data have no such header.
func level5Header(data []byte) (order binary.ByteOrder, version uint16) {
	if len(data) < headerSize || level4Order(data) != nil {
		return nil, 0
	}
	switch string(data[headerSize-2 : headerSize]) {
	case "IM":
		order = binary.LittleEndian
	case "MI":
		order = binary.BigEndian
	default:
		return nil, 0
	}
	return order, order.Uint16(data[headerSize-4:])
}

func (r *reader) level5(data []byte, order binary.ByteOrder) (variables []Variable) {
	for s := (&stream{data, order}); len(s.data) > 0; r.variable = "" {
		from := s
		if ahead := *s; dataType(ahead.word()) == compressedType {
			from = r.inflate(s.element())
		}
		if v := r.matrix(from); r.variable != "" { // a nameless one holds the innards of objects
			variables = append(variables, Variable{r.variable, v})
		}
	}
	return variables
}

// element reads a tag and its data. Up to four bytes of data can share the tag's eight.
func (s *stream) element() element {
	tag := s.word()
	if size := int(tag >> 16); size > 0 {
		packed := stream{data: s.take(4)}
		return element{stream{packed.take(size), s.order}, dataType(tag & 0xFFFF)}
	}
	size := int(s.word())
	e := element{stream{s.take(size), s.order}, dataType(tag)}
	if e.dataType != compressedType {
		s.take(min(-size&7, len(s.data)))
	}
	return e
}

// inflate returns the element inside a compressed one. The inner tag bounds what is inflated.
func (r *reader) inflate(e element) *stream {
	const startCost, bestRatio = 4096, 1032 // of a decompressor, and of the deflate format
	check := func(err error) {
		if err != nil {
			panic(damaged("compressed data cannot be unpacked (%v)", err))
		}
	}
	r.reserve(1, startCost)
	z, err := zlib.NewReader(bytes.NewReader(e.data))
	check(err)
	tag := make([]byte, tagSize)
	_, err = io.ReadFull(z, tag)
	check(err)
	size := tagSize + int(min(e.order.Uint32(tag[4:]), MaxMemory))
	if size/bestRatio > len(e.data) {
		check(io.ErrUnexpectedEOF)
	}
	r.reserve(size, 1)
	data := bytes.NewBuffer(append(make([]byte, 0, size+tagSize+bytes.MinRead), tag...))
	_, err = data.ReadFrom(io.LimitReader(z, int64(size))) // reaching the end verifies the checksum
	if check(err); data.Len() == size+tagSize {
		panic(damaged("compressed data are longer than they say"))
	}
	return &stream{data.Bytes(), e.order}
}

// matrix reads an array with its tag. Octave 7 overstates the size of some char arrays, and so of
// the cells and structs that hold them; these therefore end where their content does.
func (r *reader) matrix(s *stream) Value {
	r.enter()
	defer r.leave()
	if t := dataType(s.word()); t != matrixType {
		panic(damaged("data of type %d stand where an array should", t))
	}
	size := int(min(s.word(), math.MaxInt32))
	if size == 0 {
		return Value{Kind: Numeric, Dims: []int{0, 0}}
	}
	available := min(size, len(s.data))
	body := stream{s.data[:available], s.order}
	v := r.array(&body)
	if v.Kind == Char || v.Kind == Cell || v.Kind == Struct {
		size = available - len(body.data)
	}
	s.take(size)
	s.take(min(-size&7, len(s.data)))
	return v
}

func (r *reader) array(s *stream) Value {
	header := s.element()
	flags := header.word()
	var dims []int
	if flags&0xFF != opaqueClass {
		dims = s.dims()
	}
	if name := r.name(s.element().data); r.depth == 1 {
		r.variable = name
	}
	return r.content(s, flags, dims)
}

func (s *stream) dims() []int {
	e := s.element()
	checkRank(e.count())
	dims := make([]int, e.count())
	for i := range dims {
		dims[i] = whole(e.at(i))
	}
	return dims
}

func (r *reader) content(s *stream, flags uint32, dims []int) Value {
	kind := Numeric
	if flags&logicalFlag != 0 {
		kind = Logical
	}
	switch class := flags & 0xFF; {
	case flags&complexFlag != 0:
		if class >= doubleClass && class <= uint64Class { // eigenvalues are often complex in name only
			if re, im := s.element(), s.element(); !slices.ContainsFunc(im.data, func(b byte) bool { return b != 0 }) {
				return r.numbers(re, dims)
			}
		}
		return unsupported(complexReason)
	case class == cellClass:
		return Value{Kind: Cell, Dims: dims, Cells: r.matrices(s, elements(dims...))}
	case class == structClass:
		fields := r.fields(s)
		r.reserve(elements(dims...), 1) // without fields, nothing else bounds the size
		return Value{Kind: Struct, Dims: dims, Fields: fields, Cells: r.matrices(s, elements(elements(dims...), len(fields)))}
	case class == charClass:
		return r.chars(s.element(), dims)
	case class == sparseClass:
		return r.sparse(s.element(), s, kind, dims)
	case class >= doubleClass && class <= uint64Class:
		e := s.element()
		if kind == Logical && len(s.data) > 0 { // Octave gives a sparse logical matrix a numeric class
			return r.sparse(e, s, kind, dims)
		}
		v := r.numbers(e, dims)
		v.Kind = kind
		return v
	case class == handleClass:
		return unsupported(handleReason)
	case class == opaqueClass:
		s.element() // the kind of object system
		fallthrough
	case class == objectClass:
		return unsupported("an object of class " + r.name(s.element().data))
	default:
		return unsupported(fmt.Sprintf("an array of the unknown class %d", class))
	}
}

func (r *reader) matrices(s *stream, n int) []Value {
	if n > len(s.data)/tagSize {
		panic(damaged("it ends too early"))
	}
	r.reserve(n, valueSize)
	values := make([]Value, n)
	for i := range values {
		r.memory += valueSize // matrix counts it again
		values[i] = r.matrix(s)
	}
	return values
}

func (r *reader) fields(s *stream) (fields []string) {
	e := s.element()
	e.checkCount(1)
	width := whole(e.at(0))
	for names := s.element(); width > 0 && len(names.data) > 0; {
		r.reserve(1, valueSize)
		fields = append(fields, r.name(names.take(width)))
	}
	return fields
}

// sparse reads compressed columns: each entry's row, where each column starts, the values.
func (r *reader) sparse(rows element, s *stream, kind Kind, dims []int) Value {
	starts, values := s.element(), s.element()
	if len(dims) != 2 || starts.count() <= dims[1] {
		panic(damaged("a sparse matrix lacks columns"))
	}
	v := r.dense(kind, dims[0], dims[1])
	for column := range dims[1] {
		from, to := whole(starts.at(column)), whole(starts.at(column+1))
		if to < from || to > rows.count() || kind == Numeric && to > values.count() {
			panic(damaged("a sparse matrix lacks entries"))
		}
		for i := from; i < to; i++ {
			x := 1.0 // MATLAB misstates the type of logical values
			if kind == Numeric {
				x = values.at(i)
			}
			v.set(whole(rows.at(i)), column, x)
		}
	}
	return v
}
