package matfile

import (
	"bytes"
	"slices"
	"unicode/utf16"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
)

// chars reads a char array. Its dimensions count bytes in Octave's files and UTF-16 units in
// MATLAB's, even where MATLAB stores the text as UTF-8.
func (r *reader) chars(e element, dims []int) Value {
	n := elements(dims...)
	r.reserve(e.count(), charSize)
	if e.dataType == utf8Type && e.count() != n {
		runes := bytes.Runes(e.data)
		if len(runes) == n {
			return Value{Kind: Char, Dims: dims, Chars: runes}
		}
		if units := utf16.Encode(runes); len(units) == n {
			return decodeRows(dims, func(i int) rune { return rune(units[i]) }, fromUTF16)
		}
	}
	e.checkCount(n)
	decode := fromUTF16
	if e.width() == 1 || e.dataType == doubleType {
		decode = fromBytes
	}
	return decodeRows(dims, func(i int) rune { return rune(e.at(i)) }, decode)
}

// decodeRows joins the units of each row into characters, and pads rows that come out shorter.
// The decoder may overwrite its argument.
func decodeRows(dims []int, unit func(int) rune, decode func([]rune) []rune) Value {
	v := Value{Kind: Char, Dims: dims, Chars: make([]rune, elements(dims...))}
	for i := range v.Chars {
		v.Chars[i] = unit(i)
	}
	if len(dims) > 2 || !slices.ContainsFunc(v.Chars, func(c rune) bool { return c >= utf8.RuneSelf }) {
		return v
	}
	rows, width := dims[0], 0
	units := make([]rune, dims[1])
	for i := range rows {
		for j := range units {
			units[j], v.Chars[j*rows+i] = v.Chars[j*rows+i], ' '
		}
		row := decode(units)
		for j, c := range row {
			v.Chars[j*rows+i] = c
		}
		width = max(width, len(row))
	}
	v.Dims, v.Chars = []int{rows, width}, v.Chars[:rows*width]
	return v
}

func fromUTF16(units []rune) []rune {
	runes := units[:0]
	for i := 0; i < len(units); i++ {
		c := units[i]
		if i+1 < len(units) {
			if pair := utf16.DecodeRune(c, units[i+1]); pair != utf8.RuneError {
				c = pair
				i++
			}
		}
		runes = append(runes, c)
	}
	return runes
}

// fromBytes decodes UTF-8, or else Windows-1252, in which old files were written.
func fromBytes(units []rune) []rune {
	raw := make([]byte, len(units))
	for i, c := range units {
		if raw[i] = byte(c); c > 0xFF {
			return fromUTF16(units)
		}
	}
	if utf8.Valid(raw) {
		return bytes.Runes(raw)
	}
	for i, c := range raw {
		units[i] = charmap.Windows1252.DecodeByte(c)
	}
	return units
}

// name returns the text before the first zero byte.
func (r *reader) name(b []byte) string {
	b, _, _ = bytes.Cut(b, []byte{0})
	r.reserve(len(b), 1)
	return string(b)
}
