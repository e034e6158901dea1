package source

import (
	"bytes"
	"fmt"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
)

// MaxFileSize is the size in bytes of the largest file that is read.
const MaxFileSize = 16 << 20

// Decode reads a file as editors save it: UTF-8, UTF-16 or Windows-1252 (which contains Latin-1),
// with any kind of line end. Only comments and labels can depend on the encoding.
func Decode(name string, data []byte) (*Text, error) {
	if len(data) > MaxFileSize {
		return nil, &Error{Pos{File: name}, fmt.Sprintf("the file is larger than %d MB, the limit for a model", MaxFileSize>>20)}
	}
	if order, ok := utf16Order(data); ok {
		data, _ = unicode.UTF16(order, unicode.UseBOM).NewDecoder().Bytes(data) // it replaces what it cannot decode
	}
	if bytes.IndexByte(data, 0) >= 0 {
		return nil, &Error{Pos{File: name}, "this is not a text file\n  save the model as plain text"}
	}
	content := strings.NewReplacer("\r\n", "\n", "\r", "\n", "\uFEFF", "", "\x1a", "").Replace(mixedToUTF8(data))
	return NewText(content, Pos{name, 1, 1}, 0), nil
}

// utf16Order recognises UTF-16 by its byte-order mark, or by the zero half of a first ASCII character.
func utf16Order(data []byte) (order unicode.Endianness, ok bool) {
	if len(data) < 2 {
		return order, false
	}
	if data[0] == 0xFF && data[1] == 0xFE || data[0] != 0 && data[1] == 0 {
		return unicode.LittleEndian, true
	}
	return unicode.BigEndian, data[0] == 0xFE && data[1] == 0xFF || data[0] == 0 && data[1] != 0
}

// mixedToUTF8 takes each byte that is no part of a UTF-8 character as Windows-1252, since files
// that have passed through several editors hold both.
func mixedToUTF8(data []byte) string {
	var b strings.Builder
	for len(data) > 0 {
		r, size := utf8.DecodeRune(data)
		if r == utf8.RuneError && size == 1 {
			r = charmap.Windows1252.DecodeByte(data[0])
		}
		b.WriteRune(r)
		data = data[size:]
	}
	return b.String()
}
