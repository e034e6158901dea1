package bvar

import (
	"fmt"
	"slices"

	"github.com/dsgebook/dsgebook/engine/bvar"
	"github.com/dsgebook/dsgebook/engine/series"
	"github.com/dsgebook/dsgebook/render/doc"
	"github.com/dsgebook/dsgebook/stdlib/internal/cell"
	"github.com/dsgebook/dsgebook/stdlib/tab"
	"github.com/dsgebook/dsgebook/stdlib/ts"
)

// Autoregressions explain each series by its own past.
type Autoregressions struct{ fitted *bvar.AR }

// AR regresses each series on its own lags and a constant, by least squares over all its periods.
func AR(data ts.Frame, lags int) Autoregressions {
	return Autoregressions{cell.Must(bvar.FitAR(data.Data(), lags))}
}

func (a Autoregressions) fit() *bvar.AR {
	if a.fitted == nil {
		cell.Failf("the autoregressions are empty; get them from bvar.AR")
	}
	return a.fitted
}

// PointForecast forecasts the periods after the last in which every series has a value. A series that
// goes on for longer keeps its values.
func (a Autoregressions) PointForecast(periods int) ts.Frame {
	return ts.From(cell.Must(a.fit().Forecast(periods)))
}

// Forecast is PointForecast with normal bands of 68 and 90 percent, which take the coefficients as known.
func (a Autoregressions) Forecast(periods int) ts.Frame {
	return ts.From(cell.Must(a.fit().Forecast(periods, bandLevels...)))
}

// Coefficients returns a table with a row for each series, and the columns "lag1", "lag2", …,
// "constant" and "std", which is that of the residuals.
func (a Autoregressions) Coefficients() tab.Table {
	ar := a.fit()
	var columns []series.Label
	for lag := 1; lag <= ar.Lags; lag++ {
		columns = append(columns, series.Label{Name: fmt.Sprint("lag", lag), Long: fmt.Sprint(cell.Say("Lag"), " ", lag)})
	}
	columns = append(columns, cell.Word("constant", "Constant"), cell.Word("std", "Std. dev."))
	return tab.Fill(tab.Axis{Labels: ar.Data.Labels()}, tab.Axis{Labels: columns}, func(i, j int) float64 {
		return append(slices.Clip(ar.Equations[i].Coefficients), ar.Equations[i].Std)[j]
	}).MarkSimulated(ar.Data.Simulated)
}

// Outputs returns the autoregressions as a report shows them: as their Coefficients.
func (a Autoregressions) Outputs() []doc.Output { return a.Coefficients().Outputs() }
