package cell

import (
	"strconv"

	"github.com/dsgebook/dsgebook/engine/series"
)

// Span reads two dates, or two numbers of undated periods. The second must not end before the first starts.
func Span(from, to string, dated bool) (first, last series.Date) {
	if dated {
		first, last = Must(series.ParseDate(from)), Must(series.ParseDate(to))
	} else {
		first, last = period(from), period(to)
	}
	if dated && first.In(series.Daily).N > last.LastIn(series.Daily).N || !dated && first.N > last.N {
		Failf("%s comes after %s; give the earlier date first", from, to)
	}
	return first, last
}

func period(text string) series.Date {
	const most = 10_000_000
	number, err := strconv.Atoi(text)
	if err != nil {
		Failf("these periods have no dates, so %q is not one of them\n  give a period's number, such as \"4\", or give the frame dates, as in .Dated(\"2020Q1\")", text)
	}
	Between("the period", number, -most, most)
	return series.Period(number)
}
