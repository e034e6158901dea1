package chart

import (
	"strings"
	"testing"

	"gonum.org/v1/plot/vg"
)

func labelsOf(sc scale) string {
	var labels []string
	for _, t := range sc.ticks {
		labels = append(labels, t.label)
	}
	return strings.TrimSpace(strings.Join(labels, " ") + " " + sc.factor)
}

func TestTicksAreRound(t *testing.T) {
	for _, c := range []struct {
		data       interval
		lang, want string
	}{
		{interval{0, 0.93}, "en", "0 0.2 0.4 0.6 0.8 1.0"},
		{interval{-0.27, 0.1}, "de-AT", "−0,3 −0,2 −0,1 0 0,1"},
		{interval{-4e-7, 2e-7}, "en", "−4 −2 0 2 ×10⁻⁷"},
		{interval{2e12, 4e12}, "en", "2.0 2.5 3.0 3.5 4.0 ×10¹²"},
		{interval{99.999, 100.001}, "en", "99.9990 99.9995 100.0000 100.0005 100.0010"},
		{interval{5, 5 + 1e-14}, "en", "4.6 4.8 5.0 5.2 5.4"},
		{interval{0, 0}, "en", "−1.0 −0.5 0 0.5 1.0"},
	} {
		sc := ruler{length: 100, face: regular(8), lang: c.lang}.loose(opened(c.data))
		if got := labelsOf(sc); got != c.want {
			t.Errorf("ticks for %v = %s, want %s", c.data, got, c.want)
		}
		if sc.lo >= c.data.lo || sc.hi <= c.data.hi {
			t.Errorf("the axis %v leaves no air around %v", sc.interval, c.data)
		}
	}
}

func TestTicksAlongX(t *testing.T) {
	for _, c := range []struct {
		r      interval
		length vg.Length
		want   string
	}{
		{interval{1, 40}, 120, "10 20 30 40"},
		{interval{1, 3}, 400, "1 2 3"},
		{interval{2000, 2020}, 70, "2000 2010 2020"},
	} {
		u := ruler{length: c.length, horizontal: true, integers: true, face: regular(8)}
		if got := labelsOf(u.tight(c.r, u.step(c.r))); got != c.want {
			t.Errorf("ticks for %v on %v points = %s, want %s", c.r, c.length, got, c.want)
		}
	}
}

func TestCrowdedCategoriesAreThinned(t *testing.T) {
	sc := ruler{length: 30}.named(interval{-0.5, 5.5}, strings.Fields("a b c d e f"), 8, 10)
	if got := labelsOf(sc); got != "a c e" {
		t.Errorf("categories = %s, want a c e", got)
	}
}
