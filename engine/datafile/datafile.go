// Package datafile reads economists' data files as they come.
//
// The first bytes tell the format. Text and workbooks become a grid of cells. The layout follows
// from where the grid has dates: down a column, or across a row. A layout yields tracks, each the
// cells of one series with their dates, and the tracks fill a frame. What one cell leaves open, such
// as its decimal mark or whether the day comes first, is decided by all cells of its kind together.
// If they leave it open too, the error names a cell and the option that settles it. Every choice
// goes into an account. MATLAB's files hold named arrays and need no grid. A failure unwinds by a
// panic that Read turns into an error.
package datafile

import (
	"bytes"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"github.com/dsgebook/dsgebook/engine/series"
)

// A Result is the content of a file, and an account of how it was read.
type Result struct {
	Frame     series.Frame
	Constants []Constant // the single numbers of a .mat or .m file
	Flags     []Flag
	Account
}

// A Constant is a named number.
type Constant struct {
	Name  string
	Value float64
}

// A Flag is a publisher's remark on one value, such as p for provisional.
type Flag struct {
	Series string
	Date   series.Date
	Text   string
}

// An Account says how a file was read. What does not apply is empty.
type Account struct {
	Format    string
	Sheet     string
	Encoding  string
	Separator string
	Decimal   string
	Layout    string
	Header    int   // the row of the names or, in a table with periods across, of the dates
	Skipped   []int // rows that hold something, but neither data nor the header
	Notes     []string
	Warnings  []string // choices that the user must know about
}

// A reader holds the state of one call of Read.
type reader struct {
	Options
	name     string
	result   Result
	unpacked int // bytes so far
	// A provider's own layout has no thousands separators, so any mark in a number is a decimal one.
	ungrouped bool
	raw       func(table) // takes the cells as they are, in place of a search for series
}

// Read returns the series in a file. The name serves for messages, and to recognise a .m file.
func Read(name string, data []byte, o Options) (Result, error) {
	if err := o.Check(); err != nil {
		return Result{}, err
	}
	r := &reader{Options: o, name: name}
	if err := attempt(func() { r.read(name, data) }); err != nil {
		return Result{}, err
	}
	return r.result, nil
}

func (r *reader) read(name string, data []byte) {
	if len(data) > MaxSize {
		r.failf("the file is larger than %d MB, the limit\n  download only the series that are needed", MaxSize>>20)
	}
	name, data = r.unpack(name, data)
	switch extension := strings.ToLower(filepath.Ext(name)); {
	case len(data) == 0:
		r.failf("the file is empty\n  save or download it again")
	case isZip(data):
		r.workbook("xlsx", r.xlsx(data))
	case bytes.HasPrefix(data, []byte("\xd0\xcf\x11\xe0")):
		r.workbook("xls", r.xls(data))
	case extension == ".mat" || bytes.HasPrefix(data, []byte("MATLAB 5.0 MAT")) || bytes.HasPrefix(data, []byte("MATLAB 7.3 MAT")):
		r.mat(data)
	case extension == ".m":
		r.script(name, data)
	default:
		r.text(r.decode(data))
	}
	r.applyStart()
}

func (r *reader) text(text string) {
	start := strings.TrimSpace(text)
	switch {
	case start == "":
		r.failf("the file is empty\n  save or download it again")
	case start[0] == '{':
		r.json(text)
	case start[0] == '<':
		r.failf("this is a web page or XML, not a table; it starts with %s\n  download the data as CSV or xlsx", quote(start))
	default:
		r.format("text")
		r.table(r.split(text))
	}
}

func (r *reader) applyStart() {
	if r.Start == "" {
		return
	}
	start, _ := series.ParseDate(r.Start) // Check has seen it
	f := &r.result.Frame
	if f.Start.Frequency != series.Undated && f.Start != start {
		r.failf("the file has dates of its own, which start in %v\n  leave out %s", f.Start, r.spell("Start", r.Start))
	}
	for i := range r.result.Flags {
		flag := &r.result.Flags[i]
		flag.Date = start.Add(flag.Date.N - f.Start.N)
	}
	f.Start = start
}

// format adds a layer to the account of the format: first the archive, then what is in it.
func (r *reader) format(name string) {
	if r.result.Format != "" {
		name += ", in " + r.result.Format
	}
	r.result.Format = name
}

func (r *reader) notef(format string, args ...any) { remark(&r.result.Notes, format, args) }
func (r *reader) warnf(format string, args ...any) { remark(&r.result.Warnings, format, args) }

func remark(list *[]string, format string, args []any) {
	const most = 20
	if len(*list) == most {
		*list = append(*list, "and more")
	}
	if len(*list) > most {
		return
	}
	if text := fmt.Sprintf(format, args...); !slices.Contains(*list, text) {
		*list = append(*list, text)
	}
}

// A failure is the message of an error.
type failure string

func (f failure) Error() string { return string(f) }

func (r *reader) failf(format string, args ...any) {
	place := r.name
	if r.result.Sheet != "" {
		place += fmt.Sprintf(", sheet %q", r.result.Sheet)
	}
	panic(failure(place + ": " + fmt.Sprintf(format, args...)))
}

func (r *reader) check(err error) {
	if err != nil {
		r.damaged(err)
	}
}

func (r *reader) damaged(cause any) {
	r.failf("the file is damaged: %v\n  save or download it again", cause)
}

// attempt returns the failure of some work.
func attempt(work func()) (err error) {
	defer func() {
		switch f := recover().(type) {
		case nil:
		case failure:
			err = f
		default:
			panic(f)
		}
	}()
	work()
	return nil
}

// quote shows the start of a cell in a message.
func quote(text string) string {
	const longest = 40
	if short := fmt.Sprintf("%.*s", longest, text); short != text {
		text = short + "…"
	}
	return fmt.Sprintf("%q", text)
}
