package chart

import (
	"bytes"
	"image"
	"image/color"
	"image/png"
	"strings"
	"sync"
	"testing"

	"github.com/dsgebook/dsgebook/render/doc"
)

// A drawing is the decoded PNG of a figure, read in the data's coordinates.
type drawing struct {
	*sheet
	pixels image.Image
}

func drawn(t *testing.T, panels ...doc.Panel) drawing {
	t.Helper()
	img, err := PNG(figure(panels...), "en")
	if err != nil {
		t.Fatal(err)
	}
	pixels, err := png.Decode(bytes.NewReader(img.PNG))
	if err != nil {
		t.Fatal(err)
	}
	if size := pixels.Bounds().Size(); size != image.Pt(img.Width, img.Height).Mul(finest) {
		t.Fatalf("%v pixels for %d by %d CSS pixels", size, img.Width, img.Height)
	}
	return drawing{mustLayOut(t, figure(panels...)), pixels}
}

func (d drawing) at(panel int, x, y float64) color.NRGBA {
	p := d.panels[panel].point(x, y).Scale(finest / cssPixel)
	return color.NRGBAModel.Convert(d.pixels.At(int(p.X), int(-p.Y))).(color.NRGBA)
}

func (d drawing) expect(t *testing.T, what string, x, y float64, want color.NRGBA) {
	t.Helper()
	if got := d.at(0, x, y); got != want {
		t.Errorf("%s: the colour at (%g, %g) is %v, want %v", what, x, y, got, want)
	}
}

func TestLinesAndGaps(t *testing.T) {
	p := plain("", doc.Series{X: steps(0, 5, 6), Y: []float64{0.3, 0.3, nan, 0.3, nan, 9}})
	p.Y.Min, p.Y.Max = 0, 1
	d := drawn(t, p)
	d.expect(t, "line", 0.5, 0.3, lineColours[0])
	d.expect(t, "gap", 2, 0.3, white)
	d.expect(t, "lone point", 3, 0.3, lineColours[0])
}

func TestLinesEndAtTheFrame(t *testing.T) {
	p := plain("", doc.Series{X: []float64{0.5, 0.5}, Y: []float64{0, 1e200}})
	p.Y.Max = 1
	d := drawn(t, p)
	d.expect(t, "inside", 0.5, 0.99, lineColours[0])
	d.expect(t, "outside", 0.5, 1.01, white)
}

func TestANameKeepsItsLook(t *testing.T) {
	dot := func(name string, y float64) doc.Series {
		return doc.Series{Name: name, Style: doc.Points, X: []float64{1}, Y: []float64{y}}
	}
	d := drawn(t, plain("", dot("a", 1), dot("b", 2), dot("c", 3)), plain("", dot("c", 1), dot("a", 2)))
	if d.at(1, 1, 1) != lineColours[2] || d.at(1, 1, 2) != lineColours[0] {
		t.Errorf("in the second panel c is %v and a is %v", d.at(1, 1, 1), d.at(1, 1, 2))
	}
}

func TestBarsStackBySign(t *testing.T) {
	bars := func(name string, ys ...float64) doc.Series {
		return doc.Series{Name: name, Style: doc.Bars, X: []float64{1, 2}, Y: ys}
	}
	d := drawn(t, plain("", doc.Series{Name: "total", X: []float64{1, 2}, Y: []float64{0.7, 0.7}},
		bars("a", 1, nan), bars("b", -1, 1), bars("c", 2, -1)))
	d.expect(t, "first", 1, 0.4, barColours[0])
	d.expect(t, "negative", 1, -0.4, barColours[1])
	d.expect(t, "on the first", 1, 2.9, barColours[2])
	d.expect(t, "after a gap", 2, 0.4, barColours[1])
	d.expect(t, "between bars", 1.5, 0.4, white)
	d.expect(t, "line on top", 1.1, 0.7, ink)
}

func TestNestedBandsDarkenInwards(t *testing.T) {
	xs, zero := steps(0, 4, 5), func(float64) float64 { return 0 }
	d := drawn(t, plain("", band("50%", xs, zero, 1), band("90%", xs, zero, 3), band("68%", xs, zero, 2)))
	for y := 0.7; y < 3; y++ {
		if lightness(d.at(0, 1, y+1))-lightness(d.at(0, 1, y)) < 8 {
			t.Errorf("the band at %g is no darker than the one around it", y)
		}
	}
	for i, want := range []int{2, 0, 1} {
		if e := d.legend.entries[i]; e.looks[doc.Band].depth != want {
			t.Errorf("the key of %s has depth %d, want %d", e.name, e.looks[doc.Band].depth, want)
		}
	}
}

func TestClassesHaveNoSeams(t *testing.T) {
	p := determinacy().Panels[0]
	p.Marks = nil
	d := drawn(t, p)
	d.expect(t, "indeterminate", 0.2, 1, classColours[1])
	d.expect(t, "unstable", 2.5, -0.9, classColours[2])
	for v := 0.0; v < 1 && !t.Failed(); v += 0.0005 {
		d.expect(t, "determinate", 1.5+v, 0.5+v, classColours[0])
	}
}

func TestHeatScales(t *testing.T) {
	row := func(z ...float64) drawing {
		return drawn(t, doc.Panel{Heat: &doc.Heat{X: []float64{0, 1, 2, 10}, Y: []float64{0}, Z: [][]float64{z}}})
	}
	d := row(-1, 0, nan, 3)
	d.expect(t, "negative", 0, 0, diverging[2])
	d.expect(t, "zero", 1, 0, diverging[3])
	d.expect(t, "missing", 5.9, 0, white)
	d.expect(t, "largest", 6.1, 0, diverging[6])
	d = row(-1e-17, 1, 2, 4)
	d.expect(t, "smallest", 0, 0, sequential[0])
	d.expect(t, "halfway", 2, 0, sequential[2])
}

func TestBytesAreTheSameEveryTime(t *testing.T) {
	f := frontier()
	images := make([]Image, 4)
	var wg sync.WaitGroup
	for i := range images {
		wg.Go(func() { images[i], _ = PNG(f, "de") })
	}
	wg.Wait()
	for _, img := range images {
		if len(img.PNG) == 0 || !bytes.Equal(img.PNG, images[0].PNG) {
			t.Fatal("two drawings of one figure differ")
		}
	}
}

func TestSizes(t *testing.T) {
	var file bytes.Buffer
	if err := png.Encode(&file, image.NewGray(image.Rect(0, 0, 400, 200))); err != nil {
		t.Fatal(err)
	}
	for want, f := range map[image.Point]doc.Figure{
		{200, 100}: {PNG: file.Bytes()},
		{192, 96}:  {PNG: file.Bytes(), Width: 2},
		{384, 192}: {PNG: file.Bytes(), Height: 2},
		{288, 240}: {Panels: responses(1, 1).Panels, Width: 3, Height: 2.5},
	} {
		img, err := PNG(f, "en")
		if err != nil || image.Pt(img.Width, img.Height) != want {
			t.Errorf("got %d by %d (%v), want %v", img.Width, img.Height, err, want)
		}
		if f.PNG != nil && !bytes.Equal(img.PNG, f.PNG) {
			t.Error("a finished picture was changed")
		}
	}
}

func TestErrors(t *testing.T) {
	one, two := []float64{1}, []float64{1, 2}
	heatOf := func(h doc.Heat) doc.Figure { return figure(doc.Panel{Heat: &h}) }
	for want, f := range map[string]doc.Figure{
		"no panels":              {},
		"no data":                figure(plain("", doc.Series{})),
		"cannot be read":         {PNG: []byte("GIF89a")},
		"give inches":            {Width: 800},
		"-1 columns":             {Panels: make([]doc.Panel, 1), Columns: -1},
		"grid of 3 by 3":         {Panels: responses(9, 1).Panels, Height: 1},
		"grid of 60 by 1":        {Panels: responses(60, 1).Panels, Columns: 1},
		"unknown style":          figure(plain("", doc.Series{Style: 9})),
		"2 lower and 0 upper":    figure(plain("", doc.Series{Style: doc.Band, X: two, Y: two})),
		"y axis runs from 2":     figure(doc.Panel{Y: doc.Axis{Min: 2, Max: 1}}),
		"has no cells":           heatOf(doc.Heat{}),
		"increasing":             heatOf(doc.Heat{X: []float64{2, 1}, Y: one}),
		"has 0 rows":             heatOf(doc.Heat{X: one, Y: one}),
		"has 2 values in row 1":  heatOf(doc.Heat{X: one, Y: one, Z: [][]float64{two}}),
		"classes are numbered 0": heatOf(doc.Heat{X: one, Y: one, Z: [][]float64{one}, Classes: []string{"a"}}),

		`panel "Output": series 1 has 2 x values and 1 y values`: figure(plain("Output", doc.Series{X: two, Y: one})),
	} {
		if _, err := PNG(f, "en"); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want an error with %q", err, want)
		}
	}
}

func TestAlt(t *testing.T) {
	for _, c := range []struct {
		f          doc.Figure
		lang, want string
	}{
		{doc.Figure{Alt: "Mine", Panels: fans().Panels}, "en", "Mine"},
		{doc.Figure{Caption: "A photo"}, "en", "A photo"},
		{doc.Figure{}, "de", "Abbildung"},
		{responses(2, 1), "en", "Line chart in 2 panels: Output; Nominal interest rate, foreign country. " +
			"Percent deviation from steady state against Quarters. Legend: Rule with φ = 1.5."},
		{figure(plain("BIP", doc.Series{Style: doc.Bars, X: []float64{1, 2}, Y: []float64{-0.12345, 2}})), "de",
			"Säulendiagramm: BIP. Werte von −0,123 bis 2."},
		{eigenvalues(), "en", "Points in the complex plane with the unit circle. " +
			"Imaginary part against Real part. Legend: Stable; Explosive. Marked: 1.143."},
	} {
		if got := Alt(c.f, c.lang); got != c.want {
			t.Errorf("Alt = %q\nwant  %q", got, c.want)
		}
	}
}
