package datafile

import (
	"bytes"
	"encoding/binary"
	"io"
	"iter"
	"math"
	"runtime"
	"slices"
	"unicode/utf16"

	"github.com/richardlehane/mscfb"
)

// The records of Excel's binary format BIFF8 that matter here. The reader is ours, since xlsReader
// leaves out every cell that has a formula.
const (
	recordFormula  = 0x006
	recordEOF      = 0x00A
	record1904     = 0x022
	recordPassword = 0x02F
	recordContinue = 0x03C
	recordSheet    = 0x085
	recordMulRK    = 0x0BD
	recordStyle    = 0x0E0
	recordStrings  = 0x0FC
	recordShared   = 0x0FD
	recordNumber   = 0x203
	recordLabel    = 0x204
	recordBoolErr  = 0x205
	recordString   = 0x207
	recordRK       = 0x27E
	recordFormat   = 0x41E
	recordBOF      = 0x809
)

// guard turns a read past the end of a record, or a library's panic, into a failure.
func (r *reader) guard() {
	switch p := recover().(type) {
	case nil:
	case runtime.Error:
		r.damaged("a record is incomplete")
	default:
		panic(p)
	}
}

func (r *reader) xls(data []byte) (sheets []sheet) {
	defer r.guard()
	stream := r.workbookStream(data)
	s := styles{custom: map[int]string{}}
	var shared []string
	var number func(float64, int) entry
	for id, b := range r.records(stream) {
		switch id {
		case recordPassword:
			r.failf("the workbook is protected by a password\n  save it without one")
		case record1904:
			s.from1904 = b.uint(2) == 1
		case recordFormat:
			format := b.uint(2)
			s.custom[format] = b.text(2)
		case recordStyle:
			s.formats = append(s.formats, b.uint(4)>>16)
		case recordStrings:
			for b.skip(8); b.more(); {
				shared = append(shared, b.text(2))
			}
		case recordSheet:
			start, state, kind := b.uint(4), b.uint(1), b.uint(1)
			if load := func() *grid { return r.xlsSheet(stream, start, shared, number) }; kind == 0 && len(sheets) < 1000 {
				sheets = append(sheets, sheet{b.text(1), state&3 != 0, load})
			}
		}
	}
	number = s.numberEntries()
	return sheets
}

func (r *reader) workbookStream(data []byte) []byte {
	compound, err := mscfb.New(bytes.NewReader(data))
	r.check(err)
	for _, f := range compound.File {
		switch {
		case f.Name == "EncryptedPackage":
			r.failf("the workbook is protected by a password\n  save it without one")
		case f.Name == "Workbook" && len(f.Path) == 0 && f.Size <= int64(len(data)):
			stream := make([]byte, f.Size)
			_, err := io.ReadFull(f, stream)
			r.check(err)
			return stream
		}
	}
	r.failf("this is no workbook of Excel 97 or later\n  save it as xlsx or CSV")
	return nil
}

// records visits those of one part of the stream, without the parts within it, such as charts.
func (r *reader) records(stream []byte) iter.Seq2[int, *body] {
	next := func() (id int, content []byte) {
		end := 4 + int(binary.LittleEndian.Uint16(stream[2:]))
		id, content, stream = int(binary.LittleEndian.Uint16(stream)), stream[4:end:end], stream[end:]
		return id, content
	}
	return func(yield func(int, *body) bool) {
		for depth := 0; ; {
			id, content := next()
			b := &body{now: content}
			for len(stream) > 2 && binary.LittleEndian.Uint16(stream) == recordContinue {
				_, content = next()
				b.later = append(b.later, content)
			}
			switch {
			case id == recordBOF:
				depth++
			case depth == 0:
				r.damaged("a sheet has no start")
			case id == recordEOF:
				if depth--; depth == 0 {
					return
				}
			case depth == 1 && !yield(id, b):
				return
			}
		}
	}
}

// A body is what is left to read of a record and its continuations.
type body struct {
	now   []byte
	later [][]byte
}

func (b *body) more() bool { return len(b.now) > 0 || len(b.later) > 0 }

func (b *body) turnPage() {
	for len(b.now) == 0 {
		b.now, b.later = b.later[0], b.later[1:]
	}
}

func (b *body) uint(size int) (n int) {
	for i := range size {
		b.turnPage()
		n, b.now = n|int(b.now[0])<<(8*i), b.now[1:]
	}
	return n
}

func (b *body) skip(size int) {
	for range size {
		b.uint(1)
	}
}

func (b *body) bits() uint64 { return uint64(uint32(b.uint(4))) | uint64(b.uint(4))<<32 }

// text reads a string whose length has the given size. Its characters have one byte or two, which a
// continuation states anew.
func (b *body) text(lengthSize int) string {
	length, flags := b.uint(lengthSize), b.uint(1)
	after := 0
	if flags&8 != 0 { // formatting
		after += 4 * b.uint(2)
	}
	if flags&4 != 0 { // a phonetic guide
		after += b.uint(4)
	}
	var units []uint16
	for range length {
		if len(b.now) == 0 {
			flags = b.uint(1)
		}
		units = append(units, uint16(b.uint(1+flags&1)))
	}
	b.skip(after)
	return string(utf16.Decode(units))
}

// rk reads a packed number: a whole one or the first half of a float, and maybe in hundredths.
func (b *body) rk() float64 {
	bits := uint32(b.uint(4))
	x := math.Float64frombits(uint64(bits&^3) << 32)
	if bits&2 != 0 {
		x = float64(int32(bits) >> 2)
	}
	if bits&1 != 0 {
		x /= 100
	}
	return x
}

var cellRecords = []int{recordFormula, recordMulRK, recordShared, recordNumber, recordLabel, recordBoolErr, recordRK}

func (r *reader) xlsSheet(stream []byte, start int, shared []string, number func(float64, int) entry) *grid {
	defer r.guard()
	var entries []entry
	for id, b := range r.records(stream[start:]) {
		if id == recordString { // the result of the formula before it
			entries[len(entries)-1].text = b.text(2)
		}
		if !slices.Contains(cellRecords, id) {
			continue
		}
		for row, column := b.uint(2), b.uint(2); ; column++ {
			e := xlsCell(id, b, shared, number)
			e.row, e.column = int32(row), int32(column)
			if entries = append(entries, e); id != recordMulRK || len(b.now) <= 2 {
				break
			}
		}
	}
	return r.gridOf(entries)
}

func xlsCell(id int, b *body, shared []string, number func(float64, int) entry) entry {
	switch style := b.uint(2); id {
	case recordRK, recordMulRK:
		return number(b.rk(), style)
	case recordShared:
		return entry{text: shared[b.uint(4)]}
	case recordLabel:
		return entry{text: b.text(2)}
	case recordBoolErr:
		return truthOrError(b.uint(1), b.uint(1) == 1)
	default:
		bits := b.bits()
		if id == recordNumber || bits>>48 != 0xFFFF {
			return number(math.Float64frombits(bits), style)
		}
		if kind := bits & 0xFF; kind == 1 || kind == 2 {
			return truthOrError(int(bits>>16&0xFF), kind == 2)
		}
		return entry{}
	}
}

func truthOrError(code int, isError bool) entry {
	const notAvailable, divisionByZero = 0x2A, 0x07
	switch {
	case !isError:
		return entry{text: itoa(code)}
	case code == notAvailable:
		return entry{text: "#N/A"}
	case code == divisionByZero:
		return entry{text: "#DIV/0!"}
	}
	return entry{text: "#VALUE!"}
}
