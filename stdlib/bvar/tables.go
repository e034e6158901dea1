package bvar

import (
	"fmt"

	"github.com/dsgebook/dsgebook/engine/bvar"
	"github.com/dsgebook/dsgebook/engine/linalg"
	"github.com/dsgebook/dsgebook/engine/series"
	"github.com/dsgebook/dsgebook/render/doc"
	"github.com/dsgebook/dsgebook/stdlib/internal/cell"
	"github.com/dsgebook/dsgebook/stdlib/tab"
	"github.com/dsgebook/dsgebook/stdlib/ts"
)

// MarginalLikelihoods returns a table with the rows "BVAR(1)" to that of maxLags, and the column
// "log_ml". All rows cover the same periods, which a note names.
func MarginalLikelihoods(data ts.Frame, maxLags int, options ...Options) tab.Table {
	models := cell.Must(bvar.FitUpTo(data.Data(), maxLags, only(options).resolve(data.Data(), maxLags)))
	warn(raggedEdge(models[0]))
	return likelihoods(models...)
}

func likelihoods(models ...*bvar.Model) tab.Table {
	rows := tab.Axis{Title: cell.Word("model", "Model")}
	for _, m := range models {
		rows.Labels = append(rows.Labels, series.Label{Name: fmt.Sprintf("BVAR(%d)", m.Lags)})
	}
	columns := tab.Axis{Labels: []series.Label{cell.Word("log_ml", "Log marginal likelihood")}}
	t := tab.Fill(rows, columns, func(i, _ int) float64 { return models[i].LogDensity })
	return withSample(t.Digits(2), models[0].Sample)
}

func withSample(t tab.Table, sample series.Frame) tab.Table {
	note := fmt.Sprintf(cell.Say("Sample: %v to %v (%d periods, %d series)."), sample.Start, sample.End(), sample.Len(), len(sample.Columns))
	return t.Note(note).MarkSimulated(sample.Simulated)
}

// Outputs returns the model as a report shows it: its marginal likelihood and its sample.
func (m Model) Outputs() []doc.Output {
	warn(m.ragged)
	return likelihoods(m.fit()).Outputs()
}

// Coefficients returns the posterior means, with a column for each equation, and rows such as "y(-1)"
// and "constant".
func (m Model) Coefficients() tab.Table { return m.table(m.regressors(), m.fit().Posterior.Phi) }

// CoefficientStd returns the posterior standard deviations of the Coefficients.
func (m Model) CoefficientStd() tab.Table { return m.table(m.regressors(), m.fit().Posterior.Std()) }

// Covariance returns the posterior mean of the shocks' covariance.
func (m Model) Covariance() tab.Table {
	return m.table(m.fit().Sample.Labels(), m.fit().Posterior.Covariance())
}

func (m Model) table(rows []series.Label, values linalg.Matrix) tab.Table {
	sample := m.fit().Sample
	return withSample(tab.Fill(tab.Axis{Labels: rows}, tab.Axis{Labels: sample.Labels()}, values.At), sample)
}

func (m Model) regressors() (labels []series.Label) {
	for lag := 1; lag <= m.fit().Lags; lag++ {
		for _, s := range m.fit().Sample.Columns {
			labels = append(labels, series.Label{Name: fmt.Sprintf("%s(-%d)", s.Name, lag)})
		}
	}
	if m.fit().Options.HasConstant() {
		labels = append(labels, cell.Word("constant", "Constant"))
	}
	return labels
}
