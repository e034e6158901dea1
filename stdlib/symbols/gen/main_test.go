package main

import (
	"bytes"
	"os"
	"path/filepath"
	"testing"
)

func TestGeneratedFilesAreFresh(t *testing.T) {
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
	present, _ := filepath.Glob("../*" + suffix)
	for _, path := range present {
		if files[filepath.Base(path)] == nil {
			t.Errorf("%s is left over; %s", filepath.Base(path), advice)
		}
	}
}
