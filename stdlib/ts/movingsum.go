package ts

// MovingSum adds up the last n periods. Of a quarterly log growth rate, or of the contributions to one,
// MovingSum(4) gives the growth on a year earlier.
func (f Frame) MovingSum(n int) Frame {
	sum := f.MovingAverage(n).Times(float64(n)).data
	for i := range sum.Columns {
		sum.Columns[i].Label = f.data.Columns[i].Label
	}
	return Frame{sum}
}
