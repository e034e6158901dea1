package doc

import (
	"math"
	"strconv"
	"strings"
)

// Shortest asks FormatNumber for up to six significant digits without trailing zeros.
const Shortest = -1

// FormatNumber writes x for a reader, with the given number of decimals, a true minus sign and
// the language's decimal separator. A value that rounds to zero has no sign, and NaN is a dash.
func FormatNumber(x float64, digits int, lang string) string {
	switch {
	case math.IsNaN(x):
		return "–"
	case math.IsInf(x, 1):
		return "∞"
	case math.IsInf(x, -1):
		return "−∞"
	}
	s := unsigned(math.Abs(x), digits)
	if x < 0 && strings.ContainsAny(s, "123456789") {
		s = "-" + s
	}
	if BaseLang(lang) == "de" {
		s = strings.Replace(s, ".", ",", 1)
	}
	return strings.ReplaceAll(s, "-", "−")
}

func unsigned(x float64, digits int) string {
	switch {
	case x >= 1e15:
		return strconv.FormatFloat(x, 'g', 6, 64)
	case digits >= 0:
		return strconv.FormatFloat(x, 'f', digits, 64)
	case x >= 1e5:
		return strconv.FormatFloat(x, 'f', 0, 64)
	}
	return strconv.FormatFloat(x, 'g', 6, 64)
}

// BaseLang returns the language of a tag without its region: "de" for "de-AT".
func BaseLang(tag string) string {
	base, _, _ := strings.Cut(strings.ToLower(tag), "-")
	return base
}
