// Stefan Hohberger (2024), "Germany's Macroeconomic Drivers Through the COVID-19 Pandemic and
// Recovery Period", CAMA Working Paper 48/2024.
//
// Germany, the rest of the euro area (rea) and the rest of the world (row). A period is a quarter.
// Quantities are relative to a common trend, and a region's value added is one in the steady state.
// Prices are relative to that of the region's value added. Equation numbers are the paper's.
//
// The shocks e_covid_* exist only from 2020Q1 to 2022Q4 (54), and the VAT cut only in 2020Q3 and
// 2020Q4 (footnote 4). The block heteroskedastic_shocks has these windows for an estimation command,
// and the notebook sets them by date.
//
// Errata:
// - The exponents within (18) are 1 - sigma, that of hours after (12) is positive, and (31) pays last
//   quarter's rate. (A.14) and (A.15) are derived again from (A.11) and (A.12).
// - In (11) the markup belongs inside the bracket, and benefits raise the wage that is asked.
//   (12) counts gamma_w twice. Marginal products in (A.13) to (A.16) include the fixed cost.
// - (19) has hours paid where the text has hours worked. In (33) the hoarding subsidy is a cost, and
//   the duty is that of (17) and (38). Firms pay for the investment that they make, unlike in (22).
//
// Departures:
// - Productivity and the export price return to the trend at the rate 1 - rho_level. In the paper
//   they have unit roots. The duty follows the region's own prices.
// - The cost (A.10) falls on hours paid. On hours worked, as printed, it would make labour hoarding
//   raise hours paid and leave those worked alone.
// - The rest of the world has a lockdown shock too, since our data for it are quarterly.
// - For lack of data, one shock moves all import shares, one the prices of both suppliers, and one both
//   regions' taste for German goods. The energy share in (37) is constant. Four shocks have no variance.
//
// Ours, where the paper is silent or our copy lacks its tables:
// - "Predecessor" marks published values of Albonico et al. (2019), which are not the paper's.
// - The bound is zero. We read the "quarterly annualised" inflation of (35) as that over four quarters;
//   latest = 1 gives the other reading. The output gap is this quarter's.
// - The rate of time preference is net of growth, so the policy rate is 3% in the steady state.
// - One alpha_bw serves (A.5), (48) and the REA, so that the two regions' rates average to the policy
//   rate. It is the predecessor's estimate for the REA. Its 0.0001 for Germany and 0.005 for the euro
//   area would move both rates away from the policy rate whenever the area has foreign assets.
// - The REA uses commodities only in final demand, through (37). The rest of the world makes them
//   from its own output, as (51) implies. Foreign assets are zero in the steady state.
// - Both kinds of household get the same transfers and pay the same lump-sum tax. Potential hours are
//   those of the steady state. As in (38), adjustment costs use no resources.
// - Shocks are in percent: those to lockdowns and the lump-sum tax of GDP, and the VAT cut in points of
//   the rate. The wage shock is scaled to enter (11) with an exponent of one.
// - The measurement equations, and an error in the deficit. They follow the national accounts: German
//   GDP is the volume of expenditure, its deflator and the price of energy include VAT, and short-time
//   benefits are transfers and not compensation. Foreign GDP is output.

// Each foreign region's suffix, the other's, and its name.
@#define regions = [("rea", "row", "REA"), ("row", "rea", "RoW")]

// The final goods: suffix, quantity, price shock, name and import content.
@#define goods = [ \\
  ("f",  "cf", "z_pc",           "consumer goods",     0.223), \\
  ("g",  "g",  "z_pg",           "public consumption", 0.083), \\
  ("i",  "i",  "z_pi",           "private investment", 0.308), \\
  ("ig", "ig", "(z_pi + z_pig)", "public investment",  0.308), \\
  ("x",  "x",  "z_px",           "exports",            0.265)]

// The autoregressive processes: suffix, name, the persistence and standard deviation from which the
// estimation starts (ours, near its mode), and the prior mean of the latter.
@#define processes = [ \\
  ("mu",      "Price markup",                     0.81, 1.9, 2), \\
  ("nd",      "Labour demand",                    0.29, 28, 30), \\
  ("w",       "Wage markup",                      0.13, 1.8, 1), \\
  ("pc",      "Retail markup",                    0.97, 0.49, 1), \\
  ("pg",      "Price of public consumption",      0.59, 0.54, 1), \\
  ("pi",      "Price of investment",              0.96, 0.56, 1), \\
  ("c",       "Saving",                           0.78, 1.5, 1), \\
  ("s",       "Investment risk premium",          0.94, 0.21, 0.1), \\
  ("b",       "Premium on public debt",           0.96, 0.093, 1), \\
  ("g",       "Public consumption",               0.93, 0.87, 1), \\
  ("ig",      "Public investment",                0.69, 4.2, 5), \\
  ("tr",      "Transfers",                        0.79, 1.7, 1), \\
  ("m",       "Import share",                     0.87, 2.3, 1), \\
  ("pm",      "Import price markup",              0.94, 1.4, 1), \\
  ("x",       "Taste for German goods",           0.7, 1.1, 2), \\
  ("bw",      "Premium on world bonds",           0.93, 0.12, 1), \\
  ("oil",     "Oil price",                        0.87, 14, 10), \\
  ("is",      "Price of other commodities",       0.93, 5.5, 10), \\
  ("pco_rea", "Commodity price, REA",             0.93, 2.2, 1), \\
  ("pc_rea",  "Retail markup, REA",               0.98, 0.39, 1), \\
  ("c_rea",   "Saving, REA",                      0.72, 3.3, 1), \\
  ("c_row",   "Saving, RoW",                      0.6, 3.1, 1), \\
  ("mu_rea",  "Cost push, REA",                   0.2, 0.23, 1), \\
  ("mu_row",  "Cost push, RoW",                   0.16, 0.32, 1), \\
  ("m_rea",   "Import share, REA",                0.98, 3.9, 1), \\
  ("m_row",   "Import share, RoW",                0.98, 3, 1)]

// The paper's processes that none of our series identifies: suffix and name. Their variance is zero.
@#define dormant = [ \\
  ("co",     "Commodity share"), \\
  ("pco",    "Commodity price, Germany"), \\
  ("pig",    "Price of public investment"), \\
  ("pc_row", "Retail markup, RoW")]

// The other shocks: suffix, name, starting value and prior mean of the standard deviation.
@#define innovations = [ \\
  ("a",      "Productivity, level",       0.084, 0.1), \\
  ("ga",     "Productivity growth",       0.087, 0.1), \\
  ("ga_rea", "Productivity growth, REA",  0.091, 0.1), \\
  ("ga_row", "Productivity growth, RoW",  0.078, 0.1), \\
  ("px",     "Export price",              0.51, 1), \\
  ("tax",    "Lump-sum tax",              0.74, 1), \\
  ("r",      "Monetary policy",           0.086, 1), \\
  ("r_row",  "Monetary policy, RoW",      0.075, 1)]

// The pandemic's shocks: suffix, name and starting value. The first three values are the paper's.
@#define pandemic = [ \\
  ("c",        "Lockdown (forced saving)", 4.75), \\
  ("n",        "Labour hoarding",          2.57), \\
  ("vat",      "VAT cut",                  1.7), \\
  ("i",        "Investment lockdown",      0.3), \\
  ("c_rea",    "Lockdown, REA",            6), \\
  ("c_row",    "Lockdown, RoW",            3), \\
  ("risk_rea", "Risk, REA",                9), \\
  ("risk_row", "Risk, RoW",                1.4)]

// The observables that are logarithms: name, long name and level.
@#define logarithms = [ \\
  ("gdp",        "Real GDP",                            "y_real"), \\
  ("cons",       "Private consumption",                 "c"), \\
  ("inv",        "Private investment",                  "i"), \\
  ("gcons",      "Public consumption",                  "g"), \\
  ("ginv",       "Public investment",                   "ig"), \\
  ("transfers",  "Real transfers",                      "(tr + tau_fn*w*(l - n))/p_y"), \\
  ("exports",    "Exports",                             "x"), \\
  ("hours",      "Hours worked",                        "n"), \\
  ("p_inv",      "Relative price of investment",        "p_i/p_y"), \\
  ("p_gcons",    "Relative price of public consumption", "p_g/p_y"), \\
  ("p_exports",  "Relative price of exports",           "p_x/p_y"), \\
  ("p_energy",   "Relative price of energy",            "pco*p_v/(p_c*p_y)"), \\
  ("gdp_row",    "Real GDP, RoW",                       "y_row")]

var
  y       ${Y}$               (long_name='Value added')
  y_real  ${Y^{obs}}$         (long_name='GDP by expenditure, at constant prices')
  o       ${O}$               (long_name='Total output')
  co      ${IS}$              (long_name='Commodities in production')
  c       ${C}$               (long_name='Consumption')
  cs      ${\tilde{C}^s}$     (long_name='Consumption of savers, before forced saving')
  cc      ${\tilde{C}^c}$     (long_name='Consumption of constrained households, before forced saving')
  lock    ${\varepsilon^{tC}}$ (long_name='Forced saving, with a negative sign')
  lam_s   ${\lambda^s}$       (long_name='Marginal utility of savers')
  lam     ${\lambda}$         (long_name='Average marginal utility')
  ce      ${C^E}$             (long_name='Energy consumption')
  cf      ${C^{FG}}$          (long_name='Consumption of manufactured goods')
  i       ${I}$               (long_name='Private investment')
  ip      ${\tilde{I}}$       (long_name='Private investment, before the lockdown')
  k       ${K}$               (long_name='Private capital')
  q       ${Q}$               (long_name='Value of installed capital')
  cu      ${CU}$              (long_name='Capacity utilisation')
  n       ${N}$               (long_name='Hours worked')
  l       ${L}$               (long_name='Hours paid')
  w       ${w}$               (long_name='Real wage per hour paid')
  wh      ${w^h}$             (long_name='Real compensation per hour worked, without short-time benefits')
  mc      ${\mu^y}$           (long_name='Marginal cost after tax')
  g       ${G}$               (long_name='Public consumption')
  ig      ${IG}$              (long_name='Public investment')
  kg      ${K^G}$             (long_name='Public capital')
  tr      ${T}$               (long_name='Transfers, with unemployment benefits')
  tax     ${tax}$             (long_name='Lump-sum tax')
  due     ${tax^{+}}$         (long_name='Lump-sum tax that the rule sets for the next quarter')
  bg      ${B^G}$             (long_name='Public debt')
  x       ${X}$               (long_name='Exports')
  m       ${M}$               (long_name='Imports without commodities')
  tb      ${TB}$              (long_name='Trade balance')
  nfa     ${NFA}$             (long_name='Net foreign assets')
  p_o     ${p^O}$             (long_name='Price of total output')
  p_c     ${p^C}$             (long_name='Consumer price before VAT')
  p_v     ${p^{C,vat}}$       (long_name='Consumer price')
  p_y     ${p^{Y,vat}}$       (long_name='GDP deflator at market prices')
  p_m     ${p^M}$             (long_name='Import price without commodities')
@#for (z, quantity, shock, name, share) in goods
  p_@{z}  ${p^{@{z}}}$        (long_name='Price of @{name}')
@#endfor
  pb      ${p^{CO}_{RoW}}$    (long_name='World price of commodities')
  pco     ${p^{CO}}$          (long_name='Price of commodities, with duty')
  pi_y    ${\Pi^Y}$           (long_name='Gross inflation of the price of value added')
  pi_c    ${\Pi^{C,vat}}$     (long_name='Gross consumer price inflation')
  pi_w    ${\Pi^w}$           (long_name='Gross wage inflation')
  r       ${i_{EA}}$          (long_name='Policy rate')
  r_not   ${i^{not}_{EA}}$    (long_name='Target rate')
  r_de    ${i^{rf}}$          (long_name='Risk-free rate')
  r_g     ${i^G}$             (long_name='Rate on public debt')
  r_s     ${i^S}$             (long_name='Required return on shares')
  de      ${\Delta e}$        (long_name='Gross depreciation of the euro')
  z_a     ${a}$               (long_name='Productivity', unit='percent')
  z_ga    ${g^A}$             (long_name='Productivity growth', unit='percent')
  z_px    ${\varepsilon^{px}}$ (long_name='Export price', unit='percent')
@#for (k, other, land) in regions
  y_@{k}    ${Y_{@{land}}}$         (long_name='Output, @{land}')
  c_@{k}    ${C_{@{land}}}$         (long_name='Final demand, @{land}')
  cs_@{k}   ${\tilde{C}_{@{land}}}$ (long_name='Final demand before forced saving, @{land}')
  lam_@{k}  ${\lambda_{@{land}}}$   (long_name='Marginal utility, @{land}')
  m_@{k}    ${M_{@{land}}}$         (long_name='Imports without commodities, @{land}')
  mo_@{k}   ${M^o_{@{land}}}$       (long_name='Imports from the other foreign region, @{land}')
  from_@{k} ${M^{@{land}}}$         (long_name='German imports from the @{land}')
  to_@{k}   ${X^{@{land}}}$         (long_name='German exports to the @{land}')
  q_@{k}    ${q_{@{land}}}$         (long_name='GDP deflator of the @{land} over the German one')
  p_m_@{k}  ${p^M_{@{land}}}$       (long_name='Import price, @{land}')
  p_c_@{k}  ${p^C_{@{land}}}$       (long_name='Consumer price, @{land}')
  pi_y_@{k} ${\Pi^Y_{@{land}}}$     (long_name='Gross inflation of the GDP deflator, @{land}')
  pi_c_@{k} ${\Pi^C_{@{land}}}$     (long_name='Gross consumer price inflation, @{land}')
  r_@{k}    ${i_{@{land}}}$         (long_name='Risk-free rate, @{land}')
  z_a_@{k}  ${a_{@{land}}}$         (long_name='Productivity, @{land}', unit='percent')
  z_ga_@{k} ${g^A_{@{land}}}$       (long_name='Productivity growth, @{land}', unit='percent')
@#endfor
  ce_rea  ${C^E_{REA}}$       (long_name='Commodities, REA')
  p_f_rea ${p^f_{REA}}$       (long_name='Price of manufactured goods, REA')
  pco_rea ${p^{CO}_{REA}}$    (long_name='Price of commodities with duty, REA')
  tb_rea  ${TB_{REA}}$        (long_name='Trade balance, REA')
  nfa_rea ${NFA_{REA}}$       (long_name='Net foreign assets, REA')
@#for (z, name, rho, std, prior) in processes
  z_@{z} ${\varepsilon^{\text{@{z}}}}$ (long_name='@{name}', unit='percent')
@#endfor
@#for (z, name) in dormant
  z_@{z} ${\varepsilon^{\text{@{z}}}}$ (long_name='@{name}', unit='percent')
@#endfor
@#for (z, name, level) in logarithms
  @{z} (long_name='@{name}', unit='percent')
@#endfor
  imports     (long_name='Imports', unit='percent')
  p_imports   (long_name='Relative price of imports', unit='percent')
  p_oil       (long_name='Relative price of oil', unit='percent')
  p_energy_ea (long_name='Relative price of energy, euro area', unit='percent')
  gdp_ea      (long_name='Real GDP, euro area', unit='percent')
  reer        (long_name='Real exchange rate (up: depreciation)', unit='percent')
  cpi         (long_name='CPI inflation', unit='pp a year')
  cpi_ea      (long_name='CPI inflation, euro area', unit='pp a year')
  cpi_row     (long_name='CPI inflation, RoW', unit='pp a year')
  pgdp        (long_name='GDP inflation', unit='pp a year')
  pgdp_ea     (long_name='GDP inflation, euro area', unit='pp a year')
  wage        (long_name='Growth of hourly compensation', unit='pp a year')
  euro        (long_name='Depreciation of the euro', unit='percent')
  rate        (long_name='Policy rate', unit='% a year')
  rate_real   (long_name='Real interest rate', unit='% a year')
  rate_row    (long_name='Policy rate, RoW', unit='pp a year')
  rate_debt   (long_name='Rate on public debt', unit='pp a year')
  deficit     (long_name='Public deficit', unit='pp of GDP')
  balance     (long_name='Trade balance', unit='pp of GDP')
  balance_rea (long_name='Trade balance, REA', unit='pp of GDP');

varexo
@#for (z, name, rho, std, prior) in processes
  e_@{z} ${u^{\text{@{z}}}}$ (long_name='@{name}')
@#endfor
@#for (z, name, std, prior) in innovations
  e_@{z} ${u^{\text{@{z}}}}$ (long_name='@{name}')
@#endfor
@#for (z, name) in dormant
  e_@{z} ${u^{\text{@{z}}}}$ (long_name='@{name}')
@#endfor
@#for (z, name, std) in pandemic
  e_covid_@{z} ${v^{\text{@{z}}}}$ (long_name='@{name}')
@#endfor
;

// The calibration: name, symbol, long name, value and source.
@#define paper = "Section 5"
@#define old = "Predecessor"
@#define calibration = [ \\
  ("size_de",      "n_{DE}",             "Share of world GDP, Germany",               "0.054", paper), \\
  ("size_rea",     "n_{REA}",            "Share of world GDP, REA",                   "0.145", paper), \\
  ("size_row",     "n_{RoW}",            "Share of world GDP, RoW",                   "0.801", paper), \\
  ("gy",           "g^Y",                "Gross trend growth of GDP",                 "exp(1.25/400)", paper), \\
  ("ga",           "\bar{g}^A",          "Gross trend growth of real wages",          "exp(0.9/400)", "Note to Figure 8"), \\
  ("pibar",        "\bar{\Pi}",          "Gross trend inflation",                     "exp(2/400)", paper), \\
  ("beta",         "\beta",              "Discount factor, net of growth",            "1/1.0025", paper), \\
  ("delta",        "\delta",             "Depreciation",                              "0.059/4", paper), \\
  ("omega",        "\omega^s",           "Share of savers",                           "0.61", paper), \\
  ("share_c",      "s_C",                "Consumption over GDP",                      "0.55", paper), \\
  ("share_i",      "s_I",                "Private investment over GDP",               "0.19", paper), \\
  ("share_gov",    "s_G",                "Public purchases over GDP",                 "0.21", paper), \\
  ("share_b",      "BTAR",               "Public debt over quarterly GDP",            "4*0.62", paper), \\
  ("h",            "h",                  "Habits",                                    "0.88", paper), \\
  ("theta",        "\theta",             "Risk aversion",                             "1.48", paper), \\
  ("theta_n",      "\theta^N",           "Inverse elasticity of labour supply",       "2.92", paper), \\
  ("sigma_z",      "\sigma^z",           "Price elasticity of imports",               "1.02", paper), \\
  ("sigma_o",      "\sigma^o",           "Price elasticity of commodities",           "0.19", paper), \\
  ("gamma_p",      "\gamma^P",           "Cost of changing prices",                   "31.8", paper), \\
  ("gamma_w",      "\gamma^w",           "Cost of changing wages",                    "25.8", paper), \\
  ("gamma_i2",     "\gamma^{I,2}",       "Cost of changing investment",               "59.1", paper), \\
  ("rho_r",        "\rho^i",             "Inertia of the policy rate",                "0.9", paper), \\
  ("eta_pi",       "\eta^{i\pi}",        "Response to inflation",                     "2.03", paper), \\
  ("eta_y",        "\eta^{iy}",          "Response to the output gap",                "0.03", paper), \\
  ("share_ig",     "s_{IG}",             "Public investment over GDP",                "0.0214", old), \\
  ("share_tr",     "s_T",                "Transfers over GDP",                        "0.166", old), \\
  ("share_tb_rea", "s_{TB}^{REA}",       "Trade balance over value added, REA",       "0.0106", old), \\
  ("alpha",        "\alpha",             "Output elasticity of labour",               "0.65", old), \\
  ("fn",           "FN",                 "Overhead labour",                           "0.0855", old), \\
  ("fc",           "FC",                 "Fixed cost",                                "0.0511", old), \\
  ("sigma_y",      "\sigma^Y",           "Substitution between varieties",            "6.158", old), \\
  ("mu_w",         "\mu^w",              "Gross wage markup",                         "1.2", old), \\
  ("gamma_wr",     "\gamma^{wr}",        "Real wage rigidity",                        "0.964", old), \\
  ("gamma_n",      "\gamma^N",           "Cost of changing hours",                    "54.39", old), \\
  ("gamma_i1",     "\gamma^{I,1}",       "Cost of changing capital",                  "31.03", old), \\
  ("gamma_u2",     "\gamma^{CU,2}",      "Curvature of the cost of utilisation",      "0.00355", old), \\
  ("tau_c",        "\tau^C",             "Consumption tax",                           "0.2", old), \\
  ("tau_k",        "\tau^K",             "Profit tax",                                "0.3", old), \\
  ("tau_n",        "\tau^N",             "Labour tax",                                "0.394", old), \\
  ("tau_co",       "\tau^{CO}",          "Share of duty in the price of commodities", "0.3", old), \\
  ("rho_tax",      "\rho_\tau",          "Inertia of the lump-sum tax",               "0.864", old), \\
  ("eta_def",      "\eta^{deft}",        "Response of the tax to the deficit",        "0.0221", old), \\
  ("eta_b",        "\eta^{BT}",          "Response of the tax to debt",               "0.00316", old), \\
  ("alpha_b",      "\alpha^{b_0}",       "Premium on public debt",                    "-0.00037", old), \\
  ("alpha_bw",     "\alpha^{bw_1}",      "Response of the premium to foreign assets", "0.0011", "Predecessor, for the REA"), \\
  ("s_from_rea",   "s^M_{REA}",          "Share of the REA in German imports",        "0.475", old), \\
  ("sm_rea",       "s^{M,C}_{REA}",      "Import content of demand, REA",             "0.173", old), \\
  ("sd_rea",       "s^{DE}_{REA}",       "Share of Germany in imports, REA",          "0.306", old), \\
  ("sigma_fm",     "\sigma^{FM}",        "Substitution between suppliers",            "1.79", old), \\
  ("sigma_fm_rea", "\sigma^{FM}_{REA}",  "Substitution between suppliers, REA",       "1.767", old), \\
  ("sigma_fm_row", "\sigma^{FM}_{RoW}",  "Substitution between suppliers, RoW",       "1.516", old), \\
  ("sigma_c_rea",  "\sigma^c_{REA}",     "Price elasticity of imports, REA",          "1.352", old), \\
  ("sigma_c_row",  "\sigma^c_{RoW}",     "Price elasticity of imports, RoW",          "1.214", old), \\
  ("h_rea",        "h_{REA}",            "Habits, REA",                               "0.875", old), \\
  ("h_row",        "h_{RoW}",            "Habits, RoW",                               "0.886", old), \\
  ("theta_rea",    "\theta_{REA}",       "Risk aversion, REA",                        "1.532", old), \\
  ("theta_row",    "\theta_{RoW}",       "Risk aversion, RoW",                        "1.957", old), \\
  ("rho_r_row",    "\rho^i_{RoW}",       "Inertia of the policy rate, RoW",           "0.9245", old), \\
  ("eta_pi_row",   "\eta^{i\pi}_{RoW}",  "Response to inflation, RoW",                "1.1237", old), \\
  ("eta_y_row",    "\eta^{iy}_{RoW}",    "Response to the output gap, RoW",           "0.3287", old), \\
  ("rho_ga",       "\rho^A",             "Persistence of productivity growth",        "0.873", old), \\
  ("rho_ga_rea",   "\rho^A_{REA}",       "Persistence of productivity growth, REA",   "0.95", old), \\
  ("rho_ga_row",   "\rho^A_{RoW}",       "Persistence of productivity growth, RoW",   "0.942", old), \\
  ("r_lb",         "i^{LB}",             "Lower bound on the policy rate",            "0", "Assumed"), \\
  ("latest",       "\chi",               "Weight of the latest inflation in (35)",    "0", "Assumed"), \\
  ("rho_dormant",  "\rho_0",             "Persistence of the shocks without variance", "0.9", "Assumed"), \\
  ("rho_level",    "\rho",               "Root of productivity and the export price", "0.99", "Assumed"), \\
  ("alpha_g",      "1-\alpha_G",         "Output elasticity of public capital",       "0.05", "Assumed"), \\
  ("tau_u",        "\tau^u",             "Benefits over the gross wage",              "0.3", "Assumed"), \\
  ("tau_fn",       "\tau^{FN}",          "Subsidy for short-time work",               "0.6", "Assumed"), \\
  ("s_co",         "s^{CO}",             "Share of commodities in output",            "0.03", "Assumed"), \\
  ("s_e",          "s^E",                "Share of energy in consumption",            "0.08", "Assumed"), \\
  ("s_oil",        "s^{Oil}",            "Share of oil in commodities",               "0.3", "Assumed"), \\
  ("sigma_en",     "\sigma^E",           "Price elasticity of energy consumption",    "0.19", "Assumed: as sigma_o"), \\
  ("sigma_co",     "\sigma^{CO}",        "Substitution between commodities",          "0.19", "Assumed: as sigma_o"), \\
  ("phi_rea",      "\phi^Y_{REA}",       "Slope of the Phillips curve, REA",          "0.03", "Ours: start of the estimation"), \\
  ("phi_row",      "\phi^Y_{RoW}",       "Slope of the Phillips curve, RoW",          "0.11", "Ours: start of the estimation")]

parameters
@#for (name, symbol, text, value, source) in calibration
  @{name} ${@{symbol}}$ (long_name='@{text}', source='@{source}')
@#endfor
@#for (z, quantity, shock, name, share) in goods
  sm_@{z} ${s^{M,@{z}}}$ (long_name='Import content of @{name}', source='@{old}')
@#endfor
@#for (z, name, rho, std, prior) in processes
  rho_@{z} ${\rho_{\text{@{z}}}}$ (long_name='Persistence: @{name}', source='Ours: start of the estimation')
@#endfor
  scale    ${\bar{A}}$        (long_name='Level of productivity', source='Ours: steady state')
  omega_n  ${\omega^N}$       (long_name='Weight of work in utility', source='Ours: steady state')
  alpha_s  ${\alpha^{S_0}}$   (long_name='Premium on shares', source='Ours: steady state')
  gamma_u1 ${\gamma^{CU,1}}$  (long_name='Slope of the cost of utilisation', source='Ours: steady state')
  itr      ${ITR}$            (long_name='International transfers', source='Ours: steady state')
  sm_row   ${s^{M,C}_{RoW}}$  (long_name='Import content of demand, RoW', source='Ours: steady state')
  sd_row   ${s^{DE}_{RoW}}$   (long_name='Share of Germany in imports, RoW', source='Ours: steady state');

@#for (name, symbol, text, value, source) in calibration
@{name} = @{value};
@#endfor
@#for (z, quantity, shock, name, share) in goods
sm_@{z} = @{share};
@#endfor
@#for (z, name, rho, std, prior) in processes
rho_@{z} = @{rho};
@#endfor

model;
  # rbar = pibar/beta - 1;
  # weight = size_de/(size_de + size_rea);
  # vat = tau_c + e_covid_vat/100;
  # discount = pi_y(+1)/(1 + r_s);
  # capital = k(-1)/gy;
  # delta_k = gy - 1 + delta;
  # gross = y + exp(z_a/100)*fc;
  # duty = tau_co*(co + ce);
  # commodities = (pco - tau_co)*(co + ce);
  # commodities_rea = (pco_rea - tau_co)*ce_rea;
  # borrowing = (bg - bg(-1)/(gy*pi_y))/y;
  # nfa_ea = weight*nfa/y + (1 - weight)*nfa_rea/y_rea;
  # world_return = (1 + r_row)*de(+1);

  // Households
  [name='Forced saving']
  lock = e_covid_c/100;
  [name='Marginal utility of savers (A.1)']
  lam_s = (cs - h*cs(-1)/ga)^(-theta);
  [name='Average marginal utility (3), (9)']
  lam = omega*lam_s + (1 - omega)*(cc - h*cc(-1)/ga)^(-theta);
  [name='Euler equation (A.2)']
  1 = beta*exp(z_c/100)*lam_s(+1)/lam_s*(1 + r_de)/pi_c(+1);
  [name='Public bonds (A.3)']
  r_g = r_de + alpha_b + z_b/100;
  [name='Shares (A.4)']
  r_s = r_de + alpha_s + z_s/100;
  [name='World bonds (A.5)']
  world_return = 1 + r_de + z_bw/100 + alpha_bw*nfa/y;
  [name='Budget of constrained households (10)']
  p_v*cc = (1 - tau_n)*w*l + tr - tax - p_v*(lock(-8) + lock(-9) + lock(-10) + lock(-11) + lock(-12) + lock(-13))/6;
  [name='Consumption']
  c = omega*cs + (1 - omega)*cc + lock;

  // Wages
  # wage_trend = pibar*ga;
  # wage_cost = gamma_w*w/p_v*((pi_w - wage_trend)*pi_w - beta*lam(+1)/lam*l(+1)/l*(pi_w(+1) - wage_trend)*pi_w(+1)^2/pi_c(+1));
  # asked = mu_w*(omega_n*c^(1 - theta)*l^theta_n/lam + tau_u*w/p_v) - wage_cost;
  [name='Wage rule (11), (12)']
  (1 - tau_n)*w/p_v = exp(z_w/100)*asked^(1 - gamma_wr)*((1 - tau_n)*w(-1)/p_v(-1))^gamma_wr;
  [name='Wage inflation']
  pi_w = ga*pi_y*w/w(-1);
  [name='Hours paid']
  l = n + e_covid_n/100;
  [name='Compensation per hour worked']
  wh = w*(l - tau_fn*(l - n))/n;

  // Firms
  # potential = scale*exp(alpha*z_a/100)*(1 - fn)^alpha*capital^(1 - alpha)*(kg(-1)/gy)^alpha_g;
  [name='Production (19)']
  gross = potential*((n - fn)/(1 - fn))^alpha*cu^(1 - alpha);
  [name='Private capital']
  k = i + (1 - delta)*capital;
  [name='Labour demand (A.13)']
  (1 - tau_k)*w = alpha*(mc - z_nd/100)*gross/(n - fn) - gamma_n*y*(l/l(-1) - 1)/l(-1)
    + discount*gy*gamma_n*y(+1)*(l(+1)/l - 1)*l(+1)/l^2;
  [name='Value of capital (A.14)']
  q*p_i = discount*(p_i(+1)*(tau_k*delta + (1 - delta)*q(+1) - gamma_u1*(cu(+1) - 1) - gamma_u2/2*(cu(+1) - 1)^2)
    + (1 - alpha)*mc(+1)*(y(+1) + exp(z_a(+1)/100)*fc)*gy/k);
  [name='Investment (A.15)']
  q = 1 + gamma_i1*(ip/capital - delta_k) + gamma_i2*(ip - ip(-1))/capital
    - discount*p_i(+1)/p_i*gy*gamma_i2*(ip(+1) - ip)*gy/k;
  [name='Investment lockdown']
  ip = i + e_covid_i/100;
  [name='Utilisation (A.16)']
  (1 - alpha)*mc*gross/(cu*p_i) = capital*(gamma_u1 + gamma_u2*(cu - 1));
  [name='Phillips curve (A.17)']
  mc = (1 - tau_k)*(sigma_y - 1)/sigma_y + gamma_p*pi_y*(pi_y - pibar)
    - gamma_p*discount*pi_y(+1)*gy*y(+1)/y*(pi_y(+1) - pibar) - z_mu/100;
  [name='Productivity (20)']
  z_a = rho_level*z_a(-1) + z_ga + e_a;
  [name='Productivity growth (21)']
  z_ga = rho_ga*z_ga(-1) + e_ga;

  // Commodities
  # content_o = s_co*exp(z_co/100);
  [name='Demand for value added (15)']
  y = (1 - content_o)*p_o^sigma_o*o;
  [name='Demand for commodities (16)']
  co = content_o*(pco/p_o)^(-sigma_o)*o;
  [name='Price of commodities (17), (49)']
  pco = (1 - tau_co)*exp(z_pco/100)*q_row*pb + tau_co;
  [name='Price of output (18)']
  p_o = (1 - content_o + content_o*pco^(1 - sigma_o))^(1/(1 - sigma_o));
  [name='Energy consumption (37)']
  ce = s_e*(pco/p_c)^(-sigma_en)*c;
  [name='Consumption of manufactured goods (37)']
  cf = (1 - s_e)*(p_f/p_c)^(-sigma_en)*c;
  [name='Consumer price before VAT (37)']
  p_c = (s_e*pco^(1 - sigma_en) + (1 - s_e)*p_f^(1 - sigma_en))^(1/(1 - sigma_en));
  [name='Consumer price (footnote 4)']
  p_v = (1 + vat)*p_c;
  [name='Consumer price inflation']
  pi_c = pi_y*p_v/p_v(-1);
  [name='World price of commodities (50), (51)']
  pb = (s_oil*exp((1 - sigma_co)*z_oil/100) + (1 - s_oil)*exp((1 - sigma_co)*z_is/100))^(1/(1 - sigma_co));

  // Trade. A price shock is a fall in the packagers' productivity.
@#for (z, quantity, shock, name, share) in goods
  # content_@{z} = sm_@{z}*exp(z_m/100);
  # demand_@{z} = exp((1 - sigma_z)*@{shock}/100)*p_@{z}^sigma_z*@{quantity};
  [name='Price of @{name} (26)']
  p_@{z} = exp(@{shock}/100)*((1 - content_@{z})*p_o^(1 - sigma_z) + content_@{z}*p_m^(1 - sigma_z))^(1/(1 - sigma_z));
@#endfor
  [name='Demand for output (24)']
  o = p_o^(-sigma_z)*((1 - content_f)*demand_f + (1 - content_g)*demand_g + (1 - content_i)*demand_i
    + (1 - content_ig)*demand_ig + (1 - content_x)*demand_x);
  [name='Imports (25), (27)']
  m = p_m^(-sigma_z)*(content_f*demand_f + content_g*demand_g + content_i*demand_i + content_ig*demand_ig + content_x*demand_x);
  [name='Imports from the REA (28), (30)']
  from_rea = s_from_rea*(exp(z_pm/100)*q_rea/p_m)^(-sigma_fm)*m;
  [name='Imports from the RoW (28), (30)']
  from_row = (1 - s_from_rea)*(exp(z_pm/100)*q_row/p_m)^(-sigma_fm)*m;
  [name='Import price (29)']
  p_m = exp(z_pm/100)*(s_from_rea*q_rea^(1 - sigma_fm) + (1 - s_from_rea)*q_row^(1 - sigma_fm))^(1/(1 - sigma_fm));
  [name='Exports']
  x = to_rea + to_row;
  [name='Export price shock']
  z_px = rho_level*z_px(-1) + e_px;
  [name='Trade balance (39)']
  tb = p_x*x - p_m*m - commodities;
  [name='Foreign assets (40)']
  nfa = (1 + r_row(-1))*de*nfa(-1)/(gy*pi_y) + tb + itr*y;

  // Fiscal policy
  # revenue = vat*p_c*c + tau_k*(y - w*l - delta*p_i*capital) + tau_n*w*l + duty - tau_fn*w*(l - n) + tax;
  [name='Public debt (31) to (33)']
  bg = (1 + r_g(-1))*bg(-1)/(gy*pi_y) - revenue + p_g*g + p_ig*ig + tr;
  [name='Tax rule (34)']
  due = rho_tax*(tax - steady_state(tax)) + eta_def*(borrowing - steady_state(bg)*(1 - 1/(gy*pibar))) + eta_b*(bg/y - steady_state(bg));
  [name='Lump-sum tax (34)']
  tax = steady_state(tax) + due(-1) + e_tax/100;
  [name='Public consumption']
  g = steady_state(g)*exp(z_g/100);
  [name='Public investment']
  ig = steady_state(ig)*exp(z_ig/100);
  [name='Public capital']
  kg = ig + (1 - delta)*kg(-1)/gy;
  [name='Transfers (6), (7)']
  tr = steady_state(tr)*exp(z_tr/100) + tau_u*w*(1 - l);

  // Monetary policy. The variables cpi_* are annualised, in percent.
  # gap_rea = log(y_rea) - z_a_rea/100;
  # gap_row = log(y_row) - z_a_row/100;
  # gap_ea = weight*log(y/(potential - exp(z_a/100)*fc)) + (1 - weight)*gap_rea;
  # inflation = latest*cpi_ea + (1 - latest)*(cpi_ea + cpi_ea(-1) + cpi_ea(-2) + cpi_ea(-3))/4;
  [name='Target rate (35)']
  r_not - rbar = rho_r*(r(-1) - rbar) + (1 - rho_r)*(eta_pi*inflation/400 + eta_y*gap_ea);
  [name='Policy rate (36)', relax='elb']
  r = r_not + e_r/100;
  [name='Policy rate (36)', bind='elb']
  r = r_lb + e_r/100;
  [name='Policy rate, RoW']
  r_row - rbar = rho_r_row*(r_row(-1) - rbar) + e_r_row/100
    + (1 - rho_r_row)*(eta_pi_row*(cpi_row + cpi_row(-1) + cpi_row(-2) + cpi_row(-3))/1600 + eta_y_row*gap_row);
  [name='Interest parity (48)']
  world_return = 1 + r + z_bw/100 + alpha_bw*nfa_ea;
  [name='World bonds, REA']
  world_return = 1 + r_rea + z_bw/100 + alpha_bw*nfa_rea/y_rea;

  // The foreign regions. Manufactured goods are all of the RoW's demand, and most of the REA's.
  # goods_rea = exp((1 - sigma_c_rea)*z_pc_rea/100)*p_f_rea^sigma_c_rea*(1 - s_e)*(p_f_rea/p_c_rea)^(-sigma_en)*c_rea;
  # goods_row = exp((1 - sigma_c_row)*z_pc_row/100)*p_c_row^sigma_c_row*c_row;
@#for (k, other, land) in regions
  # content_@{k} = sm_@{k}*exp(z_m_@{k}/100);
  # german_@{k} = sd_@{k}*exp(z_x/100);
  # basket_@{k} = (1 - content_@{k} + content_@{k}*p_m_@{k}^(1 - sigma_c_@{k}))^(1/(1 - sigma_c_@{k}));
  # sales_@{k} = (size_de*exp(z_pm/100)*from_@{k} + size_@{other}*mo_@{other})/size_@{k};
  [name='Marginal utility, @{land}']
  lam_@{k} = (cs_@{k} - h_@{k}*cs_@{k}(-1)/ga)^(-theta_@{k});
  [name='Euler equation, @{land}']
  1 = beta*exp(z_c_@{k}/100)*lam_@{k}(+1)/lam_@{k}*(1 + r_@{k})/pi_c_@{k}(+1);
  [name='Lockdown, @{land}']
  c_@{k} = cs_@{k} + e_covid_c_@{k}/100;
  [name='Imports, @{land} (45)']
  m_@{k} = content_@{k}*p_m_@{k}^(-sigma_c_@{k})*goods_@{k};
  [name='Imports from Germany, @{land}']
  to_@{k} = size_@{k}/size_de*german_@{k}*(p_x/q_@{k}/p_m_@{k})^(-sigma_fm_@{k})*m_@{k};
  [name='Other imports, @{land}']
  mo_@{k} = (1 - german_@{k})*(q_@{other}/q_@{k}/p_m_@{k})^(-sigma_fm_@{k})*m_@{k};
  [name='Import price, @{land}']
  p_m_@{k}*q_@{k} = (german_@{k}*p_x^(1 - sigma_fm_@{k}) + (1 - german_@{k})*q_@{other}^(1 - sigma_fm_@{k}))^(1/(1 - sigma_fm_@{k}));
  [name='Phillips curve, @{land} (47)']
  pi_y_@{k} - pibar = beta*lam_@{k}(+1)/lam_@{k}*(pi_y_@{k}(+1) - pibar) + phi_@{k}*gap_@{k} + z_mu_@{k}/100;
  [name='Consumer price inflation, @{land}']
  pi_c_@{k} = pi_y_@{k}*p_c_@{k}/p_c_@{k}(-1);
  [name='Productivity, @{land}']
  z_a_@{k} = rho_level*z_a_@{k}(-1) + z_ga_@{k};
  [name='Productivity growth, @{land}']
  z_ga_@{k} = rho_ga_@{k}*z_ga_@{k}(-1) + e_ga_@{k};
@#endfor
  [name='Output, REA (44)']
  y_rea = (1 - content_rea)*goods_rea + sales_rea;
  [name='Output, RoW (44), (51)']
  y_row = (1 - content_row)*goods_row + sales_row + (size_de*commodities + size_rea*q_rea*commodities_rea)/(size_row*q_row);
  [name='Price of manufactured goods, REA (46)']
  p_f_rea = exp(z_pc_rea/100)*basket_rea;
  [name='Consumer price, REA (37)']
  p_c_rea = (s_e*pco_rea^(1 - sigma_en) + (1 - s_e)*p_f_rea^(1 - sigma_en))^(1/(1 - sigma_en));
  [name='Consumer price, RoW (46)']
  p_c_row = exp(z_pc_row/100)*basket_row;
  [name='Commodities, REA (37)']
  ce_rea = s_e*(pco_rea/p_c_rea)^(-sigma_en)*c_rea;
  [name='Price of commodities, REA (49)']
  pco_rea = (1 - tau_co)*exp(z_pco_rea/100)*q_row/q_rea*pb + tau_co;
  [name='Trade balance, REA']
  tb_rea = sales_rea - p_m_rea*m_rea - commodities_rea;
  [name='Foreign assets, REA (40)']
  nfa_rea = (1 + r_row(-1))*de*nfa_rea(-1)/(gy*pi_y_rea) + tb_rea - share_tb_rea*y_rea;
  [name='Real exchange rate, REA']
  q_rea = q_rea(-1)*pi_y_rea/pi_y;
  [name='Real exchange rate, RoW']
  q_row = q_row(-1)*de*pi_y_row/pi_y;

@#for (z, name, rho, std, prior) in processes
  [name='Process: @{name}']
  z_@{z} = rho_@{z}*z_@{z}(-1) + e_@{z}
  @#if z in ["c_rea", "c_row"]
    + e_covid_risk_@{z[3:5]}
  @#endif
  ;
@#endfor
@#for (z, name) in dormant
  [name='Process: @{name}']
  z_@{z} = rho_dormant*z_@{z}(-1) + e_@{z};
@#endfor

  // Measurement, as distances from the steady state. Only the euro area's rates are levels.
  // Unlike y, real GDP is net of what the packagers lose in (23). As in (38), it is net of the usual VAT.
  # volume = m + (1 - tau_co)*(co + ce);
  [name='Real GDP']
  y_real = c + i + ig + g + x - volume;
  [name='GDP deflator at market prices']
  p_y*y_real = p_v*c/(1 + tau_c) + p_i*i + p_ig*ig + p_g*g + tb;
  # market_inflation = pi_y*p_y/p_y(-1);
@#for (z, name, level) in logarithms
  [name='Measured: @{name}']
  @{z} = 100*log((@{level})/steady_state(@{level}));
@#endfor
  imports = 100*log(volume/(steady_state(m) + (1 - tau_co)*(steady_state(co) + steady_state(ce))));
  p_imports = 100*log((p_m*m + commodities)/(volume*p_y));
  p_oil = 100*log(q_row/p_y) + z_oil;
  p_energy_ea = 100*(weight*log(pco*p_v/((1 + tau_c)*p_c*p_y)) + (1 - weight)*log(pco_rea));
  gdp_ea = weight*gdp + (1 - weight)*100*log(y_rea);
  reer = 100*(s_from_rea*log(q_rea) + (1 - s_from_rea)*log(q_row));
  cpi = 400*log(pi_c/pibar);
  cpi_ea = 400*(weight*log(pi_c/pibar) + (1 - weight)*log(pi_c_rea/pibar));
  cpi_row = 400*log(pi_c_row/pibar);
  pgdp = 400*log(market_inflation/pibar);
  pgdp_ea = 400*(weight*log(market_inflation/pibar) + (1 - weight)*log(pi_y_rea/pibar));
  wage = 400*log(wh/wh(-1)*pi_y/pibar);
  euro = 100*log(de);
  rate = 400*r;
  rate_real = 400*(r - log(pi_c(+1)));
  rate_row = 400*(r_row - rbar);
  rate_debt = 400*(r_g - rbar - alpha_b);
  deficit = 100*(borrowing - steady_state(bg)*(1 - 1/(gy*pibar)));
  balance = 100*(tb/y + itr);
  balance_rea = 100*(tb_rea/y_rea - share_tb_rea);
end;

occbin_constraints;
  name 'elb'; bind r_not < r_lb; relax r_not > r_lb;
end;

// All relative prices and hours are one. The paper's shares are of GDP at market prices, with the duty.
steady_state_model;
@#for one in ["y", "q", "cu", "n", "l", "p_o", "p_c", "p_y", "p_m", "p_f", "p_g", "p_i", "p_ig", "p_x", "pb", "pco", "de", "p_f_rea", "pco_rea"]
  @{one} = 1;
@#endfor
  pi_y = pibar;
  pi_c = pibar;
  pi_w = pibar*ga;
  r = pibar/beta - 1;
  r_not = r;
  r_de = r;
  r_g = r + alpha_b;
  p_v = 1 + tau_c;

  o = 1/(1 - s_co);
  co = s_co*o;
  market = (1 + tau_co*co)/(1 - tau_co*s_e*share_c);
  y_real = market;
  c = share_c*market;
  ce = s_e*c;
  cf = c - ce;
  i = share_i*market;
  ip = i;
  ig = share_ig*market;
  g = share_gov*market - ig;
  x = (o - (1 - sm_f)*cf - (1 - sm_g)*g - (1 - sm_i)*i - (1 - sm_ig)*ig)/(1 - sm_x);
  m = sm_f*cf + sm_g*g + sm_i*i + sm_ig*ig + sm_x*x;
  tb = x - m - (1 - tau_co)*(co + ce);
  itr = -tb;

  k = i/(1 - (1 - delta)/gy);
  kg = ig/(1 - (1 - delta)/gy);
  scale = (1 + fc)/((1 - fn)^alpha*(k/gy)^(1 - alpha)*(kg/gy)^alpha_g);
  mc = (1 - tau_k)*(sigma_y - 1)/sigma_y;
  w = alpha*mc*(1 + fc)/((1 - fn)*(1 - tau_k));
  wh = w;
  gamma_u1 = (1 - alpha)*mc*(1 + fc)*gy/k;
  r_s = pibar*(1 - (1 - tau_k)*delta + gamma_u1) - 1;
  alpha_s = r_s - r;

  tr = share_tr*market;
  bg = share_b*market;
  tax = ((1 + r_g)/(gy*pibar) - 1)*bg + g + ig + tr - tau_c*c - tau_k*(1 - w - delta*k/gy) - tau_n*w - tau_co*(co + ce);
  cc = ((1 - tau_n)*w + tr - tax)/p_v;
  cs = (c - (1 - omega)*cc)/omega;
  lam_s = (cs*(1 - h/ga))^(-theta);
  lam = omega*lam_s + (1 - omega)*(cc*(1 - h/ga))^(-theta);
  omega_n = ((1 - tau_n)/mu_w - tau_u)*w/p_v*lam/c^(1 - theta);

  // The RoW buys what Germany and the REA do not sell to each other.
  from_rea = s_from_rea*m;
  from_row = m - from_rea;
  tb_rea = share_tb_rea;
  c_rea = (1 - tb_rea)/(1 - tau_co*s_e);
  ce_rea = s_e*c_rea;
  m_rea = sm_rea*(c_rea - ce_rea);
  mo_rea = (1 - sd_rea)*m_rea;
  to_rea = size_rea/size_de*sd_rea*m_rea;
  to_row = x - to_rea;
  mo_row = (size_rea*(1 - (1 - sm_rea)*(c_rea - ce_rea)) - size_de*from_rea)/size_row;
  m_row = mo_row + size_de/size_row*to_row;
  c_row = 1 + (size_de*tb + size_rea*tb_rea)/size_row;
  sm_row = m_row/c_row;
  sd_row = 1 - mo_row/m_row;
@#for (k, other, land) in regions
  y_@{k} = 1;
  q_@{k} = 1;
  p_m_@{k} = 1;
  p_c_@{k} = 1;
  pi_y_@{k} = pibar;
  pi_c_@{k} = pibar;
  r_@{k} = r;
  cs_@{k} = c_@{k};
  lam_@{k} = (c_@{k}*(1 - h_@{k}/ga))^(-theta_@{k});
@#endfor
  rate = 400*r;
  rate_real = 400*(r - log(pibar));
end;

shocks;
@#for (z, name, rho, std, prior) in processes
  var e_@{z}; stderr @{std};
@#endfor
@#for (z, name, std, prior) in innovations
  var e_@{z}; stderr @{std};
@#endfor
@#for (z, name, std) in pandemic
  var e_covid_@{z}; stderr @{std};
@#endfor
end;

// Table B.4 gives the priors of e_r, e_r_row, and the foreign e_c_*, e_mu_*, e_m_* and e_ga_*. Ours are
// those of the pandemic's shocks and of the deficit's error; of e_w, e_g, e_ig and e_tr, whose units are
// ours; of e_oil, e_is, e_pco_rea and e_pc_rea, which the predecessor does not estimate; and of e_nd.
// In (A.13) that shock must be near gamma_n to move hours by one percent, so the predecessor's 0.5
// would hold them still. All others are the predecessor's, and its usual prior of persistence also
// serves the processes that it lacks.
estimated_params;
  phi_rea, gamma_pdf, 0.5, 0.2;
  phi_row, gamma_pdf, 0.5, 0.2;
@#for (z, name, rho, std, prior) in processes
  @#if z == "s"
  rho_s, beta_pdf, 0.85, 0.05;
  @#elseif z == "bw"
  rho_bw, beta_pdf, 0.5, 0.2;
  @#else
  rho_@{z}, beta_pdf, 0.5, 0.2, 0, 0.99;
  @#endif
@#endfor
@#for z in ["ga", "ga_rea", "ga_row"]
  rho_@{z}, beta_pdf, 0.85, 0.075, 0, 0.99;
@#endfor
@#for (z, name, rho, std, prior) in processes
  stderr e_@{z}, gamma_pdf, @{prior}, @{0.4*prior};
@#endfor
@#for (z, name, std, prior) in innovations
  stderr e_@{z}, gamma_pdf, @{prior}, @{0.4*prior};
@#endfor
@#for (z, name, std) in pandemic
  stderr e_covid_@{z}, gamma_pdf, 3, 2;
@#endfor
  stderr deficit, gamma_pdf, 1, 0.4;
end;

estimated_params_init(use_calibration);
end;

// Imports and their price are not observed, since GDP, its deflator and the other components determine them.
varobs
@#for (z, name, level) in logarithms
  @{z}
@#endfor
  p_oil p_energy_ea gdp_ea cpi cpi_ea cpi_row pgdp pgdp_ea wage euro
  rate rate_row rate_debt deficit balance_rea;

shocks;
  var deficit; stderr 0.8;
end;

// The windows of (54) and footnote 4, for data from 1999Q1 and the option heteroskedastic_filter.
heteroskedastic_shocks;
@#for (z, name, std) in pandemic
  @#if z == "vat"
  var e_covid_vat; periods 1:86, 89:100; scales 0, 0;
  @#else
  var e_covid_@{z}; periods 1:84, 97:100; scales 0, 0;
  @#endif
@#endfor
end;

// The groups of section 7.
shock_groups;
  'Domestic supply' = e_a, e_ga, e_mu, e_nd, e_w, e_pc, e_pg, e_pi, e_pig;
  'Domestic demand' = e_c, e_s;
  'Monetary policy' = e_r;
  'Fiscal policy' = e_g, e_ig, e_tr, e_tax, e_b, e_covid_vat;
  'Commodity prices' = e_oil, e_is, e_co, e_pco, e_pco_rea;
  'Trade' = e_m, e_pm, e_x, e_px, e_bw, e_m_rea, e_m_row;
  'World' = e_c_rea, e_c_row, e_mu_rea, e_mu_row, e_pc_rea, e_pc_row, e_ga_rea, e_ga_row, e_r_row;
  'Pandemic' = e_covid_c, e_covid_n, e_covid_i, e_covid_c_rea, e_covid_c_row, e_covid_risk_rea, e_covid_risk_row;
end;

stoch_simul(order=1, irf=20) gdp rate cpi cons inv hours rate_real reer balance;
