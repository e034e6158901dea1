//go:build linux

package main

import "testing"

func BenchmarkRenderHohberger2024(b *testing.B) { measureOnData(b, "hohberger2024") }
