// Radek Šauer (2022), "ifo DSGE Model 2.0", ifo Working Paper 366.
//
// Country a is Germany, b the rest of the euro area, and c the rest of the world. Each has a
// tradable sector T and a non-tradable sector N. A period is a quarter, quantities are per capita,
// and a letter pair such as ab reads "from a to b". The paper does not number its equations, so
// they carry its headings. It prints no parameter, prior or result: all numbers here are ours.
//
// Errata and departures:
// - Both real exchange rate equations date the inflation rate in their denominator t - 1. We use t.
// - Where our copy merges the superscripts Ta and Taa, the price of a country's own tradables is Taa.
// - "Inflation of the tradable-goods bundle" follows from the other price equations. With it there
//   would be one equation too many for each country, so it is left out, and a test shows that it holds.
//
// Ours, since the paper leaves them open:
// - Government consumption, taxes, exports, imports, real GDP, the third country's rule, the bond
//   between b and c, the shock processes and the measurement equations. Real GDP is output at steady
//   prices, so like the paper's GDP it includes the costs of utilisation.
// - Country c has no shocks to labour supply, investment or government demand: only three of its
//   series are observed.
// - What German GDP leaves after consumption, investment and trade has two parts: government demand,
//   which is nearly permanent, and inventories, which pass.
// - Import tariffs. They are zero unless a scenario sets them, and their revenue goes to households.
// - Trade is balanced between each pair in the steady state, where no bonds are held.
// - Growth is balanced in Germany: consumption and investment have the mean growth of GDP, and exports
//   that of imports. The measurement equations add two slow trends, of growth and of trade.
// - Habits and adjustment costs cannot produce a single quarter's blip, such as that of the weather. So
//   the measured levels of German consumption and investment carry a noise.
// - The paper's import prices follow the exchange rate at once and in full. Consumer prices in the
//   data do not, so the measured euro is the model's exchange rate plus a noise that moves nothing else.

@#define countries = [("a", "Germany", "Deutschland"), ("b", "rest of euro area", "übriger Euroraum"), ("c", "rest of world", "übrige Welt")]
@#define codes = ["a", "b", "c"]
@#define sectors = [("T", "tradables", "handelbare Güter"), ("N", "non-tradables", "nicht handelbare Güter")]
@#define uses = [("C", "C", "private consumption"), ("I", "I", "private investment"), ("G", "G", "government consumption"), ("Gam", "\Gamma", "costs of utilisation")]

// The first of a pair holds a bond in the currency of the second.
@#define pairs = [("a", "b"), ("b", "c"), ("c", "a")]

// Each country has these shifters. One is persistent where the observables can tell it from the rest.
@#define shifters = [("tfp", "Productivity", "Produktivität"), ("pref", "Consumption demand", "Konsumnachfrage"), ("lab", "Labour supply", "Arbeitsangebot"), ("inv", "Investment efficiency", "Investitionseffizienz"), ("gov", "Government demand", "Staatsnachfrage"), ("cost", "Cost push", "Kostendruck")]
@#define passing = ["lab_c", "inv_c", "gov_c"]

// Processes that do not come once for each country.
@#define others = [("stock", "Inventories, Germany", "Vorräte, Deutschland"), ("cons", "Noise in consumption, Germany", "Rauschen im Konsum, Deutschland"), ("invest", "Noise in investment, Germany", "Rauschen in den Investitionen, Deutschland"), ("import", "Import demand, Germany", "Importnachfrage, Deutschland"), ("trade", "World trade", "Welthandel"), ("energy", "Global cost push", "Globaler Kostendruck"), ("risk", "Risk premium, Germany", "Risikoprämie, Deutschland"), ("fx", "Risk premium, euro", "Risikoprämie, Euro"), ("trend", "Trend growth, Germany", "Trendwachstum, Deutschland"), ("open", "Trend of trade, Germany", "Handelstrend, Deutschland")]

// The observed growth rates: name, the model's variable, countries, and long names.
@#define observed = [("dy", "X", ["a", "b", "c"], "GDP", "BIP"), ("dc", "C", ["a", "b"], "Consumption", "Konsum"), ("di", "I", ["a", "b"], "Investment", "Investitionen"), ("dex", "EX", ["a"], "Exports", "Exporte"), ("dim", "IM", ["a"], "Imports", "Importe"), ("dn", "N", ["a", "b"], "Hours", "Arbeitsvolumen"), ("dw", "w", ["a", "b"], "Real wage", "Reallohn")]

@#for (j, en, de) in countries
var
  Y_@{j}      ${Y^@{j}}$              (long_name='GDP in consumption units, @{en}')
  X_@{j}      ${X^@{j}}$              (long_name='Real GDP, @{en}', long_name_de='BIP, @{de}')
  C_@{j}      ${C^@{j}}$              (long_name='Consumption, @{en}', long_name_de='Konsum, @{de}')
  I_@{j}      ${I^@{j}}$              (long_name='Investment, @{en}', long_name_de='Investitionen, @{de}')
  G_@{j}      ${G^@{j}}$              (long_name='Government consumption, @{en}', long_name_de='Staatskonsum, @{de}')
  EX_@{j}     ${\mathit{EX}^@{j}}$    (long_name='Exports, @{en}', long_name_de='Exporte, @{de}')
  IM_@{j}     ${\mathit{IM}^@{j}}$    (long_name='Imports, @{en}', long_name_de='Importe, @{de}')
  N_@{j}      ${N^@{j}}$              (long_name='Hours, @{en}', long_name_de='Arbeitsvolumen, @{de}')
  w_@{j}      ${w^@{j}}$              (long_name='Real wage, @{en}', long_name_de='Reallohn, @{de}')
  pi_@{j}     ${\pi^@{j}}$            (long_name='Gross inflation, @{en}')
  i_@{j}      ${i^@{j}}$              (long_name='Interest rate, @{en}')
  K_@{j}      ${K^@{j}}$              (long_name='Capital, @{en}')
  u_@{j}      ${u^@{j}}$              (long_name='Utilisation, @{en}')
  Gam_@{j}    ${\Gamma^@{j}}$         (long_name='Costs of utilisation, @{en}')
  rk_@{j}     ${r^{k@{j}}}$           (long_name='Rental rate, @{en}')
  ret_@{j}    ${\tilde{r}^{k@{j}}}$   (long_name='Return on capital after tax, @{en}')
  Q_@{j}      ${Q^@{j}}$              (long_name='Price of capital, @{en}')
  lam_@{j}    ${\lambda^@{j}}$        (long_name='Marginal utility, @{en}')
  wstar_@{j}  ${w^{*@{j}}}$           (long_name='Optimal wage, @{en}')
  FW_@{j}     ${\mathit{FW}^@{j}}$    (long_name='Numerator of the optimal wage, @{en}')
  HW_@{j}     ${\mathit{HW}^@{j}}$    (long_name='Denominator of the optimal wage, @{en}')
  mu_@{j}     ${\mu^@{j}}$            (long_name='Weight of tradables, @{en}')
  duty_@{j}   ${D^@{j}}$              (long_name='Tariff revenue, @{en}')
  dp_@{j}     ${\tilde{\pi}^@{j}}$    (long_name='Inflation, @{en}', long_name_de='Inflation, @{de}', unit='percent a quarter', unit_de='Prozent je Quartal')
@#for (s, goods, gueter) in sectors
  Y_@{s}@{j}     ${Y^{@{s}@{j}}}$           (long_name='Output of @{goods}, @{en}')
  K_@{s}@{j}     ${K^{@{s}@{j}}}$           (long_name='Capital in @{goods}, @{en}')
  N_@{s}@{j}     ${N^{@{s}@{j}}}$           (long_name='Hours in @{goods}, @{en}')
  mc_@{s}@{j}    ${\mathit{mc}^{@{s}@{j}}}$ (long_name='Marginal costs of @{goods}, @{en}')
  Delta_@{s}@{j} ${\Delta^{@{s}@{j}}}$      (long_name='Price dispersion of @{goods}, @{en}')
  R_@{s}@{j}     ${R^{@{s}@{j}}}$           (long_name='Relative price of @{goods}, @{en}')
  Rstar_@{s}@{j} ${R^{*@{s}@{j}}}$          (long_name='Optimal price of @{goods}, @{en}')
  pi_@{s}@{j}    ${\pi^{@{s}@{j}}}$         (long_name='Gross inflation of @{goods}, @{en}')
  KN_@{s}@{j}    ${\mathit{KN}^{@{s}@{j}}}$ (long_name='Numerator of the optimal price of @{goods}, @{en}')
  KD_@{s}@{j}    ${\mathit{KD}^{@{s}@{j}}}$ (long_name='Denominator of the optimal price of @{goods}, @{en}')
  tau_@{s}@{j}   ${\tau^{@{s}v}_@{j}}$      (long_name='Tax on sales of @{goods}, with cost pushes, @{en}')
@#for (U, tex, use) in uses
  @{U}_@{s}@{j}  ${@{tex}^{@{s}@{j}}}$      (long_name='Demand for @{goods} for @{use}, @{en}')
@#endfor
@#endfor
@#for k in codes
  R_T@{k}@{j}    ${R^{T@{k}@{j}}}$          (long_name='Price of tradables from @{k} in the tradable bundle, @{en}')
  pi_T@{k}@{j}   ${\pi^{T@{k}@{j}}}$        (long_name='Gross inflation of tradables from @{k}, @{en}')
  M_@{k}@{j}     ${M^{@{k}@{j}}}$           (long_name='Purchases of tradables from @{k}, @{en}')
@#for (U, tex, use) in uses
  @{U}_T@{k}@{j} ${@{tex}^{T@{k}@{j}}}$     (long_name='Tradables from @{k} for @{use}, @{en}')
@#endfor
@#endfor
@#for (z, what, was) in shifters
  z_@{z}_@{j}    ${z^{\text{@{z}}}_@{j}}$   (long_name='@{what}, @{en}', long_name_de='@{was}, @{de}')
@#endfor
@#for (name, V, where, what, was) in observed
@#if j in where
  @{name}_@{j}   ${\widetilde{\mathit{@{V}}}^@{j}}$ (long_name='@{what}, @{en}', long_name_de='@{was}, @{de}', unit='percent a quarter', unit_de='Prozent je Quartal')
@#endif
@#endfor
  ;

varexo
@#for (z, what, was) in shifters
  e_@{z}_@{j} ${e^{\text{@{z}}}_@{j}}$ (long_name='@{what}, @{en}', long_name_de='@{was}, @{de}')
@#endfor
  ;
@#endfor

var
@#for (j, k) in pairs
  rer_@{j}@{k} ${\mathcal{E}^{@{j}@{k}}}$ (long_name='Real exchange rate, price of the basket of @{k} in @{j}')
  dS_@{j}@{k}  ${\Delta S^{@{j}@{k}}}$    (long_name='Gross change of the price of the currency of @{k} in @{j}')
  b_@{j}@{k}   ${b^{@{j}@{k}}}$           (long_name='Bonds of @{k} that @{j} holds, per capita of @{k}')
  i_@{j}@{k}   ${i^{@{j}@{k}}}$           (long_name='Interest rate on bonds of @{k} that @{j} holds')
  rp_@{j}@{k}  ${\varepsilon^{RP_{@{j}@{k}}}}$ (long_name='Risk premium on bonds of @{k} that @{j} holds')
@#endfor
@#for (z, what, was) in others
  z_@{z}   ${z^{\text{@{z}}}}$   (long_name='@{what}', long_name_de='@{was}')
@#endfor
  i_mu     ${i^{mu}}$            (long_name='Policy rate of the ECB, a quarter')
  rate_ecb ${\tilde{\imath}^{mu}}$ (long_name='Policy rate, ECB', long_name_de='Leitzins, EZB', unit='percent a year', unit_de='Prozent im Jahr')
  rate_c   ${\tilde{\imath}^c}$  (long_name='Policy rate, rest of world', long_name_de='Leitzins, übrige Welt', unit='percent a year', unit_de='Prozent im Jahr')
  deuro    ${\tilde{s}^{ca}}$    (long_name='Appreciation of the euro', long_name_de='Aufwertung des Euro', unit='percent a quarter', unit_de='Prozent je Quartal');

varexo
@#for (z, what, was) in others
  e_@{z}     ${e^{\text{@{z}}}}$ (long_name='@{what}', long_name_de='@{was}')
@#endfor
  e_rate_ecb ${e^{i^{mu}}}$      (long_name='Monetary policy, ECB', long_name_de='Geldpolitik, EZB')
  e_euro     ${e^s}$             (long_name='Noise in the euro', long_name_de='Rauschen im Eurokurs')
  e_rate_c   ${e^{i^c}}$         (long_name='Monetary policy, rest of world', long_name_de='Geldpolitik, übrige Welt');

// Instruments for scenarios, without variance. 0.01 is one point of a rate, of GDP or of productivity.
// The closed-form steady state holds where they are zero, so a scenario must let them return there.
@#for (j, en, de) in countries
varexo
  spend_@{j} ${\Delta g_@{j}}$      (long_name='Extra government consumption, @{en}')
  tax_w_@{j} ${\Delta\tau^w_@{j}}$  (long_name='Extra tax on wages, @{en}')
  tax_k_@{j} ${\Delta\tau^k_@{j}}$  (long_name='Extra tax on capital income, @{en}')
@#for (s, goods, gueter) in sectors
  tax_@{s}@{j} ${\Delta\tau^{@{s}v}_@{j}}$ (long_name='Extra tax on sales of @{goods}, @{en}')
  tfp_@{s}@{j} ${a^{@{s}@{j}}}$            (long_name='Extra productivity in @{goods}, @{en}')
@#endfor
@#for k in codes - [j]
  tariff_@{k}@{j} ${\tau^{@{k}@{j}}}$ (long_name='Tariff on imports from @{k}, @{en}')
@#endfor
  ;
@#endfor

@#for (j, en, de) in countries
@#define data = "Data: national accounts, 2015-19"
@#define hristov = "Hristov (2016), Table 1"
@#define indexation = "Near Hristov (2016), Table 2"
@#define fitted = "Ours: estimated"
@#define origins = fitted
@#define utilisation = "Assumed"
@#if j == "a"
@#define utilisation = fitted
@#elseif j == "b"
@#define origins = hristov
@#else
@#define data = "Assumed: as in the rest of the euro area"
@#define hristov = "Assumed: as in the rest of the euro area"
@#define indexation = hristov
@#define fitted = "Assumed"
@#endif
parameters
  P_@{j}       ${\mathcal{P}_@{j}}$ (long_name='Size, as a share of world GDP, @{en}', source='Data: World Bank and Eurostat, 2015-19')
  gy_@{j}      ${g_@{j}}$           (long_name='Government demand over GDP, @{en}', source='Data: national accounts, 2015-19')
  iy_@{j}      ${s^I_@{j}}$         (long_name='Investment over GDP, @{en}', source='@{data}')
  wy_@{j}      ${s^w_@{j}}$         (long_name='Labour income over GDP, @{en}', source='@{data}')
  tau_v_@{j}   ${\bar\tau^v_@{j}}$  (long_name='Tax on sales, @{en}', source='@{data}')
  tau_w_@{j}   ${\bar\tau^w_@{j}}$  (long_name='Tax on wages, @{en}', source='@{hristov}')
  tau_k_@{j}   ${\bar\tau^k_@{j}}$  (long_name='Tax on capital income, @{en}', source='@{hristov}')
  beta_@{j}    ${\beta_@{j}}$       (long_name='Discount factor, @{en}', source='@{hristov}')
  sigma_@{j}   ${\sigma_@{j}}$      (long_name='Inverse elasticity of intertemporal substitution, @{en}', source='@{hristov}')
  psi_@{j}     ${\psi_@{j}}$        (long_name='Inverse Frisch elasticity, @{en}', source='@{hristov}')
  delta_@{j}   ${\delta_@{j}}$      (long_name='Depreciation rate, @{en}', source='@{hristov}')
  theta_@{j}   ${\theta_@{j}}$      (long_name='Substitution between tradables and non-tradables, @{en}', source='@{hristov}')
  theta_w_@{j} ${\theta^w_@{j}}$    (long_name='Substitution between kinds of labour, @{en}', source='@{hristov}')
  eta_@{j}     ${\eta_@{j}}$        (long_name='Substitution between origins, @{en}', source='@{origins}')
  psi_k_@{j}   ${\psi^k_@{j}}$      (long_name='Curvature of the costs of utilisation, @{en}', source='@{utilisation}')
  xi_p_@{j}    ${\xi^p_@{j}}$       (long_name='Weight of steady inflation in the indexation of prices, @{en}', source='@{indexation}')
  xi_w_@{j}    ${\xi^w_@{j}}$       (long_name='Weight of past inflation in the indexation of wages, @{en}', source='@{indexation}')
  h_@{j}       ${h_@{j}}$           (long_name='Habits, @{en}', source='@{fitted}')
  ups_@{j}     ${\upsilon_@{j}}$    (long_name='Costs of adjusting investment, @{en}', source='@{fitted}')
  gamma_w_@{j} ${\gamma^w_@{j}}$    (long_name='Calvo probability of wages, @{en}', source='@{fitted}')
  mubar_@{j}   ${\bar\mu_@{j}}$     (long_name='Weight of tradables, @{en}', source='Ours: matches imports')
  rkbar_@{j}   ${\bar{r}^{k@{j}}}$  (long_name='Steady rental rate, @{en}', source='Ours: steady state')
  kappa_@{j}   ${\kappa_@{j}}$      (long_name='Weight of the disutility of work, @{en}', source='Ours: hours are one')
@#for (s, goods, gueter) in sectors
  gamma_@{s}@{j} ${\gamma^@{s}_@{j}}$  (long_name='Calvo probability of @{goods}, @{en}', source='@{fitted}')
  theta_@{s}@{j} ${\theta^@{s}_@{j}}$  (long_name='Substitution between @{goods}, @{en}', source='Ours: matches the markup')
  alpha_@{s}@{j} ${\alpha^@{s}_@{j}}$  (long_name='Capital share in @{goods}, @{en}', source='Ours: matches investment')
  A_@{s}@{j}     ${\bar{A}^{@{s}@{j}}}$ (long_name='Steady productivity in @{goods}, @{en}', source='Ours: prices are one')
@#endfor
@#for k in codes
  n_@{k}@{j} ${n^{@{k}@{j}}}$ (long_name='Weight of tradables from @{k}, @{en}', source='Ours: matches trade flows')
@#endfor
@#for (name, V, where, what, was) in observed
@#if j in where
@#if j == "a" && V in ["C", "I"]
@#define mean = "mean of GDP"
@#elseif V in ["EX", "IM"]
@#define mean = "mean of exports and imports"
@#else
@#define mean = "mean"
@#endif
  mean_@{name}_@{j} ${m^{@{V}}_@{j}}$ (long_name='Mean growth: @{what}, @{en}', source='Data: @{mean} since 1999Q2')
@#endif
@#endfor
  mean_dp_@{j} ${m^\pi_@{j}}$ (long_name='Mean inflation, @{en}', source='Data: mean since 1999Q2');
@#endfor

parameters
@#for (j, k) in pairs
  flow_@{j}@{k} ${f^{@{j}@{k}}}$ (long_name='Trade between @{j} and @{k} each way, as a share of world GDP', source='Data: 2015-19')
@#endfor
@#for (z, what, was) in shifters + others
@#if z in ["gov", "import", "trade", "trend", "open", "cons", "invest"]
  rho_@{z} ${\rho_{\text{@{z}}}}$ (long_name='Persistence: @{what}', source='Assumed')
@#else
  rho_@{z} ${\rho_{\text{@{z}}}}$ (long_name='Persistence: @{what}', source='Ours: estimated')
@#endif
@#endfor
  rho_inv_a ${\rho_{\text{inv},a}}$ (long_name='Persistence: Investment efficiency, Germany', source='Ours: estimated')
@#for (bank, name) in [("mu", "ECB"), ("c", "rest of world")]
  rho_i_@{bank}  ${\rho^i_{@{bank}}}$   (long_name='Interest-rate smoothing, @{name}', source='Ours: estimated')
  phi_pi_@{bank} ${\phi^\pi_{@{bank}}}$ (long_name='Response to inflation, @{name}', source='Ours: estimated')
  phi_y_@{bank}  ${\phi^y_{@{bank}}}$   (long_name='Response to growth, @{name}', source='Ours: estimated')
@#endfor
  pibar         ${\bar\pi}$     (long_name='Steady gross inflation', source='Assumed: 2 percent a year')
  omega_b       ${\omega^b}$    (long_name='Premium on the level of bonds', source='Hristov (2016), Table 1')
  omega_s       ${\omega^s}$    (long_name='Premium on changes of the exchange rate', source='Ours: estimated')
  zeta          ${\zeta}$       (long_name='Effect of world trade on the German weight of tradables', source='Ours: estimated')
  scale_2020    ${s_{2020}}$    (long_name='Factor on real shocks in 2020', source='Ours: estimated')
  scale_2021    ${s_{2021}}$    (long_name='Factor on real shocks in 2021', source='Ours: estimated')
  mean_rate_ecb ${m^i_{mu}}$    (long_name='Mean policy rate, ECB', source='Data: mean since 1999Q2')
  mean_rate_c   ${m^i_c}$       (long_name='Mean policy rate, rest of world', source='Data: mean since 1999Q2')
  mean_deuro    ${m^s}$         (long_name='Mean appreciation of the euro', source='Data: mean since 1999Q2');

// GDP per capita is one everywhere, so a size is a share of world GDP. The euro area has 15.68
// percent of it, and Germany 28.98 percent of that.
P_a = 0.1568*0.2898;
P_b = 0.1568 - P_a;
P_c = 1 - 0.1568;

// A flow is the mean of exports and imports. German trade is 43.56 percent of GDP, and 45.44 percent
// of it is with the euro area (Albonico et al. 2019). The area's outside trade is 24.3 percent of its GDP.
flow_ab = 0.4356*0.4544*P_a;
flow_ca = 0.4356*P_a - flow_ab;
flow_bc = 0.243*(P_a + P_b) - flow_ca;

// As in the observables, public investment is government demand in Germany, and investment elsewhere.
// The self-employed earn the hourly wage of employees. The tax on sales is that on products.
gy_a = 0.2217;     gy_b = 0.2086;     gy_c = 0.1588;
iy_a = 0.1839;     iy_b = 0.2081;     iy_c = iy_b;
wy_a = 0.6037;     wy_b = 0.5816;     wy_c = wy_b;
tau_v_a = 0.0992;  tau_v_b = 0.1050;  tau_v_c = tau_v_b;
tau_w_a = 0.37;    tau_w_b = 0.41;    tau_w_c = tau_w_b;

@#for j in codes
beta_@{j} = 0.998;
sigma_@{j} = 2;
psi_@{j} = 1.5;
delta_@{j} = 0.025;
tau_k_@{j} = 0.2;
theta_@{j} = 0.5;
theta_w_@{j} = 3;
xi_p_@{j} = 0.75;
xi_w_@{j} = 0.25;
@#endfor

// Of what a country buys from itself, 32 percent is tradable, as in Hristov (2016).
mubar_a = 0.32 + 0.68*(flow_ab + flow_ca)/P_a;
mubar_b = 0.32 + 0.68*(flow_ab + flow_bc)/P_b;
mubar_c = 0.32 + 0.68*(flow_bc + flow_ca)/P_c;
@#for (j, k) in pairs
n_@{j}@{k} = flow_@{j}@{k}/(P_@{k}*mubar_@{k});
n_@{k}@{j} = flow_@{j}@{k}/(P_@{j}*mubar_@{j});
@#endfor
n_aa = 1 - n_ba - n_ca;
n_bb = 1 - n_ab - n_cb;
n_cc = 1 - n_ac - n_bc;

// Profits are what taxes, labour and capital leave of GDP. As in Hristov (2016), their share in
// sales is 2.5 times as high in non-tradables, and the capital share is two thirds as high.
@#for j in codes
rkbar_@{j} = delta_@{j} + (1/beta_@{j} - 1)/(1 - tau_k_@{j});
theta_T@{j} = (mubar_@{j} + 2.5*(1 - mubar_@{j}))/(1 - (wy_@{j} + rkbar_@{j}*iy_@{j}/delta_@{j})/(1 - tau_v_@{j}));
theta_N@{j} = theta_T@{j}/2.5;
alpha_T@{j} = rkbar_@{j}*iy_@{j}/delta_@{j}/(1 - tau_v_@{j})
              /(mubar_@{j}*(1 - 1/theta_T@{j}) + 2/3*(1 - mubar_@{j})*(1 - 1/theta_N@{j}));
alpha_N@{j} = 2/3*alpha_T@{j};
@#endfor

pibar = 1.005;
omega_b = 0.0019;

// Shifts of trade and of government demand are taken to be nearly permanent. If they faded, forecasts
// would undo them. A noise lasts one quarter.
rho_import = 0.99;  rho_trade = 0.99;  rho_gov = 0.99;  rho_trend = 0.98;  rho_open = 0.98;
rho_cons = 0;  rho_invest = 0;

// Assumed, since few observables speak about them.
eta_b = 1.1;  psi_k_b = 1;  psi_k_c = 1;
h_c = 0.7;  ups_c = 5;  gamma_w_c = 0.75;  gamma_Tc = 0.75;  gamma_Nc = 0.75;

// The estimated parameters and shocks stand at their posterior mode.
h_a = 0.748;  ups_a = 6.19;  gamma_w_a = 0.775;  gamma_Ta = 0.620;  gamma_Na = 0.855;
h_b = 0.830;  ups_b = 7.06;  gamma_w_b = 0.844;  gamma_Tb = 0.649;  gamma_Nb = 0.840;
eta_a = 0.996;  eta_c = 0.856;  psi_k_a = 0.365;  omega_s = 0.326;  zeta = 0.674;
rho_i_mu = 0.878;  phi_pi_mu = 1.498;  phi_y_mu = 0.091;
rho_i_c = 0.903;   phi_pi_c = 1.429;   phi_y_c = 0.395;
rho_tfp = 0.950;   rho_pref = 0.728;    rho_lab = 0.132;    rho_inv = 0.815;   rho_inv_a = 0.290;
rho_cost = 0.407;  rho_energy = 0.697;  rho_stock = 0.488;  rho_risk = 0.907;  rho_fx = 0.883;

// These enter no equation. The notebook multiplies standard deviations by them.
scale_2020 = 11.7;  scale_2021 = 2.45;

mean_dy_a = 0.244;   mean_dc_a = 0.244;  mean_di_a = 0.244;  mean_dn_a = 0.084;  mean_dw_a = 0.179;
mean_dy_b = 0.183;   mean_dc_b = 0.155;  mean_di_b = 0.236;  mean_dn_b = 0.065;  mean_dw_b = 0.077;
mean_dex_a = 0.838;  mean_dim_a = 0.838; mean_dy_c = 0.675;
mean_dp_a = 0.510;   mean_dp_b = 0.507;  mean_dp_c = 0.582;
mean_rate_ecb = 1.728;  mean_rate_c = 2.934;  mean_deuro = 0.042;

model_local_variable share_a ${\varsigma_a}$ share_b ${\varsigma_b}$ stance_mu ${\hat{\imath}^{mu}_t}$
@#for j in codes
  eps_beta_@{j} ${\varepsilon^{\beta_@{j}}_t}$  eps_N_@{j} ${\varepsilon^{N_@{j}}_t}$  eps_I_@{j} ${\varepsilon^{I_@{j}}_t}$
  wage_index_@{j} ${\Omega^@{j}_t}$  next_wage_index_@{j} ${\Omega^@{j}_{t+1}}$
  index_@{j} ${\Pi^@{j}_t}$  next_index_@{j} ${\Pi^@{j}_{t+1}}$
  rise_@{j} ${\iota^@{j}_t}$  next_rise_@{j} ${\iota^@{j}_{t+1}}$
  tech_T@{j} ${A^{T@{j}}_t}$  tech_N@{j} ${A^{N@{j}}_t}$  stance_@{j} ${\hat{\imath}^@{j}_t}$
@#endfor
  ;

model;
  # share_a = P_a/(P_a + P_b);
  # share_b = 1 - share_a;

@#for j in codes
  // The shifters are in percent. Those of wages, prices and investment are scaled by the slopes of
  // their equations, so that their sizes hardly move with the estimates of these slopes.
  # eps_beta_@{j} = z_pref_@{j}/100*sigma_@{j}/(1 - h_@{j});
  # eps_N_@{j} = z_lab_@{j}/100*gamma_w_@{j}*(1 + theta_w_@{j}*psi_@{j})/((1 - gamma_w_@{j})*(1 - beta_@{j}*gamma_w_@{j}));
  # eps_I_@{j} = z_inv_@{j}/100*ups_@{j};
  # wage_index_@{j} = pi_@{j}(-1)^xi_w_@{j}*pibar^(1 - xi_w_@{j})/pi_@{j};
  # next_wage_index_@{j} = pi_@{j}^xi_w_@{j}*pibar^(1 - xi_w_@{j})/pi_@{j}(+1);
  # index_@{j} = pibar^xi_p_@{j}*pi_@{j}(-1)^(1 - xi_p_@{j});
  # next_index_@{j} = pibar^xi_p_@{j}*pi_@{j}^(1 - xi_p_@{j});

  [name='Gross domestic product, @{j}']
  Y_@{j} = R_T@{j}@{j}*R_T@{j}*Y_T@{j} + R_N@{j}*Y_N@{j};

@#for (s, goods, gueter) in sectors
@#define x = s + j
@#if s == "T"
@#define own = s + j + j
@#define bundle = "*R_T" + j
@#else
@#define own = x
@#define bundle = ""
@#endif
  # tech_@{x} = A_@{x}*exp(z_tfp_@{j}/100 + tfp_@{x});
  [name='Output of @{goods}, @{j}']
  Y_@{x}*Delta_@{x} = tech_@{x}^(1 - alpha_@{x})*K_@{x}^alpha_@{x}*N_@{x}^(1 - alpha_@{x});
  [name='Price dispersion of @{goods}, @{j}']
  Delta_@{x} = gamma_@{x}*(index_@{j}/pi_@{own})^(-theta_@{x})*Delta_@{x}(-1)
               + (1 - gamma_@{x})*(Rstar_@{x}/R_@{own})^(-theta_@{x});
  [name='Labour-capital ratio in @{goods}, @{j}']
  rk_@{j}/w_@{j} = alpha_@{x}/(1 - alpha_@{x})*N_@{x}/K_@{x};
  [name='Marginal costs of @{goods}, @{j}']
  mc_@{x} = (rk_@{j}/alpha_@{x})^alpha_@{x}*(w_@{j}/(tech_@{x}*(1 - alpha_@{x})))^(1 - alpha_@{x});
  [name='Price of @{goods}, @{j}']
  1 = gamma_@{x}*(index_@{j}/pi_@{own})^(1 - theta_@{x}) + (1 - gamma_@{x})*(Rstar_@{x}/R_@{own})^(1 - theta_@{x});
  [name='Optimal price of @{goods}, @{j}']
  Rstar_@{x}@{bundle} = theta_@{x}/(theta_@{x} - 1)*KN_@{x}/KD_@{x};
  [name='Numerator of the optimal price of @{goods}, @{j}']
  KN_@{x} = lam_@{j}*mc_@{x}*Y_@{x} + gamma_@{x}*beta_@{j}*(pi_@{own}(+1)/next_index_@{j})^theta_@{x}*KN_@{x}(+1);
  [name='Denominator of the optimal price of @{goods}, @{j}']
  KD_@{x} = lam_@{j}*(1 - tau_@{x})*Y_@{x}
            + gamma_@{x}*beta_@{j}*(pi_@{own}(+1)/next_index_@{j})^theta_@{x}*next_index_@{j}/pi_@{j}(+1)*KD_@{x}(+1);
  [name='Tax on sales of @{goods} (ours), @{j}']
  1 - tau_@{x} = (1 - tau_v_@{j} - tax_@{x})
                 *exp(-(z_cost_@{j} + z_energy)/100*gamma_@{x}/((1 - gamma_@{x})*(1 - beta_@{j}*gamma_@{x})));
@#endfor

  [name='Inflation of tradable output, @{j}']
  pi_T@{j}@{j} = pi_T@{j}*R_T@{j}@{j}/R_T@{j}@{j}(-1);
  [name='Inflation of non-tradable output, @{j}']
  pi_N@{j} = pi_@{j}*R_N@{j}/R_N@{j}(-1);
@#for k in codes - [j]
@#if (j, k) in pairs
@#define at_real_rate = "/rer_" + j + k
@#define at_nominal_rate = "/dS_" + j + k
@#else
@#define at_real_rate = "*rer_" + k + j
@#define at_nominal_rate = "*dS_" + k + j
@#endif
  [name='Price of exports to @{k} (the tariff is ours), @{j}']
  R_T@{j}@{k} = (1 + tariff_@{j}@{k})*R_T@{j}@{j}*R_T@{j}/R_T@{k}@{at_real_rate};
  [name='Inflation of exports to @{k}, before tariffs, @{j}']
  pi_T@{j}@{k} = pi_T@{j}@{j}@{at_nominal_rate};
@#endfor

  [name='Supply of tradables, @{j}']
  Y_T@{j} = M_@{j}@{j} + EX_@{j};
  [name='Supply of non-tradables, @{j}']
  Y_N@{j} = C_N@{j} + I_N@{j} + G_N@{j} + Gam_N@{j};
  [name='Effective capital stock, @{j}']
  K_@{j}(-1)*u_@{j} = K_T@{j} + K_N@{j};
  [name='Hours, @{j}']
  N_@{j} = N_T@{j} + N_N@{j};

  [name='Average hourly wage, @{j}']
  w_@{j}^(1 - theta_w_@{j}) = (1 - gamma_w_@{j})*wstar_@{j}^(1 - theta_w_@{j})
                              + gamma_w_@{j}*(w_@{j}(-1)*wage_index_@{j})^(1 - theta_w_@{j});
  [name='Optimal hourly wage, @{j}']
  wstar_@{j} = (theta_w_@{j}/(theta_w_@{j} - 1)*FW_@{j}/HW_@{j})^(1/(1 + theta_w_@{j}*psi_@{j}));
  [name='Numerator of the optimal wage, @{j}']
  FW_@{j} = exp(eps_beta_@{j} + eps_N_@{j})*kappa_@{j}*N_@{j}^(1 + psi_@{j})*w_@{j}^(theta_w_@{j}*(1 + psi_@{j}))
            + beta_@{j}*gamma_w_@{j}*next_wage_index_@{j}^(-theta_w_@{j}*(1 + psi_@{j}))*FW_@{j}(+1);
  [name='Denominator of the optimal wage, @{j}']
  HW_@{j} = (1 - tau_w_@{j} - tax_w_@{j})*w_@{j}^theta_w_@{j}*N_@{j}*lam_@{j}
            + beta_@{j}*gamma_w_@{j}*next_wage_index_@{j}^(1 - theta_w_@{j})*HW_@{j}(+1);

  [name='Lagrange multiplier, @{j}']
  lam_@{j} = (C_@{j} - h_@{j}*C_@{j}(-1))^(-sigma_@{j})*exp(eps_beta_@{j});
  [name='Private consumption, @{j}']
  lam_@{j} = beta_@{j}*lam_@{j}(+1)*(1 + i_@{j})/pi_@{j}(+1);
  # rise_@{j} = I_@{j}/I_@{j}(-1);
  # next_rise_@{j} = I_@{j}(+1)/I_@{j};
  [name='Private investment, @{j}']
  1 = Q_@{j}*(1 - ups_@{j}/2*(rise_@{j} - 1)^2 - ups_@{j}*rise_@{j}*(rise_@{j} - 1))*exp(eps_I_@{j})
      + beta_@{j}*lam_@{j}(+1)/lam_@{j}*Q_@{j}(+1)*ups_@{j}*next_rise_@{j}^2*(next_rise_@{j} - 1)*exp(z_inv_@{j}(+1)/100*ups_@{j});
  [name='Price of capital, @{j}']
  Q_@{j} = beta_@{j}*lam_@{j}(+1)/lam_@{j}*((1 - delta_@{j})*Q_@{j}(+1) + ret_@{j}(+1));
  [name='Return on capital after tax, @{j}']
  ret_@{j} = rk_@{j}*u_@{j} - Gam_@{j}/K_@{j}(-1)
             - (tau_k_@{j} + tax_k_@{j})*(rk_@{j}*u_@{j} - Gam_@{j}/K_@{j}(-1) - delta_@{j});
  [name='Physical capital stock, @{j}']
  K_@{j} = (1 - delta_@{j})*K_@{j}(-1) + I_@{j}*(1 - ups_@{j}/2*(rise_@{j} - 1)^2)*exp(eps_I_@{j});
  [name='Utilisation rate, @{j}']
  rk_@{j} = rkbar_@{j}*exp(psi_k_@{j}*(u_@{j} - 1));
  [name='Costs of utilisation, @{j}']
  Gam_@{j} = rkbar_@{j}/psi_k_@{j}*(exp(psi_k_@{j}*(u_@{j} - 1)) - 1)*K_@{j}(-1);

  [name='Price of the final bundle, @{j}']
  1 = mu_@{j}*R_T@{j}^(1 - theta_@{j}) + (1 - mu_@{j})*R_N@{j}^(1 - theta_@{j});
  [name='Inflation of the final bundle, @{j}']
  pi_@{j}^(1 - theta_@{j}) = mu_@{j}*(R_T@{j}(-1)*pi_T@{j})^(1 - theta_@{j})
                             + (1 - mu_@{j})*(R_N@{j}(-1)*pi_N@{j})^(1 - theta_@{j});
  [name='Price of the tradable bundle, @{j}']
  1 = n_a@{j}*R_Ta@{j}^(1 - eta_@{j}) + n_b@{j}*R_Tb@{j}^(1 - eta_@{j}) + n_c@{j}*R_Tc@{j}^(1 - eta_@{j});
@#for (U, tex, use) in uses
  [name='Tradables for @{use}, @{j}']
  @{U}_T@{j} = mu_@{j}*R_T@{j}^(-theta_@{j})*@{U}_@{j};
  [name='Non-tradables for @{use}, @{j}']
  @{U}_N@{j} = (1 - mu_@{j})*R_N@{j}^(-theta_@{j})*@{U}_@{j};
@#for k in codes
  [name='Tradables from @{k} for @{use}, @{j}']
  @{U}_T@{k}@{j} = n_@{k}@{j}*R_T@{k}@{j}^(-eta_@{j})*@{U}_T@{j};
@#endfor
@#endfor

@#define abroad = codes - [j]
@#define k = abroad[1]
@#define l = abroad[2]
@#for o in codes
  [name='Purchases of tradables from @{o} (ours), @{j}']
  M_@{o}@{j} = C_T@{o}@{j} + I_T@{o}@{j} + G_T@{o}@{j} + Gam_T@{o}@{j};
@#endfor
  [name='Exports (ours), @{j}']
  EX_@{j} = P_@{k}/P_@{j}*M_@{j}@{k} + P_@{l}/P_@{j}*M_@{j}@{l};
  [name='Imports (ours), @{j}']
  IM_@{j} = M_@{k}@{j} + M_@{l}@{j};
  [name='Tariff revenue (ours), @{j}']
  duty_@{j} = R_T@{j}*(tariff_@{k}@{j}/(1 + tariff_@{k}@{j})*R_T@{k}@{j}*M_@{k}@{j}
                       + tariff_@{l}@{j}/(1 + tariff_@{l}@{j})*R_T@{l}@{j}*M_@{l}@{j});
  [name='Real GDP, at steady prices (ours), @{j}']
  X_@{j} = Y_T@{j} + Y_N@{j};
  [name='Government consumption (ours), @{j}']
@#if j == "a"
  G_a = gy_a + (z_gov_a + z_stock)/100 + spend_a;
@#else
  G_@{j} = gy_@{j} + z_gov_@{j}/100 + spend_@{j};
@#endif
  [name='Weight of tradables (ours), @{j}']
@#if j == "a"
  mu_a = mubar_a*exp((zeta*z_trade + z_import)/100);
@#else
  mu_@{j} = mubar_@{j}*exp(z_trade/100);
@#endif

@#for (z, what, was) in shifters
  [name='Process: @{what} (ours), @{j}']
@#if z + "_" + j in passing
  z_@{z}_@{j} = e_@{z}_@{j};
@#elseif z == "inv" && j == "a"
  z_inv_a = rho_inv_a*z_inv_a(-1) + e_inv_a;
@#else
  z_@{z}_@{j} = rho_@{z}*z_@{z}_@{j}(-1) + e_@{z}_@{j};
@#endif
@#endfor

@#for (name, V, where, what, was) in observed
@#if j in where
@#if j != "a" || V == "N"
@#define trend = ""
@#elseif V == "EX" || V == "IM"
@#define trend = " + z_trend + z_open"
@#elseif V == "C"
@#define trend = " + z_trend + z_cons - z_cons(-1)"
@#elseif V == "I"
@#define trend = " + z_trend + z_invest - z_invest(-1)"
@#else
@#define trend = " + z_trend"
@#endif
  [name='Measurement: @{what} (ours), @{j}']
  @{name}_@{j} = mean_@{name}_@{j}@{trend} + 100*log(@{V}_@{j}/@{V}_@{j}(-1));
@#endif
@#endfor
  [name='Measurement: Inflation (ours), @{j}']
  dp_@{j} = mean_dp_@{j} + 100*log(pi_@{j}/pibar);
@#endfor

  [name='Currency union']
  dS_ab = 1;
  [name='Cross rate (ours)']
  rer_ab*rer_bc*rer_ca = 1;
@#for (j, k) in pairs
  [name='Real exchange rate, @{j}@{k}']
  dS_@{j}@{k} = rer_@{j}@{k}/rer_@{j}@{k}(-1)*pi_@{j}/pi_@{k};
  [name='Interest rate on bonds, @{j}@{k}']
  1 + i_@{j}@{k} = (1 + i_@{k})*exp(-omega_b*rer_@{j}@{k}*b_@{j}@{k} - omega_s*(dS_@{j}@{k}(+1)*dS_@{j}@{k} - 1));
  [name='Demand for bonds, @{j}@{k}']
  lam_@{j} = beta_@{j}*lam_@{j}(+1)*(1 + i_@{j}@{k})*dS_@{j}@{k}(+1)/pi_@{j}(+1)*exp(rp_@{j}@{k});
@#endfor

  // The three premiums add up to zero, or borrowing in a circle would pay. The German one leaves the
  // euro as it is.
  [name='Risk premium (ours), ab']
  rp_ab = z_risk/100;
  [name='Risk premium (ours), ca']
  rp_ca = (z_fx - share_b*z_risk)/100;
  [name='Risk premium (ours), bc']
  rp_bc = -rp_ab - rp_ca;

  // Country j lends to k and borrows from l. The third budget follows by Walras' law.
@#for (j, k, l) in [("a", "b", "c"), ("b", "c", "a")]
  [name='Balance of payments, @{j}']
  Y_@{j} + duty_@{j} + rer_@{j}@{k}*(1 + i_@{j}@{k}(-1))/pi_@{k}*P_@{k}/P_@{j}*b_@{j}@{k}(-1) + b_@{l}@{j}
    = C_@{j} + I_@{j} + G_@{j} + Gam_@{j} + rer_@{j}@{k}*P_@{k}/P_@{j}*b_@{j}@{k} + (1 + i_@{l}@{j}(-1))/pi_@{j}*b_@{l}@{j}(-1);
@#endfor

@#for j in codes
  # stance_@{j} = log((1 + i_@{j})*beta_@{j}/pibar);
@#endfor
  # stance_mu = log((1 + i_mu)*beta_a/pibar);
  [name='Policy rate of the ECB']
  stance_mu = rho_i_mu*log((1 + i_mu(-1))*beta_a/pibar)
              + (1 - rho_i_mu)*phi_pi_mu*(share_a*log(pi_a/pibar) + share_b*log(pi_b/pibar))
              + (1 - rho_i_mu)*phi_y_mu*(share_a*log(Y_a/Y_a(-1)) + share_b*log(Y_b/Y_b(-1))) + e_rate_ecb/400;
  [name='Interest rates in the euro area']
  stance_mu = share_a*stance_a + share_b*stance_b;
  [name='Policy rate of the rest of the world (ours)']
  stance_c = rho_i_c*log((1 + i_c(-1))*beta_c/pibar)
             + (1 - rho_i_c)*(phi_pi_c*log(pi_c/pibar) + phi_y_c*log(X_c/X_c(-1))) + e_rate_c/400;

@#for (z, what, was) in others
  [name='Process: @{what} (ours)']
  z_@{z} = rho_@{z}*z_@{z}(-1) + e_@{z};
@#endfor

  [name='Measurement: Policy rate of the ECB (ours)']
  rate_ecb = mean_rate_ecb + 400*stance_mu;
  [name='Measurement: Policy rate of the rest of the world (ours)']
  rate_c = mean_rate_c + 400*stance_c;
  [name='Measurement: The euro (ours)']
  deuro = mean_deuro + 100*log(dS_ca) + e_euro;
end;

// All relative prices, GDP and hours are one.
steady_state_model;
@#for j in codes
  rkbar_@{j} = delta_@{j} + (1/beta_@{j} - 1)/(1 - tau_k_@{j});
  rk_@{j} = rkbar_@{j};
  ret_@{j} = 1/beta_@{j} - 1 + delta_@{j};
  i_@{j} = pibar/beta_@{j} - 1;
  pi_@{j} = pibar;  mu_@{j} = mubar_@{j};
  Y_@{j} = 1;  X_@{j} = 1;  N_@{j} = 1;  u_@{j} = 1;  Q_@{j} = 1;  Gam_@{j} = 0;  duty_@{j} = 0;
  Y_T@{j} = mubar_@{j};
  Y_N@{j} = 1 - mubar_@{j};
@#for s in ["T", "N"]
  mc_@{s}@{j} = (1 - tau_v_@{j})*(1 - 1/theta_@{s}@{j});
  K_@{s}@{j} = alpha_@{s}@{j}*mc_@{s}@{j}*Y_@{s}@{j}/rk_@{j};
@#endfor
  K_@{j} = K_T@{j} + K_N@{j};
  w_@{j} = mc_T@{j}*Y_T@{j} + mc_N@{j}*Y_N@{j} - rk_@{j}*K_@{j};
  I_@{j} = delta_@{j}*K_@{j};
  G_@{j} = gy_@{j};
  C_@{j} = 1 - I_@{j} - G_@{j};
  lam_@{j} = ((1 - h_@{j})*C_@{j})^(-sigma_@{j});
  wstar_@{j} = w_@{j};
  kappa_@{j} = (1 - 1/theta_w_@{j})*(1 - tau_w_@{j})*w_@{j}*lam_@{j};
  FW_@{j} = kappa_@{j}*w_@{j}^(theta_w_@{j}*(1 + psi_@{j}))/(1 - beta_@{j}*gamma_w_@{j});
  HW_@{j} = (1 - tau_w_@{j})*w_@{j}^theta_w_@{j}*lam_@{j}/(1 - beta_@{j}*gamma_w_@{j});
@#for s in ["T", "N"]
@#define x = s + j
  N_@{x} = (1 - alpha_@{x})*mc_@{x}*Y_@{x}/w_@{j};
  A_@{x} = (Y_@{x}/K_@{x}^alpha_@{x})^(1/(1 - alpha_@{x}))/N_@{x};
  KN_@{x} = lam_@{j}*mc_@{x}*Y_@{x}/(1 - beta_@{j}*gamma_@{x});
  KD_@{x} = lam_@{j}*(1 - tau_v_@{j})*Y_@{x}/(1 - beta_@{j}*gamma_@{x});
  Delta_@{x} = 1;  R_@{x} = 1;  Rstar_@{x} = 1;  pi_@{x} = pibar;  tau_@{x} = tau_v_@{j};
@#for (U, tex, use) in uses
  @{U}_@{x} = Y_@{x}*@{U}_@{j};
@#endfor
@#endfor
@#for k in codes
  R_T@{k}@{j} = 1;  pi_T@{k}@{j} = pibar;  M_@{k}@{j} = n_@{k}@{j}*mubar_@{j};
@#for (U, tex, use) in uses
  @{U}_T@{k}@{j} = n_@{k}@{j}*@{U}_T@{j};
@#endfor
@#endfor
  IM_@{j} = mubar_@{j} - M_@{j}@{j};
  EX_@{j} = IM_@{j};
@#for (z, what, was) in shifters
  z_@{z}_@{j} = 0;
@#endfor
@#for (name, V, where, what, was) in observed
@#if j in where
  @{name}_@{j} = mean_@{name}_@{j};
@#endif
@#endfor
  dp_@{j} = mean_dp_@{j};
@#endfor
@#for (j, k) in pairs
  rer_@{j}@{k} = 1;  dS_@{j}@{k} = 1;  b_@{j}@{k} = 0;  i_@{j}@{k} = i_@{k};  rp_@{j}@{k} = 0;
@#endfor
@#for (z, what, was) in others
  z_@{z} = 0;
@#endfor
  i_mu = i_a;
  rate_ecb = mean_rate_ecb;  rate_c = mean_rate_c;  deuro = mean_deuro;
end;

shocks;
  var e_tfp_a; stderr 0.861;     var e_tfp_b; stderr 0.510;    var e_tfp_c; stderr 0.512;
  var e_pref_a; stderr 0.283;    var e_pref_b; stderr 0.524;   var e_pref_c; stderr 0.826;
  var e_cost_a; stderr 0.453;    var e_cost_b; stderr 0.173;   var e_cost_c; stderr 0.232;
  var e_lab_a; stderr 0.653;     var e_lab_b; stderr 0.436;
  var e_inv_a; stderr 1.081;     var e_inv_b; stderr 0.391;
  var e_gov_a; stderr 0.321;     var e_gov_b; stderr 0.280;
  var e_stock; stderr 0.461;     var e_cons; stderr 0.310;     var e_invest; stderr 0.505;
  var e_import; stderr 0.984;    var e_trade; stderr 1.700;    var e_energy; stderr 0.155;
  var e_risk; stderr 0.122;      var e_fx; stderr 0.099;       var e_euro; stderr 3.281;
  var e_rate_ecb; stderr 0.402;  var e_rate_c; stderr 0.354;
  var e_trend; stderr 0.04;      var e_open; stderr 0.07;      // assumed
end;

varobs dy_a dc_a di_a dex_a dim_a dn_a dw_a dp_a dy_b dc_b di_b dn_b dw_b dp_b dy_c dp_c rate_c rate_ecb deuro;

estimated_params;
@#for j in ["a", "b"]
  h_@{j},       beta_pdf,   0.6,  0.1;
  ups_@{j},     gamma_pdf,  4,    1;
  gamma_w_@{j}, beta_pdf,   0.7,  0.05;
  gamma_T@{j},  beta_pdf,   0.7,  0.05;
  gamma_N@{j},  beta_pdf,   0.7,  0.05;
@#endfor
@#for bank in ["mu", "c"]
  rho_i_@{bank},  beta_pdf,   0.8,  0.1;
  phi_pi_@{bank}, gamma_pdf,  1.6,  0.15, 1;
  phi_y_@{bank},  gamma_pdf,  0.2,  0.1;
@#endfor
  psi_k_a, gamma_pdf,  1,    0.5;
  eta_a,   gamma_pdf,  1.1,  0.2;
  eta_c,   gamma_pdf,  1.1,  0.2;
  omega_s, beta_pdf,   0.3,  0.1;
  zeta,    normal_pdf, 0.5,  0.25;
  scale_2020, gamma_pdf, 8,   3, 1;
  scale_2021, gamma_pdf, 2.5, 1, 1;
@#for z in ["tfp", "pref", "risk", "fx"]
  rho_@{z}, beta_pdf, 0.75, 0.1;
@#endfor
@#for z in ["lab", "inv", "inv_a", "cost", "energy", "stock"]
  rho_@{z}, beta_pdf, 0.4, 0.15;
@#endfor
@#for e in ["tfp_a", "tfp_b", "tfp_c", "inv_a", "inv_b", "invest", "import", "trade"]
  stderr e_@{e}, inv_gamma_pdf, 1, 1;
@#endfor
@#for e in ["pref_a", "pref_b", "pref_c", "lab_a", "lab_b", "gov_a", "gov_b", "stock", "cons", "rate_ecb", "rate_c"]
  stderr e_@{e}, inv_gamma_pdf, 0.5, 0.5;
@#endfor
@#for e in ["cost_a", "cost_b", "cost_c", "energy", "risk", "fx"]
  stderr e_@{e}, inv_gamma_pdf, 0.2, 0.2;
@#endfor
  stderr e_euro, inv_gamma_pdf, 2, 2;
end;

shock_groups;
  'Domestic demand' = e_pref_a, e_inv_a, e_gov_a, e_stock, e_risk, e_import, e_cons, e_invest;
  'Domestic supply' = e_tfp_a, e_lab_a, e_cost_a;
  'Trends' = e_trend, e_open;
  'Monetary policy' = e_rate_ecb;
  'Rest of euro area' = e_tfp_b, e_pref_b, e_lab_b, e_inv_b, e_gov_b, e_cost_b;
  'World and euro' = e_tfp_c, e_pref_c, e_lab_c, e_inv_c, e_gov_c, e_cost_c, e_rate_c, e_trade, e_fx, e_euro;
  'Global costs' = e_energy;
end;

stoch_simul(order=1, irf=20) dy_a dc_a di_a dex_a dim_a dn_a dw_a dp_a rate_ecb;
