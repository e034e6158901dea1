package doc

import (
	"math"
	"testing"
)

func TestFormatNumber(t *testing.T) {
	for _, c := range []struct {
		x      float64
		digits int
		lang   string
		want   string
	}{
		{-1.256, 2, "en", "−1.26"},
		{-1.256, 2, "de-AT", "−1,26"},
		{-0.001, 2, "en", "0.00"},
		{0.1 + 0.2, Shortest, "en", "0.3"},
		{1234567.8, Shortest, "en", "1234568"},
		{-1e-9, Shortest, "en", "−1e−09"},
		{3e20, 2, "en", "3e+20"},
		{math.NaN(), 2, "en", "–"},
		{math.Inf(-1), 2, "en", "−∞"},
	} {
		if got := FormatNumber(c.x, c.digits, c.lang); got != c.want {
			t.Errorf("FormatNumber(%v, %d, %s) = %s, want %s", c.x, c.digits, c.lang, got, c.want)
		}
	}
}
