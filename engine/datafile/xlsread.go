package datafile

import (
	"cmp"
	"errors"
	"math"
	"regexp"
	"strconv"
	"strings"

	"github.com/dsgebook/dsgebook/engine/matlab"
)

// xlsread is MATLAB's [numbers, texts] = xlsread(file, sheet, range), for data scripts. Each result is
// the smallest block that holds all cells of its kind. It declines where MATLAB's platforms differ.
func xlsread(c matlab.Call) []matlab.Value {
	decline := func(reason string) []matlab.Value { return []matlab.Value{c.Decline(reason), c.Here(reason)} }
	t, err := sheetOf(c)
	if err != nil {
		return decline(err.Error())
	}
	numbers, texts := t.block(true), t.block(false)
	values := &matlab.Matrix{Rows: numbers.height(), Cols: numbers.width()}
	numbers.byColumn(func(row, column int) {
		x := math.NaN()
		if text, numeric := t.cell(row, column); numeric {
			x, _ = strconv.ParseFloat(text, 64)
		}
		values.Data = append(values.Data, x)
	})
	words, dated := &matlab.Cell{Rows: texts.height(), Cols: texts.width()}, false
	texts.byColumn(func(row, column int) {
		text, numeric := t.cell(row, column)
		if numeric {
			text = ""
		}
		words.Items, dated = append(words.Items, matlab.Text(text)), dated || isoDay.MatchString(text)
	})
	switch {
	case dated:
		return decline("xlsread takes a date for a number on some systems, and for a text on others; leave the dates out of its range")
	case c.Wanted > 1 && texts.height() > 0 && numbers.height() > 0 && (texts.top > numbers.top || texts.left > numbers.left):
		return decline("it is not clear where the texts of xlsread start; give the first column a heading")
	}
	return []matlab.Value{values, words}
}

func sheetOf(c matlab.Call) (t table, err error) {
	argument := func(i int) string {
		if i >= len(c.Args) {
			return ""
		} else if m, ok := c.Args[i].(*matlab.Matrix); ok && m.Class != matlab.Char && len(m.Data) == 1 {
			return formatNumber(m.Data[0])
		}
		return append(matlab.TextsOf(c.Args[i]), "")[0]
	}
	r := &reader{name: argument(0), raw: func(found table) { t = found }}
	if r.Sheet, r.Range = argument(1), argument(2); strings.Contains(r.Sheet, ":") {
		r.Sheet, r.Range = "", r.Sheet
	}
	r.Sheet = cmp.Or(r.Sheet, "1")
	for _, extension := range []string{"", ".xls", ".xlsx"} {
		if data, found := c.Library.Read(c.Library.Path(r.name + extension)); found {
			err := cmp.Or(r.Check(), attempt(func() { r.read(r.name+extension, data) }))
			if err == nil && (t.grid == nil || t.grid.isText) {
				err = errors.New(r.name + " is no workbook")
			}
			return t, err
		}
	}
	return t, errors.New("there is no workbook " + r.name)
}

var isoDay = regexp.MustCompile(`^\d{4}-\d\d-\d\d$`)

// block returns the smallest window around the numbers, or around the texts.
func (t table) block(ofNumbers bool) window {
	w := window{top: math.MaxInt32, left: math.MaxInt32, bottom: -1, right: -1}
	window{bottom: t.height() - 1, right: t.width() - 1}.byColumn(func(row, column int) {
		if text, numeric := t.cell(row, column); text != "" && numeric == ofNumbers {
			w = window{top: min(w.top, row), left: min(w.left, column), bottom: max(w.bottom, row), right: max(w.right, column)}
		}
	})
	return w
}

func (w window) height() int { return max(0, w.bottom-w.top+1) }
func (w window) width() int  { return max(0, w.right-w.left+1) }

func (w window) byColumn(visit func(row, column int)) {
	for column := w.left; column <= w.right; column++ {
		for row := w.top; row <= w.bottom; row++ {
			visit(row, column)
		}
	}
}
