package chart

import (
	"flag"
	"fmt"
	"math"
	"math/rand/v2"
	"os"
	"path/filepath"
	"testing"

	"github.com/dsgebook/dsgebook/render/doc"
)

var galleryDir = flag.String("gallery", "", "write the hard cases as PNG files to this `folder`")

var (
	nan       = math.NaN()
	variables = []string{
		"Output", "Nominal interest rate, foreign country", "Inflation π*", "Terms of trade", "Real wage",
		"Consumption of non-Ricardian households", "Hours", "Leistungsbilanzüberschuss", "Tobin's q",
	}
	groups = []string{
		"Technology", "Monetary policy", "Government spending", "Price mark-up", "Wage mark-up", "Risk premium",
		"Investment", "Foreign demand", "Oil", "Exchange rate", "Preferences", "Initial conditions",
	}
)

func steps(from, to float64, n int) []float64 {
	xs := make([]float64, n)
	for i := range xs {
		xs[i] = from + (to-from)*float64(i)/float64(n-1)
	}
	return xs
}

func apply(xs []float64, f func(float64) float64) []float64 {
	ys := make([]float64, len(xs))
	for i, x := range xs {
		ys[i] = f(x)
	}
	return ys
}

func curve(name string, style doc.Style, xs []float64, f func(float64) float64) doc.Series {
	return doc.Series{Name: name, Style: style, X: xs, Y: apply(xs, f)}
}

func band(name string, xs []float64, middle func(float64) float64, spread float64) doc.Series {
	s := curve(name, doc.Band, xs, func(x float64) float64 { return middle(x) - spread*math.Sqrt(x-xs[0]) })
	s.Upper = apply(xs, func(x float64) float64 { return middle(x) + spread*math.Sqrt(x-xs[0]) })
	return s
}

func heat(xs, ys []float64, f func(x, y float64) float64) *doc.Heat {
	h := &doc.Heat{X: xs, Y: ys}
	for _, y := range ys {
		h.Z = append(h.Z, apply(xs, func(x float64) float64 { return f(x, y) }))
	}
	return h
}

func figure(panels ...doc.Panel) doc.Figure { return doc.Figure{Panels: panels} }

func plain(title string, series ...doc.Series) doc.Panel {
	return doc.Panel{Title: title, Series: series}
}

func responses(panels, scenarios int) doc.Figure {
	var f doc.Figure
	for i := range panels {
		p := doc.Panel{
			Title: variables[i%len(variables)],
			X:     doc.Axis{Title: "Quarters", Integers: true},
			Y:     doc.Axis{Title: "Percent deviation from steady state", Zero: true},
		}
		for k := range scenarios {
			name := fmt.Sprintf("Rule with φ = %.1f", 1.5+float64(k)/2)
			p.Series = append(p.Series, curve(name, doc.Line, steps(1, 40, 40), func(t float64) float64 {
				return math.Pow(0.2, float64(i%4)) * math.Exp(-t/float64(5+2*k)) * math.Cos(t/7*float64(i%3)+float64(i))
			}))
		}
		f.Panels = append(f.Panels, p)
	}
	return f
}

func extremes() doc.Figure {
	xs := steps(1, 20, 20)
	wave := func(title string, level, size float64) doc.Panel {
		p := plain(title, curve("", doc.Line, xs, func(t float64) float64 { return level + size*math.Sin(t/3) }))
		p.Y.Title = "Einheit: " + title
		return p
	}
	gaps := wave("Lücken", 0, 1)
	y := gaps.Series[0].Y
	y[4], y[6], y[13] = nan, math.Inf(1), nan
	clipped := wave("Clipped", 0, 1)
	clipped.Y.Min, clipped.Y.Max = -0.5, 0.75
	tinyX := plain("Tiny x", curve("", doc.Points, steps(0, 3e-8, 12), math.Sqrt))
	tinyX.X.Title = "σ²"
	return figure(wave("Winzig", 0, 3e-7), wave("Huge", 3e12, 1e12), wave("Nearly constant", 100, 1e-4),
		wave("Constant", 0.99, 1e-15), wave("Noise", 0, 1e-17), gaps, clipped, tinyX,
		plain("All missing", curve("", doc.Line, xs, func(float64) float64 { return nan })),
		wave("𝜋ₜ₊₁ $x^2$ 日本 ŷ r∗", -5, 2), plain("One point", doc.Series{X: []float64{3}, Y: []float64{2}}),
		plain("a_very_long_variable_name_without_any_spaces_in_it_at_all", curve("", doc.Line, xs, math.Log)))
}

func fans() doc.Figure {
	past, future := steps(2018, 2025, 29), steps(2025, 2028, 13)
	path := func(x float64) float64 { return 1.5 + math.Sin(2*x)*math.Exp((2018-x)/6) }
	other := func(x float64) float64 { return path(x) - 0.6*(x-2025) }
	return figure(
		plain("GDP growth", curve("Baseline", doc.Line, append(past, future...), path),
			band("50%", future, path, 0.3), band("90%", future, path, 0.9), band("68%", future, path, 0.55)),
		plain("Inflation", band("Baseline", future, path, 0.4), curve("Baseline", doc.Line, future, path),
			band("Embargo", future, other, 0.4), curve("Embargo", doc.Line, future, other)))
}

func decomposition() doc.Figure {
	xs, total := steps(2010, 2024.75, 60), make([]float64, 60)
	p := doc.Panel{Title: "Output growth", Y: doc.Axis{Title: "Percentage points", Zero: true}}
	for k, name := range groups {
		s := curve(name, doc.Bars, xs, func(x float64) float64 { return math.Sin(x*float64(k+2)/5) / float64(2+k%3) })
		for i, y := range s.Y {
			total[i] += y
		}
		p.Series = append(p.Series, s)
	}
	p.Series = append(p.Series, doc.Series{Name: "Data", X: xs, Y: total})
	return figure(p)
}

func categories() doc.Figure {
	var quarters []string
	for i := range 80 {
		quarters = append(quarters, fmt.Sprintf("%dQ%d", 2000+i/4, 1+i%4))
	}
	var f doc.Figure
	for _, names := range [][]string{{"Output", "Real wage", "Hours worked"}, variables, quarters} {
		p := doc.Panel{Title: "Variance shares", X: doc.Axis{Categories: names}, Y: doc.Axis{Title: "Percent"}}
		for k, name := range groups[:3] {
			p.Series = append(p.Series, curve(name, doc.Bars, steps(0, float64(len(names)-1), len(names)),
				func(x float64) float64 { return 100.0/3 + 25*math.Sin(x+2*math.Pi*float64(k)/3) }))
		}
		f.Panels = append(f.Panels, p)
	}
	f.Panels = append(f.Panels, doc.Panel{
		Title: "Correlations", X: doc.Axis{Categories: groups[:6]}, Y: doc.Axis{Categories: variables[:6]},
		Heat: heat(steps(0, 5, 6), steps(0, 5, 6), func(x, y float64) float64 { return math.Cos(x - y) }),
	})
	return f
}

func determinacy() doc.Figure {
	h := heat(steps(0, 3, 100), steps(-1, 2, 100), func(x, y float64) float64 {
		switch {
		case y < x/4-1:
			return 2
		case x+y/4 < 1:
			return 1
		}
		return 0
	})
	h.Classes = []string{"Unique stable solution", "Indeterminate", "No stable solution"}
	return figure(doc.Panel{
		Heat: h, X: doc.Axis{Title: "Response to inflation φπ"}, Y: doc.Axis{Title: "Response to output"},
		Marks: []doc.Mark{{X: 1.5, Y: 0.5, Label: "Taylor"}, {X: 3, Y: 2, Label: "Corner"}, {X: 2.8, Y: -0.8, Label: "Dark"}},
	})
}

func surfaces() doc.Figure {
	loss := heat([]float64{1, 1.2, 1.5, 2, 3, 5}, steps(0, 1, 30), func(x, y float64) float64 { return 1e-5 * (1/x + y*y) })
	loss.Title, loss.Z[10][3] = "Welfare loss", nan
	gain := heat(steps(0, 6, 60), steps(0, 4, 60), func(x, y float64) float64 { return math.Sin(x)*y + 1 })
	gain.Title = "Gain, percent"
	return figure(doc.Panel{Title: "Uneven grid", Heat: loss},
		doc.Panel{Title: "Mixed signs", Heat: gain, Series: []doc.Series{curve("", doc.Line, steps(0, 6, 30), math.Sqrt)}})
}

func frontier() doc.Figure {
	p := plain("", curve("Frontier", doc.Line, steps(0.3, 3, 50), func(x float64) float64 { return 1 / x }))
	p.X.Title, p.Y.Title = "Standard deviation of inflation", "Standard deviation of output"
	for i, name := range groups[:8] {
		p.Marks = append(p.Marks, doc.Mark{X: 1 + 0.04*float64(i), Y: 1.1 + 0.06*float64(i%3), Label: name})
	}
	p.Marks = append(p.Marks, doc.Mark{X: 3, Y: 1.0 / 3, Label: "Strict output targeting"},
		doc.Mark{X: 0.3, Y: 1 / 0.3, Label: "Strict inflation targeting"})
	return figure(p)
}

func eigenvalues() doc.Figure {
	return figure(doc.Panel{
		UnitCircle: true, X: doc.Axis{Title: "Real part"}, Y: doc.Axis{Title: "Imaginary part"},
		Series: []doc.Series{
			{Name: "Stable", Style: doc.Points, X: []float64{0, 0.5, 0.5, 0.9, -0.3}, Y: []float64{0, 0.4, -0.4, 0, 0}},
			{Name: "Explosive", Style: doc.Points, X: []float64{1.143, 1.5, 1.5, math.Inf(1)}, Y: []float64{0, 0.3, -0.3, 0}},
		},
		Marks: []doc.Mark{{X: 1.143, Label: "1.143"}},
	})
}

func simulations() doc.Figure {
	random, level := rand.New(rand.NewPCG(1, 2)), 0.0
	walk := func(float64) float64 {
		level = 0.9*level + random.NormFloat64()
		return level
	}
	cloud := doc.Series{Style: doc.Points, X: apply(steps(0, 1, 2000), walk), Y: apply(steps(0, 1, 2000), walk)}
	paths := plain("Thirty paths")
	for range 30 {
		paths.Series = append(paths.Series, curve("", doc.Line, steps(1, 20, 20), walk))
	}
	return figure(plain("2,100 periods", curve("", doc.Line, steps(1, 2100, 2100), walk)),
		plain("100,000 draws", curve("", doc.Line, steps(1, 1e5, 1e5), walk)), plain("Cloud", cloud), paths)
}

// gallery holds the hard cases, which the tests of the layout also run through.
func gallery() map[string]doc.Figure {
	small, shares := responses(2, 3), figure(categories().Panels[1])
	small.Width, small.Height = 3.4, 2.2
	return map[string]doc.Figure{
		"one": responses(1, 8), "five": responses(5, 2), "nine": responses(9, 3), "forty": responses(40, 2),
		"small": small, "extremes": extremes(), "fans": fans(), "calendar": calendar(), "decomposition": decomposition(),
		"categories": categories(), "determinacy": determinacy(), "surfaces": surfaces(), "frontier": frontier(),
		"eigenvalues": eigenvalues(), "simulations": simulations(), "shares": shares,
	}
}

// TestGallery draws every hard case. To look at them: go test ./render/chart -gallery FOLDER.
func TestGallery(t *testing.T) {
	for name, f := range gallery() {
		lang := "en"
		if name == "extremes" {
			lang = "de"
		}
		img, err := PNG(f, lang)
		if err != nil {
			t.Fatalf("%s: %v", name, err)
		}
		if img.Width > 7*cssPerInch || img.Height > 9*cssPerInch || len(img.PNG) > 350<<10 {
			t.Errorf("%s: %d by %d pixels in %d bytes is too large for a page", name, img.Width, img.Height, len(img.PNG))
		}
		if *galleryDir != "" {
			if err := os.WriteFile(filepath.Join(*galleryDir, name+".png"), img.PNG, 0o644); err != nil {
				t.Fatal(err)
			}
		}
	}
}

// BenchmarkReport draws the figures of a typical report: twelve of nine panels each.
func BenchmarkReport(b *testing.B) {
	f := responses(9, 3)
	b.ReportAllocs()
	for b.Loop() {
		for range 12 {
			if _, err := PNG(f, "en"); err != nil {
				b.Fatal(err)
			}
		}
	}
}
