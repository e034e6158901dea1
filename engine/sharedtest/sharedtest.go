// Package sharedtest finds the papers, data and reference numbers that tests read from the
// folder "shared" beside the checkout.
package sharedtest

import (
	"os"
	"path/filepath"
	"runtime"
	"testing"
)

// Path returns the path of a shared file. Without the folder the test is skipped, or fails
// under CI=true.
func Path(t testing.TB, elem ...string) string {
	t.Helper()
	_, source, _, _ := runtime.Caller(0)
	shared := filepath.Join(filepath.Dir(source), "..", "..", "..", "shared")
	if _, err := os.Stat(shared); err != nil {
		if os.Getenv("CI") == "true" {
			t.Fatalf("CI needs the folder shared beside the checkout: %v", err)
		}
		t.Skip("needs the folder shared beside the checkout")
	}
	return filepath.Join(append([]string{shared}, elem...)...)
}
