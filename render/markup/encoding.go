package markup

import (
	"bytes"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
)

// decode sets the reader's file to src as UTF-8 with Unix line ends, and reports whether src is
// text at all.
func (r *reader) decode(name string, src []byte) bool {
	text, guessed := toUTF8(src)
	text = strings.TrimPrefix(text, "\uFEFF")
	text = strings.NewReplacer("\r\n", "\n", "\r", "\n").Replace(text)
	r.file = newFile(name, strings.TrimSuffix(text, "\n")+"\n")
	if i := strings.IndexByte(r.text, 0); i >= 0 {
		r.errorf(r.pos(i), "this is not a text file\n  a notebook is Markdown, saved as UTF-8")
		return false
	}
	if guessed >= 0 {
		line := bytes.Count(src[:guessed], []byte("\n"))
		r.warnf(r.pos(r.starts[line]), "this line is not UTF-8 and was read as Windows-1252\n  save the file as UTF-8")
	}
	return true
}

// toUTF8 also returns the offset of the first byte whose meaning it had to guess, or -1.
func toUTF8(src []byte) (text string, guessed int) {
	if enc := utf16(src); enc != nil {
		if decoded, err := enc.NewDecoder().Bytes(src); err == nil {
			return string(decoded), -1
		}
	}
	// Byte by byte, since pasting between editors leaves files in two encodings at once.
	var b strings.Builder
	guessed = -1
	for i := 0; i < len(src); {
		c, size := utf8.DecodeRune(src[i:])
		if c == utf8.RuneError && size == 1 {
			c = charmap.Windows1252.DecodeByte(src[i])
			if guessed < 0 {
				guessed = i
			}
		}
		b.WriteRune(c)
		i += size
	}
	return b.String(), guessed
}

// utf16 recognises UTF-16 by its byte order mark, or by the zero half of an ASCII character.
func utf16(src []byte) encoding.Encoding {
	switch {
	case len(src) < 2 || len(src)%2 != 0:
		return nil
	case src[0] == 0xFF && src[1] == 0xFE, src[0] != 0 && src[1] == 0:
		return unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)
	case src[0] == 0xFE && src[1] == 0xFF, src[0] == 0 && src[1] != 0:
		return unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)
	}
	return nil
}
