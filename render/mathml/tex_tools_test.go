//go:build tools

package mathml

import (
	"encoding/json"
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

// vocabulary has every example, with its mistakes, and every symbol.
func vocabulary(t *testing.T) (all []string) {
	text, err := os.ReadFile("testdata/examples.txt")
	if err != nil {
		t.Fatal(err)
	}
	for block := range strings.SplitSeq(string(text), "\n\n") {
		if tex, _, _ := strings.Cut(block, "\n"); !strings.HasPrefix(tex, "# ") {
			all = append(all, tex)
		}
	}
	for _, name := range slices.Concat(slices.Sorted(maps.Keys(symbols)), slices.Sorted(maps.Keys(functions))) {
		all = append(all, "a "+name+" b")
	}
	return append(all, formulas(t, "ecbglobal2021")...)
}

func TestToolsTeXSetsEveryFormula(t *testing.T) {
	t.Parallel()
	document := `\documentclass{article}\usepackage{amsmath,amssymb,xcolor}\newcommand{\cancel}[1]{#1}\begin{document}` + "\n"
	for _, tex := range vocabulary(t) {
		spelled, _ := new(Converter).LaTeX(tex, func(string) string { return "text" })
		document += `\[` + spelled + ` \]` + "\n\n"
	}
	dir := t.TempDir()
	if err := os.WriteFile(filepath.Join(dir, "all.tex"), []byte(document+`\end{document}`), 0o600); err != nil {
		t.Fatal(err)
	}
	cmd := exec.Command("pdflatex", "-interaction=nonstopmode", "-draftmode", "all.tex")
	cmd.Dir = dir
	if log, err := cmd.Output(); err != nil {
		_, failures, _ := strings.Cut(string(log), "\n!")
		t.Fatalf("%v: %.3000s", err, failures)
	}
}

func TestToolsPandocUnderstandsEveryFormula(t *testing.T) {
	t.Parallel()
	var tree map[string]any
	if empty, err := exec.Command("pandoc", "--to=json").Output(); err != nil || json.Unmarshal(empty, &tree) != nil {
		t.Fatalf("%v: %s", err, empty)
	}
	var inlines []any
	for _, tex := range vocabulary(t) {
		spelled, _ := new(Converter).PandocTeX(tex)
		inlines = append(inlines, map[string]any{"t": "Math", "c": []any{map[string]string{"t": "DisplayMath"}, spelled}})
	}
	tree["blocks"] = []any{map[string]any{"t": "Para", "c": inlines}}
	input, _ := json.Marshal(tree)
	cmd := exec.Command("pandoc", "--from=json", "--fail-if-warnings", "--output="+filepath.Join(t.TempDir(), "all.docx"))
	cmd.Stdin = strings.NewReader(string(input))
	if log, err := cmd.CombinedOutput(); err != nil {
		t.Fatalf("%v: %.3000s", err, log)
	}
}
