package mathml

import (
	bin "encoding/binary"
	"math"
	"sync"

	"codeberg.org/go-fonts/latin-modern/lmmath"
	"golang.org/x/image/font/sfnt"
	"golang.org/x/image/math/fixed"
)

const unitsPerEm = 1000

// be is the byte order of font files.
var be = bin.BigEndian

// metrics holds the parts of the embedded font's MATH table that Chromium and Safari ignore.
type metrics struct {
	face              *sfnt.Font
	italicCorrections map[sfnt.GlyphIndex]float64
	accentPositions   map[sfnt.GlyphIndex]float64
}

var loadMetrics = sync.OnceValue(func() metrics {
	face, err := sfnt.Parse(lmmath.TTF)
	if err != nil {
		panic(err) // the font is compiled in
	}
	var glyphInfo []byte
	for _, t := range fontTables(lmmath.TTF) {
		if t.tag == "MATH" {
			glyphInfo = follow(t.data, 6)
		}
	}
	return metrics{face, glyphValues(follow(glyphInfo, 0)), glyphValues(follow(glyphInfo, 2))}
})

// glyph returns zero, which has no metrics, for a character that the font lacks.
func (m metrics) glyph(r rune) sfnt.GlyphIndex {
	g, _ := m.face.GlyphIndex(nil, r)
	return g
}

// italicCorrection is how far a letter leans out of its box, in em.
func italicCorrection(r rune) float64 {
	m := loadMetrics()
	return m.italicCorrections[m.glyph(r)]
}

// skew is how far right of a letter's middle its accent belongs, in em.
func skew(r rune) float64 {
	m := loadMetrics()
	position, ok := m.accentPositions[m.glyph(r)]
	advance, err := m.face.GlyphAdvance(nil, m.glyph(r), fixed.I(unitsPerEm), 0) // no hinting
	if !ok || err != nil {
		return 0
	}
	return math.Round(100*(position-float64(advance.Round())/unitsPerEm/2)) / 100
}

// descends reports whether a letter reaches well below the baseline.
func descends(r rune) bool {
	m := loadMetrics()
	bounds, _, err := m.face.GlyphBounds(nil, m.glyph(r), fixed.I(unitsPerEm), 0)
	return err == nil && bounds.Max.Y > fixed.I(unitsPerEm/10)
}

type fontTable struct {
	tag      string
	checksum uint32
	data     []byte
}

// The sizes of an OpenType file's header and of an entry in its list of tables.
const fontHeaderSize, fontEntrySize = 12, 16

func fontTables(file []byte) []fontTable {
	tables := make([]fontTable, be.Uint16(file[4:]))
	for i := range tables {
		entry := file[fontHeaderSize+fontEntrySize*i:]
		data := file[be.Uint32(entry[8:]):][:be.Uint32(entry[12:])]
		tables[i] = fontTable{string(entry[:4]), be.Uint32(entry[4:]), data}
	}
	return tables
}

// follow returns the subtable whose offset is stored at the given place.
func follow(table []byte, at int) []byte { return table[be.Uint16(table[at:]):] }

// glyphValues reads a subtable that pairs the glyphs of a coverage list with lengths.
func glyphValues(table []byte) map[sfnt.GlyphIndex]float64 {
	values := map[sfnt.GlyphIndex]float64{}
	for i, g := range coverage(follow(table, 0)) {
		values[g] = float64(int16(be.Uint16(table[4+4*i:]))) / unitsPerEm
	}
	return values
}

// coverage reads a list of single glyphs (format 1) or of ranges (format 2).
func coverage(table []byte) []sfnt.GlyphIndex {
	at := func(i int) sfnt.GlyphIndex { return sfnt.GlyphIndex(be.Uint16(table[2*i:])) }
	var glyphs []sfnt.GlyphIndex
	for i := range int(at(1)) {
		first, last := at(2+i), at(2+i)
		if at(0) == 2 {
			first, last = at(2+3*i), at(3+3*i)
		}
		for g := first; g <= last; g++ {
			glyphs = append(glyphs, g)
		}
	}
	return glyphs
}
