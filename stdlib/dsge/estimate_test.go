package dsge_test

import (
	"math"
	"os"
	"testing"

	"github.com/dsgebook/dsgebook/stdlib/dsge"
	"github.com/dsgebook/dsgebook/stdlib/internal/celltest"
	"github.com/dsgebook/dsgebook/stdlib/ts"
)

const unknownMean = `var y; varexo e; parameters mu; mu = 0;
model(linear); y = mu + e; end;
shocks; var e; stderr 1; end; varobs y;
estimated_params; mu, normal_pdf, 0, 2; end;`

var sample = ts.Dated("y", "2020Q1", 1.2, 0.4, 2.1, 0.3)

// The posterior of the mean is normal, with the precision 4 + 1/4.
const (
	posteriorMean     = 4 / 4.25
	posteriorVariance = 1 / 4.25
)

func TestAnEstimateOfAMeanHasItsClosedForm(t *testing.T) {
	e := open(t, unknownMean).Observe(sample).Estimate(dsge.Sampling{Draws: 20000})
	// The data are normal with the covariance I + 4·11'.
	marginal := -2*math.Log(2*math.Pi) - math.Log(17)/2 - (1.44+0.16+4.41+0.09-16*4.0/17)/2
	near(t, "the mode", e.AtMode().Model().Param("mu"), posteriorMean, 1e-6)
	near(t, "Laplace", e.Laplace(), marginal, 1e-5)
	near(t, "the mean", e.Value("mu"), posteriorMean, 0.02)
	near(t, "the harmonic mean", e.LogMarginalLikelihood()-marginal, 0, 0.03)
	// A forecast adds the uncertainty about the mean to that of the shock.
	fan := e.Smooth().Forecast(1).Draws(20000).Fan("y")
	near(t, "the predictive band", (fan.Upper(0.9).On("y", "2021Q1")-fan.Lower(0.9).On("y", "2021Q1"))/2, 1.6449*math.Sqrt(1+posteriorVariance), 0.03)
}

func TestMaximumLikelihoodGivesTheSampleMoments(t *testing.T) {
	e := open(t, unknownMean).WithPriors("mu, 0; stderr e, 1, 0.01, 10;").Observe(sample).Mode()
	near(t, "the mean", e.Value("mu"), 1, 1e-6)
	near(t, "the spread", e.Value("stderr e"), math.Sqrt((0.04+0.36+1.21+0.49)/4), 1e-6)
	celltest.Fails(t, map[string]func(){"without priors there is no posterior": func() { e.Sample() }})
}

func TestAStoredEstimateKeepsItsSummariesAndKnowsItsData(t *testing.T) {
	t.Chdir(t.TempDir())
	o := open(t, unknownMean).Observe(sample)
	e := o.Estimate(dsge.Sampling{Draws: 8000}).Save("mean", "a note")
	stored := o.Stored("mean")
	near(t, "the stored mean", stored.Value("mu"), e.Value("mu"), 0)
	near(t, "the stored marginal likelihood", stored.LogMarginalLikelihood(), e.LogMarginalLikelihood(), 0)
	if stored.Info("note") != "a note" || !stored.SameData() || o.Until("2020Q3").Stored("mean").SameData() {
		t.Error("the stored estimate has lost its note, or mistakes its data")
	}
	longer := stored.Update(o.Observing(ts.Dated("y", "2020Q1", 1.2, 0.4, 2.1, 0.3, 5)), dsge.Sampling{Draws: 20000})
	near(t, "the updated mean", longer.Value("mu"), 9/5.25, 0.02)

	content, _ := os.ReadFile("mean.estimate")
	content[len(content)/2]++
	if err := os.WriteFile("damaged.estimate", content, 0o600); err != nil {
		t.Fatal(err)
	}
	celltest.Fails(t, map[string]func(){
		"damaged.estimate: ":                  func() { o.Stored("damaged") },
		"only one of them estimates stderr e": func() { o.Model().WithPriors("stderr e, inv_gamma_pdf, 1, 2;").Observe(sample).Stored("mean") },
	})
}
