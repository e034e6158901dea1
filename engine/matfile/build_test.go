package matfile

import (
	"bytes"
	"compress/zlib"
	"encoding/binary"
	"fmt"
	"slices"
	"strings"
)

// A builder writes the parts of binary files.
type builder struct{ order binary.ByteOrder }

var builders = []builder{{binary.LittleEndian}, {binary.BigEndian}}

func (b builder) raw(parts ...any) (data []byte) {
	for _, p := range parts {
		var err error
		if data, err = binary.Append(data, b.order, p); err != nil {
			panic(err)
		}
	}
	return data
}

func (b builder) element(t dataType, content any) []byte {
	data := b.raw(content)
	if n := len(data); n > 0 && n <= 4 {
		return b.raw(uint32(n<<16)|uint32(t), data, make([]byte, 4-n))
	}
	return b.raw(t, uint32(len(data)), data, make([]byte, -len(data)&7))
}

func (b builder) text(s string) []byte { return b.element(int8Type, []byte(s)) }

func (b builder) matrix(name string, flags uint32, dims []int32, parts ...[]byte) []byte {
	head := b.element(uint32Type, []uint32{flags, 0})
	if dims != nil {
		head = append(head, b.element(int32Type, dims)...)
	}
	return b.element(matrixType, slices.Concat(head, b.text(name), slices.Concat(parts...)))
}

func (b builder) scalar(name string, x float64) []byte {
	return b.matrix(name, doubleClass, []int32{1, 1}, b.element(doubleType, x))
}

func (b builder) compressed(element []byte) []byte {
	var packed bytes.Buffer
	z, _ := zlib.NewWriterLevel(&packed, zlib.BestSpeed)
	_, _ = z.Write(element)
	_ = z.Close()
	return b.raw(compressedType, uint32(packed.Len()), packed.Bytes())
}

func (b builder) file(elements ...[]byte) []byte {
	return b.raw(fmt.Appendf(nil, "%-124s", "MATLAB 5.0 MAT-file"), []uint16{0x0100, 'M'<<8 | 'I'}, slices.Concat(elements...))
}

func (b builder) level4(name string, code, rows, columns, imaginary int32, data any) []byte {
	if b.order == binary.BigEndian {
		code += 1000
	}
	return b.raw([]int32{code, rows, columns, imaginary, int32(len(name) + 1)}, []byte(name+"\x00"), data)
}

func show(v Value) string {
	switch v.Kind {
	case Unsupported:
		return "<" + v.Reason + ">"
	case Numeric, Logical:
		return fmt.Sprint(v.Kind, v.Dims, v.Numbers)
	case Char:
		return fmt.Sprintf("char %v %q", v.Dims, string(v.Chars))
	}
	parts := slices.Clone(v.Fields)
	for _, c := range v.Cells {
		parts = append(parts, show(c))
	}
	return fmt.Sprintf("%v %v {%s}", v.Kind, v.Dims, strings.Join(parts, ", "))
}

// listing returns a file's variables, or its error, as text.
func listing(data []byte) string {
	variables, err := Read(data)
	if err != nil {
		return err.Error()
	}
	var lines []string
	for _, v := range variables {
		lines = append(lines, v.Name+" = "+show(v.Value))
	}
	return strings.Join(lines, "; ")
}
