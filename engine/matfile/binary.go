package matfile

import (
	"encoding/binary"
	"math"
)

// A dataType is a way to store elements, by its code in level 5.
type dataType uint32

const (
	int8Type       dataType = 1
	uint8Type      dataType = 2
	int16Type      dataType = 3
	uint16Type     dataType = 4
	int32Type      dataType = 5
	uint32Type     dataType = 6
	singleType     dataType = 7
	doubleType     dataType = 9
	int64Type      dataType = 12
	uint64Type     dataType = 13
	matrixType     dataType = 14
	compressedType dataType = 15
	utf8Type       dataType = 16
	utf16Type      dataType = 17
	utf32Type      dataType = 18
)

func (t dataType) width() int {
	switch t {
	case int8Type, uint8Type, utf8Type:
		return 1
	case int16Type, uint16Type, utf16Type:
		return 2
	case int32Type, uint32Type, singleType, utf32Type:
		return 4
	case doubleType, int64Type, uint64Type:
		return 8
	}
	panic(damaged("numbers have the unknown type %d", t))
}

// A stream is the unread part of binary data.
type stream struct {
	data  []byte
	order binary.ByteOrder
}

func (s *stream) take(n int) []byte {
	if n < 0 || n > len(s.data) {
		panic(damaged("it ends too early"))
	}
	taken := s.data[:n]
	s.data = s.data[n:]
	return taken
}

func (s *stream) word() uint32 { return s.order.Uint32(s.take(4)) }

// An element is a run of data of one type.
type element struct {
	stream
	dataType
}

func (e element) count() int { return len(e.data) / e.width() }

func (e element) at(i int) float64 {
	b := e.data[i*e.width():]
	switch e.dataType {
	case doubleType:
		return math.Float64frombits(e.order.Uint64(b))
	case singleType:
		return float64(math.Float32frombits(e.order.Uint32(b)))
	case int8Type:
		return float64(int8(b[0]))
	case int16Type:
		return float64(int16(e.order.Uint16(b)))
	case int32Type:
		return float64(int32(e.order.Uint32(b)))
	case int64Type:
		return float64(int64(e.order.Uint64(b)))
	case uint8Type, utf8Type:
		return float64(b[0])
	case uint16Type, utf16Type:
		return float64(e.order.Uint16(b))
	case uint64Type:
		return float64(e.order.Uint64(b))
	}
	return float64(e.order.Uint32(b))
}

func (e element) checkCount(n int) {
	if e.count() != n {
		panic(damaged("an array of %d elements has data for %d", n, e.count()))
	}
}

func (r *reader) numbers(e element, dims []int) Value {
	e.checkCount(elements(dims...))
	r.reserve(e.count(), numberSize)
	numbers := make([]float64, e.count())
	for i := range numbers {
		numbers[i] = e.at(i)
	}
	return Value{Kind: Numeric, Dims: dims, Numbers: numbers}
}
