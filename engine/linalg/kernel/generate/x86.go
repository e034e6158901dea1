package main

import (
	"log"
	"math"

	"github.com/mmcloughlin/avo/attr"
	"github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/pass"
	"github.com/mmcloughlin/avo/printer"
	"github.com/mmcloughlin/avo/reg"
)

// An x86 emits AVX-512 if it has eight lanes, and AVX2 if it has four. The mask for partial vectors
// is in K1 or Y15. R15 is its own.
type x86 struct {
	*build.Context
	lanes int
}

func newX86(lanes int) x86 { return x86{build.NewContext(), lanes} }

var general = []reg.GPPhysical{
	reg.RAX, reg.RBX, reg.RCX, reg.RDX, reg.RSI, reg.RDI, reg.R8, reg.R9, reg.R10, reg.R11, reg.R12, reg.R13, reg.R14,
}

func sized(v vector, size reg.Spec) reg.Register { return reg.Vector.Lookup(reg.Index(v), size) }
func xmm(v vector) reg.Register                  { return sized(v, reg.S128) }
func ymm(v vector) reg.Register                  { return sized(v, reg.S256) }

func (m x86) whole(v vector) reg.Register {
	if m.lanes == 8 {
		return sized(v, reg.S512)
	}
	return ymm(v)
}

func memory(a address) operand.Mem {
	mem := operand.Mem{Symbol: operand.Symbol{Name: a.field}, Base: general[a.base], Disp: a.offset}
	if a.scale != 0 {
		return mem.Idx(general[a.index], uint8(a.scale))
	}
	return mem
}

func (m x86) begin(function string) {
	m.Function(function)
	m.Attributes(attr.NOSPLIT)
	m.SignatureExpr("func(t uintptr)")
	m.Load(m.Param("t"), general[task])
}

func (m x86) ret() {
	m.VZEROUPPER()
	m.RET()
}

func (m x86) text() []byte {
	file, err := m.Result()
	if err == nil {
		file.Includes = append(file.Includes, "go_asm.h")
		err = pass.Compile.Execute(file)
	}
	if err != nil {
		log.Fatal(err)
	}
	text, err := printer.NewGoAsm(printer.Config{Name: "go generate"}).Print(file)
	if err != nil {
		log.Fatal(err)
	}
	return text
}

func (m x86) label(name string) { m.Label(name) }
func (m x86) jump(label string) { m.JMP(operand.LabelRef(label)) }

func (m x86) branch(r relation, label string) {
	[]func(operand.Op){equal: m.JEQ, unequal: m.JNE, less: m.JLT, atLeast: m.JGE}[r](operand.LabelRef(label))
}

func (m x86) jumpIf(x integer, r relation, constant int, label string) {
	m.CMPQ(general[x], operand.I32(constant))
	m.branch(r, label)
}

func (m x86) compareAndJump(x integer, r relation, y integer, label string) {
	m.CMPQ(general[x], general[y])
	m.branch(r, label)
}

func (m x86) countDown(x integer, label string) {
	m.DECQ(general[x])
	m.branch(unequal, label)
}

func (m x86) set(x integer, constant int)   { m.MOVQ(operand.I32(constant), general[x]) }
func (m x86) get(x integer, a address)      { m.MOVQ(memory(a), general[x]) }
func (m x86) put(a address, x integer)      { m.MOVQ(general[x], memory(a)) }
func (m x86) point(x integer, a address)    { m.LEAQ(memory(a), general[x]) }
func (m x86) minus(x, y integer)            { m.SUBQ(general[y], general[x]) }
func (m x86) times(x, y integer)            { m.IMULQ(general[y], general[x]) }
func (m x86) shiftLeft(x integer, bits int) { m.SHLQ(operand.U8(bits), general[x]) }

func (m x86) keepLarger(best, where, size, place integer) {
	m.CMPQ(general[best], general[size])
	m.CMOVQCS(general[size], general[best])
	m.CMOVQCS(general[place], general[where])
}

// setTail makes a bit for each lane in use, or for AVX2 a byte that it then widens.
func (m x86) setTail(n integer) {
	m.DECQ(general[n])
	m.ANDQ(operand.U8(m.lanes-1), general[n])
	m.INCQ(general[n])
	m.MOVQ(operand.I32(-1), reg.R15)
	if m.lanes == 8 {
		m.BZHIQ(general[n], reg.R15, reg.R15)
		m.KMOVW(reg.R15L, reg.K1)
		return
	}
	m.shiftLeft(n, 3)
	m.BZHIQ(general[n], reg.R15, reg.R15)
	m.VMOVQ(reg.R15, reg.X15)
	m.VPMOVSXBQ(reg.X15, reg.Y15)
}

func (m x86) load(v vector, a address, partial bool) {
	switch {
	case !partial:
		m.VMOVUPD(memory(a), m.whole(v))
	case m.lanes == 8:
		m.VMOVUPD_Z(memory(a), reg.K1, m.whole(v))
	default:
		m.VMASKMOVPD(memory(a), reg.Y15, m.whole(v))
	}
}

func (m x86) store(a address, v vector, partial bool) {
	switch {
	case !partial:
		m.VMOVUPD(m.whole(v), memory(a))
	case m.lanes == 8:
		m.VMOVUPD(m.whole(v), reg.K1, memory(a))
	default:
		m.VMASKMOVPD(m.whole(v), reg.Y15, memory(a))
	}
}

func (m x86) storeFirst(a address, v vector) { m.VMOVSD(xmm(v), memory(a)) }
func (m x86) broadcast(v vector, a address)  { m.VBROADCASTSD(memory(a), m.whole(v)) }
func (m x86) zero(v vector)                  { m.VXORPD(xmm(v), xmm(v), xmm(v)) }

func (m x86) invert(v vector, x operand.Op) {
	m.MOVQ(operand.U64(math.Float64bits(1)), reg.R15)
	m.VMOVQ(reg.R15, xmm(v))
	m.VDIVSD(x, xmm(v), xmm(v))
}

func (m x86) broadcastInverse(v, spare vector, a address) {
	m.invert(spare, memory(a))
	m.VBROADCASTSD(xmm(spare), m.whole(v))
}

func (m x86) rootAndInverse(root, inverse, v vector) {
	m.invert(inverse, xmm(v))
	m.VSQRTSD(xmm(v), xmm(v), xmm(root))
}

func (m x86) abs(v vector) {
	m.VPSLLQ(operand.U8(1), m.whole(v), m.whole(v))
	m.VPSRLQ(operand.U8(1), m.whole(v), m.whole(v))
}

func (m x86) instruction(op operation) func(...operand.Op) {
	return []func(...operand.Op){
		add: m.VADDPD, subtract: m.VSUBPD, multiply: m.VMULPD, maximum: m.VMAXPD, bitAnd: m.VANDPD, bitOr: m.VORPD,
		addProduct: m.VFMADD231PD, subtractProduct: m.VFNMADD231PD,
	}[op]
}

func (m x86) apply(op operation, v, x, y vector) {
	m.instruction(op)(m.whole(y), m.whole(x), m.whole(v))
}

func (m x86) fold(op operation, v, spare vector) {
	if m.lanes == 8 {
		m.VEXTRACTF64X4(operand.U8(1), m.whole(v), ymm(spare))
		m.instruction(op)(ymm(spare), ymm(v), ymm(v))
	}
	m.VEXTRACTF128(operand.U8(1), ymm(v), xmm(spare))
	m.instruction(op)(xmm(spare), xmm(v), xmm(v))
	m.VUNPCKHPD(xmm(v), xmm(v), xmm(spare))
	m.instruction(op)(xmm(spare), xmm(v), xmm(v))
}

// transposeBlock takes two columns at a time: it joins rows 0 and 2, and rows 1 and 3, and
// interleaves them.
func (m x86) transposeBlock(to, from []address) {
	for j := 0; j < 4; j += 2 {
		for i := range vector(2) {
			m.VMOVUPD(memory(from[i]).Offset(8*j), xmm(i))
			m.VINSERTF128(operand.U8(1), memory(from[i+2]).Offset(8*j), ymm(i), ymm(i))
		}
		m.VUNPCKLPD(reg.Y1, reg.Y0, reg.Y2)
		m.VUNPCKHPD(reg.Y1, reg.Y0, reg.Y3)
		m.VMOVUPD(reg.Y2, memory(to[j]))
		m.VMOVUPD(reg.Y3, memory(to[j+1]))
	}
}
