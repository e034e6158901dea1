package macro

import "strings"

// A pair is an input and its expansion with runs of white space made single. "¶" ends a line.
type pair struct{ in, want string }

const prelude = `@#define v = [1,2,3]¶@#define s = "abc"¶@#define t = (1,2)¶`

// expressions turns lines of "expression => value" into pairs.
func expressions(table string) (pairs []pair) {
	for line := range strings.Lines(strings.TrimSpace(table)) {
		in, want, _ := strings.Cut(line, " => ")
		pairs = append(pairs, pair{prelude + "@{" + in + "}¶", strings.TrimSpace(want)})
	}
	return pairs
}

// standard holds what Dynare 5.3 expands in the same way.
var standard = append(expressions(`
[1/3, 1e15, 1e14, 123456789012345678, 1e-5, 0.0001] => [0.333333333333333, 1e+15, 100000000000000, 1.23456789012346e+17, 1e-05, 0.0001]
[-0, 1/0, -Inf, NaN, 1., .5, 1E+2, 1e999, 0.1+0.2] => [-0, inf, -inf, nan, 1, 0.5, 100, inf, 0.3]
[-2^2, 2^-1, 2^-1^2, (2^3)^2, 2^(3^2), 1-2-3, 8/2/2, 1+2*3, 7/2] => [-4, 0.5, 0.5, 64, 512, -4, 2, 7, 3.5]
[!0 == 1, 1 < 2 == true, 1 || 0 && 0, TRUE, true == 1, 1 != "a"] => [false, true, true, true, false, true]
[0 && none, 1 || none, "a" < "b", "b" <= "a", 2 >= 2, v == 1:3, t == v] => [false, true, true, false, true, true, false]
[1 in 1:3, 4 IN v, 1 in t, (1,2) in v*v, 1 in v == true] => [true, false, true, true, true]
[(), (1,), t, [], [s, [s]]] => [(), (1), (1, 2), [], [abc, [abc]]]
[1:2+1, 3:1, 1.5:3, 1:0:3, 0:0.1:0.3, 6:-2.1:-1] => [[1, 2, 3], [], [1.5, 2.5], [], [0, 0.1, 0.2], [6, 3.9, 1.8, -0.3]]
[1:2] => [[1, 2]]
[v[2], v[1,3], v[[1,2]], v[1:1], v[2:1], v[], v[1,2:3]] => [2, [1, 3], [1, 2], 1, [], [1, 2, 3], [1, 2, 3]]
s[1,3] + s[2:3] + s[4] + "}@{s}\n" => acbc}@{s}\n
[[1,1,2] | [2,3,3], [1,2,3] & [3,1,1], [1,1,2] - [2], v | [4] & [5], v & [1] + [2]] => [[1, 1, 2, 3], [3, 1, 1], [1, 1], [1, 2, 3], [1, 2]]
[[0, "0", (0,)] - [-0], ["ab", "a"] & ["a"]] => [[0, (0)], [a]]
[[1]*[2]*[3], [1]*([2]*["a"]), [1,2]^2, [1]^1, []*v] => [[(1, 2, 3)], [(1, 2, a)], [(1, 1), (1, 2), (2, 1), (2, 2)], [1], []]
[length(v), length(s), length(t), isempty(""), isempty(v), SUM(v), sum([])] => [3, 3, 2, true, false, 6, 0]
[mod(-5,3), mod(5.5,2), round(-2.5), sign(-3), sign(0), trunc(-1.5), floor(-1.5), ceil(1.5)] => [-2, 1.5, -3, -1, 0, -1, -2, 2]
[min(1,2), max(1,2), floor(log10(1e15)), floor(log10(1000)), cbrt(27), sqrt(2), gamma(5)] => [1, 2, 15, 3, 3, 1.4142135623731, 24]
[exp(1), ln(2), log(2), lgamma(-0.5)] => [2.71828182845905, 0.693147180559945, 0.693147180559945, 1.26551212348465]
[sin(1), cos(1), tan(1), erf(1), erfc(1)] => [0.841470984807897, 0.54030230586814, 1.5574077246549, 0.842700792949715, 0.157299207050285]
[acos(0), atan(1)] => [1.5707963267949, 0.785398163397448]
[normpdf(1), normpdf(1,2,3), normcdf(0), normcdf(1,2,3)] => [0.241970724519143, 0.125794409230998, 0.5, 0.369441340181764]
[isboolean(0), isreal(0), isstring(s), istuple(t), isarray(t), defined(v), defined(w)] => [false, true, true, true, false, true, false]
[(bool) -1.1, (bool) "FALSE", (bool) "2.5", (bool) [0], (bool) 0 && true] => [true, false, true, false, false]
[(real) "1" + 2, ( real ) true, (real) [5.5], (string) 2^2 + "x", (string) v] => [3, 1, 5.5, 4x, [1, 2, 3]]
[(tuple) v, (tuple) 1, (array) t, (array) 5 + (array) 6] => [(1, 2, 3), (1), [1, 2], [5, 6]]
[[i in 1:5 when mod(i,2) == 0], [i^2 for i in v], [i^2 for i in v when i > 1], i] => [[2, 4], [1, 4, 9], [4, 9], 3]
[(j, i+1) for (i,j) in (1:2)^2] => [(1, 2), (2, 2), (1, 3), (2, 3)]
[(i,j) in v*v when i < j] => [(1, 2), (1, 3), (2, 3)]
`),
	pair{"@#define x // one¶@{x}", "1"},
	pair{`  @# DEFINE x=1 \\ // more¶ +2 \\  ¶ +3¶@{x}`, "6"},
	pair{`@#definex="a//b"¶@{x}`, "a//b"},
	pair{"a @#define x¶// @#if¶% @#for¶a@b @@{1+¶1}", "a @#define x // @#if % @#for a@b @2"},
	pair{"/*¶@#define x = 2¶*/ @{x} // @{x}¶'a//@{x}'", "/* */ 2 // 2 'a//2'"},
	pair{"@#if 0¶a¶@#elseif 2¶b¶@#elseif none¶c¶@#else¶d¶@#endif", "b"},
	pair{"@#if false¶@{none}¶@#else¶@#if 1¶@#else¶a¶@#endif¶b¶@#endif", "b"},
	pair{"@#define y=0¶@#ifdef y¶a¶@#endif¶@#ifndef y¶b¶@#elseif !defined(z)¶c¶@#endif", "a c"},
	pair{`@#for (i,j) in ["a"]*(1:2)¶@{i}_@{j}¶@#endfor¶@{j}`, "a_1 a_2 2"},
	pair{"@#for i in 1:2¶@#for j in 1:3 when j != i¶x@{i}@{j}¶@#endfor¶@#endfor", "x12 x13 x21 x23"},
	pair{"@#define k=0¶@#for i in 1:3 when k==0¶@{i}¶@#define k=1¶@#endfor", "1 2 3"},
	pair{"@#define f(x) = x+y¶@#define y=1¶@#define x=5¶@{f(2)} @{x} @{defined(f)}", "3 5 true"},
	pair{"@#define f(x) = [i for i in x]¶@#define g()=2¶@#define i=9¶@{f(1:g())} @{i}", "[1, 2] 9"},
	pair{"@#define a=[1,2]+[3]¶@#define b=a+[4]¶@#define c=a+[5]¶@{b} @{c} @{a}", "[1, 2, 3, 4] [1, 2, 3, 5] [1, 2, 3]"},
	pair{`@#define a=[1,"b",(true,2)]¶@#echomacrovars(save)`, "options_.macrovars_line_2.a = {1, 'b', {true, 2}};"},
	pair{`@#line "a.mod" 3¶a`, "a"},
)

// extended holds what Dynare 5.3 refuses.
var extended = append(expressions(`
[(1 < 2) + 1, -true, empty(v), abs(-1), t[2], [v,][1][3]] => [2, -1, false, 1, 2, 3]
`),
	pair{"@#define true = 1¶@#define gamma = 2;¶@{true + gamma} @{gamma(3)}", "3 2"},
	pair{"@#if 1 /* yes */¶a¶@#else % no¶@#endif;¶@#for i in []¶@#endfor", "a"},
	pair{"@#define f(x) = x < 1 || f(x-1)¶@{f(3)}", "true"},
	pair{"a // @{none} @{1}¶% @{1+¶b", "a // @{none} 1 % @{1+ b"},
)
