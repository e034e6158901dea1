//go:build !amd64 && !arm64

package kernel

func vectorPaths() []path { return nil }

func (t *task) run(l loop) { runGo(l, t) }
