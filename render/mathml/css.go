package mathml

import (
	"bytes"
	"compress/zlib"
	_ "embed"
	"encoding/base64"
	"sync"

	"codeberg.org/go-fonts/latin-modern/lmmath"
)

//go:embed math.css
var styleSheet string

// CSS returns the style sheet that a page with formulas needs. It embeds the font Latin Modern
// Math, about 650 kB, so a page without formulas should leave it out.
func CSS() string { return css() }

var css = sync.OnceValue(func() string {
	return "/* Latin Modern Math, by B. Jackowski, P. Strzelczyk and P. Pianowski; GUST Font License */\n" +
		`@font-face{font-family:"Embedded Math";src:url(data:font/woff;base64,` +
		base64.StdEncoding.EncodeToString(woff(lmmath.TTF)) + ")}\n" + styleSheet
})

// woff packs an OpenType font in the Web Open Font Format 1.0: the same tables, compressed.
func woff(font []byte) []byte {
	const headerSize, entrySize = 44, 20
	tables := fontTables(font)
	out := make([]byte, headerSize+entrySize*len(tables))
	unpacked := fontHeaderSize + fontEntrySize*len(tables)
	for i, t := range tables {
		entry, packed := out[headerSize+entrySize*i:], compress(t.data)
		copy(entry, t.tag)
		be.PutUint32(entry[4:], uint32(len(out)))
		be.PutUint32(entry[8:], uint32(len(packed)))
		be.PutUint32(entry[12:], uint32(len(t.data)))
		be.PutUint32(entry[16:], t.checksum)
		out = append(append(out, packed...), make([]byte, -len(packed)&3)...) // tables start at multiples of 4
		unpacked += (len(t.data) + 3) &^ 3
	}
	copy(out, "wOFF")
	copy(out[4:], font[:4]) // kind of outlines
	be.PutUint32(out[8:], uint32(len(out)))
	be.PutUint16(out[12:], uint16(len(tables)))
	be.PutUint32(out[16:], uint32(unpacked))
	return out
}

// compress returns the table itself where that is shorter, as the format demands.
func compress(table []byte) []byte {
	var packed bytes.Buffer
	w := zlib.NewWriter(&packed)
	if _, err := w.Write(table); err != nil || w.Close() != nil || packed.Len() >= len(table) {
		return table
	}
	return packed.Bytes()
}
