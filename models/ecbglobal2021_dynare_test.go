//go:build dynare

package models_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/dsgebook/dsgebook/engine/dynaretest"
	"github.com/dsgebook/dsgebook/models"
	"github.com/dsgebook/dsgebook/stdlib/dsge"
)

// Producer pricing leaves seven unit roots in the unused dollar prices, which the baseline does not have.
func TestEcbGlobalUnderProducerPricingAgreesWithDynare(t *testing.T) {
	text, _ := models.Read("ecbglobal2021")
	model, _, _ := strings.Cut(string(text), "\nstoch_simul(")
	model = strings.Replace(model, "switch_dcp = 1;", "switch_dcp = 0;", 1) + "\nstoch_simul(order=1, irf=0, nomoments, noprint);\n"
	shocks := []string{"e_tariff_us_cn", "e_tariff_cn_us", "e_is_us", "e_oil"}
	var wanted []string
	for _, shock := range shocks {
		wanted = append(wanted, fmt.Sprintf("irf(M_, options_, oo_.dr, double(strcmp(M_.exo_names, '%s')), 20, 0, 1, 1)(1:M_.orig_endo_nbr, :)", shock))
	}
	dynare := dynaretest.Run(t, dynaretest.Write(t, model), wanted...)

	m := dsge.Open("ecbglobal2021")
	s := m.With(dsge.Params{"switch_dcp": 0}).Solve()
	for k, shock := range shocks {
		f := s.Impulse(dsge.Params{shock: 1}, 20)
		var ours []float64
		for _, name := range m.VariableNames() {
			ours = append(ours, f.Values(name)...)
		}
		dynaretest.Agree(t, "the responses to "+shock, ours, dynare[k].Data, 1e-7)
	}
}
