package main

import (
	"os/exec"
	"slices"
	"strings"
	"testing"
)

func TestImportsGoOneWay(t *testing.T) {
	const module = "github.com/dsgebook/dsgebook/"
	allowed := map[string][]string{
		"cmd":    {"interp", "stdlib", "render", "engine", "models", "notebooks"},
		"interp": {"stdlib", "render", "engine", "models", "notebooks"},
		"stdlib": {"render", "engine", "models"},
	}
	out, err := exec.CommandContext(t.Context(), "go", "list", "-f", `{{.ImportPath}} {{join .Imports " "}}`, module+"...").Output()
	if err != nil || !strings.Contains(string(out), module+"engine/mod ") {
		t.Fatalf("go list: %v\n%s", err, out)
	}
	top := func(path string) string { return strings.Split(strings.TrimPrefix(path, module), "/")[0] }
	for line := range strings.Lines(string(out)) {
		paths := strings.Fields(line)
		from := top(paths[0])
		for _, path := range paths[1:] {
			if to := top(path); strings.HasPrefix(path, module) && to != from && !slices.Contains(allowed[from], to) {
				t.Errorf("%s must not import %s", paths[0], path)
			}
		}
	}
}
