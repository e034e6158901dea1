package matlab_test

import (
	"os"
	"strconv"
	"strings"
	"testing"

	"gonum.org/v1/gonum/floats"

	"github.com/dsgebook/dsgebook/engine/matlab"
	"github.com/dsgebook/dsgebook/engine/mod/source"
)

var files = map[string]string{
	"twice.m":   "function [y, z] = twice(x)\nif nargin == 0, x = 1; end\ny = helper(x); z = 0;\nend\nfunction y = helper(x)\ny = 2*x;\nend",
	"setup.m":   "%{\nx = 1;\n%}\nx = [1 ... more\n 2\n 3 4];",
	"sneaky.m":  "function y = sneaky(x)\nglobal g\ng = x; y = x;",
	"root.m":    "function r = root(x, a)\nl = log(x);\nr = l - a;",
	"table.txt": "1 2\n3 4\n",
}

func run(code string) (*matlab.Machine, error) {
	library := &matlab.Library{Read: func(path string) ([]byte, bool) { return []byte(files[path]), files[path] != "" }}
	m := matlab.New(library, map[string]matlab.Value{"g": matlab.Number(0)})
	program, err := matlab.Parse(source.NewText(code, source.Pos{File: "test.m", Line: 1, Col: 1}, 0))
	if err != nil {
		return m, err
	}
	return m, m.Run(program, -1)
}

// programs returns code that sets x, with the elements that x must then have.
func programs(t testing.TB) map[string][]float64 {
	data, err := os.ReadFile("testdata/programs.txt")
	if err != nil {
		t.Fatal(err)
	}
	all := map[string][]float64{}
	for line := range strings.Lines(string(data)) {
		code, numbers, _ := strings.Cut(line, " => ")
		for field := range strings.FieldsSeq(numbers) {
			x, _ := strconv.ParseFloat(field, 64)
			all[code] = append(all[code], x)
		}
	}
	return all
}

func TestPrograms(t *testing.T) {
	all := programs(t)
	all["[a, b] = twice(3); x = [a b twice];"] = []float64{6, 0, 2}
	all["setup"] = []float64{1, 3, 2, 4}
	all["sneaky(4); x = g;"] = []float64{4}
	all["x = fsolve(@root, 9, [], -2);"] = []float64{0.1353352832366127}
	all["load table.txt; x = table(2, :);"] = []float64{3, 4}
	all["x = 1; figure; plot(missing, 'r'), hold on\nprint -depsc name\ndisp(x'"] = []float64{1}
	all["v = [1 2]; v(2) = mystery(1); u = v(2); x = [v(1) numel(v)];"] = []float64{1, 2}
	all["x = 1; if mystery(2), y = 2; error('no'); end"] = []float64{1}
	for code, want := range all {
		m, err := run(code)
		if err != nil {
			t.Errorf("%s: %v", code, err)
		} else if got, why := matlab.Numbers(m.Get("x")); why != nil || !floats.EqualApprox(got.Data, want, 1e-12) {
			t.Errorf("%s gives %v (%v), want %v", code, got, why, want)
		}
	}
}

// Each of these has a first line that cannot be run, and that might change x.
func TestWhatASkippedLineMightChangeIsUnknown(t *testing.T) {
	for _, code := range []string{
		"y = mystery(1);\nx = 2*y;",
		"y = rand;\nif y > 0.5, x = 2; end",
		"y = sqrt(-1);\nx = abs(y);",
		"y = mystery;\nfor i = 1:y, x = x + 1; end",
		"y = mystery;\nfor i = 1:3, if y, break, end, x = i; end",
		"y = mystery;\nif y, return, end\nx = 2;",
		"y = mystery;\nif y, setup, end",
		"y = mystery;\nif y, sneaky(3); end\nx = g;",
		"y = mystery;\neval(y)",
		"y = fminsearch(@sneaky, 1);\nx = g;",
		"f = @(a) sneaky(a); y = fminsearch(f, 1);\nx = g;",
		"calibrate",
		"calibrate(1)\nx = pi;",
		"load absent.mat",
		"try, y = mystery; catch, x = 2; end",
		"x(2, 2, 2) = 1;",
		"x = 1 $ 2;",
		"y = 1 $ 2; x = 3;",
		"x = [1 2]; x = x(3);",
		"x = fzero(@(y) 1/y, [-1 2]);",
		"x = fzero(@(y) y^2 + 1, 1);",
		"x = zeros(1e5);",
		"clear x; x(1) = [];",
		"while true, x = x + 1; end",
		"f = @(g) g(g); x = f(f);",
		"x = [1 2; 2 4] \\ [1; 1];",
	} {
		m, err := run("x = 1; " + code)
		if _, why := matlab.Numbers(m.Get("x")); err != nil || why == nil || why.Pos().Line != 1 || len(m.Skipped) == 0 {
			t.Errorf("after\n%s\nx is %v (%v)", code, m.Get("x"), err)
		}
	}
}

func TestErrors(t *testing.T) {
	for code, want := range map[string]string{
		"x = 1;\nif x\ny = 2;":            "test.m:2:1: this if is never closed",
		"x = 1;\nend":                     "test.m:2:1: this end belongs to no block",
		"\nerror('x is %d', 3)":           "test.m:2:1: the file stops here with its own message: x is 3",
		"assert(1 > 2, 'not calibrated')": "not calibrated",
	} {
		if _, err := run(code); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q gives %v, want %s", code, err, want)
		}
	}
}

func FuzzRun(f *testing.F) {
	for code := range programs(f) {
		f.Add(code)
	}
	f.Fuzz(func(t *testing.T, code string) {
		m, _ := run(code)
		for _, skip := range m.Skipped {
			if skip.Pos().Line < 1 || skip.Reason == "" {
				t.Errorf("a skipped line lacks its place or its reason: %+v", skip)
			}
		}
	})
}
