package models_test

import (
	"encoding/csv"
	"maps"
	"math"
	"os"
	"slices"
	"strconv"
	"strings"
	"testing"

	"gonum.org/v1/gonum/floats"

	"github.com/dsgebook/dsgebook/engine/script/scripttest"
	"github.com/dsgebook/dsgebook/engine/sharedtest"
	"github.com/dsgebook/dsgebook/stdlib/dsge"
)

var ecbRegions = []string{"us", "cn", "ea", "ja", "as", "op", "uk", "rw"}

func ecbPartners(region string) []string {
	return slices.DeleteFunc(slices.Clone(ecbRegions), func(r string) bool { return r == region })
}

func ecbSum(regions []string, term func(region string) float64) (sum float64) {
	for _, r := range regions {
		sum += term(r)
	}
	return sum
}

// ecbData returns the entries of a shared table by the names of their row and column.
func ecbData(t *testing.T, name string) func(row, column string) float64 {
	t.Helper()
	text, err := os.ReadFile(sharedtest.Path(t, "data", "world", name+".csv"))
	if err != nil {
		t.Fatal(err)
	}
	rows, err := csv.NewReader(strings.NewReader(string(text))).ReadAll()
	if err != nil {
		t.Fatal(err)
	}
	return func(row, column string) float64 {
		i := slices.IndexFunc(rows, func(r []string) bool { return r[0] == row })
		x, err := strconv.ParseFloat(rows[i][slices.Index(rows[0], column)], 64)
		if err != nil {
			t.Fatalf("%s, %s, %s: %v", name, row, column, err)
		}
		return x
	}
}

// ecbBalancedSales scales the sales of non-fuel goods until each region's trade, with oil, is balanced.
// Those between the US and China stay as they are.
func ecbBalancedSales(t *testing.T) (sales map[[2]string]float64, oil func(buyer string) float64) {
	accounts, goods, fuels := ecbData(t, "national_accounts"), ecbData(t, "trade_flows_2015_total"), ecbData(t, "trade_flows_2015_fuels")
	oil = func(buyer string) float64 { return map[bool]float64{true: fuels("op", buyer)}[buyer != "op"] }
	sales, exports, imports := map[[2]string]float64{}, map[string]float64{}, map[string]float64{}
	for _, r := range ecbRegions {
		exports[r] = accounts(r, "gdp_usd_bn") * (accounts(r, "extra_exports_scaled") + accounts(r, "extra_imports_scaled")) / 2
		imports[r] = exports[r] - oil(r)
		for _, buyer := range ecbPartners(r) {
			sales[[2]string{r, buyer}] = goods(r, buyer) - fuels(r, buyer)
		}
	}
	const reexportsOfHongKong = 283
	sales[[2]string{"rw", "cn"}] -= reexportsOfHongKong
	exports["op"] -= ecbSum(ecbRegions, oil)
	held := map[[2]string]float64{}
	for _, pair := range [][2]string{{"us", "cn"}, {"cn", "us"}} {
		held[pair] = sales[pair]
		exports[pair[0]] -= held[pair]
		imports[pair[1]] -= held[pair]
		delete(sales, pair)
	}
	for range 200 {
		for side, totals := range []map[string]float64{exports, imports} {
			sums := map[string]float64{}
			for pair, x := range sales {
				sums[pair[side]] += x
			}
			for pair := range sales {
				sales[pair] *= totals[pair[side]] / sums[pair[side]]
			}
		}
	}
	maps.Copy(sales, held)
	return sales, oil
}

func TestEcbGlobalHasTheTradeOfTheData(t *testing.T) {
	const rounding = 0.75 // billions: the last column takes up the rounding of 14 numbers with one decimal
	m, accounts := dsge.Open("ecbglobal2021"), ecbData(t, "national_accounts")
	sales, oil := ecbBalancedSales(t)
	for _, r := range ecbRegions {
		gdp := accounts(r, "gdp_usd_bn")
		scripttest.Near(t, "the oil imports of "+r, gdp*m.Param("yshare_imp_oil_"+r), oil(r), 1e-12)
		for _, seller := range ecbPartners(r) {
			got, want := gdp*m.Param("yshare_imp_nonoil_"+r)*m.Param("imp_"+r+"_"+seller+"_NO"), sales[[2]string{seller, r}]
			if math.Abs(got-want) > map[bool]float64{true: rounding, false: 0.0501}[r == "rw"] {
				t.Errorf("%s sells %.2f to %s, want %.2f", seller, got, r, want)
			}
		}
	}
}

func TestEcbGlobalHasTheRatiosOfTheData(t *testing.T) {
	m, accounts, oil := dsge.Open("ecbglobal2021"), ecbData(t, "national_accounts"), ecbData(t, "oil")
	invoicing := ecbData(t, "usd_invoicing")
	claims, portfolios := ecbData(t, "bank_claim_shares"), ecbData(t, "portfolio_shares_2017")
	has := func(name string, want float64) { scripttest.Near(t, name, m.Param(name), want, 2e-4) }
	has("oilweight_op", oil("op", "world_consumption_share"))
	for _, r := range ecbRegions {
		has("worldshare_"+r, accounts(r, "world_gdp_share"))
		has("yshare_gspend_"+r, accounts(r, "gov_consumption"))
		has("yshare_debt_"+r, 4*accounts(r, "gov_debt"))
		has("coeff_cpi_oil_"+r, oil(r, "consumption_gdp")/2/(1-accounts(r, "gov_consumption")))
		if r != "op" {
			has("oilweight_"+r, (1-oil("op", "world_consumption_share"))*oil(r, "share_of_op_fuel_exports_2015"))
		}
		if r != "us" && r != "cn" {
			has("dcp_usd_nous_"+r, invoicing(strings.Replace(r, "ea", "ea_extra", 1), "usd_share_non_us"))
		}
		for _, k := range ecbPartners(r) {
			if r == "cn" {
				has("fin_cn_"+k, portfolios("CN", k))
			} else {
				has("fin_"+r+"_"+k, claims(r, k))
			}
		}
	}
}

// As shares of gross output, non-oil inputs and imported oil together are the foreign inputs of the data.
func TestEcbGlobalCountsOilOnceInCosts(t *testing.T) {
	m, inputs, oil := dsge.Open("ecbglobal2021"), ecbData(t, "intermediate_input_shares_2011"), ecbData(t, "oil")
	for _, r := range ecbRegions {
		cost, oilPart, valueAdded := m.Param("coeff_mc_pi_"+r), m.Param("coeff_mc_oil_"+r), 1-inputs(r, "inputs_to_output")
		ours := func(k string) float64 { return cost * (1 - oilPart) * m.Param("impintinp_"+r+"_"+k) }
		data := func(k string) float64 { return inputs(r, k) * inputs(r, "inputs_to_output") }
		scripttest.Near(t, "the firms' oil in "+r, cost*oilPart, oil(r, "consumption_gdp")/2*valueAdded, 1e-12)
		scripttest.Near(t, "the foreign inputs of "+r,
			ecbSum(ecbPartners(r), ours)+m.Param("yshare_imp_oil_"+r)*valueAdded, ecbSum(ecbPartners(r), data), 1e-12)
		for _, k := range ecbPartners(r) {
			if k != "op" && k != "rw" {
				scripttest.Near(t, "the inputs of "+r+" from "+k, ours(k), data(k), 1e-12)
			}
		}
	}
}

func TestEcbGlobalHasConsistentWeights(t *testing.T) {
	m := dsge.Open("ecbglobal2021")
	addsUp := func(pattern string, over []string) {
		scripttest.Near(t, "the sum of "+pattern, ecbSum(over, func(k string) float64 { return m.Param(strings.Replace(pattern, "*", k, 1)) }), 1, 1e-12)
	}
	addsUp("worldshare_*", ecbRegions)
	addsUp("oilweight_*", ecbRegions)
	addsUp("exp_op_*_NO", ecbPartners("op"))
	scripttest.Near(t, "China's dollar share", m.Param("dcp_usd_cn"), m.Param("china_dollar_share"), 1e-12)
	for _, r := range ecbRegions {
		for _, pattern := range []string{"imp_" + r + "_*_NO", "exp_" + r + "_*_T", "impintinp_" + r + "_*", "fin_" + r + "_*"} {
			addsUp(pattern, ecbPartners(r))
		}
		scripttest.Near(t, "the exports of "+r, m.Param("yshare_exp_"+r), m.Param("yshare_imp_"+r), 1e-12)
		for _, k := range ecbPartners(r) {
			addsUp("imp_"+r+"_*_no"+k+"_T", slices.DeleteFunc(ecbPartners(r), func(n string) bool { return n == k }))
			bought := m.Param("yshare_imp_nonoil_"+r) * m.Param("imp_"+r+"_"+k+"_NO")
			if k == "op" {
				bought += m.Param("yshare_imp_oil_" + r)
			}
			sold := m.Param("yshare_exp_"+k) * m.Param("exp_"+k+"_"+r+"_T")
			scripttest.Near(t, "the sales of "+k+" to "+r, m.Param("worldshare_"+k)*sold, m.Param("worldshare_"+r)*bought, 1e-12)
		}
	}
}

// ecbMixedShocks hits every region and market at once, each shock with another size.
func ecbMixedShocks(m dsge.Model) dsge.Params {
	sizes := dsge.Params{}
	for k, name := range m.ShockNames() {
		sizes[name] = math.Sin(float64(k * k))
	}
	return sizes
}

func ecbVanishes(t *testing.T, what string, values []float64) {
	t.Helper()
	if size := floats.Norm(values, math.Inf(1)); !(size < 1e-8) {
		t.Errorf("%s reaches %g, want 0", what, size)
	}
}

// No equation closes the world's accounts. They add up only if volumes, prices, currencies and weights agree.
func TestEcbGlobalWorldAccountsAddUpInEveryVariant(t *testing.T) {
	m := dsge.Open("ecbglobal2021")
	variants := map[string]dsge.Params{"the baseline": nil, "tight intervention": {"coeff_is_uip_reer_cn": 1}}
	for _, name := range m.Parameters().Of("switch_*").RowNames() {
		variants[name] = dsge.Params{name: 1 - m.Param(name)}
	}
	delete(variants, "switch_exporter_theta") // the printed exports are not the others' imports
	baseline := m.Solve().Impulse(ecbMixedShocks(m), 12).Values("Y_HAT_as")
	for name, variant := range variants {
		s, err := m.TryWith(variant)
		if err != nil {
			t.Fatalf("%s: %v", name, err)
		}
		f := s.Impulse(ecbMixedShocks(m), 12)
		for _, variable := range []string{"NX_TILDE", "NFA_TILDE"} {
			world := make([]float64, f.Len())
			for _, r := range ecbRegions {
				floats.AddScaled(world, m.Param("worldshare_"+r), f.Values(variable+"_"+r))
			}
			ecbVanishes(t, "with "+name+", the world's "+variable, world)
		}
		if same := floats.EqualApprox(f.Values("Y_HAT_as"), baseline, 1e-8); same != (variant == nil) {
			t.Errorf("with %s, that output is the baseline's is %v", name, same)
		}
	}
}

// The model has bilateral demands, where the paper prints China's exports as one equation, (29).
func TestEcbGlobalHasTheExportsOfThePaper(t *testing.T) {
	m := dsge.Open("ecbglobal2021")
	t.Run("with the importer's elasticity", func(t *testing.T) { ecbCheckExports(t, m, func(importer string) string { return importer }) })
	t.Run("as printed", func(t *testing.T) {
		ecbCheckExports(t, m.With(dsge.Params{"switch_exporter_theta": 1}), func(string) string { return "cn" })
	})
}

// ecbCheckExports takes the elasticity of diversion from the region that whose names.
func ecbCheckExports(t *testing.T, m dsge.Model, whose func(importer string) string) {
	f := m.Solve().Impulse(dsge.Params{"e_tariff_us_cn": 10, "e_tariff_ea": 5, "e_is_us": 1}, 2)
	at := func(name string) float64 { return f.At(name, 2) }
	want := ecbSum(ecbPartners("cn"), func(k string) float64 {
		dollar := m.Param(map[bool]string{true: "dcp_usd_us_cn", false: "dcp_usd_nous_cn"}[k == "us"])
		loss := func(price float64) float64 {
			price += at("TARIFF_HAT_" + k + "_cn")
			return m.Param("coeff_trade_Q_"+k)*(price-at("PRY_HAT_"+k)) +
				m.Param("coeff_trade_Q_"+whose(k))*m.Param("coeff_trade_div")*(price-at("PRM_HAT_no_"+k+"_cn"))
		}
		return m.Param("exp_cn_"+k+"_T") * (m.Param("coeff_trade_da_"+k)*at("DA_HAT_"+k) -
			dollar*loss(at("LQ_HAT_"+k)+at("PRX_US_HAT_cn")) - (1-dollar)*loss(at("LQ_HAT_"+k)-at("LQ_HAT_cn")+at("PRY_HAT_cn")))
	})
	scripttest.Near(t, "China's exports", at("X_TOT_HAT_cn"), want, 1e-9)
	scripttest.Near(t, "the euro area's tariff on all partners", at("TARIFF_HAT_ea_ja"), 5*0.975, 1e-12)
}

func TestEcbGlobalLongRateAveragesTheRatesToCome(t *testing.T) {
	f := dsge.Open("ecbglobal2021").Solve().Impulse(dsge.Params{"e_is_ea": 1, "e_tariff_ea": 10}, 21)
	r := f.Values("RS_HAT_ea")
	want := (r[0] + floats.Sum(r[1:5])/4 + floats.Sum(r[1:13])/12 + floats.Sum(r[1:21])/20) / 4
	scripttest.Near(t, "the long rate", f.At("RL_HAT_ea", 1)-f.At("GOVSPREAD_HAT_ea", 1), want, 1e-10)
}

// With prices almost fixed, exchange rates reach the dollar price of US imports only under producer pricing.
func TestEcbGlobalPassThroughFollowsTheCurrency(t *testing.T) {
	sticky := dsge.Open("ecbglobal2021").With(dsge.Params{"coeff_pix_mcx": 1e-5, "coeff_pi_mc": 1e-5, "switch_oil_consumption": 0})
	passThrough := func(dcp float64) float64 {
		f := sticky.With(dsge.Params{"switch_dcp": dcp}).Solve().Impulse(dsge.Params{"e_uip_ea": 1}, 1)
		depreciation := ecbSum(ecbPartners("us"), func(k string) float64 {
			return sticky.Param("imp_us_"+k+"_NO") * (f.At("LQ_HAT_us_"+k, 1) + f.At("PI_HAT_us", 1) - f.At("PI_HAT_"+k, 1))
		})
		return (f.At("PRM_NO_HAT_us", 1) + f.At("PI_HAT_us", 1)) / depreciation
	}
	scripttest.Near(t, "the pass-through with dollar pricing", passThrough(1), 0, 0.01)
	scripttest.Near(t, "the pass-through with producer pricing", passThrough(0), 1, 0.01)
}

func TestEcbGlobalSwitchesCutAllLinks(t *testing.T) {
	m := dsge.Open("ecbglobal2021")
	abroad := ecbMixedShocks(m)
	for name := range abroad {
		if strings.HasSuffix(name, "_us") {
			delete(abroad, name)
		}
	}
	apart := m.With(dsge.Params{"switch_trade": 0, "switch_financial": 0, "switch_oil_price": 0})
	ecbVanishes(t, "US output without links", apart.Solve().Impulse(abroad, 12).Values("Y_HAT_us"))

	spread := func(m dsge.Model) []float64 {
		return m.Solve().Impulse(dsge.Params{"e_spread_us": 1}, 4).Values("SPREAD_HAT_cn")
	}
	ecbVanishes(t, "China's spread", spread(m))
	if open := spread(m.With(dsge.Params{"switch_cn_special": 0})); open[0] < 0.1 {
		t.Errorf("the spread of an open China is %v", open)
	}
}
