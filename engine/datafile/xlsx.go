package datafile

import (
	"archive/zip"
	"bufio"
	"encoding/xml"
	"errors"
	"io"
	"path"
	"strconv"
	"strings"
)

// xlsx streams a workbook's XML. Unlike excelize's row iterator, this keeps apart numbers, dates and
// text that looks like either, and takes memory only for cells that hold something.
func (r *reader) xlsx(data []byte) (sheets []sheet) {
	z := r.archive(data)
	var s styles
	targets := map[string]string{}
	r.walk(part(z, "xl/_rels/workbook.xml.rels"), func(e element) {
		if target := e.attribute("Target"); strings.HasPrefix(target, "/") {
			targets[e.attribute("Id")] = target[1:]
		} else {
			targets[e.attribute("Id")] = path.Join("xl", target)
		}
	})
	shared, number := r.sharedStrings(z), s.numberEntries()
	r.walk(part(z, "xl/workbook.xml"), func(e element) {
		switch e.Name.Local {
		case "workbookPr":
			s.from1904 = s.from1904 || e.attribute("date1904") == "1" || e.attribute("date1904") == "true"
		case "sheet":
			target := targets[e.attribute("id")]
			sheets = append(sheets, sheet{e.attribute("name"), strings.HasSuffix(strings.ToLower(e.attribute("state")), "hidden"), func() *grid {
				file := part(z, target)
				if file == nil {
					r.damaged("a sheet is missing")
				}
				return r.worksheet(file, shared, number)
			}})
		}
	})
	r.readStyles(z, &s)
	number = s.numberEntries()
	return sheets
}

// An element is the start of an XML element.
type element struct {
	xml.StartElement
	decoder *xml.Decoder
}

func (e element) attribute(name string) string {
	for _, a := range e.Attr {
		if a.Name.Local == name {
			return a.Value
		}
	}
	return ""
}

func (e element) number(name string) int {
	n, _ := strconv.Atoi(e.attribute(name)) // 0 is the default of each
	return n
}

// walk visits the elements of a part, if there is one.
func (r *reader) walk(file *zip.File, visit func(element)) {
	if file == nil {
		return
	}
	d := xml.NewDecoder(bufio.NewReaderSize(r.open(file), 64<<10))
	for {
		token, err := d.RawToken()
		if errors.Is(err, io.EOF) {
			return
		}
		r.check(err)
		if start, ok := token.(xml.StartElement); ok {
			visit(element{start, d})
		}
	}
}

// content reads an element to its end. It returns the text of its values and strings, without a
// phonetic guide, and whether it is a formula that has no stored result.
func (r *reader) content(e element) (text string, uncomputed bool) {
	var b strings.Builder
	inside, phonetic, formula, stored := "", false, false, false
	for depth := 1; depth > 0; {
		token, err := e.decoder.RawToken()
		r.check(err)
		switch token := token.(type) {
		case xml.StartElement:
			depth, inside = depth+1, token.Name.Local
			phonetic, formula = phonetic || inside == "rPh", formula || inside == "f"
			stored = stored || inside == "v" && e.attribute("t") == "str" // only text can be empty
		case xml.EndElement:
			depth, inside = depth-1, ""
		case xml.CharData:
			if inside == "v" || inside == "t" && !phonetic {
				b.Write(token)
			}
		}
	}
	return strings.ReplaceAll(b.String(), "_x000D_", ""), formula && !stored && b.Len() == 0
}

func (r *reader) sharedStrings(z *zip.Reader) (texts []string) {
	r.walk(part(z, "xl/sharedStrings.xml"), func(e element) {
		if e.Name.Local == "si" {
			text, _ := r.content(e)
			texts = append(texts, text)
		}
	})
	return texts
}

func (r *reader) readStyles(z *zip.Reader, s *styles) {
	s.custom = map[int]string{}
	section := ""
	r.walk(part(z, "xl/styles.xml"), func(e element) {
		switch name := e.Name.Local; {
		case name == "numFmts" || name == "cellXfs" || name == "cellStyleXfs" || name == "dxfs":
			section = name
		case name == "numFmt" && section == "numFmts":
			s.custom[e.number("numFmtId")] = e.attribute("formatCode")
		case name == "xf" && section == "cellXfs":
			s.formats = append(s.formats, e.number("numFmtId"))
		}
	})
}

func (r *reader) worksheet(file *zip.File, shared []string, number func(float64, int) entry) *grid {
	var entries []entry
	row, column := -1, -1
	r.walk(file, func(e element) {
		switch e.Name.Local {
		case "row":
			if row, column = row+1, -1; e.number("r") > 0 {
				row = e.number("r") - 1
			}
		case "c":
			column++
			if i, j, ok := parseCell(e.attribute("r")); ok {
				row, column = i, j
			}
			if cell := r.xlsxCell(e, shared, number); cell.text != "" {
				if r.limitCells(row+1, column+1); row >= 1<<20 {
					r.damaged("a row lies past the end of its sheet")
				}
				cell.row, cell.column = int32(max(row, 0)), int32(column)
				entries = append(entries, cell)
			}
		}
	})
	return r.gridOf(entries)
}

func (r *reader) xlsxCell(e element, shared []string, number func(float64, int) entry) entry {
	text, uncomputed := r.content(e)
	switch kind := e.attribute("t"); {
	case uncomputed:
		r.failf("cell %s has a formula without a stored result\n  open the workbook in a spreadsheet program and save it", e.attribute("r"))
	case text == "":
	case kind == "s":
		i, err := strconv.Atoi(text)
		if err != nil || i < 0 || i >= len(shared) {
			r.damaged("a cell's text is missing")
		}
		return entry{text: shared[i]}
	case kind == "" || kind == "n":
		x, err := strconv.ParseFloat(strings.TrimSpace(text), 64)
		r.check(err)
		return number(x, e.number("s"))
	}
	return entry{text: text}
}
