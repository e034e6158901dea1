package kernel

// Every processor that runs Go for arm64 has NEON.
func vectorPaths() []path {
	return []path{{name: "neon", set: narrowVectors, lanes: 2, strip: 8, block: 2}}
}

func (t *task) run(l loop) {
	if active.set == narrowVectors {
		runNEON(l, t)
	} else {
		runGo(l, t)
	}
}
