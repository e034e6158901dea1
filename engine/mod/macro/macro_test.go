package macro

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/dsgebook/dsgebook/engine/mod/source"
)

func lines(s string) string    { return strings.ReplaceAll(s, "¶", "\n") }
func squeezed(s string) string { return strings.Join(strings.Fields(s), " ") }

func textOf(name, content string) *source.Text {
	return source.NewText(lines(content), source.Pos{File: name, Line: 1, Col: 1}, 0)
}

var files = map[string]string{
	"part.mod": "part // no line end", "lib/a.mod": `@#include "b.mod"¶@#include "part.mod"`, "lib/b.mod": "b¶ bee@{1}¶",
	"ping.mod": `@#include "pong.mod"`, "pong.mod": `@#include "ping.mod"`,
	"count.mod": `@{n}¶@#define n = n-1¶@#if n¶@#include "count.mod"¶@#endif`,
	"lib/c.mod": `@#include "twin.mod"`, "lib/twin.mod": "inner", "twin.mod": "outer",
}

func expand(in string, defines map[string]string) (Result, error) {
	return Expand(textOf("m.mod", in), Options{Defines: defines, ReadFile: func(path string) (*source.Text, error) {
		if content, ok := files[filepath.ToSlash(path)]; ok {
			return textOf(filepath.ToSlash(path), content), nil
		}
		return nil, fs.ErrNotExist
	}})
}

func checkOutput(t *testing.T, p pair, defines map[string]string) {
	t.Helper()
	if r, err := expand(p.in, defines); err != nil {
		t.Errorf("%s: %v", p.in, err)
	} else if got := squeezed(r.Text.String()); got != p.want {
		t.Errorf("%s\n got %s\nwant %s", p.in, got, p.want)
	}
}

func checkError(t *testing.T, p pair, defines map[string]string) {
	t.Helper()
	var e *source.Error
	if _, err := expand(p.in, defines); !errors.As(err, &e) || !strings.Contains(filepath.ToSlash(e.Error()), p.want) {
		t.Errorf("%.80s\n got %v\nwant %s", p.in, err, p.want)
	}
}

func TestExpand(t *testing.T) {
	for _, p := range slices.Concat(standard, extended, []pair{
		{`@#include "lib\a.mod"¶z`, "b bee1 part // no line end z"},
		{`@#includepath "lib"¶@#for n in ["b", "b"]¶@#include n + ".mod"¶@#endfor`, "b bee1 b bee1"},
		{`@#define n = 3¶@#include "count.mod"`, "3 2 1"},
		{"@#define f(a,b) = a-b¶@#define a=1¶@#define b=3¶@{f(b,a)}", "2"},
		{"@#for i in [1:2]¶x(+@{i})¶@#endfor¶@#for i in [1:2]¶x(@{i})¶@#endfor", "x(+1) x(+2) x([1, 2])"},
		{"@{asin(1)}", "1.5707963267949"}, // Dynare 5.3 computes atan here
	}) {
		checkOutput(t, p, nil)
	}
}

func TestPlainTextIsReturnedAsItIs(t *testing.T) {
	text := textOf("m.mod", "var y; // me@example.org")
	if r, err := Expand(text, Options{}); err != nil || r.Text != text {
		t.Errorf("got %v, %v", r, err)
	}
}

func TestPositions(t *testing.T) {
	r, err := expand(`@#for i in 7:8¶  x@{i} = y;¶@#endfor¶@#include "lib/b.mod"¶end`, nil)
	if err != nil {
		t.Fatal(err)
	}
	for word, want := range map[string]string{"x8": "m.mod:2:3", "8": "m.mod:2:4", "y": "m.mod:2:11", "bee": "lib/b.mod:2:2", "end": "m.mod:5:1", "": "m.mod:5:4"} {
		if got := (source.Span{Text: r.Text, From: strings.LastIndex(r.Text.String(), word)}).Pos().String(); got != want {
			t.Errorf("%q is at %s, want %s", word, got, want)
		}
	}
}

func TestErrors(t *testing.T) {
	for _, p := range []pair{
		{"@#define region=1¶ @{regoin}", "m.mod:2:4: undefined macro variable regoin; did you mean region?"},
		{"@{lenght([])}", "1:3: unknown macro function lenght; did you mean length?"},
		{"@#elsif 1", "1:1: unknown directive @#elsif; did you mean elseif?"},
		{"a¶@#if 1¶b", "2:1: this @#if is never closed"},
		{"@#endfor", "this @#endfor has no @#for"},
		{"@#for i in 1:2¶@#if 1¶@#endfor", "3:1: found @#endfor while the @#if of line 2 is still open"},
		{"@#if 1¶@#else¶@#else¶@#endif", "follows the @#else of line 2"},
		{"@#if 1¶@#else if 2", "as one word"},
		{"@#if 5 % 2", "mod(a, b)"},
		{"@#define x = 'a'", "double quotes"},
		{"@#define x = [1,¶2]", `end this one with \\`},
		{"@#define x = 1 /* a¶*/", "must end there"},
		{"@{1d2}", `expected "}", but found d2`},
		{`@{"a}`, "never closed"},
		{"@{2^3^2}", "ambiguous"},
		{"'a // @{none}'", "undefined"},
		{"/* // */ @{none}", "undefined"},
		{`@{"a" + 1}`, `cannot apply + to a string ("a") and a number (1)`},
		{`@#if "a"¶@#endif`, "a condition must be"},
		{"@#define v=[1]¶@#for i in 1:2¶@{v[i]}¶@#endfor", "3:5: the index 2 is out of range\n  indices start at 1, and the length is 1\n  (in the loop at m.mod:2:1, with i = 2)"},
		{"@{[1][0.5]}", "whole number"},
		{"@#for i in 3¶@#endfor", "a loop runs over an array"},
		{"@#for (i,j) in [1]¶@#endfor", "the loop has 2 variables"},
		{`@{(real) "8.8 in a string"}`, "cannot convert"},
		{"@{max(1)}", "max takes 2"},
		{"@#define f(x)=1¶@#define f=1", "already a macro function"},
		{"@#define f=1¶@#define f(x)=1", "already a macro variable"},
		{`@#error "no " + "way"`, "1:1: the model stops with @#error: no way"},
		{`@#include "b.mod"`, "1:1: cannot find the included file b.mod"},
		{`@#include "ping.mod"`, "pong.mod:1:1: the includes form a cycle: ping.mod -> pong.mod -> ping.mod"},
	} {
		checkError(t, p, nil)
	}
}

func TestIncludeFromDisk(t *testing.T) {
	dir := t.TempDir()
	if err := os.WriteFile(filepath.Join(dir, "shocks.mod"), []byte("caf\xe9\r\n"), 0o600); err != nil {
		t.Fatal(err)
	}
	main := filepath.Join(dir, "m.mod")
	if r, err := Expand(textOf(main, `@#include "shocks.mod"`), Options{}); err != nil || r.Text.String() != "café\n" {
		t.Errorf("got %v, %v", r.Text, err)
	}
	if _, err := Expand(textOf(main, `@#include "shock.mod"`), Options{}); err == nil || !strings.Contains(err.Error(), "shock.mod; did you mean") {
		t.Errorf("got %v", err)
	}
}

func TestUndefined(t *testing.T) {
	_, err := expand("@{rule}", nil)
	if name, ok := Undefined(fmt.Errorf("loading: %w", err)); !ok || name != "rule" {
		t.Errorf("got %q, %v", name, ok)
	}
	_, err = expand("@{rule(1)}", nil)
	if _, ok := Undefined(err); ok {
		t.Errorf("%v is about a function", err)
	}
}

func TestDefines(t *testing.T) {
	for _, p := range []pair{
		{"@{x}", "7"},
		{"@#define x = 0¶@{x}¶@#define x = 1¶@{x}", "7 1"},
		{"@#if 0¶@#define x = 0¶@#else¶@#define x = 1¶@#endif¶@{x}", "7"},
		{"@#ifndef x¶@#define x = 0¶@#endif¶@{x}¶@#define x = 1¶@{x}", "7 1"},
		{"@#define x = x + 1¶@{x}", "8"},
		{"@#for i in 1:1¶@#define x = 0¶@{x}¶@#endfor¶@#define x = 1¶@{x}", "0 7"},
	} {
		checkOutput(t, p, map[string]string{"x": "7"})
	}
	for value, want := range map[string]string{
		"US": "US true", `"US"`: "US true", "a b": "a b true", "a//b": "a//b true", "x": "x true", "": "true",
		"true": "true false", "1:2": "[1, 2] false", "y": "2 false", "y+1": "3 false",
	} {
		checkOutput(t, pair{"@{x} @{isstring(x)}¶@#if y¶@#endif", want}, map[string]string{"x": value, "y": "2"})
	}
	checkError(t, pair{"@#define rule = 1¶@{rule}", "m.mod: the model never reads the macro variable rul; did you mean rule?"}, map[string]string{"rul": "1"})
	checkError(t, pair{"@#define x = 1", "never reads"}, map[string]string{"x": "1"})
	checkError(t, pair{"var x;", "never reads"}, map[string]string{"x": "1"})
	checkError(t, pair{"@{x}", "define x:1:2: unknown word US"}, map[string]string{"x": "[US, EA]"})
}

func TestNotes(t *testing.T) {
	for _, p := range []pair{
		{`@#echo [x, "a"]`, "m.mod:1:1: [1, a]"},
		{`@#define a="b"¶@#define f(y) = y*x¶@#echomacrovars a f none`, "a = \"b\"\n  f(y) = y*x"},
		{"@#if 0¶@{x}¶@#endif", "the value given for x has no effect"},
		{"@#for i in 1:3¶@{true == x}¶@#endfor", "true differs from 1"},
		{"@{[x:2]}", "array inside an array"},
		{"@#define f(x,y) = x-y¶@{f(2,x)}", "Dynare 5 would take x"},
		{`@{x}¶@#include "lib/c.mod"`, "where Dynare would take twin.mod"},
	} {
		r, err := expand(p.in, map[string]string{"x": "1"})
		if err != nil || len(r.Notes) == 0 || !strings.Contains(r.Notes[0].Error(), p.want) {
			t.Errorf("%s\n got %v, %v\nwant %s", p.in, r.Notes, err, p.want)
		}
	}
}

func TestLimits(t *testing.T) {
	const often = "@#for i in 1:100¶"
	for _, p := range []pair{
		{"@{1:1e18}", "more than 1000000 elements"},
		{"@{1e300:1e300}", "more than 1000000 elements"},
		{"@{(1:2000)^2}", "more than 1000000 elements"},
		{"@{[]^1e18}", "million steps"},
		{"@#define a=[1]¶" + often + "@#define a=[a,a]¶@#endfor¶@{a==a}", "million steps"},
		{`@#define s="a"¶` + often + "@#define s=s+s¶@#endfor", "the limit"},
		{often + strings.Repeat("x", 1<<20) + "¶@#endfor", "64 MB"},
		{"@#define f(x) = f(x)¶// @{f(1)}", "levels deep"},
		{"@{" + strings.Repeat("(", 1000), "nested more than"},
		{strings.Repeat("@#if 1¶", 1000), "nested more than"},
	} {
		checkError(t, p, nil)
	}
}

func TestGrowingAnArrayIsLinear(t *testing.T) {
	checkOutput(t, pair{"@#define a=[]¶@#for i in 1:50000¶@#define a=a+[i]¶@#endfor¶@{length(a)}", "50000"}, nil)
}

func BenchmarkRegions(b *testing.B) {
	for _, n := range []int{8, 16, 32} {
		in := fmt.Sprintf(`@#define rs = ["r" + (string) i for i in 1:%d]¶@#for a in rs¶@#for b in rs when b != a¶@#for c in rs¶`+
			"trade_@{a}_@{b}_@{c} = omega_@{a}_@{b}*(p_@{b}/p_@{c})^(-eta)*y_@{a};¶@#endfor¶@#endfor¶@#endfor", n)
		b.Run(fmt.Sprint(n), func(b *testing.B) {
			for b.Loop() {
				r, err := expand(in, nil)
				if err != nil {
					b.Fatal(err)
				}
				b.SetBytes(int64(len(r.Text.String())))
			}
		})
	}
}

func FuzzExpand(f *testing.F) {
	for _, p := range slices.Concat(standard, extended) {
		f.Add(lines(p.in), "")
	}
	f.Add("@#include \"lib/a.mod\"\n@#ifndef x\n@#define x\n@#endif\n@#echo x", "[i for i in 1:2]")
	f.Fuzz(func(t *testing.T, in, define string) {
		defines := map[string]string{}
		if define != "" {
			defines["x"] = define
		}
		if r, err := expand(in, defines); err == nil {
			for _, at := range []int{0, len(r.Text.String()) / 2, len(r.Text.String())} {
				if pos := (source.Span{Text: r.Text, From: at}).Pos(); pos.File == "" || pos.Line < 1 {
					t.Errorf("byte %d has the place %v", at, pos)
				}
			}
		}
	})
}
