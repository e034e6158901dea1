package matlab

import (
	"fmt"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"
)

func init() {
	for name, f := range map[string]func(string) string{
		"upper": strings.ToUpper, "lower": strings.ToLower, "strtrim": strings.TrimSpace, "deblank": deblank,
	} {
		register(name, 1, func(c Call) Value { return mappedTexts(c.Arg(0), f) })
	}
	register("strrep", 3, func(c Call) Value {
		return mappedTexts(c.Arg(0), func(s string) string { return strings.ReplaceAll(s, textOf(c.Arg(1)), textOf(c.Arg(2))) })
	})
	register("strcmp", 2, func(c Call) Value { return compared(c, func(a, b string) bool { return a == b }) })
	register("strcmpi", 2, func(c Call) Value { return compared(c, strings.EqualFold) })
	register("cellstr", 1, func(c Call) Value { return mappedTexts(Texts(TextsOf(c.Arg(0))), deblank) })
	register("char", -1, padded)
	register("strvcat", -1, padded)
	register("strcat", -1, func(c Call) Value {
		var b strings.Builder
		for _, arg := range c.Args {
			if _, inCell := arg.(*Cell); inCell && numel(arg) > 1 {
				giveUp("strcat of several cells is not supported")
			}
			b.WriteString(deblank(textOf(arg)))
		}
		return Text(b.String())
	})
	register("strmatch", 3, matching)
	builtins["ismember"] = Builtin{Most: 2, Run: membership}
	register("int2str", 1, func(c Call) Value { return Text(strconv.Itoa(intOf(mapped(c.Arg(0), math.Round)))) })
	register("num2str", 2, numberText)
	register("sprintf", -1, func(c Call) Value { return Text(formatted(textOf(c.Arg(0)), c.Args[1:])) })
	register("str2double", 1, func(c Call) Value {
		x, err := strconv.ParseFloat(strings.TrimSpace(textOf(c.Arg(0))), 64)
		if err != nil {
			giveUp("%q is not a plain number", textOf(c.Arg(0)))
		}
		return Number(x)
	})
}

func deblank(s string) string { return strings.TrimRight(s, " \t\x00") }

func mappedTexts(v Value, f func(string) string) Value {
	c, ok := v.(*Cell)
	if !ok {
		return Text(f(textOf(v)))
	}
	changed := &Cell{c.Rows, c.Cols, make([]Value, len(c.Items))}
	for i, item := range c.Items {
		changed.Items[i] = Text(f(textOf(item)))
	}
	return changed
}

// compared compares two texts, or a text with each item of a cell array.
func compared(c Call, same func(a, b string) bool) Value {
	one, many := c.Arg(0), c.Arg(1)
	if cell, ok := one.(*Cell); ok && len(cell.Items) == 1 && !isText(many) {
		one = cell.Items[0]
	} else if ok {
		one, many = many, one
	}
	if _, ok := one.(*Cell); ok {
		giveUp("a comparison of two cell arrays is not supported")
	}
	cell, ok := many.(*Cell)
	if !ok {
		cell = &Cell{1, 1, []Value{many}}
	}
	result := zeros(cell.Rows, cell.Cols).as(Logical)
	for i, item := range cell.Items {
		result.Data[i] = indicator(isText(one) && isText(item) && same(textOf(one), textOf(item)))
	}
	return result
}

func padded(c Call) Value {
	var lines []string
	width := 0
	for _, arg := range c.Args {
		for _, line := range TextsOf(arg) {
			lines, width = append(lines, line), max(width, utf8.RuneCountInString(line))
		}
	}
	rows := make([]Value, len(lines))
	for i, line := range lines {
		rows[i] = Text(line + strings.Repeat(" ", width-utf8.RuneCountInString(line)))
	}
	return vertical(rows)
}

func matching(c Call) Value {
	wanted := deblank(textOf(c.Arg(0)))
	var list []float64
	for i, name := range TextsOf(c.Arg(1)) {
		if deblank(name) == wanted || len(c.Args) == 2 && strings.HasPrefix(name, wanted) {
			list = append(list, float64(i+1))
		}
	}
	return Column(list)
}

func membership(c Call) []Value {
	var where *Matrix
	if set, ok := c.Arg(1).(*Cell); ok {
		where = Number(0)
		if wanted, ok := c.Arg(0).(*Cell); ok {
			where = zeros(wanted.Rows, wanted.Cols)
		}
		names := TextsOf(set)
		for i, name := range TextsOf(c.Arg(0))[:len(where.Data)] {
			where.Data[i] = float64(slices.Index(names, name) + 1)
		}
	} else {
		set := matrixOf(c.Arg(1)).Data
		c.spend(numel(c.Arg(0)) * len(set) / elementsPerStep)
		where = mapped(c.Arg(0), func(x float64) float64 { return float64(slices.Index(set, x) + 1) })
	}
	return []Value{mapped(where, func(x float64) float64 { return min(x, 1) }).as(Logical), where}
}

// numberText is num2str, whose rounding matters where a file passes numbers through eval.
func numberText(c Call) Value {
	if isText(c.Arg(0)) {
		return c.Arg(0)
	}
	x := Scalar(c.Arg(0))
	switch {
	case len(c.Args) == 2 && isText(c.Arg(1)):
		return Text(strings.TrimSpace(formatted(textOf(c.Arg(1)), c.Args[:1])))
	case len(c.Args) == 2:
		return Text(formatted(fmt.Sprintf("%%.%dg", intOf(c.Arg(1))), c.Args[:1]))
	case x == math.Trunc(x) || math.IsNaN(x):
		return Text(formatted("%d", c.Args))
	}
	digits := min(16, max(5, int(math.Floor(math.Log10(math.Abs(x))))+5))
	return Text(formatted(fmt.Sprintf("%%.%dg", digits), c.Args))
}

var (
	verbPattern = regexp.MustCompile(`%%|%[-+ 0]*\d{0,3}(\.\d{0,3})?[diufegs]|%`)
	escapes     = strings.NewReplacer(`\n`, "\n", `\t`, "\t", `\\`, `\`)
)

// formatted is sprintf with one scalar or text for each verb.
func formatted(format string, args []Value) string {
	text := verbPattern.ReplaceAllStringFunc(escapes.Replace(format), func(verb string) string {
		if verb == "%%" {
			return "%"
		}
		if verb == "%" || len(args) == 0 {
			giveUp("the format %q is not supported with these arguments", format)
		}
		arg, flags, kind := args[0], verb[:len(verb)-1], verb[len(verb)-1]
		if args = args[1:]; kind == 's' {
			return fmt.Sprintf(verb, textOf(arg))
		}
		switch x := Scalar(arg); {
		case x-x != 0:
			return strings.TrimPrefix(fmt.Sprint(x), "+")
		case strings.IndexByte("diu", kind) >= 0 && x == math.Trunc(x):
			return fmt.Sprintf(flags+".0f", x)
		case strings.IndexByte("diu", kind) >= 0:
			return fmt.Sprintf(flags+"e", x)
		case kind == 'g' && !strings.Contains(flags, "."):
			return fmt.Sprintf(flags+".6g", x)
		default:
			return fmt.Sprintf(verb, x)
		}
	})
	if len(args) > 0 {
		giveUp("the format %q is not supported with these arguments", format)
	}
	return text
}
