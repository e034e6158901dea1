//go:build dynare

package dsge_test

import (
	"strings"
	"testing"

	"github.com/dsgebook/dsgebook/engine/dynaretest"
	"github.com/dsgebook/dsgebook/models"
	"github.com/dsgebook/dsgebook/stdlib/dsge"
	"github.com/dsgebook/dsgebook/stdlib/internal/celltest"
)

// Saving at home and abroad takes the rate to its bound. A lockdown and a stimulus follow, and dearer oil changes the exit.
const hohbergerSlump = `steady;
shocks(surprise);
  var e_c; periods 1:2; values 8;
  var e_c_rea; periods 1:3; values 20;
  var e_covid_c; periods 5; values -5;
  var e_r; periods 6; values -0.1;
  var e_g; periods 6; values 2;
  var e_ig; periods 6; values 5;
  var e_oil; periods 7; values 30;
end;
occbin_setup;
occbin_solver(simul_periods=40);
`

func TestDynareGivesHohberger2024TheSamePathAtTheBound(t *testing.T) {
	celltest.Start(t)
	text, _ := models.Read("hohberger2024")
	declarations, _, _ := strings.Cut(string(text), "stoch_simul(")
	file := dynaretest.Write(t, declarations+hohbergerSlump)
	path, dynare := dsge.Open(file).Run().Path(), dynaretest.Run(t, file, "oo_.occbin.simul.piecewise")[0]
	bound := 0
	for _, target := range path.Values("r_not") {
		if target < 0 {
			bound++
		}
	}
	if bound < 4 || bound > 30 {
		t.Fatalf("the bound binds in %d of 40 quarters, so the path tests too little", bound)
	}
	for j, variable := range path.Names() {
		dynaretest.Agree(t, variable, path.Values(variable), dynare.Col(j), 1e-8)
	}
}
