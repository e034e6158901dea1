package main

import (
	"bytes"
	"fmt"
	"math/bits"
)

// A neon emits Go's assembly for arm64. It computes addresses in R13. R14 is odd if a partial
// vector holds one number, and even if it holds both.
type neon struct{ bytes.Buffer }

func (m *neon) emit(format string, args ...any) { fmt.Fprintf(m, "\t"+format+"\n", args...) }

func (m *neon) begin(function string) {
	fmt.Fprintf(m, "\nTEXT ·%s(SB), NOSPLIT, $0-8\n", function)
	m.emit("MOVD t+0(FP), R%d", task)
}

func (m *neon) ret() { m.emit("RET") }

func (m *neon) text() []byte {
	return append([]byte(header+"#include \"go_asm.h\"\n#include \"textflag.h\"\n"), m.Bytes()...)
}

// memory returns an operand without an index.
func (m *neon) memory(a address) string {
	switch {
	case a.field != "":
		return fmt.Sprintf("(%s)(R%d)", a.field, a.base)
	case a.scale != 0:
		return fmt.Sprintf("(R%d)", m.register(a))
	}
	return fmt.Sprintf("%d(R%d)", a.offset, a.base)
}

// register returns a register that holds the whole address.
func (m *neon) register(a address) integer {
	if a.scale == 0 && a.offset == 0 && a.field == "" {
		return a.base
	}
	m.point(13, a)
	return 13
}

func (m *neon) point(x integer, a address) {
	switch {
	case a.scale != 0 && a.offset != 0:
		panic("an address has both an index and an offset")
	case a.field != "":
		m.emit("ADD $(%s), R%d, R%d", a.field, a.base, x)
	case a.scale != 0:
		m.emit("ADD R%d<<%d, R%d, R%d", a.index, bits.TrailingZeros(uint(a.scale)), a.base, x)
	default:
		m.emit("ADD $%d, R%d, R%d", a.offset, a.base, x)
	}
}

var branches = []string{equal: "BEQ", unequal: "BNE", less: "BLT", atLeast: "BGE"}

func (m *neon) label(name string) { fmt.Fprintf(m, "\n%s:\n", name) }
func (m *neon) jump(label string) { m.emit("B %s", label) }

func (m *neon) jumpIf(x integer, r relation, constant int, label string) {
	m.emit("CMP $%d, R%d", constant, x)
	m.emit("%s %s", branches[r], label)
}

func (m *neon) compareAndJump(x integer, r relation, y integer, label string) {
	m.emit("CMP R%d, R%d", y, x)
	m.emit("%s %s", branches[r], label)
}

func (m *neon) countDown(x integer, label string) {
	m.emit("SUBS $1, R%d", x)
	m.emit("BNE %s", label)
}

func (m *neon) set(x integer, constant int)   { m.emit("MOVD $%d, R%d", constant, x) }
func (m *neon) get(x integer, a address)      { m.emit("MOVD %s, R%d", m.memory(a), x) }
func (m *neon) put(a address, x integer)      { m.emit("MOVD R%d, %s", x, m.memory(a)) }
func (m *neon) minus(x, y integer)            { m.emit("SUB R%d, R%d", y, x) }
func (m *neon) times(x, y integer)            { m.emit("MUL R%d, R%d", y, x) }
func (m *neon) shiftLeft(x integer, bits int) { m.emit("LSL $%d, R%d", bits, x) }
func (m *neon) setTail(n integer)             { m.emit("MOVD R%d, R14", n) }

func (m *neon) keepLarger(best, where, size, place integer) {
	m.emit("CMP R%d, R%d", best, size)
	m.emit("CSEL HI, R%d, R%d, R%[2]d", size, best)
	m.emit("CSEL HI, R%d, R%d, R%[2]d", place, where)
}

// move stands in for a mask with a branch, which goes the same way throughout a call.
func (m *neon) move(operands string, partial bool) {
	if partial {
		m.emit("TBZ $0, R14, 3(PC)")
		m.emit("FMOVD %s", operands)
		m.emit("B 2(PC)")
	}
	m.emit("FMOVQ %s", operands)
}

func (m *neon) load(v vector, a address, partial bool) {
	m.move(fmt.Sprintf("%s, F%d", m.memory(a), v), partial)
}

func (m *neon) store(a address, v vector, partial bool) {
	m.move(fmt.Sprintf("F%d, %s", v, m.memory(a)), partial)
}

func (m *neon) storeFirst(a address, v vector) { m.emit("FMOVD F%d, %s", v, m.memory(a)) }
func (m *neon) broadcast(v vector, a address)  { m.emit("VLD1R (R%d), [V%d.D2]", m.register(a), v) }
func (m *neon) zero(v vector)                  { m.emit("VMOVI $0, V%d.B16", v) }

func (m *neon) broadcastInverse(v, spare vector, a address) {
	m.emit("FMOVD $1.0, F%d", spare)
	m.emit("FMOVD %s, F%d", m.memory(a), v)
	m.emit("FDIVD F%d, F%d, F%[1]d", v, spare)
	m.emit("VDUP V%d.D[0], V%[1]d.D2", v)
}

func (m *neon) rootAndInverse(root, inverse, v vector) {
	m.emit("FMOVD $1.0, F%d", inverse)
	m.emit("FDIVD F%d, F%d, F%[2]d", v, inverse)
	m.emit("FSQRTD F%d, F%d", v, root)
}

// Go's assembler lacks most vector arithmetic, so these are written as words.
var encodings = []struct {
	name string
	word vector
}{
	add: {"fadd", 0x4e60d400}, subtract: {"fsub", 0x4ee0d400}, multiply: {"fmul", 0x6e60dc00},
	maximum: {"fmax", 0x4e60f400}, bitAnd: {"and", 0x4e201c00}, bitOr: {"orr", 0x4ea01c00},
	addProduct: {"fmla", 0x4e60cc00}, subtractProduct: {"fmls", 0x4ee0cc00},
}

func (m *neon) apply(op operation, v, x, y vector) {
	m.emit("WORD $%#x // %s v%d, v%d, v%d", encodings[op].word|y<<16|x<<5|v, encodings[op].name, v, x, y)
}

func (m *neon) abs(v vector) { m.emit("WORD $%#x // fabs v%d, v%[2]d", 0x4ee0f800|v<<5|v, v) }

func (m *neon) fold(op operation, v, spare vector) {
	m.emit("VDUP V%d.D[1], V%d.D2", v, spare)
	m.apply(op, v, v, spare)
}

func (m *neon) transposeBlock(to, from []address) {
	m.load(0, from[0], false)
	m.load(1, from[1], false)
	m.emit("VZIP1 V1.D2, V0.D2, V2.D2")
	m.emit("VZIP2 V1.D2, V0.D2, V3.D2")
	m.store(to[0], 2, false)
	m.store(to[1], 3, false)
}
