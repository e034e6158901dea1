package mathml

import (
	"bytes"
	"compress/zlib"
	_ "embed"
	"encoding/base64"
	bin "encoding/binary"
	"sync"

	"codeberg.org/go-fonts/latin-modern/lmmath"
)

//go:embed math.css
var styleSheet string

// CSS returns the style sheet that a page with formulas needs. It embeds the font Latin Modern
// Math, about 680 kB, so a page without formulas should leave it out.
func CSS() string { return css() }

var css = sync.OnceValue(func() string {
	return "/* Latin Modern Math, by B. Jackowski, P. Strzelczyk and P. Pianowski; GUST Font License */\n" +
		`@font-face{font-family:"Embedded Math";src:url(data:font/woff;base64,` +
		base64.StdEncoding.EncodeToString(woff(lmmath.TTF)) + ")}\n" + styleSheet
})

// woff packs an OpenType font in the Web Open Font Format 1.0: the same tables, compressed.
func woff(font []byte) []byte {
	const (
		headerSize, entrySize         = 44, 20
		fontHeaderSize, fontEntrySize = 12, 16
	)
	be := bin.BigEndian
	count := int(be.Uint16(font[4:]))
	out := make([]byte, headerSize+entrySize*count)
	unpacked := fontHeaderSize + fontEntrySize*count
	for i := range count {
		from, to := font[fontHeaderSize+fontEntrySize*i:], out[headerSize+entrySize*i:]
		table := font[be.Uint32(from[8:]):][:be.Uint32(from[12:])]
		packed := compress(table)
		copy(to, from[:4]) // tag
		be.PutUint32(to[4:], uint32(len(out)))
		be.PutUint32(to[8:], uint32(len(packed)))
		be.PutUint32(to[12:], uint32(len(table)))
		copy(to[16:], from[4:8]) // checksum
		out = append(append(out, packed...), make([]byte, -len(packed)&3)...)
		unpacked += (len(table) + 3) &^ 3
	}
	copy(out, "wOFF")
	copy(out[4:], font[:4]) // kind of outlines
	be.PutUint32(out[8:], uint32(len(out)))
	be.PutUint16(out[12:], uint16(count))
	be.PutUint32(out[16:], uint32(unpacked))
	return out
}

// compress returns the table itself where that is shorter, as the format demands.
func compress(table []byte) []byte {
	var packed bytes.Buffer
	w, _ := zlib.NewWriterLevel(&packed, zlib.BestSpeed) // the level is valid
	if _, err := w.Write(table); err != nil || w.Close() != nil || packed.Len() >= len(table) {
		return table
	}
	return packed.Bytes()
}
