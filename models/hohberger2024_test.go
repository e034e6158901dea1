package models_test

import (
	"math"
	"testing"

	"github.com/dsgebook/dsgebook/engine/linalg"
	"github.com/dsgebook/dsgebook/engine/model"
	"github.com/dsgebook/dsgebook/engine/script"
	"github.com/dsgebook/dsgebook/engine/script/scripttest"
	"github.com/dsgebook/dsgebook/models"
)

// A hohbergerQuarter is one period of the response to a shock.
type hohbergerQuarter struct {
	*script.Solution
	response linalg.Matrix
	size     float64 // of the shock
	period   int
}

// ago returns a parameter, or a variable's level some quarters before.
func (q hohbergerQuarter) ago(name string, lag int) float64 {
	symbol := q.Model.Symbol(name)
	level := *q.Steady.Of(symbol)
	if q.period >= lag && symbol.Kind == model.Variable {
		level += q.size * q.response.Row(q.period - lag)[symbol.Index]
	}
	return level
}

func (q hohbergerQuarter) now(name string) float64 { return q.ago(name, 0) }

// hohbergerResponses returns the impact period of each shock's response, by the shock's name.
func hohbergerResponses(t *testing.T) map[string]hohbergerQuarter {
	t.Helper()
	text, _ := models.Read("hohberger2024")
	s, all := scripttest.Solve(t, string(text)), map[string]hohbergerQuarter{}
	for k, shock := range s.Model.Exo[:s.Model.Shocks] {
		all[shock.Name] = hohbergerQuarter{s, s.Response(linalg.Identity(s.Model.Shocks).Row(k), 20), 1, 0}
	}
	return all
}

// holdsInHohberger2024 checks that a gap is zero in the steady state, and to first order after every shock.
func holdsInHohberger2024(t *testing.T, gap func(hohbergerQuarter) float64) {
	t.Helper()
	const step = 1e-3
	for shock, q := range hohbergerResponses(t) {
		for q.period = range q.response.Rows {
			at := func(size float64) float64 { q.size = size; return gap(q) }
			if level, slope := at(0), (at(step)-at(-step))/(2*step); !(math.Abs(level) < 1e-12 && math.Abs(slope) < 1e-9) {
				t.Fatalf("period %d after %s: the gap is %g and moves by %g", q.period+1, shock, level, slope)
			}
		}
	}
}

// The model has the demand for each good and the prices, but not the resource constraint (38).
func TestHohberger2024IncomeEqualsExpenditure(t *testing.T) {
	holdsInHohberger2024(t, func(q hohbergerQuarter) float64 {
		v := q.now
		spending := v("p_c")*v("c") + v("p_i")*v("i") + v("p_ig")*v("ig") + v("p_g")*v("g") + v("tb")
		return v("y") + v("tau_co")*(v("co")+v("ce")) - spending
	})
}

// Real GDP is measured by expenditure. By production it is value added and the duty, less the packagers' losses in (23).
func TestHohberger2024RealGDPIsTheSameByProduction(t *testing.T) {
	holdsInHohberger2024(t, func(q hohbergerQuarter) float64 {
		v := q.now
		losses := v("z_pc")*v("cf") + v("z_pg")*v("g") + v("z_pi")*v("i") + (v("z_pi")+v("z_pig"))*v("ig") + v("z_px")*v("x")
		return v("y") + v("tau_co")*(v("co")+v("ce")) - losses/100 - v("y_real")
	})
}

// Short-time benefits are either compensation or transfers, so the measured two add up to what households get.
func TestHohberger2024MeasuredIncomeCountsBenefitsOnce(t *testing.T) {
	holdsInHohberger2024(t, func(q hohbergerQuarter) float64 {
		v := q.now
		transfers := q.ago("tr", q.period+1) * math.Exp(v("transfers")/100) * v("p_y")
		return v("wh")*v("n") + transfers - v("w")*v("l") - v("tr")
	})
}

// Germany and the REA hold the same world bond, and their rates must average to that of the central bank.
func TestHohberger2024RegionalRatesAverageToThePolicyRate(t *testing.T) {
	holdsInHohberger2024(t, func(q hohbergerQuarter) float64 {
		v := q.now
		return v("size_de")*(v("r_de")-v("r")) + v("size_rea")*(v("r_rea")-v("r"))
	})
}

// Walras' law: the budgets (5) and (10) add up, with the dividends (22), though (5) is not in the model.
func TestHohberger2024HouseholdsKeepTheirBudget(t *testing.T) {
	holdsInHohberger2024(t, func(q hohbergerQuarter) float64 {
		v := q.now
		wages := v("w") * v("l")
		profitTax := v("tau_k") * (v("y") - wages - v("delta")*v("p_i")*q.ago("k", 1)/v("gy"))
		dividends := v("y") - wages - v("p_i")*v("i") - profitTax + v("tau_fn")*v("w")*(v("l")-v("n"))
		wealth := ((1+q.ago("r_g", 1))*q.ago("bg", 1) + (1+q.ago("r_row", 1))*v("de")*q.ago("nfa", 1)) / (v("gy") * v("pi_y"))
		income := (1-v("tau_n"))*wages + v("tr") - v("tax") + dividends + v("itr")*v("y")
		return wealth + income - v("p_v")*v("c") - v("bg") - v("nfa")
	})
}

func TestHohberger2024RestOfTheEuroAreaKeepsItsBudget(t *testing.T) {
	holdsInHohberger2024(t, func(q hohbergerQuarter) float64 {
		v := q.now
		return v("y_rea") + v("tau_co")*v("ce_rea") - v("p_c_rea")*v("c_rea") - v("tb_rea") // (42)
	})
}

// The rest of the world has no budget in the model. What it does not spend must be the others' deficit.
func TestHohberger2024TradeBalancesAddUpToZero(t *testing.T) {
	holdsInHohberger2024(t, func(q hohbergerQuarter) float64 {
		v := q.now
		world := v("y_row") - v("p_c_row")*v("c_row")
		return v("size_de")*v("tb") + v("size_rea")*v("q_rea")*v("tb_rea") + v("size_row")*v("q_row")*world
	})
}

// The technologies (13) and (37) are in the model only through their demands and prices.
func TestHohberger2024InputsProduceTheirBundles(t *testing.T) {
	for _, names := range [][5]string{{"o", "co", "y", "s_co", "sigma_o"}, {"c", "ce", "cf", "s_e", "sigma_en"}} {
		holdsInHohberger2024(t, func(q hohbergerQuarter) float64 {
			bundle, commodity, rest, share, sigma := q.now(names[0]), q.now(names[1]), q.now(names[2]), q.now(names[3]), q.now(names[4])
			power := 1 - 1/sigma
			return bundle - math.Pow(share*math.Pow(commodity/share, power)+(1-share)*math.Pow(rest/(1-share), power), 1/power)
		})
	}
}

// Constrained households spend beyond their income in quarters 8 to 13 just what the lockdown kept from them.
func TestHohberger2024ForcedSavingsAreSpentLater(t *testing.T) {
	q := hohbergerResponses(t)["e_covid_c"]
	q.size = -1e-3
	saved := 0.0
	for q.period = range q.response.Rows {
		v := q.now
		saved += ((1-v("tau_n"))*v("w")*v("l")+v("tr")-v("tax"))/v("p_v") - v("cc") - v("lock")
		left := min(1, max(0, float64(13-q.period)/6))
		if share := saved / 1e-5; math.Abs(share-left) > 1e-4 {
			t.Fatalf("after %d quarters a share of %g is left, want %g", q.period, share, left)
		}
	}
}

func TestHohberger2024ShocksHaveTheirSigns(t *testing.T) {
	all := hohbergerResponses(t)
	for shock, signs := range map[string]map[string]float64{
		"e_r":              {"gdp": -1, "cpi": -1, "euro": -1, "inv": -1},
		"e_g":              {"gdp": 1, "deficit": 1, "balance": -1},
		"e_mu":             {"gdp": -1, "pgdp": 1},
		"e_oil":            {"gdp": -1, "cpi": 1, "balance": -1, "rate": 1},
		"e_pc":             {"gdp": -1, "cpi": 1, "cons": -1},
		"e_px":             {"gdp": -1, "exports": -1, "p_exports": 1},
		"e_pco":            {"p_energy": 1, "balance": -1},
		"e_co":             {"co": 1, "balance": -1},
		"e_pig":            {"p_ig": 1, "deficit": 1},
		"e_pc_row":         {"cpi_row": 1},
		"e_bw":             {"euro": -1, "exports": -1}, // by (48) a premium on world bonds makes the euro dearer
		"e_covid_n":        {"hours": -1, "wage": 1, "transfers": 1, "deficit": 1},
		"e_covid_i":        {"inv": -1, "gdp": -1},
		"e_covid_vat":      {"cpi": 1, "p_energy": 1, "p_energy_ea": 1, "cons": -1, "deficit": -1},
		"e_covid_risk_row": {"gdp_row": -1, "exports": -1, "reer": -1},
	} {
		for name, sign := range signs {
			q := all[shock]
			if move := q.now(name) - q.ago(name, 1); move*sign <= 0 {
				t.Errorf("%s moves %s by %g on impact", shock, name, move)
			}
		}
	}
}
