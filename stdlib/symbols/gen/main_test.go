package main

import (
	"bytes"
	"os"
	"path/filepath"
	"testing"
)

func TestTablesAreFresh(t *testing.T) {
	const advice = "run go generate ./stdlib/symbols"
	files, err := generate("..")
	if err != nil {
		t.Fatal(err)
	}
	for name, want := range files {
		if got, _ := os.ReadFile(filepath.Join("..", name)); !bytes.Equal(got, want) {
			t.Errorf("%s is stale; %s", name, advice)
		}
	}
	if present, _ := filepath.Glob("../*" + suffix); len(present) != len(files) {
		t.Errorf("%d generated files, want %d; %s", len(present), len(files), advice)
	}
}
