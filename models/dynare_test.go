//go:build dynare

package models_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/dsgebook/dsgebook/engine/dynaretest"
	"github.com/dsgebook/dsgebook/engine/linalg"
	"github.com/dsgebook/dsgebook/engine/script/scripttest"
	"github.com/dsgebook/dsgebook/models"
)

// The model runs as it is. A second command then asks for the results of all variables.
const allResults = "\nstoch_simul(order=1, irf=0, periods=0, noprint);\n"

func TestDynareGivesTheSameResults(t *testing.T) {
	for _, name := range models.Names() {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			text, _ := models.Read(name)
			s := scripttest.Solve(t, string(text))
			m := s.Model
			declared := linalg.Span(0, m.Declared)
			wanted := []string{"oo_.dr.ys(1:M_.orig_endo_nbr)", "sqrt(max(0, diag(oo_.var)) + 0*diag(oo_.var))"}
			for k := range m.Shocks {
				wanted = append(wanted, strings.ReplaceAll("irf(M_, options_, oo_.dr, double((1:M_.exo_nbr)' == K), 40, 0, 1, 1)(1:M_.orig_endo_nbr, :)'", "K", fmt.Sprint(k+1)))
			}
			dynare := dynaretest.Run(t, dynaretest.Write(t, string(text)+allResults), wanted...)

			dynaretest.Agree(t, "the steady state", s.Steady.Vars[:m.Declared], dynare[0].Data, 1e-8)
			process, err := s.Process(declared, s.Root)
			if err != nil {
				t.Fatal(err)
			}
			dynaretest.Agree(t, "the standard deviations", process.Std(), dynare[1].Data, 1e-7)
			for k, shock := range m.Exo[:m.Shocks] {
				ours := s.Response(linalg.Identity(m.Shocks).Row(k), 40).PickCols(declared)
				dynaretest.Agree(t, "the responses to "+shock.Name, ours.Data, dynare[2+k].Data, 1e-7)
			}
		})
	}
}
