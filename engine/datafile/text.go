package datafile

import (
	"bytes"
	"cmp"
	"regexp"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/htmlindex"
)

// decode returns a file's text, with \n at the ends of its lines.
func (r *reader) decode(data []byte) string {
	name := cmp.Or(markedEncoding(data), strings.ToLower(r.Encoding), unmarkedEncoding(data))
	if name == "windows-1252" && r.Encoding == "" {
		data = r.decodeUnstated(data)
	} else if name != "utf-8" {
		encoding, _ := htmlindex.Get(name)          // Check has seen it
		data, _ = encoding.NewDecoder().Bytes(data) // it replaces what it cannot decode
	}
	if bytes.IndexByte(data, 0) >= 0 {
		r.failf("this is not a table, a workbook or a .mat file\n  save the data as CSV or xlsx")
	}
	r.result.Encoding = name
	text := strings.TrimRight(strings.TrimLeft(string(data), "\uFEFF"), "\x1a")
	for _, end := range []string{"\r\r\n", "\r\n", "\r"} {
		text = strings.ReplaceAll(text, end, "\n")
	}
	return text
}

// decodeUnstated takes each byte that is no part of a UTF-8 character as Windows-1252, since edited
// files hold both. Western words rarely have three such bytes in a row, and other scripts mostly do.
func (r *reader) decodeUnstated(data []byte) (text []byte) {
	run, longest := 0, 0
	for len(data) > 0 {
		c, size := utf8.DecodeRune(data)
		if run++; c == utf8.RuneError && size == 1 {
			c, longest = charmap.Windows1252.DecodeByte(data[0]), max(longest, run)
		} else if size == 1 {
			run = 0
		}
		text, data = utf8.AppendRune(text, c), data[size:]
	}
	say := r.notef
	if longest >= 3 {
		say = r.warnf
	}
	say("the file does not state its encoding; if names look wrong, give it, as in %s", r.spell("Encoding", "windows-1251"))
	return text
}

func markedEncoding(data []byte) string {
	for mark, name := range map[string]string{"\xef\xbb\xbf": "utf-8", "\xff\xfe": "utf-16le", "\xfe\xff": "utf-16be"} {
		if bytes.HasPrefix(data, []byte(mark)) {
			return name
		}
	}
	return ""
}

func unmarkedEncoding(data []byte) string {
	switch {
	case len(data) > 1 && data[0] != 0 && data[1] == 0:
		return "utf-16le"
	case len(data) > 1 && data[0] == 0 && data[1] != 0:
		return "utf-16be"
	case utf8.Valid(data):
		return "utf-8"
	}
	return "windows-1252"
}

var (
	separatorLine  = regexp.MustCompile(`^"?(?i:sep)=([\t -~])"?\n`)
	separatorNames = map[byte]string{'\t': "tab", ';': "semicolon", ',': "comma", ' ': "space"}
)

// split cuts text into cells.
func (r *reader) split(text string) *grid {
	separator := r.separator()
	if stated := separatorLine.FindStringSubmatch(text); stated != nil {
		separator, text = cmp.Or(separator, stated[1][0]), text[len(stated[0])-1:]
	}
	if separator == 0 {
		separator = r.sniff(text)
	}
	r.result.Separator = cmp.Or(separatorNames[separator], string(rune(separator)))
	g := textGrid(text, separator)
	scanCells(text, separator, func(row, column int, cell string) { r.add(g, row, column, cell, false) })
	return g
}

// sniff returns the separator under which most of the text becomes dates and numbers.
func (r *reader) sniff(text string) byte {
	const sample = 256 << 10
	text = text[:min(len(text), sample)]
	best, most := byte(','), 0
	if n := coverage(text, '\n'); isOneColumn(text) && n > 0 && n > coverage(text, ',') {
		best, most = ';', n
	}
	for _, separator := range []byte("\t;,|") {
		if n := coverage(text, separator); n > most && strings.IndexByte(text, separator) >= 0 {
			best, most = separator, n
		}
	}
	if 2*coverage(text, ' ') > 3*most { // blanks also stand beside other separators
		return ' '
	}
	return best
}

// isOneColumn recognises a single name above the numbers, whose commas then separate nothing.
func isOneColumn(text string) bool {
	first, _, _ := strings.Cut(strings.TrimSpace(text), "\n")
	return !strings.Contains(first, ",")
}

func coverage(text string, separator byte) (n int) {
	scanCells(text, separator, func(_, _ int, cell string) {
		if cell = strings.TrimSpace(cell); isValue(cell) || parseStamp(cell).kind != noStamp {
			n += len(cell)
		}
	})
	return n
}

// scanCells visits the cells of a text. Blanks as the separator count once however many they are.
func scanCells(text string, separator byte, visit func(row, column int, cell string)) {
	for row, column, breaks := 0, 0, 0; text != ""; {
		text = strings.TrimLeft(text, " ")
		cell, rest, quoted := quotedCell(text, separator)
		if quoted {
			breaks += strings.Count(cell, "\n")
		} else {
			end := 0
			for end < len(text) && text[end] != separator && text[end] != '\n' {
				end++
			}
			cell, rest = text[:end], text[end:]
		}
		if cell != "" || separator != ' ' || quoted {
			visit(row, column, cell)
		}
		if column++; rest == "" {
			return
		}
		if text = rest[1:]; rest[0] == '\n' {
			row, column, breaks = row+1+breaks, 0, 0
		}
	}
}

// quotedCell cuts off a cell in quotes. Quotes that do not enclose a whole cell are ordinary text, so
// a stray one cannot swallow the rest of the file.
func quotedCell(text string, separator byte) (cell, rest string, ok bool) {
	if !strings.HasPrefix(text, `"`) {
		return "", "", false
	}
	for end := 1; ; end += 2 {
		next := strings.IndexByte(text[end:], '"')
		if next < 0 {
			return "", "", false
		}
		end += next
		if rest = text[end+1:]; strings.HasPrefix(rest, `"`) {
			continue
		}
		if separator != ' ' {
			rest = strings.TrimLeft(rest, " ")
		}
		return strings.ReplaceAll(text[1:end], `""`, `"`), rest, rest == "" || rest[0] == separator || rest[0] == '\n'
	}
}
