//go:build linux

package main

import (
	"os/exec"
	"path/filepath"
	"syscall"
	"testing"
)

// measure runs the built program, and reports the peak memory of its largest process.
func measure(b *testing.B, dir string, args ...string) {
	binary := filepath.Join(b.TempDir(), "dsgebook")
	if out, err := exec.CommandContext(b.Context(), "go", "build", "-o", binary, ".").CombinedOutput(); err != nil {
		b.Fatalf("%v\n%s", err, out)
	}
	var kilobytes int64
	for b.Loop() {
		cmd := exec.CommandContext(b.Context(), binary, args...)
		cmd.Dir = dir
		if out, err := cmd.CombinedOutput(); err != nil {
			b.Fatalf("%v\n%s", err, out)
		}
		kilobytes = max(kilobytes, cmd.ProcessState.SysUsage().(*syscall.Rusage).Maxrss)
	}
	b.ReportMetric(float64(kilobytes)/1024, "peak-MB")
}

func BenchmarkRenderGunter2009(b *testing.B) { measure(b, b.TempDir(), "render", "gunter2009") }
