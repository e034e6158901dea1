package chart

import (
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/plot/vg"

	"github.com/dsgebook/dsgebook/render/doc"
)

func mustLayOut(t *testing.T, f doc.Figure) *sheet {
	t.Helper()
	s, err := layOut(f, "en")
	if err != nil {
		t.Fatalf("%v in %+v", err, f)
	}
	return s
}

type namedBox struct {
	name    string
	box     vg.Rectangle
	slanted bool // neighbours' boxes overlap although their letters do not
}

func boxesOf(s *sheet) []namedBox {
	var boxes []namedBox
	add := func(t text) {
		if len(t.lines) > 0 {
			boxes = append(boxes, namedBox{strings.Join(t.lines, " "), t.box(), t.angle == math.Pi/4})
		}
	}
	add(s.unit)
	for _, p := range s.panels {
		boxes = append(boxes, namedBox{name: "area of " + p.Title, box: p.area})
		for _, t := range p.texts {
			add(t)
		}
	}
	for _, e := range s.legend.entries {
		add(e.label.placed(e.label.at.Add(s.legend.origin), e.label.anchor))
		boxes = append(boxes, namedBox{name: "key of " + e.name, box: e.key.Add(s.legend.origin)})
	}
	return boxes
}

func checkApart(t *testing.T, page vg.Rectangle, boxes []namedBox) {
	t.Helper()
	for i, a := range boxes {
		if !inside(page, a.box.Min) || !inside(page, a.box.Max) {
			t.Errorf("%q at %v sticks out of %v", a.name, a.box, page)
		}
		for _, b := range boxes[:i] {
			if overlap(a.box, b.box) > 0.01 && (!a.slanted || !b.slanted) {
				t.Errorf("%q overlaps %q", a.name, b.name)
			}
		}
	}
}

func TestNothingOverlapsOrSticksOut(t *testing.T) {
	for name, f := range gallery() {
		t.Run(name, func(t *testing.T) {
			s := mustLayOut(t, f)
			checkApart(t, rect(0, 0, s.width, -s.height), boxesOf(s))
		})
	}
}

func TestPanelsLineUp(t *testing.T) {
	for n := 1; n <= 40; n++ {
		f := responses(n, 2)
		s, columns := mustLayOut(t, f), columnsFor(f)
		checkApart(t, rect(0, 0, s.width, -s.height), boxesOf(s))
		for i, p := range s.panels {
			above, leftmost := s.panels[i%columns].area, s.panels[i-i%columns].area
			if want := rect(above.Min.X, leftmost.Min.Y, above.Max.X, leftmost.Max.Y); p.area != want {
				t.Errorf("panel %d of %d lies at %v, want %v", i+1, n, p.area, want)
			}
		}
	}
}

func TestSharedTitlesAreSaidOnce(t *testing.T) {
	count := map[string]int{}
	for _, b := range boxesOf(mustLayOut(t, responses(5, 2))) {
		count[b.name]++
	}
	for name, want := range map[string]int{"Quarters": 3, "Percent deviation from steady state": 1, "Rule with φ = 1.5": 1} {
		if count[name] != want {
			t.Errorf("%q appears %d times, want %d", name, count[name], want)
		}
	}
}

func TestLabelsOfMarksKeepClear(t *testing.T) {
	for _, f := range []doc.Figure{frontier(), determinacy(), eigenvalues()} {
		s := mustLayOut(t, f)
		p := s.panels[0]
		var boxes []namedBox
		for _, m := range p.callouts(s.style.label) {
			boxes = append(boxes, namedBox{name: m.label.lines[0], box: m.label.box()},
				namedBox{name: "dot of " + m.label.lines[0], box: around(m.at, 0.5)})
		}
		if len(boxes) != 2*len(p.Marks) {
			t.Errorf("%d of %d marks are placed", len(boxes)/2, len(p.Marks))
		}
		checkApart(t, p.area, boxes)
	}
}

func TestUnitCircleIsRound(t *testing.T) {
	for _, height := range []float64{0, 2, 7} {
		f := eigenvalues()
		f.Height = height
		p := mustLayOut(t, f).panels[0]
		if unit := p.point(1, 1).Sub(p.point(0, 0)); math.Abs(float64(unit.X-unit.Y)) > 1e-9 {
			t.Errorf("at height %g a unit is %v across and %v up", height, unit.X, unit.Y)
		}
		if !inside(p.area, p.point(-1, -1)) || !inside(p.area, p.point(1.5, 1)) {
			t.Errorf("at height %g the axes %v and %v hide data", height, p.x.interval, p.y.interval)
		}
	}
}

func TestOnlyNoiseIsFlattened(t *testing.T) {
	for _, c := range []struct{ other, value, want float64 }{
		{1, 1e-17, 0}, {1, 1e-7, 1e-7}, {1e13, 0.01, 0.01}, {1e-16, 1e-17, 1e-17},
	} {
		line := func(y float64) doc.Panel { return plain("", doc.Series{X: []float64{1, 2}, Y: []float64{y, -y}}) }
		f := figure(line(c.other), line(c.value))
		if got := mustLayOut(t, f).panels[1].layers[0].Y; !slices.Equal(got, []float64{c.want, -c.want}) {
			t.Errorf("%g beside %g is drawn as %v", c.value, c.other, got)
		}
		if f.Panels[1].Series[0].Y[0] != c.value {
			t.Error("the caller's values were changed")
		}
	}
}

func wildPanel(random *rand.Rand) doc.Panel {
	sizes := []float64{0, 5e-324, 1e-280, 1e-17, 1e-8, 3e-8, 1, -1, 1e9, 9e299, -9e299, math.MaxFloat64, nan, math.Inf(-1)}
	size := func() float64 { return sizes[random.IntN(len(sizes))] }
	values := func() []float64 {
		level, spread := size(), size()
		return apply(make([]float64, 4), func(float64) float64 { return level + spread*random.Float64() })
	}
	axis := func() doc.Axis {
		a := doc.Axis{Integers: random.IntN(3) == 0, Zero: random.IntN(3) == 0, Categories: groups[:random.IntN(4)/3*5]}
		if lo, hi := size(), size(); random.IntN(3) == 0 && finite(lo) && finite(hi) {
			a.Min, a.Max = min(lo, hi), max(lo, hi)
		}
		return a
	}
	p := doc.Panel{X: axis(), Y: axis(), UnitCircle: random.IntN(6) == 0, Marks: []doc.Mark{{X: size(), Y: size(), Label: "m"}}}
	for range 1 + random.IntN(2) {
		p.Series = append(p.Series, doc.Series{Style: doc.Style(random.IntN(4)), X: values(), Y: values(), Upper: values()})
	}
	if random.IntN(5) == 0 {
		p.Heat = &doc.Heat{X: steps(0, 1, 4), Y: []float64{1}, Z: [][]float64{values()}}
	}
	return p
}

func TestWildValuesStayOnTheSheet(t *testing.T) {
	random, c := rand.New(rand.NewPCG(3, 4)), newRaster(288, 240, cssPerInch)
	for range 400 {
		s := mustLayOut(t, doc.Figure{Panels: []doc.Panel{wildPanel(random)}, Width: 3, Height: 2.5})
		s.draw(c)
		if checkApart(t, rect(0, 0, s.width, -s.height), boxesOf(s)); t.Failed() {
			t.Fatalf("in %+v", s.panels[0].Panel)
		}
	}
}
