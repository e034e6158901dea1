//go:build dynare

package matfile

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

// Each case is an Octave expression and its value. Level 4 can hold only the first few.
const level4Cases = 6

var octaveCases = [][2]string{
	{"[1 2 3; 4 NaN -Inf]", "numeric [2 3] [1 4 2 NaN 3 -Inf]"},
	{"[]", "numeric [0 0] []"},
	{"['ab'; 'cd']", `char [2 2] "acbd"`},
	{"1:3", "numeric [1 3] [1 2 3]"},
	{"sparse([1 2], [2 1], [3 4])", "numeric [2 2] [0 4 3 0]"},
	{"[1i 2]", "<a complex array>"},
	{"5:-2:0", "numeric [1 3] [5 3 1]"},
	{"0:0.1:0.3", "numeric [1 4] [0 0.1 0.2 0.3]"},
	{"{['a'; 'b'; 'c'], 1}", `cell [1 2] {char [3 1] "abc", numeric [1 1] [1]}`},
	{"1:0", "numeric [1 0] []"},
	{"'Šauer'", `char [1 5] "Šauer"`},
	{"['é'; 'ab']", `char [2 2] "éa b"`},
	{`"a\n# name: b"`, `char [1 11] "a\n# name: b"`},
	{"''", `char [0 0] ""`},
	{"repmat(' b', [1 1 2])", `char [1 2 2] " b b"`},
	{"[true false]", "logical [1 2] [1 0]"},
	{"sparse([false true; true true])", "logical [2 2] [0 1 1 1]"},
	{"sparse(2, 1)", "numeric [2 1] [0 0]"},
	{"int8([1 -2; 3 4])", "numeric [2 2] [1 3 -2 4]"},
	{"uint64(7)", "numeric [1 1] [7]"},
	{"single(0.1)", "numeric [1 1] [0.10000000149011612]"},
	{"reshape([1 2 3 4], 1, 2, 2)", "numeric [1 2 2] [1 2 3 4]"},
	{"2*eye(2)", "numeric [2 2] [2 0 0 2]"},
	{"eye(3)(:, [2 3 1])", "numeric [3 3] [0 1 0 0 0 1 1 0 0]"},
	{"eye(3)([2 3 1], :)", "numeric [3 3] [0 0 1 1 0 0 0 1 0]"},
	{"find([1 0 1])", "numeric [1 2] [1 3]"},
	{"{1, 'a'; [], {}}", `cell [2 2] {numeric [1 1] [1], numeric [0 0] [], char [1 1] "a", cell [0 0] {}}`},
	{"struct('p', {1, 2}, 'q', 'w')", `struct [1 2] {p, q, numeric [1 1] [1], char [1 1] "w", numeric [1 1] [2], char [1 1] "w"}`},
	{"struct('a', struct(), 'z', 1i)", "struct [1 1] {a, z, struct [1 1] {}, <a complex array>}"},
	{"struct('a', {})", "struct [0 0] {a}"},
}

func TestFilesOfOctave(t *testing.T) {
	dir := t.TempDir()
	formats := []string{"-v4", "-v6", "-v7", "-text"}
	var script strings.Builder
	for i, c := range octaveCases {
		for _, format := range formats {
			if format != "-v4" || i < level4Cases {
				fmt.Fprintf(&script, "x = %s; last = 9; save('%s', 'f%d%[2]s.mat', 'x', 'last');\n", c[0], format, i)
			}
		}
	}
	cmd := exec.CommandContext(t.Context(), "octave-cli", "--quiet", "--norc", "--eval", script.String())
	cmd.Dir = dir
	if log, err := cmd.CombinedOutput(); err != nil {
		t.Fatalf("%v\n%s", err, log)
	}
	for i, c := range octaveCases {
		if i == level4Cases {
			formats = slices.Delete(formats, 0, 1)
		}
		for _, format := range formats {
			data, err := os.ReadFile(filepath.Join(dir, fmt.Sprintf("f%d%s.mat", i, format)))
			if err != nil {
				t.Fatal(err)
			}
			if got, want := listing(data), "x = "+c[1]+"; last = numeric [1 1] [9]"; got != want {
				t.Errorf("%s with %s\n got %s\nwant %s", c[0], format, got, want)
			}
		}
	}
}
