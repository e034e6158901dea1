package datafile

import (
	"bytes"
	"strings"
)

// A List is a small table that a person keeps: a header, and a record in each further row.
type List struct{ Rows []Row }

// A Row holds the texts of a list's row that is not empty.
type Row struct {
	Number int // as an editor or a spreadsheet shows it
	Cells  []string
}

// ReadList returns the rows of a text file, or of a workbook's first sheet with numbers. Those that
// start with # are comments.
func ReadList(name string, data []byte) (list List, err error) {
	r := &reader{name: name, raw: list.take}
	r.Separator = listSeparator(data)
	err = attempt(func() { r.read(name, data) })
	return list, err
}

// listSeparator asks the header, since notes with commas and blanks would mislead a count of numbers.
func listSeparator(data []byte) string {
	for line := range bytes.Lines(data) {
		at := bytes.IndexAny(line, ",;\t#")
		if at >= 0 && line[at] != '#' {
			return separatorNames[line[at]]
		}
	}
	return "comma"
}

func (l *List) take(t table) {
	for row := range t.height() {
		if !t.any(row, anything) || strings.HasPrefix(t.at(row, 0), "#") {
			continue
		}
		cells := make([]string, t.grid.length(row))
		for column := range cells {
			cells[column] = t.at(row, column)
		}
		l.Rows = append(l.Rows, Row{row + 1, cells})
	}
}
