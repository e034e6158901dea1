package datafile

// The limits of a file.
const (
	MaxSize     = 200 << 20  // bytes
	MaxUnpacked = 200 << 20  // bytes taken out of a zip, gzip or xlsx file
	MaxCells    = 50_000_000 // rows times columns of a table
	MaxRows     = 20_000_000
	MaxSeries   = 200_000
	MaxValues   = 25_000_000 // periods times series of the frame, gaps included
)

const takeLess = "\n  save only the series and periods that are needed"

func (r *reader) limitCells(rows, columns int) {
	if rows > MaxRows {
		r.failf("the table has more than %d million rows, the limit"+takeLess, MaxRows/1_000_000)
	}
	if int64(rows)*int64(columns) > MaxCells {
		r.failf("the table has more than %d million cells (%d rows of %d so far), the limit"+takeLess, MaxCells/1_000_000, rows, columns)
	}
}

func (r *reader) limitSeries(n int) {
	if n > MaxSeries {
		r.failf("the file has more than %d series, the limit"+takeLess, MaxSeries)
	}
}

func (r *reader) limitValues(periods, count int) {
	if r.limitSeries(count); int64(periods)*int64(count) > MaxValues {
		r.failf("%d series over %d periods are more than %d million values, the limit"+takeLess, count, periods, MaxValues/1_000_000)
	}
}

func (r *reader) limitUnpacked(more uint64) {
	if more > uint64(MaxUnpacked-r.unpacked) {
		r.failf("the file unpacks to more than %d MB, the limit"+takeLess, MaxUnpacked>>20)
	}
	r.unpacked += int(more)
}
