package script_test

import (
	"errors"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/dsgebook/dsgebook/engine/mod/source"
	"github.com/dsgebook/dsgebook/engine/script"
	"github.com/dsgebook/dsgebook/engine/script/scripttest"
)

// TestErrors reads models that must fail, between lines of dashes. "//!" marks the line of each
// error, and gives parts of its message, separated by " … ".
func TestErrors(t *testing.T) {
	paths, _ := filepath.Glob("testdata/*errors.txt")
	for _, path := range paths {
		data, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		for model := range strings.SplitSeq(string(data), "---\n") {
			checkErrors(t, model)
		}
	}
}

func checkErrors(t *testing.T, model string) {
	var want source.Errors
	lines := strings.Split(model, "\n")
	for i, line := range lines {
		parts := strings.Split(line, " //! ")
		lines[i] = parts[0]
		for _, message := range parts[1:] {
			want = append(want, &source.Error{Pos: source.Pos{Line: i + 1}, Message: message})
		}
	}
	got := failures(strings.Join(lines, "\n"))
	matches := len(got) == len(want) && len(want) > 0
	for i := 0; matches && i < len(want); i++ {
		matches = got[i].Pos.Line == want[i].Pos.Line
		for part := range strings.SplitSeq(want[i].Message, " … ") {
			matches = matches && strings.Contains(got[i].Message, part)
		}
	}
	if !matches {
		t.Errorf("the model\n%s\ngives\n%v", model, got)
	}
}

func failures(model string) source.Errors {
	s, err := script.Load(scripttest.Text(model), script.Options{})
	if err == nil {
		var state *script.State
		if state, err = s.Calibrate(nil); err == nil {
			_, err = state.Solve()
		}
	}
	if all, ok := errors.AsType[source.Errors](err); ok {
		return all
	}
	if one, ok := errors.AsType[*source.Error](err); ok {
		return source.Errors{one}
	}
	return nil
}
