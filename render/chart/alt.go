package chart

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/dsgebook/dsgebook/render/doc"
)

// phrases are the words of a description in one language.
type phrases struct {
	figure, lines, points, bands, bars, heat, regions, plane string
	panels, against, values, series, marks, more             string
}

var english = phrases{
	figure: "Figure", lines: "Line chart", points: "Scatter plot", bands: "Chart with shaded bands",
	bars: "Bar chart", heat: "Heat map", regions: "Map of regions",
	plane:  "Points in the complex plane with the unit circle",
	panels: "%s in %d panels", against: "%s against %s", values: "Values from %s to %s",
	series: "Legend", marks: "Marked", more: "%s and %d more",
}

var german = phrases{
	figure: "Abbildung", lines: "Liniendiagramm", points: "Streudiagramm", bands: "Diagramm mit Bändern",
	bars: "Säulendiagramm", heat: "Heatmap", regions: "Karte von Bereichen",
	plane:  "Punkte in der komplexen Ebene mit dem Einheitskreis",
	panels: "%s in %d Feldern", against: "%s nach %s", values: "Werte von %s bis %s",
	series: "Legende", marks: "Markiert", more: "%s und %d weitere",
}

// Alt returns the text that stands for the figure when it cannot be seen: f.Alt, or else a
// description of its panels in English or German.
func Alt(f doc.Figure, lang string) string {
	words := english
	if doc.BaseLang(lang) == "de" {
		words = german
	}
	switch {
	case f.Alt != "":
		return f.Alt
	case len(f.Panels) > 0:
		return words.describe(f.Panels, lang)
	case f.Caption != "":
		return f.Caption
	}
	return words.figure
}

func (w phrases) describe(panels []doc.Panel, lang string) string {
	titles, names, marks := wording(panels)
	opening := w.kind(panels[0])
	if len(panels) > 1 {
		opening = fmt.Sprintf(w.panels, opening, len(panels))
	}
	if len(titles) > 0 {
		opening += ": " + w.list(titles)
	}
	sentences := []string{opening}
	if x, y := sharedTitles(panels); x != "" && y != "" {
		sentences = append(sentences, fmt.Sprintf(w.against, y, x))
	}
	if r := valueRange(panels[0]); len(panels) == 1 && r.lo < r.hi {
		sentences = append(sentences, fmt.Sprintf(w.values, roughly(r.lo, lang), roughly(r.hi, lang)))
	}
	if len(names) > 0 {
		sentences = append(sentences, w.series+": "+w.list(names))
	}
	if len(marks) > 0 {
		sentences = append(sentences, w.marks+": "+w.list(marks))
	}
	return strings.Join(sentences, ". ") + "."
}

// wording collects the distinct panel titles, legend entries and labels of shades and marks.
func wording(panels []doc.Panel) (titles, names, marks []string) {
	for _, p := range panels {
		titles = appendNew(titles, p.Title)
		if p.Heat != nil {
			titles = appendNew(titles, p.Heat.Title)
			names = appendNew(names, p.Heat.Classes...)
		}
		for _, s := range p.Series {
			names = appendNew(names, s.Name)
		}
		for _, s := range p.Shades {
			marks = appendNew(marks, s.Label)
		}
		for _, m := range p.Marks {
			marks = appendNew(marks, m.Label)
		}
	}
	return titles, names, marks
}

func (w phrases) kind(p doc.Panel) string {
	switch {
	case p.UnitCircle:
		return w.plane
	case p.Heat != nil && len(p.Heat.Classes) > 0:
		return w.regions
	case p.Heat != nil:
		return w.heat
	case has(p, doc.Bars):
		return w.bars
	case has(p, doc.Band):
		return w.bands
	case has(p, doc.Line):
		return w.lines
	}
	return w.points
}

// list joins with semicolons, because titles often hold commas.
func (w phrases) list(items []string) string {
	const most = 12
	if len(items) > most {
		return fmt.Sprintf(w.more, strings.Join(items[:most], "; "), len(items)-most)
	}
	return strings.Join(items, "; ")
}

// valueRange is the range of what a panel measures; it is empty where that would say nothing.
func valueRange(p doc.Panel) interval {
	r := nothing
	switch {
	case p.Heat != nil && len(p.Heat.Classes) == 0:
		r = r.with(slices.Concat(p.Heat.Z...)...)
	case p.Heat == nil && !p.UnitCircle && !hasRight(p) && len(p.Y.Categories) == 0:
		for _, s := range p.Series {
			r = r.with(s.Y...).with(s.Upper...)
		}
	}
	return r
}

// roughly writes x with three significant digits.
func roughly(x float64, lang string) string {
	rounded, _ := strconv.ParseFloat(strconv.FormatFloat(x, 'g', 3, 64), 64)
	return doc.FormatNumber(rounded, doc.Shortest, lang)
}

// sharedTitles returns the axis titles that all panels have in common.
func sharedTitles(panels []doc.Panel) (x, y string) {
	x, y = panels[0].X.Title, panels[0].Y.Title
	for _, p := range panels {
		if p.X.Title != x {
			x = ""
		}
		if p.Y.Title != y {
			y = ""
		}
	}
	return x, y
}

func has(p doc.Panel, style doc.Style) bool {
	return slices.ContainsFunc(p.Series, func(s doc.Series) bool { return s.Style == style })
}

func appendNew(list []string, items ...string) []string {
	for _, s := range items {
		if s != "" && !slices.Contains(list, s) {
			list = append(list, s)
		}
	}
	return list
}
