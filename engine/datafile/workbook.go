package datafile

import (
	"cmp"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/dsgebook/dsgebook/engine/series"
	"github.com/dsgebook/dsgebook/engine/suggest"
)

// A sheet of a workbook is read only when it is needed.
type sheet struct {
	name   string
	hidden bool
	load   func() *grid
}

func (r *reader) workbook(format string, sheets []sheet) {
	r.format(format)
	if r.Sheet != "" {
		s := r.sheetNamed(sheets)
		r.result.Sheet = s.name
		r.table(s.load())
		return
	}
	var first *grid
	for _, s := range sheets {
		if s.hidden || len(sheets) > 1 && prefaces[fold(s.name)] {
			continue
		}
		if first != nil {
			if attempt(func() { r.warnOfSheet(s) }) != nil || len(r.result.Warnings) > 0 {
				break
			}
		} else if g := s.load(); hasData(g) {
			first, r.result.Sheet = g, s.name
		}
	}
	if first == nil {
		r.failf("no sheet seems to hold data%s\n  name one, as in %s", suggest.Hint("", sheetNames(sheets)), r.spell("Sheet", "1"))
	}
	r.table(first)
}

func (r *reader) warnOfSheet(s sheet) {
	if hasData(s.load()) {
		r.warnf("the sheet %q was read, but others hold numbers too; %s reads the next", r.result.Sheet, r.spell("Sheet", s.name))
	}
}

// prefaces are the sheets that providers put before the data.
var prefaces = words("summary structure readme contents notes info metadata übersicht zusammenfassung struktur inhalt")

func hasData(g *grid) bool {
	t, numbers, others := table{grid: g}, 0, 0
	for row := range min(t.height(), sampleRows) {
		for column := range g.length(row) {
			if text := t.at(row, column); isNumber(text) {
				numbers++
			} else if !isMissing(text) && !isDate(text) {
				others++
			}
		}
	}
	return numbers > 0 && (numbers > 1 || others < 3) && 25*numbers > others
}

func sheetNames(sheets []sheet) (names []string) {
	for _, s := range sheets {
		names = append(names, s.name)
	}
	return names
}

func (r *reader) sheetNamed(sheets []sheet) sheet {
	i := slices.IndexFunc(sheets, func(s sheet) bool { return strings.EqualFold(s.name, r.Sheet) })
	if n, err := strconv.Atoi(r.Sheet); i < 0 && err == nil && n <= len(sheets) {
		i = n - 1
	}
	if i < 0 {
		r.failf("the workbook has no sheet %q%s", r.Sheet, suggest.Hint(r.Sheet, sheetNames(sheets)))
	}
	return sheets[i]
}

// An entry is a cell of a sheet.
type entry struct {
	row, column int32
	numeric     bool
	text        string
}

func (r *reader) gridOf(entries []entry) *grid {
	entries = slices.DeleteFunc(entries, func(e entry) bool { return e.text == "" })
	slices.SortStableFunc(entries, func(a, b entry) int { return cmp.Or(cmp.Compare(a.row, b.row), cmp.Compare(a.column, b.column)) })
	g := &grid{}
	for i, e := range entries {
		if i > 0 && e.row == entries[i-1].row && e.column == entries[i-1].column {
			r.damaged("it stores a cell twice")
		}
		r.add(g, int(e.row), int(e.column), e.text, e.numeric)
	}
	return g
}

// styles say which numbers of a workbook are dates.
type styles struct {
	formats  []int          // the number format of each style
	custom   map[int]string // the codes of formats
	from1904 bool
}

var (
	literalPattern = regexp.MustCompile(`"[^"]*"|\\.|\[[^\]]*\]|(?i:general|standard)`)
	datePattern    = regexp.MustCompile(`(?i)[yd]|mmm`)
)

// dateStyles returns whether each style shows a date.
func (s styles) dateStyles() []bool {
	custom := map[int]bool{}
	for id, code := range s.custom {
		custom[id] = datePattern.MatchString(literalPattern.ReplaceAllString(code, ""))
	}
	dates := make([]bool, len(s.formats))
	for i, id := range s.formats {
		isDate, found := custom[id]
		dates[i] = isDate || !found && (id >= 14 && id <= 17 || id == 22 || id >= 27 && id <= 31)
	}
	return dates
}

// numberEntries returns the function that gives a stored number its text.
func (s styles) numberEntries() func(x float64, style int) entry {
	dates := s.dateStyles()
	return func(x float64, style int) entry {
		const lastDay = 400_000
		if style < 0 || style >= len(dates) || !dates[style] || !(x >= 0 && x < lastDay) {
			return entry{numeric: true, text: formatNumber(x)}
		}
		epoch := excelEpoch
		if s.from1904 {
			epoch = series.Day(1904, 1, 1)
		} else if x < 61 { // Excel counts 29 February 1900
			epoch = epoch.Add(1)
		}
		return entry{text: epoch.Add(int(x + 1e-6)).String()}
	}
}
