package mathml

import (
	"bytes"
	"compress/zlib"
	"io"
	"testing"

	"codeberg.org/go-fonts/latin-modern/lmmath"
)

func TestCSSSize(t *testing.T) {
	if size := len(CSS()); size > 700_000 {
		t.Errorf("the style sheet has %d bytes", size)
	}
}

func TestWOFFKeepsTables(t *testing.T) {
	file := woff(lmmath.TTF)
	if string(file[:8]) != "wOFFOTTO" || int(be.Uint32(file[8:])) != len(file) {
		t.Fatalf("wrong header % x", file[:44])
	}
	for i, table := range fontTables(lmmath.TTF) {
		entry := file[44+20*i:]
		data := file[be.Uint32(entry[4:]):][:be.Uint32(entry[8:])]
		if len(data) < len(table.data) {
			r, err := zlib.NewReader(bytes.NewReader(data))
			if err != nil {
				t.Fatal(err)
			}
			if data, err = io.ReadAll(r); err != nil {
				t.Fatal(err)
			}
		}
		if string(entry[:4]) != table.tag || !bytes.Equal(data, table.data) {
			t.Errorf("table %s has changed", table.tag)
		}
	}
}

func TestFontHasEverySymbol(t *testing.T) {
	text := "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789" + string(upperGreek) + string(lowerGreek)
	for _, s := range symbols {
		text += s.text
	}
	for _, mark := range accents {
		text += mark
	}
	for f := range typewriter + 1 {
		for _, r := range text {
			if loadMetrics().glyph(f.letter(r)) == 0 {
				t.Errorf("alphabet %d lacks %c", f, r)
			}
		}
	}
}
