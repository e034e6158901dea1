//go:build linux

package main

import (
	"testing"

	"github.com/dsgebook/dsgebook/engine/sharedtest"
)

func measureOnData(b *testing.B, notebook string) {
	measure(b, b.TempDir(), "render", notebook, "-P", "data="+sharedtest.Path(b, "data", "macro"))
}

func BenchmarkRenderIfo2022(b *testing.B)     { measureOnData(b, "ifo2022") }
func BenchmarkRenderIfoForecast(b *testing.B) { measureOnData(b, "ifo-forecast") }
