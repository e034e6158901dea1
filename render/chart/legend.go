package chart

import (
	"slices"

	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/dsgebook/dsgebook/render/doc"
)

const (
	keyGap    vg.Length = 4  // from a key to its name
	entryGap  vg.Length = 14 // between entries
	legendGap vg.Length = 7  // above the legend
)

// An entry explains one name. Its key shows each style that goes by that name.
type entry struct {
	name  string
	looks map[doc.Style]look
	key   vg.Rectangle
	label text
}

// A legend lists entries, placed relative to its top left corner.
type legend struct {
	entries []entry
	origin  vg.Point
	height  vg.Length
}

// entriesOf returns the names of classes and series in the order of their first appearance,
// with fans last.
func entriesOf(panels []*panel, looks *wardrobe) []entry {
	names := slices.Clone(looks.classes)
	var fans []string
	for _, p := range panels {
		for _, s := range p.Series {
			if s.Fan {
				fans = appendNew(fans, s.Name)
			} else {
				names = appendNew(names, s.Name)
			}
		}
	}
	names = appendNew(names, fans...)
	entries := make([]entry, len(names))
	for i, name := range names {
		entries[i] = entry{name: name, looks: map[doc.Style]look{}}
		if i < len(looks.classes) {
			entries[i].looks[doc.Bars] = looks.class(name)
		}
	}
	for _, p := range panels {
		for _, l := range p.layers {
			if i := slices.Index(names, l.Name); i >= 0 {
				entries[i].add(l)
			}
		}
	}
	return entries
}

// add records a layer's look. Fans of one level around several lines get a grey key.
func (e entry) add(l layer) {
	if known, ok := e.looks[l.Style]; ok && l.Fan && known.colour != l.look.colour {
		l.look.colour = ink
	}
	e.looks[l.Style] = l.look
}

// newLegend sets the entries in as few rows as fit the width, centred and in aligned columns.
func newLegend(entries []entry, face font.Face, width vg.Length) legend {
	if len(entries) == 0 {
		return legend{}
	}
	key := keyWidth(entries)
	for i, e := range entries {
		entries[i].label = fit(e.name, face, width-key-keyGap, 3)
	}
	lefts := columnLefts(entries, key, width)
	depth := legendGap
	for row := range slices.Chunk(entries, len(lefts)) {
		height := leading * face.Font.Size
		for _, e := range row {
			height = max(height, e.label.size.Y)
		}
		for i := range row {
			x, y := lefts[i], -depth-height/2
			row[i].key = rect(x, y-3.5, x+key, y+3.5)
			row[i].label = row[i].label.placed(pt(x+key+keyGap, y), leftMiddle)
		}
		depth += height + 2
	}
	return legend{entries: entries, height: snapUp(depth)}
}

// keyWidth leaves room for a whole pattern of dashes if there are lines.
func keyWidth(entries []entry) vg.Length {
	for _, e := range entries {
		if _, ok := e.looks[doc.Line]; ok {
			return 22
		}
	}
	return 11
}

// columnLefts returns where each column starts.
func columnLefts(entries []entry, key, width vg.Length) []vg.Length {
	for rows := 1; ; rows++ {
		columns := (len(entries) + rows - 1) / rows
		widths := make([]vg.Length, columns)
		for i, e := range entries {
			widths[i%columns] = max(widths[i%columns], key+keyGap+e.label.size.X)
		}
		lefts, total := make([]vg.Length, columns), -entryGap
		for i, w := range widths {
			lefts[i] = total + entryGap
			total = lefts[i] + w
		}
		if total <= width || columns == 1 {
			for i := range lefts {
				lefts[i] += (width - total) / 2
			}
			return lefts
		}
	}
}

func (l legend) draw(c vg.Canvas) {
	c.Push()
	defer c.Pop()
	c.Translate(l.origin)
	for _, e := range l.entries {
		e.drawKey(draw.Canvas{Canvas: c, Rectangle: e.key})
		e.label.draw(c)
	}
}

func (e entry) drawKey(c draw.Canvas) {
	middle := centre(e.key)
	if l, ok := e.looks[doc.Band]; ok {
		for range l.depth + 1 {
			fill(c, l.wash(), e.key.Path())
		}
	}
	if l, ok := e.looks[doc.Bars]; ok {
		fill(c, l.colour, e.key.Path())
	}
	if l, ok := e.looks[doc.Line]; ok {
		c.StrokeLines(l.stroke(lineWeight), []vg.Point{pt(e.key.Min.X, middle.Y), pt(e.key.Max.X, middle.Y)})
		if l.marked {
			l.stamp(c, middle, lineMarker)
		}
	}
	if l, ok := e.looks[doc.Points]; ok {
		l.stamp(c, middle, 1)
	}
}
