package datafile

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
)

// A grid holds the trimmed text of a table's cells, at five bytes a cell beyond the text. Rows and
// columns count from 0. A text file's row has the number of the line on which it starts.
type grid struct {
	text    strings.Builder
	ends    []uint32 // of each cell in the text
	numeric []bool   // a workbook stores the cell as a number, so its text has a decimal point
	starts  []uint32 // the first cell of each row
	columns int
	isText  bool
}

// textGrid returns a grid with room for a text, since growing by steps would double the memory taken.
func textGrid(text string, separator byte) *grid {
	rows, separators := strings.Count(text, "\n")+1, strings.Count(text, string(rune(separator)))
	cells := min(rows+separators, MaxCells)
	g := &grid{isText: true, starts: make([]uint32, 0, min(rows, MaxRows)), ends: make([]uint32, 0, cells), numeric: make([]bool, 0, cells)}
	g.text.Grow(max(len(text)-separators-rows+1, 0))
	return g
}

// add appends a cell, which must lie after all the others.
func (r *reader) add(g *grid, row, column int, text string, numeric bool) {
	if row >= len(g.starts) || column >= g.columns {
		g.columns = max(g.columns, column+1)
		r.limitCells(row+1, g.columns)
	}
	for len(g.starts) <= row {
		g.starts = append(g.starts, uint32(len(g.ends)))
	}
	for len(g.ends) < int(g.starts[row])+column {
		g.push("", false)
	}
	if g.text.Len()+len(text) > 2*MaxUnpacked { // a workbook can repeat a long text in many cells
		r.limitUnpacked(MaxUnpacked + 1)
	}
	g.push(strings.TrimSpace(text), numeric)
}

func (g *grid) push(text string, numeric bool) {
	g.text.WriteString(text)
	g.ends, g.numeric = append(g.ends, uint32(g.text.Len())), append(g.numeric, numeric)
}

// length returns the number of cells in a row.
func (g *grid) length(row int) int {
	if row+1 < len(g.starts) {
		return int(g.starts[row+1] - g.starts[row])
	}
	return len(g.ends) - int(g.starts[row])
}

func (g *grid) cell(row, column int) (text string, numeric bool) {
	if row < 0 || row >= len(g.starts) || column < 0 || column >= g.length(row) {
		return "", false
	}
	i, start := int(g.starts[row])+column, uint32(0)
	if i > 0 {
		start = g.ends[i-1]
	}
	return g.text.String()[start:g.ends[i]], g.numeric[i]
}

// crop empties the cells that the settings leave out. The others keep their places.
func (r *reader) crop(g *grid) *grid {
	if r.Range == "" && len(r.Skip) == 0 {
		return g
	}
	w, ok := parseRange(r.Range)
	if !ok {
		w, _ = parseRange("A1")
	}
	cropped := &grid{isText: g.isText}
	for row := w.top; row <= min(w.bottom, len(g.starts)-1); row++ {
		for column := w.left; column <= min(w.right, g.length(row)-1) && !slices.Contains(r.Skip, row+1); column++ {
			text, numeric := g.cell(row, column)
			r.add(cropped, row, column, text, numeric)
		}
	}
	return cropped
}

// A table is a grid in which time runs down. If it runs across the grid, the table is turned.
type table struct {
	grid   *grid
	turned bool
}

func (t table) turn() table { return table{t.grid, !t.turned} }

func (t table) height() int { return t.turn().width() }

func (t table) width() int {
	if t.turned {
		return len(t.grid.starts)
	}
	return t.grid.columns
}

func (t table) cell(row, column int) (text string, numeric bool) {
	if t.turned {
		row, column = column, row
	}
	return t.grid.cell(row, column)
}

func (t table) at(row, column int) string {
	text, _ := t.cell(row, column)
	return text
}

// any reports whether a row has a cell that passes the test, outside the given columns.
func (t table) any(row int, test func(string) bool, except ...int) bool {
	return t.find(row, test, except...) >= 0
}

func (t table) find(row int, test func(string) bool, except ...int) int {
	for column := range t.width() {
		if text := t.at(row, column); text != "" && !slices.Contains(except, column) && test(text) {
			return column
		}
	}
	return -1
}

func anything(string) bool { return true }

// place names a cell as the user sees it.
func (t table) place(row, column int) string {
	if t.turned {
		row, column = column, row
	}
	if t.grid.isText {
		return fmt.Sprintf("line %d, column %d (cell %s%[1]d)", row+1, column+1, letters(column))
	}
	return fmt.Sprintf("cell %s%d", letters(column), row+1)
}

// show names a cell and its content.
func (t table) show(row, column int) string {
	return quote(t.at(row, column)) + " in " + t.place(row, column)
}

func letters(column int) string {
	if column < 26 {
		return string(rune('A' + column))
	}
	return letters(column/26-1) + letters(column%26)
}

// parseCell reads a name such as B7.
func parseCell(name string) (row, column int, ok bool) {
	digits := strings.TrimLeft(name, "ABCDEFGHIJKLMNOPQRSTUVWXYZ")
	word := name[:len(name)-len(digits)]
	for _, letter := range word {
		column = column*26 + int(letter-'A') + 1
	}
	row, err := strconv.Atoi(digits)
	return row - 1, column - 1, err == nil && row > 0 && word != "" && len(word) <= 4
}
