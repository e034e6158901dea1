package matfile

import "encoding/binary"

// A level-4 matrix starts with a number whose decimal digits give the byte order, a zero,
// the type of its data and its form.
var level4Types = []dataType{doubleType, singleType, int32Type, int16Type, uint16Type, uint8Type}

const (
	textForm   = 1
	sparseForm = 2
)

// level4Order returns the byte order of the matrix that starts the data, or nil if there is none.
func level4Order(data []byte) binary.ByteOrder {
	const headerSize = 20
	if len(data) < headerSize {
		return nil
	}
	for digit, order := range []binary.ByteOrder{binary.LittleEndian, binary.BigEndian} {
		code := order.Uint32(data)
		if code/100 == uint32(10*digit) && int(code/10%10) < len(level4Types) && code%10 <= sparseForm &&
			order.Uint32(data[12:]) <= 1 && order.Uint32(data[16:]) > 0 {
			return order
		}
	}
	return nil
}

func (r *reader) level4(data []byte) (variables []Variable) {
	for s := (&stream{data: data}); len(s.data) > 0; r.variable = "" {
		if s.order = level4Order(s.data); s.order == nil {
			panic(damaged("no matrix starts at byte %d", len(data)-len(s.data)))
		}
		v := r.level4Matrix(s)
		variables = append(variables, Variable{r.variable, v})
	}
	return variables
}

func (r *reader) level4Matrix(s *stream) Value {
	r.enter()
	defer r.leave()
	code := s.word()
	dims := []int{int(int32(s.word())), int(int32(s.word()))}
	imaginary := s.word() == 1
	r.variable = r.name(s.take(int(s.word())))
	t := level4Types[code/10%10]
	e := element{stream{s.take(elements(dims[0], dims[1], t.width())), s.order}, t}
	e.checkCount(elements(dims...))
	switch {
	case imaginary:
		s.take(len(e.data))
		return unsupported(complexReason)
	case code%10 == textForm:
		return r.chars(e, dims)
	case code%10 == sparseForm:
		return r.level4Sparse(e, dims[0], dims[1])
	}
	return r.numbers(e, dims)
}

// level4Sparse reads a table of rows, columns and values, whose last line gives the size.
func (r *reader) level4Sparse(table element, lines, columns int) Value {
	if columns == 4 {
		return unsupported(complexReason)
	}
	if columns != 3 || lines == 0 {
		panic(damaged("a sparse matrix has no table of entries"))
	}
	v := r.dense(Numeric, whole(table.at(lines-1)), whole(table.at(2*lines-1)))
	for i := range lines - 1 {
		v.set(whole(table.at(i))-1, whole(table.at(lines+i))-1, table.at(2*lines+i))
	}
	return v
}
