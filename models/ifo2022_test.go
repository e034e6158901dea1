package models_test

import (
	"bytes"
	"encoding/csv"
	"math"
	"os"
	"strconv"
	"strings"
	"testing"

	"github.com/dsgebook/dsgebook/engine/script/scripttest"
	"github.com/dsgebook/dsgebook/engine/sharedtest"
	"github.com/dsgebook/dsgebook/stdlib/data"
	"github.com/dsgebook/dsgebook/stdlib/dsge"
)

// The identities hold on the exact nonlinear path after large shocks in all three countries.
func TestIfo2022HoldsIdentitiesThatItDoesNotImpose(t *testing.T) {
	const periods = 80
	m := dsge.Open("ifo2022")
	path := m.Foresight(periods, dsge.Shock("e_tfp_a", 1, 3), dsge.Shock("e_pref_b", 2, 2), dsge.Shock("e_fx", 1, 0.5),
		dsge.Shock("e_risk", 3, 0.3), dsge.Shock("e_trade", 1, -5), dsge.Shock("e_rate_c", 2, 1), dsge.Shock("spend_c", 1, 0.02).Until(6),
		dsge.Shock("tariff_ac", 1, 0.2).Until(8), dsge.Shock("tariff_cb", 3, 0.1).Until(8))
	if math.Abs(path.Peak("b_ca")) < 0.01 {
		t.Fatal("the shocks move no bonds")
	}
	countries := []string{"a", "b", "c"}
	for p := 1; p < periods; p++ {
		now := func(name string) float64 { return path.At(name, p) }
		before := func(name string) float64 { return path.At(name, p-1) }
		near := func(what string, got, want float64) {
			scripttest.Near(t, what+" in period "+strconv.Itoa(p), got, want, 1e-7)
		}
		inEuros := map[string]float64{"a": 1, "b": now("rer_ab"), "c": 1 / now("rer_ca")}
		var worldTrade, worldAssets float64
		for i, j := range countries {
			next, last, size := countries[(i+1)%3], countries[(i+2)%3], m.Param("P_"+j)
			balance := now("R_T"+j)*(now("R_T"+j+j)*now("EX_"+j)-now("R_T"+next+j)*now("M_"+next+j)-now("R_T"+last+j)*now("M_"+last+j)) + now("duty_"+j)
			near("GDP by expenditure of "+j, now("C_"+j)+now("I_"+j)+now("G_"+j)+now("Gam_"+j)+balance, now("Y_"+j)+now("duty_"+j))

			lent := now("rer_"+j+next) * m.Param("P_"+next) / size
			assets := lent*now("b_"+j+next) - now("b_"+last+j)
			due := lent*before("b_"+j+next)*(1+before("i_"+j+next))/now("pi_"+next) - before("b_"+last+j)*(1+before("i_"+last+j))/now("pi_"+j)
			near("the net assets of "+j, assets, due+balance) // Walras' law, for c
			worldTrade += size * inEuros[j] * balance
			worldAssets += size * inEuros[j] * assets

			var bundle float64
			for _, k := range countries {
				inflation := now("pi_T" + k + j)
				if k != j {
					inflation *= (1 + now("tariff_"+k+j)) / (1 + before("tariff_"+k+j))
				}
				bundle += m.Param("n_"+k+j) * math.Pow(before("R_T"+k+j)*inflation, 1-m.Param("eta_"+j))
			}
			near("the paper's inflation of the tradable bundle of "+j, math.Pow(bundle, 1/(1-m.Param("eta_"+j))), now("pi_T"+j))
		}
		near("the world's trade balance", worldTrade, 0)
		near("the world's net assets", worldAssets, 0)

		// The real cross rate is imposed. These follow only if each equation has its rate the right way up and rightly dated.
		near("the product of the nominal exchange rates", now("dS_ab")*now("dS_bc")*now("dS_ca"), 1)
		atHome := now("R_Taa") / now("R_Tba")
		near("German over other euro-area prices, in b", now("R_Tab")/now("R_Tbb"), atHome)
		near("German over other euro-area prices, in c", now("R_Tac")/(1+now("tariff_ac"))/now("R_Tbc"), atHome)
		near("German over world prices, in b", now("R_Tab")/now("R_Tcb")*(1+now("tariff_cb")), now("R_Taa")/now("R_Tca"))
		near("the return on borrowing at home and lending abroad, in a circle",
			(1+now("i_ab"))/(1+now("i_a"))*(1+now("i_bc"))/(1+now("i_b"))*(1+now("i_ca"))/(1+now("i_c")), 1)
	}
}

func TestIfo2022HasTheRatiosOfTheData(t *testing.T) {
	read := func(file string) func(string) float64 {
		f := data.Read(sharedtest.Path(t, "data", "macro", file)).Between("2015", "2019")
		return f.With(f.Of("gfcf").Times(f.Of("gfcf_defl")).Over(100)).Mean
	}
	a, area := read("de_q.csv"), read("ea_q.csv")
	b := func(name string) float64 { return area(name) - a(name) }
	accounts, albonico := worldTable(t, "national_accounts.csv"), worldTable(t, "gm_germany_calibrated.csv")
	world := accounts["ea"]
	var outsideGDP, outsideGovernment float64
	for region, row := range accounts {
		if region != "ea" {
			outsideGDP += row["gdp_usd_bn"]
			outsideGovernment += row["gdp_usd_bn"] * row["gov_consumption"]
		}
	}
	m := dsge.Open("ifo2022")
	s := m.Solve()
	for what, pair := range map[string][2]float64{
		"German investment":   {s.Steady("I_a"), (a("gfcf") - a("gov_inv_nom")) / a("gdp_nom")},
		"German government":   {s.Steady("G_a"), (a("gov_cons_nom") + a("gov_inv_nom")) / a("gdp_nom")},
		"German labour share": {s.Steady("w_a"), a("compensation") * a("hours") / a("hours_employees") / a("gdp_nom")},
		"German exports":      {s.Steady("EX_a"), (a("exports_nom") + a("imports_nom")) / 2 / a("gdp_nom")},
		"other investment":    {s.Steady("I_b"), b("gfcf") / b("gdp_nom")},
		"other government":    {s.Steady("G_b"), b("gov_cons_nom") / b("gdp_nom")},
		"other labour share":  {s.Steady("w_b"), b("compensation") * b("hours") / b("hours_employees") / b("gdp_nom")},
		"Germany's size":      {m.Param("P_a"), world["world_gdp_share"] * a("gdp_nom") / area("gdp_nom")},
		"trade with the area": {s.Steady("M_ba") / s.Steady("IM_a"), albonico["SMTOT_REA_DE"]["value"]},
		"world government":    {s.Steady("G_c"), outsideGovernment / outsideGDP},
		"outside trade":       {s.Steady("IM_c") * m.Param("P_c") / (1 - m.Param("P_c")), (world["extra_exports_scaled"] + world["extra_imports_scaled"]) / 2},
	} {
		scripttest.Near(t, what, pair[0], pair[1], 1e-4)
	}
}

func TestIfo2022StandsAtItsStoredMode(t *testing.T) {
	m := dsge.Open("ifo2022")
	mode := m.Observe(m.StandIn("1999Q2", "2019Q4")).Stored("ifo2022").Table()
	for _, name := range m.EstimatedNames() {
		value := m.Param
		if strings.HasPrefix(name, "stderr ") {
			value = m.Std
		}
		scripttest.Near(t, name, value(strings.TrimPrefix(name, "stderr "))/mode.At(name, "mode"), 1, 0.01)
	}
}

// worldTable returns the numbers of a file on the world, by row and column.
func worldTable(t *testing.T, file string) map[string]map[string]float64 {
	text, err := os.ReadFile(sharedtest.Path(t, "data", "world", file))
	if err != nil {
		t.Fatal(err)
	}
	rows, _ := csv.NewReader(bytes.NewReader(text)).ReadAll()
	values := map[string]map[string]float64{}
	for _, row := range rows[1:] {
		values[row[0]] = map[string]float64{}
		for i, column := range rows[0] {
			values[row[0]][column], _ = strconv.ParseFloat(row[i], 64)
		}
	}
	return values
}
