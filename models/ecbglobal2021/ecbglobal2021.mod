// Georgios Georgiadis, Sebastian Hildebrand, Martino Ricci, Ben Schumann and Bjoern van Roye (2021),
// "ECB-Global 2.0: a global macroeconomic model with dominant-currency pricing, tariffs and trade
// diversion", European Central Bank, Working Paper 2530.
//
// THE CALIBRATION IS OURS. The paper prints no parameter value but the persistence of tariffs.
//
// Eight regions, linear. A period is a quarter, variables are in percent, rates are not annualised, and
// stocks are in percent of a quarter's GDP. Names follow Tables 3 and 4, and numbers the paper's equations.
// The US is the numeraire: its exchange rate is zero and its dollar export price is its producer price.
// So one equation covers both cases where the paper prints two.
//
// Errata:
// - (25) has the dollar share of sales to the US where that of sales to other regions is meant.
// - (27) and (37) lose the mark "non-oil" on their first term.
// - The producer-currency term of (29) repeats the competitors' price where the importer's is meant.
// - (35) converts dollar prices at the bilateral rate. We use the dollar rate, as (1) and (39) do.
// - A persistence of 0.975 in (61) has a half-life of 27 quarters, not 15.
//
// Departures:
// - One region's exports are another's imports. So diversion has the importer's elasticity in (29) and
//   (30), as in (25), and the trade shock has the same sign and size in (25) as in (29).
//   switch_exporter_theta gives the printed elasticity, with which the world's trade does not add up.
// - The text has tariffs pay down debt, but (24) has no such revenue. switch_tariff_revenue adds it.
// - The paper does not say how shocks evolve. Tariffs and oil supply are AR(1), the others white noise.
//
// Equity and oil prices enter the Euler equation (4) in levels, so a lasting rise of spending can feed
// itself. The premium on foreign assets in (14) must outweigh that, or there are many stable solutions.
// We chose coeff_ci_q, coeff_ci_poil and coeff_uip_nfa well inside that border.
//
// Ours: the switches and what "off" means for each, bilateral imports as variables, and the variables
// for reports.

@#define regions = [(1, "us", "US"), (2, "cn", "China"), (3, "ea", "euro area"), (4, "ja", "Japan"), \\
                    (5, "as", "Emerging Asia"), (6, "op", "oil producers"), (7, "uk", "UK"), \\
                    (8, "rw", "rest of the world")]
@#define K = ["us", "cn", "ea", "ja", "as", "op", "uk", "rw"]
@#define AE = ["us", "ea", "ja", "uk"]

// ---- Data. Each list is in the order of K.

// Sales of a region to each other one, in billions of dollars a year. Oil is the oil producers' fuel
// exports of 2015 (UNCTAD). The rest starts from non-fuel goods in the same table, less 283 billion from
// Hong Kong to China, which are most probably re-exports. (60) needs each region's trade to balance, but not
// that of each pair. So the two flows between the US and China, which bear the tariffs, stay as in the data.
// The others are scaled by rows and columns in turn (RAS) until each region's exports and imports both equal
// the mean of the two in 2015-19, for goods and services that cross its border (World Bank). Sales to the
// rest of the world take up the rounding.
@#define sales_us         = [   0.0,  114.0,  440.2,  140.1,  293.1,  717.8,  106.4,  858.0]
@#define sales_cn         = [ 409.8,    0.0,  309.0,  164.9,  521.0,  211.5,   62.4,  678.6]
@#define sales_ea         = [ 415.0,  350.8,    0.0,   84.7,  234.6,  378.1,  420.7, 1225.2]
@#define sales_ja         = [ 145.1,  228.8,   71.4,    0.0,  195.5,   51.5,   13.1,  143.7]
@#define sales_as         = [ 306.1,  632.3,  281.0,  169.9,    0.0,  203.2,   55.1,  461.7]
@#define sales_op         = [ 384.8,  150.2,  152.1,   30.8,  154.2,    0.0,   31.7,  243.2]
@#define sales_uk         = [ 116.6,   85.8,  352.7,   14.6,   49.7,   84.8,    0.0,  171.5]
@#define sales_rw         = [ 769.3,  686.6, 1320.5,  162.7,  466.7,  372.9,  153.7,    0.0]
@#define oil_sales        = [ 122.9,  108.7,  182.2,   81.4,  194.5,    0.0,   32.6,  150.5]

// Origins of a region's foreign inputs, as shares of all its inputs, and inputs over gross output
// (WIOD, 2011). Emerging Asia is India, Indonesia and Korea, and the oil producers Canada and Russia.
@#define inputs_us        = [0.0000, 0.0166, 0.0185, 0.0048, 0.0064, 0.0199, 0.0049, 0.0522]
@#define inputs_cn        = [0.0093, 0.0000, 0.0116, 0.0091, 0.0118, 0.0050, 0.0011, 0.0512]
@#define inputs_ea        = [0.0195, 0.0146, 0.0000, 0.0032, 0.0081, 0.0151, 0.0175, 0.0725]
@#define inputs_ja        = [0.0091, 0.0160, 0.0050, 0.0000, 0.0140, 0.0059, 0.0011, 0.0585]
@#define inputs_as        = [0.0161, 0.0354, 0.0137, 0.0145, 0.0000, 0.0057, 0.0026, 0.0994]
@#define inputs_op        = [0.0500, 0.0141, 0.0243, 0.0050, 0.0069, 0.0000, 0.0058, 0.0318]
@#define inputs_uk        = [0.0297, 0.0125, 0.0772, 0.0037, 0.0076, 0.0106, 0.0000, 0.0581]
@#define inputs_rw        = [0.0304, 0.0245, 0.0633, 0.0150, 0.0142, 0.0127, 0.0079, 0.0000]
@#define inputs_to_output = [ 0.4367,  0.6683,  0.4950,  0.4796,  0.5299,  0.4772,  0.4711,  0.4973]

// Those inputs include oil. It comes from these origins, since WIOD has the Gulf in the rest of the world.
@#define oil_origins      = [0, 0, 0, 0, 0, 1, 0, 1]

// Shares of a region's cross-border bank claims (BIS, 2015-19). Emerging Asia is Korea and the Philippines,
// and the oil producers are Canada. China does not report, and has its portfolio shares of 2017 (IMF).
@#define assets_us        = [0.0000, 0.0114, 0.1135, 0.1529, 0.0324, 0.0904, 0.2613, 0.3381]
@#define assets_cn        = [0.5847, 0.0000, 0.1531, 0.0522, 0.0444, 0.0251, 0.0709, 0.0695]
@#define assets_ea        = [0.1823, 0.0165, 0.0000, 0.0504, 0.0378, 0.0674, 0.3553, 0.2902]
@#define assets_ja        = [0.3309, 0.0158, 0.1790, 0.0000, 0.0741, 0.0189, 0.0754, 0.3059]
@#define assets_as        = [0.2230, 0.2341, 0.0667, 0.0478, 0.0000, 0.0939, 0.0352, 0.2992]
@#define assets_op        = [0.5862, 0.0127, 0.0777, 0.0387, 0.0123, 0.0000, 0.1078, 0.1646]
@#define assets_uk        = [0.2590, 0.0142, 0.3707, 0.0694, 0.0345, 0.0651, 0.0000, 0.1871]
@#define assets_rw        = [0.1398, 0.1647, 0.2334, 0.0690, 0.1076, 0.0754, 0.2100, 0.0000]

// Means of 2015-19: GDP in billions of dollars and government consumption over GDP (World Bank), gross
// debt over annual GDP (IMF), and the value of oil consumption over GDP (bp).
@#define gdp              = [19781.7, 12796.5, 12794.7,  5016.6,  7797.7,  6563.3,  2824.8, 14044.8]
@#define government       = [ 0.1400,  0.1663,  0.2065,  0.1918,  0.1160,  0.1926,  0.1881,  0.1689]
@#define debt             = [ 1.0693,  0.5284,  0.8979,  2.3217,  0.5368,  0.4374,  0.8570,  0.5044]
@#define oil_use          = [ 0.0200,  0.0212,  0.0153,  0.0163,  0.0383,  0.0463,  0.0115,  0.0295]

// Dollar shares of sales outside the US, 2015-19 (Boz et al. 2022). The euro area's is for sales that leave
// it, and the oil producers' includes oil. The US has one by assumption. China has no data: see below.
@#define invoicing        = [ 1.0000,  0.0000,  0.2146,  0.3839,  0.8351,  0.7336,  0.1761,  0.4292]

@#define sales = [sales_us, sales_cn, sales_ea, sales_ja, sales_as, sales_op, sales_uk, sales_rw]
@#define inputs = [inputs_us, inputs_cn, inputs_ea, inputs_ja, inputs_as, inputs_op, inputs_uk, inputs_rw]
@#define assets = [assets_us, assets_cn, assets_ea, assets_ja, assets_as, assets_op, assets_uk, assets_rw]

// ---- Assumed coefficients: name, value, TeX, meaning, reason.
// Each has a common value, such as coeff_ci_ci, from which the regions' follow, such as coeff_ci_ci_us.

@#define coefficients = [ \\
  ("ci_ci",               0.6,   "\alpha^{ci,ci}",            "Spending: weight of the future", "habits of 2/3"), \\
  ("ci_r3",               0.2,   "\alpha^{ci,r^3}",           "Spending: real rate", "those habits with log utility"), \\
  ("ci_rL",               0.5,   "\alpha^{ci,r^L}",           "Spending: weight of the long rate", "half of all credit"), \\
  ("ci_q",                0.005, "\alpha^{ci,q}",             "Spending: equity prices", "a small wealth effect"), \\
  ("ci_poil",             0.0005, "\alpha^{ci,p^{oil}}",       "Spending: oil price", "oil up 10% acts as 10 basis points a year"), \\
  ("pi_discount",         0.99,  "\alpha^{\pi,\beta}",        "Producer prices: discount factor", "4% a year"), \\
  ("pi_pi",               0.75,  "\alpha^{\pi,\pi}",          "Producer prices: weight of the future", "indexation of 1/3"), \\
  ("pi_mc",               0.04,  "\alpha^{\pi,mc}",           "Producer prices: slope", "prices last five quarters"), \\
  ("mc_y",                0.75,  "\alpha^{mc,y}",             "Marginal cost: output", "a slope of 0.03 on output"), \\
  ("mc_yw",               0,     "\alpha^{mc,y^w}",           "Marginal cost: foreign output", "absent from Table 3, which omits zeros"), \\
  ("pix_discount",        0.99,  "\alpha^{\pi^x,\beta^x}",    "Export prices: discount factor", "as for producer prices"), \\
  ("pix_pix",             0.75,  "\alpha^{\pi^x,\pi^x}",      "Export prices: weight of the future", "as for producer prices"), \\
  ("pix_mcx",             0.04,  "\alpha^{\pi^x,mc^x}",       "Export prices: slope", "as for producer prices"), \\
  ("mcx_x",               0.75,  "\alpha^{mc^x,x}",           "Marginal cost of exports: exports", "as for output"), \\
  ("is_is",               0.8,   "\alpha^{i^s,i^s}",          "Policy rate: smoothing", "a usual estimate"), \\
  ("is_pi",               1.5,   "\alpha^{i^s,\pi}",          "Policy rate: expected inflation", "the Taylor rule"), \\
  ("is_y",                0.125, "\alpha^{i^s,y}",            "Policy rate: output", "the Taylor rule, 0.5 a year"), \\
  ("uip_nfa",             0.002, "\alpha^{uip,nfa}",          "Exchange rate: net foreign assets", "small, to close the model"), \\
  ("grev_grev",           0.8,   "\alpha^{t,t}",              "Revenue: smoothing", "half adjusts in three quarters"), \\
  ("grev_debt",           0.1,   "\alpha^{t,\mathcal{B}}",    "Revenue: debt", "with spending, debt halves in about six years"), \\
  ("grev_y",              1,     "\alpha^{t,y}",              "Revenue: output", "proportional taxes"), \\
  ("gspend_gspend",       0.8,   "\alpha^{g,g}",              "Public spending: smoothing", "as for revenue"), \\
  ("gspend_debt",         0.1,   "\alpha^{g,\mathcal{B}}",    "Public spending: debt", "as for revenue"), \\
  ("gspend_y",            0.1,   "\alpha^{g,y}",              "Public spending: output", "mildly countercyclical"), \\
  ("trade_da",            1.5,   "\theta^{da}",               "Imports: income elasticity", "trade moves more than demand"), \\
  ("trade_Q",             1,     "\theta^{Q}",                "Imports: price elasticity", "a usual short-run value"), \\
  ("el_d",                0.1,   "\theta^{oil}",              "Oil demand: price elasticity", "low in the short run"), \\
  ("spread_spread",       0.6,   "\alpha^{\varsigma^b,\varsigma^b}", "Interbank spread: persistence", "short-lived"), \\
  ("spread_spillover",    0.2,   "\varphi^{\varsigma^b}",     "Interbank spread: spillover", "half of a lasting foreign change arrives"), \\
  ("blt_blt",             0.6,   "\alpha^{blt,blt}",          "Lending tightness: persistence", "as for the interbank spread"), \\
  ("blt_y",               0.2,   "\alpha^{blt,y}",            "Lending tightness: output", "output down 1% adds 10 basis points a year"), \\
  ("blt_r3",              0.5,   "\alpha^{blt,r^3}",          "Lending tightness: real rate", "the premium adds 6% to a change of the rate"), \\
  ("blt_spillover",       0.2,   "\varphi^{blt}",             "Lending tightness: spillover", "as for the interbank spread"), \\
  ("rp_blt",              0.05,  "\alpha^{\varpi,blt}",       "Risk premium: lending tightness", "sets the scale of tightness"), \\
  ("rp_govspread",        0.5,   "\alpha^{\varpi,\varsigma^g}", "Risk premium: sovereign spread", "half is passed on"), \\
  ("govspread_govspread", 0.8,   "\alpha^{\varsigma^g,\varsigma^g}", "Sovereign spread: persistence", "as for the fiscal rules"), \\
  ("govspread_debt",      0.0001, "\alpha^{\varsigma^g,\mathcal{B}}", "Sovereign spread: debt", "0.8 basis points a year per point of annual GDP"), \\
  ("q_q",                 0.85,  "\alpha^{q,q}",              "Equity: weight of the future", "with the spillover, below one"), \\
  ("q_r3",                1,     "\alpha^{q,r^3}",            "Equity: real rate", "no arbitrage"), \\
  ("q_y",                 0.15,  "\alpha^{q,y}",              "Equity: expected output", "one less the weight of the future"), \\
  ("q_spillover",         0.1,   "\varphi^{q}",               "Equity: spillover", "2/3 of a lasting foreign change arrives"), \\
  ("rL_rs",               0.25,  "\alpha^{r^L,r^s}",          "Long rate: one quarter", "equal weights"), \\
  ("rL_1y",               0.25,  "\alpha^{r^L,r^l_{t1}}",     "Long rate: one year", "equal weights"), \\
  ("rL_3y",               0.25,  "\alpha^{r^L,r^l_{t2}}",     "Long rate: three years", "equal weights")]

// ---- Variables that every region has: name, TeX, meaning, unit.

@#define variables = [ \\
  ("Y_HAT",         "\hat{y}",                    "Output", "percent"), \\
  ("CI_HAT",        "\widehat{ci}",               "Private spending", "percent"), \\
  ("DA_HAT",        "\widehat{da}",               "Absorption", "percent"), \\
  ("PI_HAT",        "\hat{\pi}",                  "CPI inflation", "pp a quarter"), \\
  ("PIPP_HAT",      "\hat{\pi}^{ppi}",            "PPI inflation", "pp a quarter"), \\
  ("MC_HAT",        "\widehat{mc}",               "Marginal cost", "percent"), \\
  ("PRY_HAT",       "\hat{p}^{ry}",               "PPI over CPI", "percent"), \\
  ("PRX_US_HAT",    "\hat{p}^{rx,us}",            "Dollar export price over US CPI", "percent"), \\
  ("IS_HAT",        "\hat{i}^s",                  "Policy rate", "pp a quarter"), \\
  ("RS_HAT",        "\hat{r}^s",                  "Real policy rate", "pp a quarter"), \\
  ("GREV_HAT",      "\hat{t}",                    "Public revenue", "percent"), \\
  ("GSPEND_HAT",    "\hat{g}",                    "Public spending", "percent"), \\
  ("GREV_TILDE",    "\tilde{\mathcal{T}}",        "Public revenue", "pp of GDP"), \\
  ("GSPEND_TILDE",  "\tilde{\mathcal{G}}",        "Public spending", "pp of GDP"), \\
  ("DEBT_TILDE",    "\tilde{\mathcal{B}}",        "Public debt", "pp of quarterly GDP"), \\
  ("LQ_HAT",        "\hat{Q}",                    "Real price of the dollar", "percent"), \\
  ("REER_HAT",      "\widehat{REER}",             "Real depreciation", "percent"), \\
  ("NFA_TILDE",     "\widetilde{nfa}",            "Net foreign assets", "pp of quarterly GDP"), \\
  ("M_NO_HAT",      "\hat{m}^{\setminus oil}",    "Non-oil imports", "percent"), \\
  ("M_TOT_HAT",     "\hat{m}",                    "Imports", "percent"), \\
  ("X_TOT_HAT",     "\hat{x}",                    "Exports", "percent"), \\
  ("PRX_NO_HAT",    "\hat{p}^{rx,\setminus oil}", "Non-oil export price", "percent"), \\
  ("PRX_HAT",       "\hat{p}^{rx}",               "Export price", "percent"), \\
  ("PRM_NO_HAT",    "\hat{p}^{rm,\setminus oil}", "Non-oil import price", "percent"), \\
  ("PRM_HAT",       "\hat{p}^{rm}",               "Import price", "percent"), \\
  ("TOT_HAT",       "\widehat{tot}",              "Terms of trade", "percent"), \\
  ("R3_HAT",        "\hat{r}^3",                  "Real interbank rate", "pp a quarter"), \\
  ("SPREAD_HAT",    "\hat{\varsigma}^b",          "Interbank spread", "pp a quarter"), \\
  ("BLT_HAT",       "\widehat{blt}",              "Lending tightness", "index"), \\
  ("RP_HAT",        "\hat{\varpi}",               "Risk premium", "pp a quarter"), \\
  ("RG_HAT",        "\hat{r}^g",                  "Real sovereign yield", "pp a quarter"), \\
  ("GOVSPREAD_HAT", "\hat{\varsigma}^g",          "Sovereign spread", "pp a quarter"), \\
  ("EQUITY_HAT",    "\hat{q}",                    "Equity prices", "percent"), \\
  ("RL_HAT",        "\hat{r}^L",                  "Real long rate", "pp a quarter"), \\
  ("NX_TILDE",      "\widetilde{nx}",             "Net exports", "pp of GDP"), \\
  ("PI_ANNUAL",     "\hat{\pi}^{a}",              "Inflation", "pp, annualised"), \\
  ("IS_ANNUAL",     "\hat{i}^{s,a}",              "Policy rate", "pp, annualised"), \\
  ("RL_ANNUAL",     "\hat{r}^{L,a}",              "Real long rate", "pp, annualised"), \\
  ("RP_ANNUAL",     "\hat{\varpi}^{a}",           "Risk premium", "pp, annualised")]

// ---- Shocks that every region has: name, TeX, meaning.

@#define innovations = [ \\
  ("ci", "\xi^{ci}", "Demand"), ("pi", "\xi^{\pi}", "Productivity"), ("is", "\xi^{i^s}", "Monetary policy"), \\
  ("grev", "\xi^{t}", "Public revenue"), ("gspend", "\xi^{g}", "Public spending"), \\
  ("spread", "\xi^{\varsigma}", "Interbank spread"), ("blt", "\xi^{blt}", "Lending tightness"), \\
  ("rp", "\xi^{\varpi}", "Risk premium"), ("govspread", "\xi^{\varsigma^g}", "Sovereign spread"), \\
  ("q", "\xi^{q}", "Equity prices"), ("rL", "\xi^{r^l}", "Term premium"), ("tariff", "\eta^{\tau}", "Tariff on all partners")]

var
@#for (i, co, region) in regions
  @#for (name, tex, meaning, unit) in variables
  @{name}_@{co} ${@{tex}_{@{co}}}$ (long_name='@{meaning}, @{region}', unit='@{unit}')
  @#endfor
  @#if co != "us"
  MCX_HAT_@{co} ${\widehat{mc}^x_{@{co}}}$ (long_name='Marginal cost of exports, @{region}', unit='percent')
  PIX_HAT_@{co} ${\hat{\pi}^x_{@{co}}}$ (long_name='Dollar export inflation, @{region}', unit='pp a quarter')
  @#endif
  @#if co != "op"
  M_OIL_HAT_@{co} ${\hat{m}^{oil}_{@{co}}}$ (long_name='Oil imports, @{region}', unit='percent')
  @#endif
  @#for (j, mo, partner) in regions when j != i
  LQ_HAT_@{co}_@{mo} ${\hat{Q}_{@{co},@{mo}}}$ (long_name='Real depreciation, @{region} against @{partner}', unit='percent')
  M_NO_HAT_@{co}_@{mo} ${\hat{m}_{@{co},@{mo}}}$ (long_name='Sales, @{partner} to @{region}', unit='percent')
  PRM_HAT_no_@{co}_@{mo} ${\hat{p}^{rm,\setminus @{mo}}_{@{co}}}$ (long_name='Import price, @{region} without @{partner}', unit='percent')
  TARIFF_HAT_@{co}_@{mo} ${\hat{\tau}_{@{co},@{mo}}}$ (long_name='Tariff, @{region} on @{partner}', unit='percent')
  @#endfor
@#endfor
  IS_UIP_HAT_cn    ${\hat{i}^{uip}_{cn}}$           (long_name='Rate on the currency market, China', unit='pp a quarter')
  REER_AE_HAT_cn   ${\widehat{REER}_{cn,ae}}$       (long_name='Real depreciation, China against advanced economies', unit='percent')
  X_NO_HAT_op      ${\hat{x}^{\setminus oil}_{op}}$ (long_name='Non-oil exports, oil producers', unit='percent')
  X_OIL_HAT_op     ${\hat{x}^{oil}_{op}}$           (long_name='Oil exports', unit='percent')
  X_OIL_REV_HAT_op ${\hat{x}^{oil,ppi}_{op}}$       (long_name='Oil revenue', unit='percent')
  OILD_HAT_op      ${\widehat{oil}^d_{op}}$         (long_name='Oil demand, oil producers', unit='percent')
  OILD_HAT         ${\widehat{oil}^d}$              (long_name='Oil demand, world', unit='percent')
  OILS_HAT         ${\widehat{oil}^s}$              (long_name='Oil supply', unit='percent')
  OIL_SHIFT        ${\xi^{oil}}$                    (long_name='Shift of oil supply', unit='percent')
  POIL_HAT         ${\hat{p}^{oil}}$                (long_name='Real oil price', unit='percent')
  Y_HAT_world      ${\hat{y}_{world}}$              (long_name='Output, world', unit='percent')
  X_TOT_HAT_world  ${\hat{x}_{world}}$              (long_name='Exports, world', unit='percent');

varexo
@#for (i, co, region) in regions
  @#for (name, tex, meaning) in innovations
  e_@{name}_@{co} ${@{tex}_{@{co}}}$ (long_name='@{meaning}, @{region}', source='Assumed')
  @#endfor
  @#if co != "us"
  e_pix_@{co} ${\xi^{\pi^x}_{@{co}}}$ (long_name='Productivity of exporters, @{region}', source='Assumed')
  e_uip_@{co} ${\xi^{Q}_{@{co}}}$ (long_name='Exchange rate, @{region}', source='Assumed')
  @#endif
  @#for (j, mo, partner) in regions when j != i
  e_tariff_@{co}_@{mo} ${\eta^{\tau}_{@{co},@{mo}}}$ (long_name='Tariff, @{region} on @{partner}', source='Section 6.1')
  e_m_@{co}_@{mo} ${\xi^{m}_{@{co},@{mo}}}$ (long_name='Imports, @{region} from @{partner}', source='Assumed')
  @#endfor
@#endfor
  e_oil ${\eta^{oil}}$ (long_name='Oil supply', source='Assumed');

parameters
  switch_trade           ${s^{trade}}$  (long_name='Trade linkages', source='Table 2')
  switch_financial       ${s^{fin}}$    (long_name='Financial linkages', source='Table 2')
  switch_oil_price       ${s^{oil}}$    (long_name='Oil prices', source='Table 2')
  switch_diversion       ${s^{div}}$    (long_name='Trade diversion', source='Table 2')
  switch_oil_consumption ${s^{ci}}$     (long_name='Oil in consumption', source='Table 2')
  switch_fx_risk         ${s^{risk}}$   (long_name='Risk-taking channel of the exchange rate', source='Table 2')
  switch_cn_in_as        ${s^{as}}$     (long_name='China in the lending conditions of Emerging Asia', source='Table 2')
  switch_intervention    ${s^{fx}}$     (long_name='Intervention in the currency market', source='Table 2')
  switch_oil_revenue     ${s^{op}}$     (long_name='Oil revenue in domestic demand', source='Table 2')
  switch_dcp             ${s^{dcp}}$    (long_name='Dollar pricing', source='Table 2')
  switch_cn_special      ${s^{cn}}$     (long_name='China has its own rule and no inward spillovers', source='Section 6.3.3')
  switch_tariff_revenue  ${s^{\tau}}$   (long_name='Tariffs pay down debt', source='Ours: off, as in (24)')
  switch_exporter_theta  ${s^{\theta}}$ (long_name='Diversion of exports has the elasticity of the exporter', source='Ours: off, unlike (29) and (30)')

  rho_tariff           ${\rho^{\tau}}$                (long_name='Persistence of tariffs', source='Section 6.1')
  rho_oil              ${\rho^{oil}}$                 (long_name='Persistence of oil supply', source='Assumed: a half-life of seven quarters')
  coeff_trade_div      ${\theta^{div}}$               (long_name='Trade diversion', source='Ours: calibrated to the impact on US and Chinese output')
  china_trade_Q        ${\bar{\theta}^{Q}_{cn}}$      (long_name='Price elasticity of imports in China, over that of others', source='Ours: calibrated to the impact on US and Chinese output')
  coeff_el_s           ${\theta^{oil,s}}$             (long_name='Oil supply: price elasticity', source='Assumed: low in the short run')
  coeff_nfa_nfa        ${\alpha^{nfa,nfa}}$           (long_name='Net foreign assets: persistence', source='Assumed: close to one')
  coeff_ci_oil_op      ${\alpha^{ci,oil}_{op}}$       (long_name='Spending: oil revenue', source='Assumed: revenue up 10% acts as a cut of 60 basis points a year')
  coeff_gspend_oil_op  ${\alpha^{g,oil}_{op}}$        (long_name='Public spending: oil revenue', source='Assumed: a lasting elasticity of 0.2')
  coeff_blt_Q_as       ${\alpha^{blt,Q}_{as}}$        (long_name='Lending tightness in Emerging Asia: the dollar', source='Assumed: the dollar up 10% adds 25 basis points a year')
  coeff_is_uip_reer_cn ${\alpha^{i^{uip},reer}_{cn}}$ (long_name='Strength of intervention in China', source='Assumed: mild')
  china_is_is          ${\bar{\alpha}^{i^s,i^s}_{cn}}$ (long_name='Own rule of China: smoothing', source='Assumed: slower than the others')
  china_is_pi          ${\bar{\alpha}^{i^s,\pi}_{cn}}$ (long_name='Own rule of China: expected inflation', source='Assumed: weaker than the others')
  china_dollar_share   ${\bar{\Xi}_{cn}}$             (long_name='Dollar share of all exports of China', source='Assumed: ECB-Global 3.0, quoted at second hand')
  final_imports        ${\gamma^{M}}$                 (long_name='Share of final goods in non-oil imports', source='Assumed')
  final_oil            ${\gamma^{oil}}$               (long_name='Share of households in the use of oil', source='Assumed')
  real_rate            ${r^{g,ss}}$                   (long_name='Steady real rate on public debt', source='Assumed: 2% a year')
  trend_growth         ${\Delta\bar{y}^{ss}}$         (long_name='Trend growth', source='Assumed: 2% a year')
  trend_inflation      ${\pi^{ss}}$                   (long_name='Steady inflation', source='Assumed: 2% a year')
@#for (name, value, tex, meaning, reason) in coefficients
  coeff_@{name} ${@{tex}}$ (long_name='@{meaning}', source='Assumed: @{reason}')
@#endfor

  yshare_exp_nonoil_op ${\chi^{X,\setminus oil}_{op}}$ (long_name='Non-oil exports over GDP, oil producers', source='Data: UNCTAD and World Bank, balanced')
  yshare_exp_oil_op    ${\chi^{X,oil}_{op}}$           (long_name='Oil exports over GDP, oil producers', source='Data: UNCTAD and World Bank')
@#for (i, co, region) in regions
  @#for (name, value, tex, meaning, reason) in coefficients
  coeff_@{name}_@{co} ${@{tex}_{@{co}}}$ (long_name='@{meaning}, @{region}', source='Assumed: follows coeff_@{name}')
  @#endfor
  coeff_rL_5y_@{co}       ${\alpha^{r^L,r^l_{t4}}_{@{co}}}$   (long_name='Long rate: five years, @{region}', source='Ours: the weights add up to one')
  coeff_cpi_oil_@{co}     ${\alpha^{cpi,oil}_{@{co}}}$        (long_name='Oil in the CPI, @{region}', source='Data: bp, with the assumed final_oil')
  coeff_cpi_H_@{co}       ${\alpha^{cpi,H}_{@{co}}}$          (long_name='Home bias, @{region}', source='Data: import shares, with the assumed final_imports')
  coeff_mc_pi_@{co}       ${\alpha^{mc,\pi}_{@{co}}}$         (long_name='Oil and foreign inputs in costs, @{region}', source='Data: WIOD and bp, with the assumed final_oil')
  coeff_mc_oil_@{co}      ${\alpha^{mc,oil}_{@{co}}}$         (long_name='Share of oil in those, @{region}', source='Data: WIOD and bp, with the assumed final_oil')
  coeff_mcx_pix_@{co}     ${\alpha^{mc^x,\pi^x}_{@{co}}}$     (long_name='Oil and foreign inputs in export costs, @{region}', source='Assumed: as at home')
  coeff_mcx_oil_@{co}     ${\alpha^{mc^x,oil}_{@{co}}}$       (long_name='Share of oil in those of exports, @{region}', source='Assumed: as at home')
  worldshare_@{co}        ${\omega^{y}_{@{co}}}$              (long_name='Share of world GDP, @{region}', source='Data: World Bank')
  yshare_ci_@{co}         ${\chi^{ci}_{@{co}}}$               (long_name='Private spending over GDP, @{region}', source='Data: World Bank')
  yshare_gspend_@{co}     ${\chi^{g}_{@{co}}}$                (long_name='Public spending over GDP, @{region}', source='Data: World Bank')
  yshare_debt_@{co}       ${\mathcal{B}^{ss}_{@{co}}}$        (long_name='Debt over quarterly GDP, @{region}', source='Data: IMF')
  yshare_exp_@{co}        ${\chi^{X}_{@{co}}}$                (long_name='Exports over GDP, @{region}', source='Data: World Bank, balanced')
  yshare_imp_@{co}        ${\chi^{M}_{@{co}}}$                (long_name='Imports over GDP, @{region}', source='Data: World Bank, balanced')
  yshare_imp_nonoil_@{co} ${\chi^{M,\setminus oil}_{@{co}}}$  (long_name='Non-oil imports over GDP, @{region}', source='Data: UNCTAD and World Bank, balanced')
  yshare_imp_oil_@{co}    ${\chi^{M,oil}_{@{co}}}$            (long_name='Oil imports over GDP, @{region}', source='Data: UNCTAD and World Bank')
  oilweight_@{co}         ${\omega^{oil}_{@{co}}}$            (long_name='Share of oil demand, @{region}', source='Data: bp for the oil producers, the rest split by UNCTAD')
  dcp_usd_@{co}           ${\Xi_{@{co}}}$                     (long_name='Dollar share of non-oil exports, @{region}', source='Ours: the mean over destinations')
  dcp_usd_us_@{co}        ${\Xi^{us}_{@{co}}}$                (long_name='Dollar share of sales to the US, @{region}', source='Section 4.1.1')
  @#if co == "us"
    @#define origin = "Section 4.1.1"
  @#elseif co == "cn"
    @#define origin = "Assumed: follows china_dollar_share"
  @#else
    @#define origin = "Data: Boz et al. (2022)"
  @#endif
  dcp_usd_nous_@{co}      ${\Xi^{\setminus us}_{@{co}}}$      (long_name='Dollar share of sales outside the US, @{region}', source='@{origin}')
  @#for (j, mo, partner) in regions when j != i
  imp_@{co}_@{mo}_NO      ${\omega^{M,\setminus oil}_{@{co},@{mo}}}$ (long_name='Share of non-oil imports, @{region} from @{partner}', source='Data: UNCTAD, balanced')
  exp_@{co}_@{mo}_T       ${\omega^{X}_{@{co},@{mo}}}$               (long_name='Share of exports, @{region} to @{partner}', source='Data: UNCTAD, balanced')
  impintinp_@{co}_@{mo}   ${\omega^{imp,int}_{@{co},@{mo}}}$         (long_name='Share of foreign inputs, @{region} from @{partner}', source='Data: WIOD, less oil imports')
  fin_@{co}_@{mo}         ${\omega^{b}_{@{co},@{mo}}}$               (long_name='Share of foreign assets, @{region} in @{partner}', source='Data: BIS bank claims; for China IMF portfolios')
    @#if co == "op"
  exp_op_@{mo}_NO         ${\omega^{X,\setminus oil}_{op,@{mo}}}$    (long_name='Share of non-oil exports, @{region} to @{partner}', source='Data: UNCTAD, balanced')
    @#endif
    @#for (n, no, rival) in regions when n != i && n != j
  imp_@{co}_@{mo}_no@{no}_T ${\omega^{M,\setminus @{no}}_{@{co},@{mo}}}$ (long_name='Share of non-oil imports, @{region} from @{partner}, without @{rival}', source='Data: UNCTAD, balanced')
    @#endfor
  @#endfor
@#endfor
;

// 1 is on and 0 is off.
switch_trade = 1;           // off: net exports leave output, and non-oil import prices leave the CPI and costs
switch_financial = 1;       // off: spreads, lending and equity do not follow those abroad
switch_oil_price = 1;       // off: supply meets all demand at a fixed real dollar price
switch_diversion = 1;       // off: imports do not depend on the prices of competitors
switch_oil_consumption = 1; // off: the oil price leaves (4)
switch_fx_risk = 1;         // off: the dollar leaves (52)
switch_cn_in_as = 1;        // off: China leaves (52)
switch_intervention = 1;    // off: the renminbi floats
switch_oil_revenue = 1;     // off: oil revenue leaves (5) and (21)
switch_dcp = 1;             // off: all non-oil trade is priced in the producer's currency
switch_cn_special = 1;      // off: China has the others' policy rule and inward financial spillovers
switch_tariff_revenue = 0;  // on: the revenue of tariffs lowers debt in (24)
switch_exporter_theta = 0;  // on: diversion in (29) and (30) has the exporter's elasticity, as printed

// These two are set so that the trade war costs the US 0.1 and China 0.25 percent of output on impact,
// as in section 6.2. No other result of the paper is a target.
coeff_trade_div = 1.23;
china_trade_Q = 1.48;

rho_tariff = 0.975;
rho_oil = 0.9;
coeff_el_s = 0.1;
coeff_nfa_nfa = 0.99;
coeff_ci_oil_op = 0.003;
coeff_gspend_oil_op = 0.04;
coeff_blt_Q_as = 0.05;
coeff_is_uip_reer_cn = 0.05;
china_is_is = 0.9;
china_is_pi = 1.25;
china_dollar_share = 0.86;
final_imports = 0.4;
final_oil = 0.5;
real_rate = 0.005;
trend_growth = 0.005;
trend_inflation = 0.005;

@#for (name, value, tex, meaning, reason) in coefficients
coeff_@{name} = @{value};
  @#for co in K
    @#if co == "cn" && name in ["is_is", "is_pi"]
coeff_@{name}_cn = switch_cn_special*china_@{name} + (1 - switch_cn_special)*coeff_@{name};
    @#elseif co == "cn" && name in ["spread_spillover", "blt_spillover", "q_spillover"]
coeff_@{name}_cn = (1 - switch_cn_special)*coeff_@{name};
    @#elseif co == "cn" && name == "trade_Q"
coeff_trade_Q_cn = china_trade_Q*coeff_trade_Q;
    @#else
coeff_@{name}_@{co} = coeff_@{name};
    @#endif
  @#endfor
@#endfor

// All trade shares follow from the one table of sales, so they are consistent with each other.
oilweight_op = 0.1522;
yshare_exp_nonoil_op = @{sum(sales_op)}/@{gdp[6]};
yshare_exp_oil_op = @{sum(oil_sales)}/@{gdp[6]};

@#for (i, co, region) in regions
  @#define sold = sales[i]
  @#define bought = [seller[i] for seller in sales]
  // Oil has a term of its own in costs, so its imports leave the foreign inputs.
  @#define all_used = inputs[i]
  @#define oil_used = oil_sales[i]/gdp[i]*(1 - inputs_to_output[i])/inputs_to_output[i]
  @#define used = [all_used[k]*(1 - oil_origins[k]*oil_used/(all_used[6] + all_used[8])) for k in 1:8]
  @#define held = assets[i]
  @#define exported = sold
  @#if co == "op"
    @#define exported = [sold[k] + oil_sales[k] for k in 1:8]
  @#endif
worldshare_@{co} = @{gdp[i]}/@{sum(gdp)};
yshare_gspend_@{co} = @{government[i]};
yshare_ci_@{co} = 1 - yshare_gspend_@{co};
yshare_debt_@{co} = 4*@{debt[i]};
yshare_exp_@{co} = @{sum(exported)}/@{gdp[i]};
yshare_imp_nonoil_@{co} = @{sum(bought)}/@{gdp[i]};
yshare_imp_oil_@{co} = @{oil_sales[i]}/@{gdp[i]};
yshare_imp_@{co} = yshare_imp_nonoil_@{co} + yshare_imp_oil_@{co};
  @#if co != "op"
oilweight_@{co} = (1 - oilweight_op)*@{oil_sales[i]}/@{sum(oil_sales)};
  @#endif
  @#for (j, mo, partner) in regions when j != i
imp_@{co}_@{mo}_NO = @{bought[j]}/@{sum(bought)};
exp_@{co}_@{mo}_T = @{exported[j]}/@{sum(exported)};
impintinp_@{co}_@{mo} = @{used[j]}/@{sum(used)};
fin_@{co}_@{mo} = @{held[j]}/@{sum(held)};
    @#if co == "op"
exp_op_@{mo}_NO = @{sold[j]}/@{sum(sold)};
    @#endif
  @#endfor
  @#for mo in K - [co]
    @#for no in K - [co, mo]
imp_@{co}_@{mo}_no@{no}_T = imp_@{co}_@{mo}_NO/(1 - imp_@{co}_@{no}_NO);
    @#endfor
  @#endfor

  @#if co == "us"
dcp_usd_us_us = 1;
dcp_usd_nous_us = 1;
  @#elseif co == "cn"
dcp_usd_us_cn = switch_dcp;
dcp_usd_nous_cn = switch_dcp*(china_dollar_share - exp_cn_us_T)/(1 - exp_cn_us_T);
  @#else
dcp_usd_us_@{co} = switch_dcp;
dcp_usd_nous_@{co} = switch_dcp*@{invoicing[i]};
  @#endif
dcp_usd_@{co} = dcp_usd_nous_@{co} + (dcp_usd_us_@{co} - dcp_usd_nous_@{co})*@{sold[1]}/@{sum(sold)};

// Cost shares are those of gross output, which is GDP over (1 - inputs_to_output).
coeff_cpi_oil_@{co} = final_oil*@{oil_use[i]}/yshare_ci_@{co};
coeff_cpi_H_@{co} = 1 - switch_trade*final_imports*yshare_imp_nonoil_@{co}/yshare_ci_@{co}/(1 - coeff_cpi_oil_@{co});
coeff_mc_pi_@{co} = (1 - final_oil)*@{oil_use[i]}*(1 - @{inputs_to_output[i]}) + switch_trade*@{sum(used)}*@{inputs_to_output[i]};
coeff_mc_oil_@{co} = (1 - final_oil)*@{oil_use[i]}*(1 - @{inputs_to_output[i]})/coeff_mc_pi_@{co};
coeff_mcx_pix_@{co} = coeff_mc_pi_@{co};
coeff_mcx_oil_@{co} = coeff_mc_oil_@{co};
coeff_rL_5y_@{co} = 1 - coeff_rL_rs_@{co} - coeff_rL_1y_@{co} - coeff_rL_3y_@{co};
@#endfor

// Names for parts of equations. Prices are in the region's currency, over its CPI.
model_local_variable
@#for co in K
  @#for mo in K - [co]
  border_@{co}_@{mo} ${p^{b}_{@{co},@{mo}}}$
  excess_@{co}_@{mo} ${d_{@{co},@{mo}}}$
  @#endfor
  oil_@{co} ${p^{oil}_{@{co}}}$
  input_@{co} ${p^{int}_{@{co}}}$
@#endfor
;

model(linear);
@#for co in K
  @#define others = K - [co]

  // The price of each partner's goods before the tariff, of oil, and of foreign inputs after tariffs.
  @#for mo in others
    @#if co == "us"
      @#define dollar = "dcp_usd_us_" + mo
    @#else
      @#define dollar = "dcp_usd_nous_" + mo
    @#endif
  # border_@{co}_@{mo} = @{dollar}*(LQ_HAT_@{co} + PRX_US_HAT_@{mo}) + (1 - @{dollar})*(LQ_HAT_@{co}_@{mo} + PRY_HAT_@{mo});
  @#endfor
  # oil_@{co} = LQ_HAT_@{co} + POIL_HAT;
  # input_@{co} =
  @#for mo in others
    + impintinp_@{co}_@{mo}*(border_@{co}_@{mo} + TARIFF_HAT_@{co}_@{mo})
  @#endfor
  ;
  // What the printed (29) and (30) add to a partner's sales, beyond this region's purchases.
  @#for mo in others
  # excess_@{co}_@{mo} = switch_exporter_theta*switch_diversion*coeff_trade_div*(coeff_trade_Q_@{co} - coeff_trade_Q_@{mo})
    *(border_@{co}_@{mo} + TARIFF_HAT_@{co}_@{mo} - PRM_HAT_no_@{co}_@{mo});
  @#endfor
@#endfor

@#for (i, co, region) in regions
  @#define others = K - [co]

  [name='Consumer prices (1, 2), @{region}']
  0 = coeff_cpi_oil_@{co}*oil_@{co}
      + (1 - coeff_cpi_oil_@{co})*(coeff_cpi_H_@{co}*PRY_HAT_@{co} + (1 - coeff_cpi_H_@{co})*PRM_NO_HAT_@{co});
  [name='CPI inflation (3), @{region}']
  PRY_HAT_@{co} - PRY_HAT_@{co}(-1) = PIPP_HAT_@{co} - PI_HAT_@{co};

  [name='Private spending (4, 5), @{region}']
  CI_HAT_@{co} = coeff_ci_ci_@{co}*CI_HAT_@{co}(+1) + (1 - coeff_ci_ci_@{co})*CI_HAT_@{co}(-1) + coeff_ci_q_@{co}*EQUITY_HAT_@{co}
  @#if co == "op"
    + switch_oil_revenue*coeff_ci_oil_op*X_OIL_REV_HAT_op
  @#else
    - switch_oil_consumption*coeff_ci_poil_@{co}*oil_@{co}
  @#endif
    - coeff_ci_r3_@{co}*((1 - coeff_ci_rL_@{co})*R3_HAT_@{co} + coeff_ci_rL_@{co}*RL_HAT_@{co} + RP_HAT_@{co}) + e_ci_@{co};

  [name='Phillips curve (6), @{region}']
  PIPP_HAT_@{co} = coeff_pi_discount_@{co}*coeff_pi_pi_@{co}*PIPP_HAT_@{co}(+1)
    + (1 - coeff_pi_pi_@{co})/coeff_pi_discount_@{co}*PIPP_HAT_@{co}(-1) + coeff_pi_mc_@{co}*MC_HAT_@{co} - e_pi_@{co};
  [name='Marginal cost (7, 8), @{region}']
  MC_HAT_@{co} = coeff_mc_y_@{co}*Y_HAT_@{co}
    + coeff_mc_pi_@{co}*(coeff_mc_oil_@{co}*oil_@{co} + (1 - coeff_mc_oil_@{co})*input_@{co} - PRY_HAT_@{co})
    + coeff_mc_yw_@{co}*(
  @#for mo in others
      + exp_@{co}_@{mo}_T*Y_HAT_@{mo}
  @#endfor
    );

  @#if co == "us"
  [name='Dollar export price, US']
  PRX_US_HAT_us = PRY_HAT_us;
  @#else
  [name='Phillips curve of exports (9), @{region}']
  PIX_HAT_@{co} = coeff_pix_discount_@{co}*coeff_pix_pix_@{co}*PIX_HAT_@{co}(+1)
    + (1 - coeff_pix_pix_@{co})/coeff_pix_discount_@{co}*PIX_HAT_@{co}(-1)
    + coeff_pix_mcx_@{co}*(MCX_HAT_@{co} - LQ_HAT_@{co}) - e_pix_@{co};
  [name='Marginal cost of exports (10), @{region}']
  MCX_HAT_@{co} = coeff_mcx_x_@{co}*X_TOT_HAT_@{co}
    + coeff_mcx_pix_@{co}*(coeff_mcx_oil_@{co}*oil_@{co} + (1 - coeff_mcx_oil_@{co})*input_@{co} - PRY_HAT_@{co});
  // Under producer pricing nothing is sold at this price. It then has a unit root, and moves no quantity.
  [name='Dollar export price (11), @{region}']
  PRX_US_HAT_@{co} = PRX_US_HAT_@{co}(-1) + PIX_HAT_@{co} - PI_HAT_us;
  @#endif

  [name='Policy rule (12), @{region}']
  IS_HAT_@{co} = coeff_is_is_@{co}*IS_HAT_@{co}(-1) + (1 - coeff_is_is_@{co})*(
    coeff_is_pi_@{co}*(PI_HAT_@{co}(+1) + PI_HAT_@{co}(+2) + PI_HAT_@{co}(+3) + PI_HAT_@{co}(+4))/4
    + coeff_is_y_@{co}*Y_HAT_@{co}) + e_is_@{co};
  [name='Real rate (13), @{region}']
  RS_HAT_@{co} = IS_HAT_@{co} - PI_HAT_@{co}(+1);

  @#if co == "us"
  [name='Numeraire, US']
  LQ_HAT_us = 0;
  @#else
    @#if co == "cn"
      @#define rate = "IS_UIP_HAT_cn"
    @#else
      @#define rate = "R3_HAT_" + co
    @#endif
  [name='Interest parity (14, 15), @{region}']
  LQ_HAT_@{co}(+1) - LQ_HAT_@{co} + e_uip_@{co} = @{rate} + RP_HAT_@{co} - (R3_HAT_us + RP_HAT_us - coeff_uip_nfa_@{co}*NFA_TILDE_@{co});
  @#endif
  [name='Effective exchange rate (17), @{region}']
  REER_HAT_@{co} =
  @#for mo in others
    + exp_@{co}_@{mo}_T*LQ_HAT_@{co}_@{mo}
  @#endfor
  ;
  [name='Net foreign assets (18), @{region}']
  NFA_TILDE_@{co} = coeff_nfa_nfa*NFA_TILDE_@{co}(-1) + yshare_exp_@{co}*TOT_HAT_@{co}
    + yshare_exp_@{co}*(X_TOT_HAT_@{co} - Y_HAT_@{co}) - yshare_imp_@{co}*(M_TOT_HAT_@{co} - Y_HAT_@{co});

  [name='Revenue rule (19), @{region}']
  GREV_HAT_@{co} = coeff_grev_grev_@{co}*GREV_HAT_@{co}(-1)
    + (1 - coeff_grev_grev_@{co})*(coeff_grev_debt_@{co}*DEBT_TILDE_@{co}(-1) + coeff_grev_y_@{co}*Y_HAT_@{co}) + e_grev_@{co};
  [name='Spending rule (20, 21), @{region}']
  GSPEND_HAT_@{co} = coeff_gspend_gspend_@{co}*GSPEND_HAT_@{co}(-1)
    - (1 - coeff_gspend_gspend_@{co})*(coeff_gspend_debt_@{co}*DEBT_TILDE_@{co}(-1) + coeff_gspend_y_@{co}*Y_HAT_@{co})
  @#if co == "op"
    + switch_oil_revenue*coeff_gspend_oil_op*X_OIL_REV_HAT_op
  @#endif
    + e_gspend_@{co};
  [name='Spending over GDP (22), @{region}']
  GSPEND_TILDE_@{co} = yshare_gspend_@{co}*(GSPEND_HAT_@{co} - Y_HAT_@{co});
  [name='Revenue over GDP (23), @{region}']
  GREV_TILDE_@{co} = yshare_gspend_@{co}*(GREV_HAT_@{co} - Y_HAT_@{co});
  // The nominal yield on debt is the policy rate plus the sovereign spread, by (13) and (54).
  [name='Public debt (24), @{region}']
  DEBT_TILDE_@{co} = GSPEND_TILDE_@{co} - GREV_TILDE_@{co} + (1 + real_rate - trend_growth)*(DEBT_TILDE_@{co}(-1)
    + yshare_debt_@{co}*((IS_HAT_@{co}(-1) + GOVSPREAD_HAT_@{co}(-1))/((1 + real_rate)*(1 + trend_inflation))
      - PI_HAT_@{co}/(1 + trend_inflation) - (Y_HAT_@{co} - Y_HAT_@{co}(-1))/(1 + trend_growth)
      + PRY_HAT_@{co}(-1) - PRY_HAT_@{co}))
    - switch_tariff_revenue*yshare_imp_nonoil_@{co}*(
  @#for mo in others
      + imp_@{co}_@{mo}_NO*TARIFF_HAT_@{co}_@{mo}
  @#endfor
    );

  @#for (j, mo, partner) in regions when j != i
  [name='Demand (25, 26, 29, 30), @{region} for @{partner}']
  M_NO_HAT_@{co}_@{mo} = coeff_trade_da_@{co}*DA_HAT_@{co} - coeff_trade_Q_@{co}*(
    border_@{co}_@{mo} + TARIFF_HAT_@{co}_@{mo} - PRY_HAT_@{co}
    + switch_diversion*coeff_trade_div*(border_@{co}_@{mo} + TARIFF_HAT_@{co}_@{mo} - PRM_HAT_no_@{co}_@{mo})) + e_m_@{co}_@{mo};
  [name='Competitors (39, 40, 41), @{region} for @{partner}']
  PRM_HAT_no_@{co}_@{mo} =
    @#for no in others - [mo]
    + imp_@{co}_@{no}_no@{mo}_T*(border_@{co}_@{no} + TARIFF_HAT_@{co}_@{no})
    @#endfor
  ;
  [name='Cross rate, @{region} for @{partner}']
  LQ_HAT_@{co}_@{mo} = LQ_HAT_@{co} - LQ_HAT_@{mo};
  [name='Tariff (61), @{region} for @{partner}']
  TARIFF_HAT_@{co}_@{mo} = rho_tariff*TARIFF_HAT_@{co}_@{mo}(-1) + e_tariff_@{co}_@{mo} + e_tariff_@{co};
  @#endfor

  [name='Non-oil imports (25, 26), @{region}']
  M_NO_HAT_@{co} =
  @#for mo in others
    + imp_@{co}_@{mo}_NO*M_NO_HAT_@{co}_@{mo}
  @#endfor
  ;
  [name='Non-oil export price (32), @{region}']
  PRX_NO_HAT_@{co} = (1 - dcp_usd_@{co})*PRY_HAT_@{co} + dcp_usd_@{co}*(LQ_HAT_@{co} + PRX_US_HAT_@{co});
  [name='Non-oil import price (35, 36), @{region}']
  PRM_NO_HAT_@{co} =
  @#for mo in others
    + imp_@{co}_@{mo}_NO*(border_@{co}_@{mo} + TARIFF_HAT_@{co}_@{mo})
  @#endfor
  ;
  [name='Import price (37, 38), @{region}']
  PRM_HAT_@{co} = (yshare_imp_nonoil_@{co}*PRM_NO_HAT_@{co} + yshare_imp_oil_@{co}*oil_@{co})/yshare_imp_@{co};
  [name='Terms of trade (42), @{region}']
  TOT_HAT_@{co} = PRX_HAT_@{co} - yshare_imp_oil_@{co}/yshare_imp_@{co}*oil_@{co} - yshare_imp_nonoil_@{co}/yshare_imp_@{co}*(
  @#for mo in others
    + imp_@{co}_@{mo}_NO*border_@{co}_@{mo}
  @#endfor
  );

  @#if co == "op"
  [name='Imports (28), @{region}']
  M_TOT_HAT_op = M_NO_HAT_op;
  [name='Non-oil exports (29), @{region}']
  X_NO_HAT_op =
    @#for mo in others
    + exp_op_@{mo}_NO*(M_NO_HAT_@{mo}_op + excess_@{mo}_op)
    @#endfor
  ;
  [name='Exports (31), @{region}']
  X_TOT_HAT_op = (yshare_exp_nonoil_op*X_NO_HAT_op + yshare_exp_oil_op*X_OIL_HAT_op)/yshare_exp_op;
  [name='Export price (34), @{region}']
  PRX_HAT_op = (yshare_exp_nonoil_op*PRX_NO_HAT_op + yshare_exp_oil_op*oil_op)/yshare_exp_op;
  [name='Oil demand (44), @{region}']
  OILD_HAT_op = CI_HAT_op - coeff_el_d_op*oil_op;
  @#else
  [name='Imports (27), @{region}']
  M_TOT_HAT_@{co} = (yshare_imp_nonoil_@{co}*M_NO_HAT_@{co} + yshare_imp_oil_@{co}*M_OIL_HAT_@{co})/yshare_imp_@{co};
  [name='Exports (29, 30), @{region}']
  X_TOT_HAT_@{co} =
    @#for mo in others
    + exp_@{co}_@{mo}_T*(M_NO_HAT_@{mo}_@{co} + excess_@{mo}_@{co})
    @#endfor
  ;
  [name='Export price (33), @{region}']
  PRX_HAT_@{co} = PRX_NO_HAT_@{co};
  [name='Oil imports (43), @{region}']
  M_OIL_HAT_@{co} = coeff_trade_da_@{co}*CI_HAT_@{co} - coeff_el_d_@{co}*oil_@{co};
  @#endif

  [name='Interbank rate (49), @{region}']
  R3_HAT_@{co} = RS_HAT_@{co} + SPREAD_HAT_@{co};
  [name='Interbank spread (50), @{region}']
  SPREAD_HAT_@{co} = coeff_spread_spread_@{co}*SPREAD_HAT_@{co}(-1) + switch_financial*coeff_spread_spillover_@{co}*(
  @#for mo in others
    + fin_@{co}_@{mo}*SPREAD_HAT_@{mo}
  @#endfor
  ) + e_spread_@{co};
  [name='Lending tightness (51, 52), @{region}']
  BLT_HAT_@{co} = coeff_blt_blt_@{co}*BLT_HAT_@{co}(-1) - coeff_blt_y_@{co}*Y_HAT_@{co} + coeff_blt_r3_@{co}*RS_HAT_@{co}
    + switch_financial*coeff_blt_spillover_@{co}*(
  @#for mo in AE - [co]
      + fin_@{co}_@{mo}*BLT_HAT_@{mo}
  @#endfor
  @#if co == "as"
      + switch_cn_in_as*fin_as_cn*BLT_HAT_cn
  @#endif
    )/(
  @#for mo in AE - [co]
      + fin_@{co}_@{mo}
  @#endfor
  @#if co == "as"
      + switch_cn_in_as*fin_as_cn) + switch_fx_risk*coeff_blt_Q_as*LQ_HAT_as + e_blt_as;
  @#else
    ) + e_blt_@{co};
  @#endif
  [name='Risk premium (53), @{region}']
  RP_HAT_@{co} = coeff_rp_blt_@{co}*BLT_HAT_@{co} + coeff_rp_govspread_@{co}*GOVSPREAD_HAT_@{co} + e_rp_@{co};
  [name='Sovereign yield (54), @{region}']
  RG_HAT_@{co} = RS_HAT_@{co} + GOVSPREAD_HAT_@{co};
  [name='Sovereign spread (55), @{region}']
  GOVSPREAD_HAT_@{co} = coeff_govspread_govspread_@{co}*GOVSPREAD_HAT_@{co}(-1) + coeff_govspread_debt_@{co}*DEBT_TILDE_@{co} + e_govspread_@{co};
  [name='Equity prices (56), @{region}']
  EQUITY_HAT_@{co} = coeff_q_q_@{co}*EQUITY_HAT_@{co}(+1) - coeff_q_r3_@{co}*(R3_HAT_@{co} + RP_HAT_@{co}) + coeff_q_y_@{co}*Y_HAT_@{co}(+1)
    + switch_financial*coeff_q_spillover_@{co}*(
  @#for mo in others
      + fin_@{co}_@{mo}*EQUITY_HAT_@{mo}
  @#endfor
    ) + e_q_@{co};
  // With (58), the terms of (57) are the mean expected real rates over one, three and five years.
  [name='Long rate (57, 58), @{region}']
  RL_HAT_@{co} = coeff_rL_rs_@{co}*RS_HAT_@{co}
  @#for years in [1, 3, 5]
    + coeff_rL_@{years}y_@{co}/@{4*years}*(
    @#for lead in 1:4*years
      + RS_HAT_@{co}(+@{lead})
    @#endfor
    )
  @#endfor
    + GOVSPREAD_HAT_@{co} + e_rL_@{co};

  [name='Absorption (59), @{region}']
  DA_HAT_@{co} = (yshare_ci_@{co}*CI_HAT_@{co} + yshare_gspend_@{co}*GSPEND_HAT_@{co})/(yshare_ci_@{co} + yshare_gspend_@{co});
  [name='Net exports (60), @{region}']
  NX_TILDE_@{co} = yshare_exp_@{co}/(yshare_ci_@{co} + yshare_gspend_@{co})*(X_TOT_HAT_@{co} - M_TOT_HAT_@{co});
  [name='Output (60), @{region}']
  Y_HAT_@{co} = DA_HAT_@{co} + switch_trade*NX_TILDE_@{co};

  @#for name in ["PI", "IS", "RL", "RP"]
  [name='Annualised @{name}, @{region}']
  @{name}_ANNUAL_@{co} = 4*@{name}_HAT_@{co};
  @#endfor
@#endfor

  [name='Intervention (16), China']
  IS_UIP_HAT_cn = R3_HAT_cn + switch_intervention*coeff_is_uip_reer_cn*REER_AE_HAT_cn;
  [name='Basket of advanced economies (17), China']
  REER_AE_HAT_cn = (exp_cn_us_T*LQ_HAT_cn_us + exp_cn_ea_T*LQ_HAT_cn_ea + exp_cn_ja_T*LQ_HAT_cn_ja + exp_cn_uk_T*LQ_HAT_cn_uk)
    /(exp_cn_us_T + exp_cn_ea_T + exp_cn_ja_T + exp_cn_uk_T);

  [name='Oil demand (45), world']
  OILD_HAT = oilweight_op*OILD_HAT_op
@#for mo in K - ["op"]
    + oilweight_@{mo}*M_OIL_HAT_@{mo}
@#endfor
  ;
  [name='Oil exports (46), world']
  X_OIL_HAT_op = (
@#for mo in K - ["op"]
    + oilweight_@{mo}*M_OIL_HAT_@{mo}
@#endfor
  )/(1 - oilweight_op);
  [name='Oil revenue (47), world']
  X_OIL_REV_HAT_op = oil_op + X_OIL_HAT_op - PRY_HAT_op;
  [name='Oil market (48), world']
  OILD_HAT = OILS_HAT;
  [name='Oil supply (48), world']
  switch_oil_price*(OILS_HAT - coeff_el_s*POIL_HAT - OIL_SHIFT) = (1 - switch_oil_price)*POIL_HAT;
  [name='Shift of oil supply, world']
  OIL_SHIFT = rho_oil*OIL_SHIFT(-1) + e_oil;

  [name='Output, world']
  Y_HAT_world =
@#for co in K
    + worldshare_@{co}*Y_HAT_@{co}
@#endfor
  ;
  [name='Exports, world']
  X_TOT_HAT_world = (
@#for co in K
    + worldshare_@{co}*yshare_exp_@{co}*X_TOT_HAT_@{co}
@#endfor
  )/(
@#for co in K
    + worldshare_@{co}*yshare_exp_@{co}
@#endfor
  );
end;

// The two tariffs have the sizes of the trade war. The other sizes only set a scale, and those left out are zero.
shocks;
  var e_tariff_us_cn; stderr 10;
  var e_tariff_cn_us; stderr 18.3;
  var e_oil; stderr 1;
@#for co in K
  @#for (name, tex, meaning) in innovations
  var e_@{name}_@{co}; stderr 0.1;
  @#endfor
@#endfor
end;

stoch_simul(order=1, irf=20, irf_shocks=(e_tariff_us_cn, e_tariff_cn_us, e_is_us, e_ci_cn, e_oil), nodecomposition, nofunctions)
  Y_HAT_us Y_HAT_cn Y_HAT_ea Y_HAT_world PI_ANNUAL_us PI_ANNUAL_cn REER_HAT_us REER_HAT_cn POIL_HAT;
