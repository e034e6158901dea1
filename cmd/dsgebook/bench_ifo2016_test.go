//go:build linux

package main

import "testing"

func BenchmarkRenderIfo2016(b *testing.B) { measure(b, b.TempDir(), "render", "ifo2016") }
