package series

import (
	"fmt"
	"strconv"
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
		return time.Unix(int64(d.N)*secondsPerDay, 0).UTC().Format(time.DateOnly)
	}
	return fmt.Sprintf("%04d", d.N)
}
