package chart

import (
	"strings"
	"testing"

	"gonum.org/v1/plot/vg"
)

func TestFit(t *testing.T) {
	for _, c := range []struct {
		s     string
		width vg.Length
		most  int
		want  string
	}{
		{"Nominal interest rate, foreign country", 200, 3, "Nominal interest rate, foreign country"},
		{"Nominal interest rate, foreign country", 130, 3, "Nominal interest rate,|foreign country"},
		{"Percent deviation from steady state", 140, 3, "Percent deviation|from steady state"},
		{"Two\nlines", 200, 3, "Two|lines"},
		{"government_consumption", 60, 3, "government_|consumption"},
		{"Nominal interest rate, foreign", 70, 1, "Nominal…foreign"},
		{"  ", 50, 3, ""},
	} {
		got := fit(c.s, regular(10), c.width, c.most)
		if lines := strings.Join(got.lines, "|"); lines != c.want || got.size.X > c.width {
			t.Errorf("fit(%q, %v) = %q, %v wide; want %q", c.s, c.width, lines, got.size.X, c.want)
		}
	}
}

func TestEveryCharacterCanBeDrawn(t *testing.T) {
	for s, want := range map[string]string{
		"π* für $x_t$": "π* für $x_t$",
		"𝜋ₜ₊₁ r∗":      "π|t+1| r*",
		"×10⁻⁹":        "×10|−9",
		"日\x00\u200b本": "□□",
		"\xff":         "□",
	} {
		var got []string
		for _, r := range runs(s, regular(10)) {
			got = append(got, r.text)
		}
		if strings.Join(got, "|") != want {
			t.Errorf("runs(%q) = %q, want %q", s, got, want)
		}
	}
}
