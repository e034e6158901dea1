package chart

import (
	"math"
	"strings"
	"testing"

	"gonum.org/v1/plot/vg"

	"github.com/dsgebook/dsgebook/render/doc"
)

// calendar has dates of every frequency, with crowded shades and a second axis.
func calendar() (f doc.Figure) {
	for i, perYear := range []int{1, 4, 12, daily} {
		years := 30 / float64(perYear)
		x := steps(2020, 2020+years, 30)
		right := curve("Right", doc.Line, x, func(x float64) float64 { return 1e7 * x })
		right.Right = true
		p := plain("Dates", curve("Left", doc.Line, x, math.Sin), right)
		p.X.PerYear, p.Right.Title = perYear, "EUR"
		for k, label := range []string{"Recession", "A long debt crisis", "Recession", "End"}[i%2:] {
			p.Shades = append(p.Shades, doc.Shade{From: x[k*k*3], To: x[k*k*3+2], Label: label})
		}
		f.Panels = append(f.Panels, p)
	}
	return f
}

func TestDateTicks(t *testing.T) {
	for _, c := range []struct {
		from, to   float64
		perYear    int
		lang, want string
	}{
		{1999.125, 2024.125, 4, "en", "2000|2005|2010|2015|2020"},
		{2019.875, 2020.875, 4, "en", "2019Q4|2020Q1|2020Q2|2020Q3|2020Q4"},
		{2019.5, 2021.5, 1, "en", "2019|2020|2021"},
		{2020.7, 2021, 12, "de", "Sep 2020|Okt 2020|Nov 2020|Dez 2020"},
		{2020 + 1.0/12, 2020.17, daily, "en", "1 Feb 2020|8 Feb 2020|15 Feb 2020|22 Feb 2020|1 Mar 2020"},
	} {
		var labels []string
		for _, t := range (ruler{length: 4 * vg.Inch, horizontal: true, face: regular(8), lang: c.lang}).dated(interval{c.from, c.to}, c.perYear).ticks {
			labels = append(labels, t.label)
		}
		if got := strings.Join(labels, "|"); got != c.want {
			t.Errorf("got %s, want %s", got, c.want)
		}
	}
}

func TestEachAxisFitsItsOwnSeries(t *testing.T) {
	p := mustLayOut(t, calendar()).panels[0]
	if p.y.hi > 2 || p.right.lo < 2e10 || !inside(p.area, p.sideOf(p.layers[1]).point(2030, 2030e7)) {
		t.Errorf("the axes are %v and %v", p.y.interval, p.right.interval)
	}
}

func TestAFanHasItsLinesColour(t *testing.T) {
	x := steps(1, 5, 5)
	fan := band("68%", x, math.Sin, 1)
	fan.Fan, fan.Around = true, "B"
	layers := mustLayOut(t, figure(plain("", curve("A", doc.Line, x, math.Cos), curve("B", doc.Line, x, math.Sin), fan))).panels[0].layers
	if colour := layers[0].look.colour; colour != layers[2].look.colour || colour == layers[1].look.colour {
		t.Errorf("the fan is %v", colour)
	}
}
