package series

import (
	"fmt"
	"regexp"
	"strconv"
	"strings"
	"time"
)

// A Frequency is the number of periods in a year.
type Frequency int

// The frequencies. Undated periods, such as those of a response, are only counted.
const (
	Undated   Frequency = 0
	Annual    Frequency = 1
	Quarterly Frequency = 4
	Monthly   Frequency = 12
	Daily     Frequency = 365
)

// String names the frequency, as in "quarterly".
func (f Frequency) String() string {
	switch f {
	case Annual:
		return "annual"
	case Quarterly:
		return "quarterly"
	case Monthly:
		return "monthly"
	case Daily:
		return "daily"
	}
	return "undated"
}

// A Date is one period of a frequency. The zero value is the undated period 1.
type Date struct {
	Frequency Frequency
	N         int // periods after the undated period 1, after the start of the year 0, or days after 1970-01-01
}

// Period returns the undated period of the given number.
func Period(number int) Date { return Date{Undated, number - 1} }

// InYear returns a year, or its quarter or month of the given number, which counts from 1.
func InYear(f Frequency, year, number int) Date { return Date{f, year*int(f) + number - 1} }

const secondsPerDay = 24 * 60 * 60

// Day returns a daily date.
func Day(year int, month time.Month, day int) Date {
	return Date{Daily, int(time.Date(year, month, day, 0, 0, 0, 0, time.UTC).Unix() / secondsPerDay)}
}

// Add returns the date n periods later.
func (d Date) Add(n int) Date { return Date{d.Frequency, d.N + n} }

// String writes a date as 7, 1999, 1999Q1, 1999-01 or 1999-01-31.
func (d Date) String() string {
	switch d.Frequency {
	case Undated:
		return strconv.Itoa(d.N + 1)
	case Quarterly:
		return fmt.Sprintf("%04dQ%d", d.N/4, d.N%4+1)
	case Monthly:
		return fmt.Sprintf("%04d-%02d", d.N/12, d.N%12+1)
	case Daily:
		return d.Time().Format(time.DateOnly)
	}
	return fmt.Sprintf("%04d", d.N)
}

// Time returns the moment at which a dated period starts.
func (d Date) Time() time.Time {
	if d.Frequency == Daily {
		return time.Unix(int64(d.N)*secondsPerDay, 0).UTC()
	}
	return time.Date(0, time.Month(1+d.N*12/max(int(d.Frequency), 1)), 1, 0, 0, 0, 0, time.UTC)
}

// Year returns the year of a dated period.
func (d Date) Year() int { return d.Time().Year() }

// Number returns which quarter, month or day of its year a date is, counting from 1, or the number
// of an undated period.
func (d Date) Number() int {
	if d.Frequency == Undated {
		return d.N + 1
	}
	return d.N - InYear(Annual, d.Year(), 1).In(d.Frequency).N + 1
}

// In converts a date to another dated frequency: to the period that holds it, or to its own first period.
func (d Date) In(f Frequency) Date {
	year, month, day := d.Time().Date()
	if f == Daily {
		return Day(year, month, day)
	}
	return InYear(f, year, 1+int(month-1)*int(f)/12)
}

// LastIn is like In, but gives a date's last period of a higher frequency.
func (d Date) LastIn(f Frequency) Date { return d.Add(1).In(Daily).Add(-1).In(f) }

var canonicalDate = regexp.MustCompile(`^(\d{4})(?:[- ]?Q(\d)|(?:-|[- ]?M)(\d\d?)|-(\d\d)-(\d\d))?$`)

// ParseDate reads 1999, 1999Q1, 1999-Q1, 1999-01, 1999M01 or 1999-01-31.
func ParseDate(text string) (Date, error) {
	if parts := canonicalDate.FindStringSubmatch(strings.ToUpper(strings.TrimSpace(text))); parts != nil {
		number := func(i int) int { n, _ := strconv.Atoi(parts[i]); return n } // the pattern admits only digits
		year, quarter, month, day := number(1), number(2), number(3), Day(number(1), time.Month(number(4)), number(5))
		switch {
		case parts[0] == parts[1]:
			return InYear(Annual, year, 1), nil
		case 1 <= quarter && quarter <= 4:
			return InYear(Quarterly, year, quarter), nil
		case 1 <= month && month <= 12:
			return InYear(Monthly, year, month), nil
		case day.String() == parts[0]:
			return day, nil
		}
	}
	return Date{}, fmt.Errorf("%q is not a date\n  write a year, quarter, month or day as 1999, 1999Q1, 1999-01 or 1999-01-31", text)
}
