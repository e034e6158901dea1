package doc

// A Table is a grid of entries under a header. The first column names the rows.
type Table struct {
	Caption string  // used when the cell gives none
	Groups  []Group // an optional row above the header
	Header  []Entry
	Rows    [][]Entry
	Notes   []string

	Simulated bool // the numbers follow from simulated data
}

// A Group is a title over adjacent columns. The spans of a table's groups add up to its width.
type Group struct {
	Title string
	Span  int
}

// An Entry is a number, or a text that may start with a formula.
type Entry struct {
	Text     string
	TeX      string // shown before Text
	Code     bool   // Text is a name in a program or model
	IsNumber bool
	Number   float64 // NaN is a missing value
	Digits   int     // as for FormatNumber
}

// Text returns an entry of plain text.
func Text(s string) Entry { return Entry{Text: s} }

// Number returns a numeric entry.
func Number(x float64, digits int) Entry { return Entry{IsNumber: true, Number: x, Digits: digits} }

// Format returns the entry as plain text in the given language.
func (e Entry) Format(lang string) string {
	if e.IsNumber {
		return FormatNumber(e.Number, e.Digits, lang)
	}
	if e.Text == "" {
		return e.TeX
	}
	return e.Text
}
