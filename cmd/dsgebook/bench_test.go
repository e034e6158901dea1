//go:build linux

package main

import (
	"os/exec"
	"path/filepath"
	"syscall"
	"testing"

	"github.com/dsgebook/dsgebook/engine/sharedtest"
)

// measure runs the built program, and reports the peak memory of its largest process.
func measure(b *testing.B, args ...string) {
	binary := filepath.Join(b.TempDir(), "dsgebook")
	if out, err := exec.CommandContext(b.Context(), "go", "build", "-o", binary, ".").CombinedOutput(); err != nil {
		b.Fatalf("%v\n%s", err, out)
	}
	var kilobytes int64
	for b.Loop() {
		cmd := exec.CommandContext(b.Context(), binary, args...)
		cmd.Dir = b.TempDir() // without a cache
		if out, err := cmd.CombinedOutput(); err != nil {
			b.Fatalf("%v\n%s", err, out)
		}
		kilobytes = max(kilobytes, cmd.ProcessState.SysUsage().(*syscall.Rusage).Maxrss)
	}
	b.ReportMetric(float64(kilobytes)/1024, "peak-MB")
}

func BenchmarkRender(b *testing.B) {
	for _, name := range []string{"tour", "gunter2009", "ecbglobal2021"} {
		b.Run(name, func(b *testing.B) { measure(b, "render", name) })
	}
	for _, name := range []string{"nk-germany", "ifo2016", "ifo2022", "ifo-forecast", "hohberger2024"} {
		b.Run(name, func(b *testing.B) { measure(b, "render", name, "-P", "data="+sharedtest.Path(b, "data", "macro")) })
	}
}
