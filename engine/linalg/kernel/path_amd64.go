package kernel

import "golang.org/x/sys/cpu"

func vectorPaths() (found []path) {
	if !cpu.X86.HasAVX2 || !cpu.X86.HasFMA || !cpu.X86.HasBMI2 {
		return nil
	}
	if cpu.X86.HasAVX512F && cpu.X86.HasAVX512DQ && cpu.X86.HasAVX512VL {
		found = append(found, path{name: "avx512", set: wideVectors, lanes: 8, strip: 32, block: 4})
	}
	return append(found, path{name: "avx2", set: narrowVectors, lanes: 4, strip: 8, block: 4})
}

func (t *task) run(l loop) {
	switch active.set {
	case wideVectors:
		runAVX512(l, t)
	case narrowVectors:
		runAVX2(l, t)
	default:
		runGo(l, t)
	}
}
