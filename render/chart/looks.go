package chart

import (
	"slices"

	"github.com/dsgebook/dsgebook/render/doc"
)

// A wardrobe hands out looks by name, so that a series looks the same in every panel.
type wardrobe struct {
	pens, bars, classes []string // names in the order of their first appearance
	bands               map[string]look
	overBars            bool // the first line is a total over bars, and black
}

func newWardrobe(panels []doc.Panel) *wardrobe {
	w := &wardrobe{bands: map[string]look{}}
	for _, p := range panels {
		for _, s := range p.Series {
			switch s.Style {
			case doc.Line, doc.Points:
				w.pens = appendNew(w.pens, s.Name)
			case doc.Bars:
				w.bars = appendNew(w.bars, s.Name)
				w.overBars = true
			}
		}
		if p.Heat != nil {
			w.classes = appendNew(w.classes, p.Heat.Classes...)
		}
	}
	return w
}

// dress gives each layer of a panel its look. Bands must come widest first.
func (w *wardrobe) dress(layers []layer) {
	unnamedBars, outerBands := len(w.bars), 0
	for i := range layers {
		l := &layers[i]
		switch {
		case l.Style == doc.Band && l.Fan:
			l.look = w.fan(*l, layers[:i])
		case l.Style == doc.Band:
			l.look = w.band(*l, layers[:i], outerBands)
			if l.look.depth == 0 {
				outerBands++
			}
		case l.Style != doc.Bars:
			l.look = w.pen(l.Name)
		case l.Name != "":
			l.look.colour = pick(barColours, slices.Index(w.bars, l.Name))
		default:
			l.look.colour = pick(barColours, unnamedBars)
			unnamedBars++
		}
	}
}

func (w *wardrobe) pen(name string) look {
	i := slices.Index(w.pens, name)
	l := pen(max(i, 0))
	switch {
	case i < 0 && len(w.pens) > 0:
		l.colour = quietGrey
	case i <= 0 && w.overBars:
		l.colour = ink
	}
	return l
}

// fan takes the colour of its line, and lies on that line's wider bands.
func (w *wardrobe) fan(l layer, wider []layer) look {
	result := look{colour: w.pen(l.Around).colour}
	for _, outer := range wider {
		if outer.Fan && outer.Around == l.Around {
			result.depth++
		}
	}
	return result
}

// band takes the colour of the line with its name, else that of the band around it, else the
// next in line.
func (w *wardrobe) band(l layer, wider []layer, next int) look {
	if known, ok := w.bands[l.Name]; ok {
		return known
	}
	result := look{colour: pen(next).colour}
	for _, outer := range wider {
		if outer.encloses(l) {
			result = look{colour: outer.look.colour, depth: outer.look.depth + 1}
		}
	}
	if slices.Contains(w.pens, l.Name) {
		if own := w.pen(l.Name).colour; own != result.colour {
			result = look{colour: own}
		}
	}
	if l.Name != "" {
		w.bands[l.Name] = result
	}
	return result
}

// class is the look of a class of a heat map; one without a name is left white.
func (w *wardrobe) class(name string) look {
	if i := slices.Index(w.classes, name); i >= 0 {
		return look{colour: pick(classColours, i)}
	}
	return look{colour: white}
}
