//go:build linux

package main

import "testing"

func BenchmarkRenderEcbGlobal2021(b *testing.B) { measure(b, b.TempDir(), "render", "ecbglobal2021") }
