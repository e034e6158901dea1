package models_test

import (
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/dsgebook/dsgebook/engine/linalg"
	"github.com/dsgebook/dsgebook/engine/model"
	"github.com/dsgebook/dsgebook/engine/script"
	"github.com/dsgebook/dsgebook/engine/script/scripttest"
	"github.com/dsgebook/dsgebook/models"
)

// solveIfo2016 solves the model after some further assignments of parameters.
func solveIfo2016(t *testing.T, assignments string) *script.Solution {
	t.Helper()
	text, _ := models.Read("ifo2016")
	return scripttest.Solve(t, strings.Replace(string(text), "\nmodel;", "\n"+assignments+"\nmodel;", 1))
}

// An ifoQuarter is one period of a response, seen from one country.
type ifoQuarter struct {
	*script.Solution
	response linalg.Matrix
	size     float64 // of the shock
	period   int
	country  string
}

// at returns a parameter, or a variable's level some quarters later. The country's suffix may be left out.
func (q ifoQuarter) at(name string, lead int) float64 {
	symbol := q.Model.Symbol(name + "_" + q.country)
	if symbol == nil || symbol.Kind == model.Local {
		symbol = q.Model.Symbol(name)
	}
	level := *q.Steady.Of(symbol)
	if q.period+lead >= 0 && symbol.Kind == model.Variable {
		level += q.size * q.response.Row(q.period + lead)[symbol.Index]
	}
	return level
}

func (q ifoQuarter) now(name string) float64 { return q.at(name, 0) }

func (q ifoQuarter) in(country string) ifoQuarter {
	q.country = country
	return q
}

// prices returns those of the partner's goods and of world goods, relative to consumer prices.
func (q ifoQuarter) prices() (partner, world float64) {
	if q.country == "de" {
		return q.now("p_T_rea") * q.now("q"), q.now("pw")
	}
	return q.now("p_T_de") / q.now("q"), q.now("pw") / q.now("q")
}

// holdsInIfo2016 checks that a gap is zero in the steady state, and to first order after every shock.
func holdsInIfo2016(t *testing.T, gap func(ifoQuarter) float64) {
	t.Helper()
	s := solveIfo2016(t, "")
	const step = 1e-4
	for k, shock := range s.Model.Exo {
		response := s.Response(linalg.Identity(s.Model.Shocks).Row(k), 13)
		for _, country := range []string{"de", "rea"} {
			for period := range 12 {
				at := func(size float64) float64 { return gap(ifoQuarter{s, response, size, period, country}) }
				if level, slope := at(0), (at(step)-at(-step))/(2*step); !(math.Abs(level) < 1e-12 && math.Abs(slope) < 1e-8) {
					t.Fatalf("%s, period %d after %s: the gap is %g and moves by %g", country, period+1, shock.Name, level, slope)
				}
			}
		}
	}
}

// Walras' law: the model has every market and the government's budget, but not the household's (2.1).
func TestIfo2016HouseholdsKeepTheirBudget(t *testing.T) {
	holdsInIfo2016(t, func(q ifoQuarter) float64 {
		v := q.now
		_, pw := q.prices()
		income := -v("po")*pw*v("o") - v("tax")
		spending := (1 + v("tau_c")) * v("c")
		for _, s := range []string{"_T", "_N"} {
			wages, rents := v("w"+s)*v("h"+s), v("rk"+s)*v("u"+s)*q.at("k"+s, -1)
			profits := v("p"+s)*v("y"+s) - (1+v("tau_wf"))*wages - rents
			income += (1-v("tau_w"))*wages + (1-v("tau_k"))*rents + profits
			spending += v("p_T") * v("i"+s)
		}
		income += (q.at("b", -1)+(1+(1-v("tau_g"))*(q.at("rg", -1)-1))*q.at("bg", -1))/v("pi") + pw*q.at("bw", -1)/math.Exp(v("z_pi_w")/100)
		spending += v("bg") + v("b")/v("r")*math.Exp(v("psi")*v("b")) + pw*v("bw")*v("beta")*math.Exp(v("psi")*pw*v("bw")-v("z_i_w")/100)
		return income - spending
	})
}

// worldTrade returns the value of exports to the world less imports from it, by (2.24) and (2.25).
func (q ifoQuarter) worldTrade() float64 {
	v := q.now
	_, pw := q.prices()
	bought := func(share string, price float64) float64 {
		return price * v(share) * math.Pow(price/v("pb"), -v("eta")) * v("cb")
	}
	return v("p_T")*v("xw") - bought("alpha3", pw) - bought("alpha4", v("po")*pw) - v("po")*pw*v("o")
}

// The model has GDP by value added only, and no equation for imports from the world.
func TestIfo2016SpendingEqualsValueAdded(t *testing.T) {
	holdsInIfo2016(t, func(q ifoQuarter) float64 {
		v := q.now
		pf, _ := q.prices()
		exports := v("cf_rea") * (1 - v("n")) / v("n")
		if q.country == "rea" {
			exports = v("cf_de") * v("n") / (1 - v("n"))
		}
		government := v("g") * ((1-v("Lambda"))*v("p_T") + v("Lambda")*v("p_N"))
		return v("c") + government + v("p_T")*(v("inv")+exports) - pf*v("cf") + q.worldTrade() - v("py")*v("y")
	})
}

// Trade and bonds within the euro area cancel, so its trade with the world pays for its world bonds.
func TestIfo2016EuroAreaBalancesItsPayments(t *testing.T) {
	holdsInIfo2016(t, func(q ifoQuarter) float64 {
		gap := func(q ifoQuarter) float64 {
			_, pw := q.prices()
			return q.worldTrade() - pw*(q.now("beta")*q.now("bw")-q.at("bw", -1))
		}
		return q.now("n")*gap(q.in("de")) + (1-q.now("n"))*q.now("q")*gap(q.in("rea"))
	})
}

// The model has the demands for inputs. The paper's cost function must follow from them.
func TestIfo2016MarginalCostIsThatOfThePaper(t *testing.T) {
	holdsInIfo2016(t, func(q ifoQuarter) float64 {
		v := q.now
		_, pw := q.prices()
		a, e := v("a_T"), 1-v("xi")
		local := math.Pow((1+v("tau_wf"))*v("w_T")/(1-a), 1-a) * math.Pow(v("rk_T")/a, a) /
			(v("level_T") * math.Pow((1-v("Lambda"))*q.at("kg", -1), v("a_g")))
		cost := math.Pow((1-v("oil_use"))*math.Pow(local, e)+v("oil_use")*math.Pow(v("po")*pw, e), 1/e)
		return v("mc_T") - cost/math.Exp(v("z_a_T")/100)
	})
}

// The recursions must give the paper's linear price curves, and the textbook's for wages.
func TestIfo2016HasLinearPhillipsCurves(t *testing.T) {
	for _, s := range []string{"_T", "_N"} {
		slope := func(q ifoQuarter, calvo string) float64 {
			return (1 - q.now(calvo+s)) * (1 - q.now("beta")*q.now(calvo+s)) / q.now(calvo+s)
		}
		holdsInIfo2016(t, func(q ifoQuarter) float64 {
			v := q.now
			inflation := func(k int) float64 { return math.Log(q.at("pi"+s, k)) - v("chi"+s)*math.Log(q.at("pi"+s, k-1)) }
			return inflation(0) - v("beta")*inflation(1) - slope(q, "theta")*math.Log(v("markup"+s)*v("mc"+s)/v("p"+s)) - v("z_p"+s)/100
		})
		holdsInIfo2016(t, func(q ifoQuarter) float64 {
			v := q.now
			inflation := func(k int) float64 {
				return math.Log(q.at("w"+s, k)/q.at("w"+s, k-1)*q.at("pi", k)) - v("omega"+s)*math.Log(q.at("pi", k-1))
			}
			mrs := v("toil"+s) * math.Exp((v("z_u")+v("z_n"))/100) * math.Pow(v("h"+s), v("varphi")) / v("mu")
			gap := math.Log(v("eps_w") / (v("eps_w") - 1) * mrs / ((1 - v("tau_w")) * v("w"+s)))
			return inflation(0) - v("beta")*inflation(1) - slope(q, "theta_w")/(1+v("eps_w")*v("varphi"))*gap
		})
	}
}

// alikeIfo2016 gives the REA all of Germany's parameters.
func alikeIfo2016(t *testing.T) (assignments string) {
	for _, p := range solveIfo2016(t, "").Model.Params {
		name, foreign := strings.CutSuffix(p.Name, "_rea")
		derived := strings.HasPrefix(name, "toil") || strings.HasPrefix(name, "level") || name == "T0" || name == "alpha_w"
		if foreign && !derived {
			assignments += p.Name + " = " + name + "_de;\n"
		}
	}
	return assignments
}

// mirrored checks that Germany responds to a shock as the REA does to its mirror image.
func mirrored(t *testing.T, s *script.Solution, shock string, except ...string) {
	t.Helper()
	swap := strings.NewReplacer("_de", "_rea", "_rea", "_de")
	respond := func(name string) linalg.Matrix {
		return s.Response(linalg.Identity(s.Model.Shocks).Row(s.Model.Symbol(name).Index), 20)
	}
	here, there := respond(shock), respond(swap.Replace(shock))
	for i, v := range s.Model.Vars {
		if !strings.HasSuffix(v.Name, "_de") || slices.Contains(except, v.Name) {
			continue
		}
		for period := range 20 {
			scripttest.Near(t, v.Name+" after "+shock, here.Row(period)[i], there.Row(period)[s.Model.Symbol(swap.Replace(v.Name)).Index], 1e-8)
		}
	}
}

func TestIfo2016CountriesOfEqualSizeMirrorEachOther(t *testing.T) {
	s := solveIfo2016(t, alikeIfo2016(t)+"n = 0.5;")
	for _, shock := range s.Model.Exo {
		mirrored(t, s, shock.Name)
	}
}

// If each buys from the other in proportion to that one's size, size does not matter for common shocks.
func TestIfo2016CountriesOfAnySizeShareCommonShocks(t *testing.T) {
	s := solveIfo2016(t, alikeIfo2016(t)+`alpha2_de = 0.2*(1 - n); alpha1_de = 0.75 - alpha2_de;
		alpha2_rea = 0.2*n; alpha1_rea = 0.75 - alpha2_rea;`)
	for _, shock := range []string{"e_v", "e_oil", "e_i_w", "e_pi_w", "e_c_w"} {
		mirrored(t, s, shock, "cf_de")
	}
}
