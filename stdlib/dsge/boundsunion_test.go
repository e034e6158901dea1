package dsge_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"testing"

	"github.com/dsgebook/dsgebook/engine/script/scripttest"
	"github.com/dsgebook/dsgebook/stdlib/dsge"
	"github.com/dsgebook/dsgebook/stdlib/internal/celltest"
	"github.com/dsgebook/dsgebook/stdlib/session"
)

// union returns a monetary union with six variables for each country, and one rate with a floor.
func union(countries int) string {
	return fmt.Sprintf("@#define n = %d", countries) + `
var i rule; varexo e_i;
@#for j in 1:n
var y@{j} pi@{j} d@{j} u@{j} q@{j} dy@{j}; varexo e_d@{j} e_u@{j};
@#endfor
model;
@#for j in 1:n
y@{j} = 0.6*y@{j}(+1) + 0.38*y@{j}(-1) - 0.2*(i - 1 - pi@{j}(+1)) - 0.05*q@{j} + d@{j};
pi@{j} = 0.6*pi@{j}(+1) + 0.3*pi@{j}(-1) + @{0.02 + 0.02*j/n}*y@{j} + u@{j};
q@{j} = 0.95*q@{j}(-1) + pi@{j} - pi1;
d@{j} = 0.7*d@{j}(-1) + e_d@{j};
u@{j} = 0.3*u@{j}(-1) + e_u@{j};
dy@{j} = y@{j} - y@{j}(-1);
@#endfor
rule = 0.6*rule(-1) + e_i + 0.4*(1
@#for j in 1:n
+ (1.8*pi@{j} + 0.4*y@{j})/@{n}
@#endfor
);
[name='policy', relax='ELB'] i = rule;
[name='policy', bind='ELB'] i = 0.4;
end;
occbin_constraints; name 'ELB'; bind rule <= 0.4; relax rule > 0.4; end;
initval; i = 1; rule = 1; end;
shocks; var e_i; stderr 0.1;
@#for j in 1:n
var e_d@{j}; stderr 0.12; var e_u@{j}; stderr 0.05;
@#endfor
end;
`
}

// observedUnion has 100 quarters with a long slump, for the rate and up to 29 other series.
func observedUnion(t testing.TB, countries int) dsge.Observed {
	celltest.Start(t)
	session.Current().Define("model", scripttest.Text(union(countries)))
	m, rng := dsge.Open("model"), rand.New(rand.NewPCG(1, 2))
	var events []dsge.Event
	for _, shock := range m.ShockNames() {
		for period := 1; period <= 100; period++ {
			size := 0.5 * m.Std(shock) * rng.NormFloat64()
			if shock[2] == 'd' && 60 <= period && period < 80 {
				size -= 0.15
			}
			events = append(events, dsge.Shock(shock, period, size).Surprise())
		}
	}
	observed := []string{"i"}
	for j := 1; j <= min(countries, 29); j++ {
		observed = append(observed, fmt.Sprint("y", j))
	}
	data := m.Solve().Bounded().Levels(100, events...).Of(observed...)
	rates := data.Of("i").Map(func(i float64) float64 {
		if i < 0.4+1e-9 {
			return math.NaN()
		}
		return i
	})
	return m.Observe(data.Without("i").Join(rates))
}

func BenchmarkBoundedSmoother(b *testing.B) {
	o := observedUnion(b, 33)
	var h dsge.BoundedHistory
	for b.Loop() {
		h = o.Bounded().Smooth()
	}
	b.ReportMetric(float64(h.Regimes().Count("ELB")), "bound")
}
