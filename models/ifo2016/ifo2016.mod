// Nikolay Hristov (2016), "The Ifo DSGE Model for the German Economy", ifo Working Paper 210.
//
// Germany (de) and the rest of the euro area (rea) share a central bank and face an exogenous world.
// Each makes tradables (T) and non-tradables (N). A period is a quarter, quantities are per head, and
// prices are relative to the country's consumer prices. Equation numbers are the paper's.
//
// With values = "paper", the shocks have the numbers of Table 4, but in our units. The paper does not give
// its own, and they cannot be ours. So the moments and the sizes of responses are NOT the paper's.
//
// Departures:
// - GDP and tradable value added are observed with errors; errors = 0 removes them. Without, the data
//   fix the terms of trade twice, by consumer prices and by the goods markets, and the likelihood
//   is nearly singular.
// - (2.39), (2.67) and (2.69) give the real price of oil a unit root, though the paper calls its model
//   stationary. Here it returns slowly, at the rate kappa_o. Zero gives the printed equation.
// - tau_g falls on interest, not on the principal too. The debt target is 60% of a year's GDP, not of a
//   quarter's; the factor 4 in the transfer rule keeps the paper's slope. Transfers are lump-sum, so
//   neither matters outside the government's accounts.
//
// Errata:
// - Footnote 4's constant must be delta - delta/(1 - xi_q). The exponent in (2.9) is the investment
//   shock. (2.45) needs the wage index at t + k. (2.50) to (2.52) lack a productivity term. (2.63) and
//   (2.68) lack the steady-state rate 1/beta. (2.75) needs the REA's own price of tradables, P_T*/P*.
//   Section 2.8 inverts the law of P_N/P_H.
// - The text calls habits external, but (2.8) holds for internal ones. We keep (2.8); internal = 0
//   gives the text's. Wages are indexed to consumer prices as in (2.42), not sector prices as in (2.44).
// - Section 3.2 calls the policy rule's priors normal. We follow Table 2: beta for phi_r and phi_y.
//
// Ours, where the paper is silent:
// - Germany's size, the shares of government spending and the depreciation of public capital.
// - In the steady state, inflation and foreign assets are zero, and relative prices and GDP per head
//   are one. The levels of productivity and the world's demand weights follow from that. So the weights
//   of Table 1 are shares of spending, and n is a share of both people and GDP.
// - Shocks are in percent, and interest and inflation in points a quarter. A cost push moves the
//   desired markup, and is scaled to enter the linear Phillips curve with a coefficient of one.
// - The measurement equations. They give GDP and value added at constant prices, as the data do. The
//   policy rule and the debt ratio keep the paper's GDP, in which a higher oil bill is a loss of volume.
// - Tax rates are constant, since none of the 25 shocks moves them.
//
// As in the paper, aggregation ignores the dispersion of prices and wages, which is of second order.

// The estimated parameters are at the "paper"'s posterior means, or at their "prior" means.
@#ifndef values
  @#define values = "paper"
@#endif

// The measurement errors' standard deviations, over those of their series' quarterly growth.
@#ifndef errors
  @#define errors = 0.5
@#endif

// Each country's suffix, its partner's, its mark in formulas and its name.
@#define countries = [("de", "rea", "", "Germany"), ("rea", "de", "^*", "REA")]
@#define sectors = [("T", "tradables"), ("N", "non-tradables")]

// The exogenous processes: suffix, subscript, name, the paper's posterior means of the persistence
// and of the standard deviation, and the prior mean of the latter (Tables 3 and 4).
@#define processes = [ \\
  ("u_de",    "{u}",       "Preference, Germany",                  0.85, 0.11, 0.02), \\
  ("u_rea",   "{u}^*",     "Preference, REA",                      0.89, 0.22, 0.02), \\
  ("n_de",    "{n}",       "Labour supply, Germany",               0.91, 1.06, 1), \\
  ("n_rea",   "{n}^*",     "Labour supply, REA",                   0.86, 0.44, 1), \\
  ("q_T_de",  "{T,q}",     "Investment, tradables, Germany",       0.92, 0.27, 0.03), \\
  ("q_T_rea", "{T,q}^*",   "Investment, tradables, REA",           0.90, 0.18, 0.03), \\
  ("q_N_de",  "{N,q}",     "Investment, non-tradables, Germany",   0.80, 0.11, 0.03), \\
  ("q_N_rea", "{N,q}^*",   "Investment, non-tradables, REA",       0.73, 0.07, 0.03), \\
  ("a_T_de",  "{T,a}",     "Productivity, tradables, Germany",     0.87, 0.68, 0.4), \\
  ("a_T_rea", "{T,a}^*",   "Productivity, tradables, REA",         0.98, 0.56, 0.4), \\
  ("a_N_de",  "{N,a}",     "Productivity, non-tradables, Germany", 0.76, 0.47, 0.4), \\
  ("a_N_rea", "{N,a}^*",   "Productivity, non-tradables, REA",     0.86, 0.15, 0.4), \\
  ("p_T_de",  "{T,p}",     "Cost push, tradables, Germany",        0.52, 0.61, 0.03), \\
  ("p_T_rea", "{T,p}^*",   "Cost push, tradables, REA",            0.72, 0.31, 0.03), \\
  ("p_N_de",  "{N,p}",     "Cost push, non-tradables, Germany",    0.46, 0.30, 0.03), \\
  ("p_N_rea", "{N,p}^*",   "Cost push, non-tradables, REA",        0.68, 0.18, 0.03), \\
  ("g_de",    "{g}",       "Government consumption, Germany",      0.70, 0.39, 0.15), \\
  ("g_rea",   "{g}^*",     "Government consumption, REA",          0.77, 0.17, 0.15), \\
  ("ig_de",   "{i,g}",     "Government investment, Germany",       0.87, 0.39, 0.15), \\
  ("ig_rea",  "{i,g}^*",   "Government investment, REA",           0.80, 0.18, 0.15), \\
  ("v",       "{v}",       "Monetary policy",                      0.75, 0.02, 0.015), \\
  ("oil",     "{\pi,o}",   "Oil price inflation",                  0.18, 2.12, 0.15), \\
  ("i_w",     "{i,w}",     "World interest rate",                  0.93, 0.42, 0.15), \\
  ("pi_w",    "{\pi,w}",   "World inflation",                      0.71, 0.31, 0.15), \\
  ("c_w",     "{c,w}",     "World demand",                         0.83, 0.87, 0.15)]

// The observed quantities: name, symbol, long name, and the level, in which a country's suffix follows.
@#define quantities = [ \\
  ("gdp",     "Y",   "GDP",                    "vol"), \\
  ("gva_T",   "V_T", "Tradable value added",   "vol_T"), \\
  ("cons",    "C",   "Consumption",            "c"), \\
  ("gfcf",    "I",   "Investment",             "inv"), \\
  ("gcons",   "G",   "Public consumption",     "g"), \\
  ("ginv",    "I_g", "Public investment",      "ig"), \\
  ("hours",   "N",   "Hours",                  "h"), \\
  ("hours_T", "N_T", "Hours in tradables",     "h_T")]
@#define areas = [("de", "", "Germany"), ("rea", "^*", "REA"), ("ea", "^{EA}", "euro area")]

var
@#for (c, f, star, land) in countries
  c_@{c}     ${C@{star}}$          (long_name='Consumption per head, @{land}')
  mu_@{c}    ${\mu@{star}}$        (long_name='Marginal utility of income, @{land}')
  pi_@{c}    ${\Pi@{star}}$        (long_name='Gross consumer price inflation, @{land}')
  pb_@{c}    ${p_B@{star}}$        (long_name='Price of the basket of tradables, @{land}')
  cb_@{c}    ${C_T@{star}}$        (long_name='Basket of tradables, @{land}')
  cf_@{c}    ${C_F@{star}}$        (long_name='Imports from the partner, @{land}')
  xw_@{c}    ${X_W@{star}}$        (long_name='Exports to the world, @{land}')
  o_@{c}     ${O@{star}}$          (long_name='Oil in production, @{land}')
  yl_@{c}    ${Y_L@{star}}$        (long_name='Local input of tradables, @{land}')
  va_@{c}    ${V_T@{star}}$        (long_name='Real value added in tradables, @{land}')
  y_@{c}     ${\bar{Y}@{star}}$    (long_name='Real GDP per head, @{land}')
  vol_T_@{c} ${V_{T,c}@{star}}$  (long_name='Value added in tradables at constant prices, @{land}')
  vol_@{c}   ${Y_c@{star}}$          (long_name='GDP at constant prices, @{land}')
  py_@{c}    ${p_Y@{star}}$        (long_name='GDP deflator, @{land}')
  inv_@{c}   ${I@{star}}$          (long_name='Private and public investment, @{land}')
  h_@{c}     ${N@{star}}$          (long_name='Hours per head, @{land}')
  w_@{c}     ${w@{star}}$          (long_name='Average real wage, @{land}')
  g_@{c}     ${G@{star}}$          (long_name='Government consumption per head, @{land}')
  ig_@{c}    ${I_g@{star}}$        (long_name='Government investment per head, @{land}')
  kg_@{c}    ${KG@{star}}$         (long_name='Public capital, @{land}')
  bg_@{c}    ${b_g@{star}}$        (long_name='Public debt per head, @{land}')
  rg_@{c}    ${r_g@{star}}$        (long_name='Gross interest on public debt, @{land}')
  tax_@{c}   ${T@{star}}$          (long_name='Lump-sum taxes less transfers, @{land}')
  b_@{c}     ${b@{star}}$          (long_name='Euro-area bonds, @{land}')
  bw_@{c}    ${b_w@{star}}$        (long_name='World bonds in world goods, @{land}')
  debt_@{c}  ${d@{star}}$          (long_name='Public debt, @{land}', unit='% of annual GDP')
  tb_@{c}    ${tb@{star}}$         (long_name='Trade balance, @{land}', unit='% of GDP')
  @#for (s, sector) in sectors
  y_@{s}_@{c}  ${Y_@{s}@{star}}$             (long_name='Output, @{sector}, @{land}')
  h_@{s}_@{c}  ${N_@{s}@{star}}$             (long_name='Hours, @{sector}, @{land}')
  k_@{s}_@{c}  ${K_@{s}@{star}}$             (long_name='Capital, @{sector}, @{land}')
  i_@{s}_@{c}  ${I_@{s}@{star}}$             (long_name='Private investment, @{sector}, @{land}')
  u_@{s}_@{c}  ${u_@{s}@{star}}$             (long_name='Utilisation, @{sector}, @{land}')
  rk_@{s}_@{c} ${R_@{s}@{star}}$             (long_name='Rental rate, @{sector}, @{land}')
  om_@{s}_@{c} ${\omega_@{s}@{star}}$        (long_name='Value of capital in utility, @{sector}, @{land}')
  ro_@{s}_@{c} ${\Xi_@{s}@{star}}$           (long_name='Payoff of capital in utility, @{sector}, @{land}')
  mc_@{s}_@{c} ${mc_@{s}@{star}}$            (long_name='Marginal cost, @{sector}, @{land}')
  p_@{s}_@{c}  ${p_@{s}@{star}}$             (long_name='Producer price, @{sector}, @{land}')
  pi_@{s}_@{c} ${\Pi_@{s}@{star}}$           (long_name='Gross producer price inflation, @{sector}, @{land}')
  s1_@{s}_@{c} ${S_{1,@{s}}@{star}}$         (long_name='Expected costs of a price setter, @{sector}, @{land}')
  s2_@{s}_@{c} ${S_{2,@{s}}@{star}}$         (long_name='Expected sales of a price setter, @{sector}, @{land}')
  w_@{s}_@{c}  ${w_@{s}@{star}}$             (long_name='Real wage, @{sector}, @{land}')
  wi_@{s}_@{c} ${\bar{w}_@{s}@{star}}$       (long_name='Wage indexed for the next quarter, @{sector}, @{land}')
  f1_@{s}_@{c} ${F_{1,@{s}}@{star}}$         (long_name='Expected disutility of a wage setter, @{sector}, @{land}')
  f2_@{s}_@{c} ${F_{2,@{s}}@{star}}$         (long_name='Expected earnings of a wage setter, @{sector}, @{land}')
  @#endfor
@#endfor
  q         ${Q}$              (long_name='Consumer prices of the REA over those of Germany')
  pw        ${p_W}$            (long_name='Price of world goods in Germany')
  po        ${s_{o,W}}$        (long_name='Price of oil in world goods')
  r         ${i}$              (long_name='Gross policy rate')
@#for (x, sub, name, rho, std, prior) in processes
  z_@{x} ${e_@{sub}}$ (long_name='@{name}', unit='percent')
@#endfor
@#for (c, star, land) in areas
  @#for (x, symbol, name, level) in quantities
  @{x}_@{c} ${\widehat{@{symbol}}@{star}}$ (long_name='@{name}, @{land}', unit='percent')
  @#endfor
  infl_@{c}  ${\pi@{star}}$    (long_name='Inflation, @{land}', unit='pp')
  winfl_@{c} ${\pi_w@{star}}$  (long_name='Wage inflation, @{land}', unit='pp')
@#endfor
  rate_ea   ${\hat{i}}$        (long_name='Policy rate, euro area', unit='pp')
  rate_us   ${\hat{i}^W}$      (long_name='Treasury bill rate, US', unit='pp')
  rer       ${\hat{p}_W}$      (long_name='Real price of world goods', unit='percent')
  oil       ${\hat{s}_{o,W}}$  (long_name='Real price of oil', unit='percent');

varexo
@#for (x, sub, name, rho, std, prior) in processes
  e_@{x} ${\epsilon_@{sub}}$ (long_name='@{name}', source='Table 4')
@#endfor
;

parameters
  beta     ${\beta}$        (long_name='Discount factor', source='Table 1')
  sigma    ${\sigma}$       (long_name='Inverse elasticity of intertemporal substitution', source='Table 1')
  gamma    ${\gamma}$       (long_name='Habits', source='Table 1')
  varphi   ${\varphi}$      (long_name='Inverse Frisch elasticity', source='Table 1')
  delta    ${\delta}$       (long_name='Depreciation', source='Table 1')
  psi      ${\psi}$         (long_name='Premium on foreign assets', source='Table 1')
  eps_w    ${\epsilon_w}$   (long_name='Elasticity of labour demand', source='Table 1')
  Lambda   ${\Lambda}$      (long_name='Share of non-tradables in consumption', source='Table 1')
  oil_use  ${\wp_o}$        (long_name='Weight of oil in production', source='Table 1')
  z        ${z}$            (long_name='Substitution between tradables and non-tradables', source='Table 1')
  eta      ${\eta}$         (long_name='Substitution among tradables', source='Table 1')
  xi       ${\xi}$          (long_name='Substitution between oil and other inputs', source='Table 1')
  a_T      ${a_T}$          (long_name='Elasticity to capital, tradables', source='Table 1')
  a_N      ${a_N}$          (long_name='Elasticity to capital, non-tradables', source='Table 1')
  a_g      ${a_g}$          (long_name='Elasticity to public capital', source='Table 1')
  psi_u    ${\psi_u}$       (long_name='Elasticity of marginal depreciation to utilisation', source='Table 1')
  tau_k    ${\tau_k}$       (long_name='Tax on capital income', source='Table 1')
  tau_g    ${\tau_g}$       (long_name='Tax on interest from public debt', source='Table 1')
  debt_aim ${\bar{b}_g}$    (long_name='Target for public debt over annual GDP', source='Table 1')
  T1       ${T_1}$          (long_name='Response of lump-sum taxes to debt', source='Section 3.1')
  internal ${\iota}$        (long_name='Habits are internal (1) or external (0)', source='Equation (2.8)')
  n        ${n}$            (long_name='Size of Germany', source='Data: share of nominal GDP, Eurostat, 1995 to 2015')
  delta_g  ${\delta_g}$     (long_name='Depreciation of public capital', source='Assumed: as for private capital')
  kappa_o  ${\kappa_o}$     (long_name='Return of the real price of oil', source='Assumed')
  phi_r    ${\phi_r}$       (long_name='Interest-rate smoothing', source='Table 2')
  phi_pi   ${\phi_\pi}$     (long_name='Response to inflation', source='Table 2')
  phi_y    ${\phi_y}$       (long_name='Response to GDP', source='Table 2')
@#for (c, f, star, land) in countries
  alpha1_@{c}   ${\alpha_1@{star}}$   (long_name='Share of own goods in tradables, @{land}', source='Table 1')
  alpha2_@{c}   ${\alpha_2@{star}}$   (long_name='Share of partner goods in tradables, @{land}', source='Table 1')
  alpha3_@{c}   ${\alpha_3@{star}}$   (long_name='Share of world goods in tradables, @{land}', source='Table 1')
  alpha4_@{c}   ${\alpha_4@{star}}$   (long_name='Share of oil in tradables, @{land}', source='Table 1')
  tau_c_@{c}    ${\tau_c@{star}}$     (long_name='Tax on consumption, @{land}', source='Table 1')
  tau_w_@{c}    ${\tau_w@{star}}$     (long_name='Tax on wages, @{land}', source='Table 1')
  tau_wf_@{c}   ${\tau_{wf}@{star}}$  (long_name='Contributions of employers, @{land}', source='Table 1')
  g_share_@{c}  ${\bar{G}@{star}}$    (long_name='Government consumption over GDP, @{land}', source='Data: Eurostat, 1995 to 2015')
  ig_share_@{c} ${\bar{I}_g@{star}}$  (long_name='Government investment over GDP, @{land}', source='Data: Eurostat, 1995 to 2015')
  alpha_w_@{c}  ${\alpha_w@{star}}$   (long_name='Weight in world demand, @{land}', source='Ours: balanced trade')
  T0_@{c}       ${T_0@{star}}$        (long_name='Lump-sum taxes at the debt target, @{land}', source='Ours: constant debt')
  xi_q_@{c}     ${\xi_q@{star}}$      (long_name='Cost of adjusting capital, @{land}', source='Table 2')
  @#for (s, sector) in sectors
  markup_@{s}_@{c}  ${mu_@{s}@{star}}$           (long_name='Markup, @{sector}, @{land}', source='Table 1')
  work_@{s}_@{c}    ${\bar{N}_@{s}@{star}}$      (long_name='Steady hours, @{sector}, @{land}', source='Table 1')
  toil_@{s}_@{c}    ${\varsigma_@{s}@{star}}$    (long_name='Disutility of work, @{sector}, @{land}', source='Section 3.1: from steady hours')
  level_@{s}_@{c}   ${Z_@{s}@{star}}$            (long_name='Level of productivity, @{sector}, @{land}', source='Ours: prices and GDP of one')
  theta_@{s}_@{c}   ${\theta_@{s}@{star}}$       (long_name='Calvo prices, @{sector}, @{land}', source='Table 2')
  chi_@{s}_@{c}     ${\chi_@{s}@{star}}$         (long_name='Price indexation, @{sector}, @{land}', source='Table 2')
  theta_w_@{s}_@{c} ${\theta_{w,@{s}}@{star}}$   (long_name='Calvo wages, @{sector}, @{land}', source='Table 2')
  omega_@{s}_@{c}   ${\omega_{w,@{s}}@{star}}$   (long_name='Wage indexation, @{sector}, @{land}', source='Table 2')
  @#endfor
@#endfor
@#for (x, sub, name, rho, std, prior) in processes
  rho_@{x} ${\rho_@{sub}}$ (long_name='Persistence: @{name}', source='Table 3')
@#endfor
;

// Table 1: what both countries share.
beta = 0.998;   sigma = 2;      gamma = 0.7;     varphi = 1.5;  eps_w = 3;   internal = 1;
delta = 0.025;  psi_u = 1.3;    psi = 0.0019;
Lambda = 0.56;  z = 0.5;        eta = 1.1;
a_T = 0.43;     a_N = 0.29;     a_g = 0.1;       oil_use = 0.024;  xi = 0.2;
tau_k = 0.2;    tau_g = 0.2;    debt_aim = 0.6;  T1 = 0.01;

// Table 1: where they differ.
alpha1_de = 0.6;     alpha1_rea = 0.6;
alpha2_de = 0.15;    alpha2_rea = 0.09;
alpha3_de = 0.22;    alpha3_rea = 0.28;
alpha4_de = 0.03;    alpha4_rea = 0.03;
markup_T_de = 1.16;  markup_T_rea = 1.18;
markup_N_de = 1.53;  markup_N_rea = 1.55;
tau_c_de = 0.19;     tau_c_rea = 0.22;
tau_w_de = 0.37;     tau_w_rea = 0.41;
tau_wf_de = 0.25;    tau_wf_rea = 0.38;
work_T_de = 0.13;    work_T_rea = 0.10;
work_N_de = 0.20;    work_N_rea = 0.23;

// Not in the paper. The shares are means over the sample, for Germany's government from 2002 on.
n = 0.286;
g_share_de = 0.191;   g_share_rea = 0.209;
ig_share_de = 0.021;  ig_share_rea = 0.037;
delta_g = 0.025;
kappa_o = 0.01;

@#if values == "paper"
theta_T_de = 0.65;    theta_T_rea = 0.63;    theta_N_de = 0.67;    theta_N_rea = 0.74;
chi_T_de = 0.27;      chi_T_rea = 0.16;      chi_N_de = 0.31;      chi_N_rea = 0.22;
theta_w_T_de = 0.49;  theta_w_T_rea = 0.63;  theta_w_N_de = 0.69;  theta_w_N_rea = 0.75;
omega_T_de = 0.41;    omega_T_rea = 0.22;    omega_N_de = 0.24;    omega_N_rea = 0.16;
xi_q_de = 5.61;       xi_q_rea = 6.46;
phi_r = 0.87;         phi_pi = 1.42;         phi_y = 0.15;
  @#for (x, sub, name, rho, std, prior) in processes
rho_@{x} = @{rho};
  @#endfor
@#elseif values == "prior"
  @#for c in ["de", "rea"]
    @#for s in ["T", "N"]
theta_@{s}_@{c} = 0.7;  chi_@{s}_@{c} = 0.5;  theta_w_@{s}_@{c} = 0.7;  omega_@{s}_@{c} = 0.5;
    @#endfor
xi_q_@{c} = 3;
  @#endfor
phi_r = 0.8;  phi_pi = 1.5;  phi_y = 0.2;
  @#for (x, sub, name, rho, std, prior) in processes
rho_@{x} = 0.85;
  @#endfor
@#else
  @#error "values must be paper or prior"
@#endif

model;
  # a_u = 1/beta - 1 + delta;
  # pi_w = exp(z_pi_w/100);
  # r_w = exp(z_i_w/100)/beta;

  // Each country's size, its consumer prices over Germany's, the euro-area bonds that fall due to it,
  // and last quarter's real value of its world bonds.
  # size_de = n;
  # size_rea = 1 - n;
  # cpi_de = 1;
  # cpi_rea = q;
  # due_de = b_de(-1)/pi_de;
  # due_rea = -n/(1 - n)*due_de/q;
  # held_de = pw(-1)*bw_de(-1);
  # held_rea = pw(-1)/q(-1)*bw_rea(-1);

@#for (c, f, star, land) in countries
  // The prices of the partner's goods, of world goods and of oil, and the premia of footnote 3.
  # pf_@{c} = p_T_@{f}*cpi_@{f}/cpi_@{c};
  # pw_@{c} = pw/cpi_@{c};
  # po_@{c} = po*pw_@{c};
  # Psi_@{c} = exp(-psi*b_@{c}(-1));
  # Psi_w_@{c} = exp(-psi*held_@{c});

  [name='Marginal utility, @{land} (2.8)']
  (1 + tau_c_@{c})*mu_@{c} = exp(z_u_@{c}/100)*c_@{c}^(-sigma)*c_@{c}(-1)^(gamma*(sigma - 1))
    - internal*gamma*beta*exp(z_u_@{c}(+1)/100)*c_@{c}(+1)^(1 - sigma)*c_@{c}^(gamma*(sigma - 1) - 1);
  [name='Demand for public debt, @{land} (2.15)']
  mu_@{c} = beta*mu_@{c}(+1)*(1 + (1 - tau_g)*(rg_@{c} - 1))/pi_@{c}(+1);
  [name='Demand for euro-area bonds, @{land} (2.16)']
  mu_@{c} = beta*mu_@{c}(+1)*r*Psi_@{c}/pi_@{c}(+1);
  @#if c == "de"
  // Depreciation over inflation is the change of the real price of world goods over their inflation.
  [name='Demand for world bonds, @{land} (2.17), (2.35)']
  mu_@{c}*pw_@{c} = beta*mu_@{c}(+1)*r_w*Psi_w_@{c}*pw(+1)/exp(z_pi_w(+1)/100);
  @#else
  // Given the other three, the REA's (2.17) says to first order that Psi over Psi_w is the same in both
  // countries. That is a condition on last quarter's stocks, so it must hold for those chosen now.
  [name='Market for world bonds (2.16), (2.17)']
  b_de - pw_de*bw_de = b_rea - pw_rea*bw_rea;
  @#endif

  [name='Demand for tradables, @{land} (2.20)']
  cb_@{c} = (1 - Lambda)*pb_@{c}^(-z)*c_@{c};
  [name='Demand for goods of the partner, @{land} (2.23)']
  cf_@{c} = alpha2_@{c}*(pf_@{c}/pb_@{c})^(-eta)*cb_@{c};
  [name='Consumer prices, @{land} (2.26)']
  1 = (1 - Lambda)*pb_@{c}^(1 - z) + Lambda*p_N_@{c}^(1 - z);
  [name='Prices of tradables, @{land} (2.27)']
  pb_@{c}^(1 - eta) = alpha1_@{c}*p_T_@{c}^(1 - eta) + alpha2_@{c}*pf_@{c}^(1 - eta)
    + alpha3_@{c}*pw_@{c}^(1 - eta) + alpha4_@{c}*po_@{c}^(1 - eta);

  @#for (s, sector) in sectors
  @#define j = s + "_" + c
  @#define of = sector + ", " + land
  // The rate of investment, what it adds to capital (footnote 4), and depreciation (footnote 5).
  # x_@{j} = i_@{j}/k_@{j}(-1);
  # added_@{j} = exp(z_q_@{j}/100)*delta*((x_@{j}/delta)^(1 - xi_q_@{c}) - xi_q_@{c})/(1 - xi_q_@{c});
  # worn_@{j} = delta + a_u*(u_@{j}^(1 + psi_u) - 1)/(1 + psi_u);

  [name='Capital, @{of} (2.2), (2.3)']
  k_@{j} = (1 - worn_@{j} + added_@{j})*k_@{j}(-1);
  [name='Investment, @{of} (2.9), (2.10)']
  p_T_@{c}*mu_@{c} = om_@{j}*exp(z_q_@{j}/100)*(x_@{j}/delta)^(-xi_q_@{c});
  [name='Utilisation, @{of} (2.11), (2.12)']
  (1 - tau_k)*rk_@{j}*mu_@{c} = om_@{j}*a_u*u_@{j}^psi_u;
  [name='Payoff of capital, @{of} (2.13), (2.14)']
  ro_@{j} = mu_@{c}*((1 - tau_k)*rk_@{j}*u_@{j} - p_T_@{c}*x_@{j}) + om_@{j}*(1 - worn_@{j} + added_@{j});
  [name='Value of capital, @{of} (2.13), (2.14)']
  om_@{j} = beta*ro_@{j}(+1);

  // The average wage's growth beyond indexation, now and next quarter, and the new wage over the average.
  # gw_@{j} = w_@{j}*pi_@{c}/wi_@{j}(-1);
  # gw_next_@{j} = w_@{j}(+1)*pi_@{c}(+1)/wi_@{j};
  # new_wage_@{j} = (eps_w/(eps_w - 1)*f1_@{j}/f2_@{j})^(1/(1 + eps_w*varphi));

  [name='Wage index, @{of} (2.42)']
  1 = (1 - theta_w_@{j})*new_wage_@{j}^(1 - eps_w) + theta_w_@{j}*gw_@{j}^(eps_w - 1);
  [name='Wage indexation, @{of} (2.42)']
  wi_@{j} = w_@{j}*pi_@{c}^omega_@{j};
  [name='Wage setting: disutility, @{of} (2.18), (2.47)']
  f1_@{j} = toil_@{j}*exp((z_u_@{c} + z_n_@{c})/100)*h_@{j}^(1 + varphi)
    + beta*theta_w_@{j}*gw_next_@{j}^(eps_w*(1 + varphi))*f1_@{j}(+1);
  [name='Wage setting: earnings, @{of} (2.47)']
  f2_@{j} = mu_@{c}*(1 - tau_w_@{c})*w_@{j}*h_@{j} + beta*theta_w_@{j}*gw_next_@{j}^(eps_w - 1)*f2_@{j}(+1);

  // The elasticity of demand, the slope of the Phillips curve, and next quarter's inflation beyond
  // indexation. The two sums are the paper's times the marginal utility of the sector's good.
  # eps_@{j} = markup_@{j}/(markup_@{j} - 1);
  # slope_@{j} = (1 - theta_@{j})*(1 - beta*theta_@{j})/theta_@{j};
  # gp_next_@{j} = pi_@{j}(+1)/pi_@{j}^chi_@{j};

  [name='Price setting: costs, @{of} (2.56), (2.58)']
  s1_@{j} = mu_@{c}*exp(z_p_@{j}/100/slope_@{j})*mc_@{j}*y_@{j} + beta*theta_@{j}*gp_next_@{j}^eps_@{j}*s1_@{j}(+1);
  [name='Price setting: sales, @{of} (2.56), (2.58)']
  s2_@{j} = mu_@{c}*p_@{j}*y_@{j} + beta*theta_@{j}*gp_next_@{j}^(eps_@{j} - 1)*s2_@{j}(+1);
  [name='Producer prices, @{of} (2.57), (2.59)']
  1 = theta_@{j}*(pi_@{j}(-1)^chi_@{j}/pi_@{j})^(1 - eps_@{j}) + (1 - theta_@{j})*(markup_@{j}*s1_@{j}/s2_@{j})^(1 - eps_@{j});
  [name='Relative price, @{of} (2.33)']
  p_@{j} = p_@{j}(-1)*pi_@{j}/pi_@{c};
  @#endfor

  // The marginal revenue of the local input, at marginal cost.
  # A_@{c} = exp(z_a_T_@{c}/100);
  # pl_@{c} = mc_T_@{c}*A_@{c}*((1 - oil_use)*y_T_@{c}/A_@{c}/yl_@{c})^(1/xi);

  [name='Production of tradables, @{land} (2.48)']
  y_T_@{c} = A_@{c}*((1 - oil_use)*(yl_@{c}/(1 - oil_use))^(1 - 1/xi) + oil_use*(o_@{c}/oil_use)^(1 - 1/xi))^(xi/(xi - 1));
  [name='Local input, @{land} (2.49)']
  yl_@{c} = level_T_@{c}*h_T_@{c}^(1 - a_T)*(u_T_@{c}*k_T_@{c}(-1))^a_T*((1 - Lambda)*kg_@{c}(-1))^a_g;
  [name='Demand for labour, tradables, @{land} (2.50)']
  (1 + tau_wf_@{c})*w_T_@{c}*h_T_@{c} = (1 - a_T)*pl_@{c}*yl_@{c};
  [name='Demand for capital, tradables, @{land} (2.51)']
  rk_T_@{c}*u_T_@{c}*k_T_@{c}(-1) = a_T*pl_@{c}*yl_@{c};
  [name='Demand for oil, @{land} (2.52)']
  po_@{c} = mc_T_@{c}*A_@{c}*(oil_use*y_T_@{c}/A_@{c}/o_@{c})^(1/xi);
  [name='Production of non-tradables, @{land} (2.53)']
  y_N_@{c} = level_N_@{c}*exp(z_a_N_@{c}/100)*h_N_@{c}^(1 - a_N)*(u_N_@{c}*k_N_@{c}(-1))^a_N*(Lambda*kg_@{c}(-1))^a_g;
  [name='Demand for labour, non-tradables, @{land} (2.54)']
  (1 + tau_wf_@{c})*w_N_@{c}*h_N_@{c} = (1 - a_N)*mc_N_@{c}*y_N_@{c};
  [name='Demand for capital, non-tradables, @{land} (2.55)']
  rk_N_@{c}*u_N_@{c}*k_N_@{c}(-1) = a_N*mc_N_@{c}*y_N_@{c};

  [name='Government consumption, @{land}']
  g_@{c} = g_share_@{c}*exp(z_g_@{c}/100);
  [name='Government investment, @{land}']
  ig_@{c} = ig_share_@{c}*exp(z_ig_@{c}/100);
  // Public investment is split in fixed shares, so the two sectors' stocks are such shares of one.
  [name='Public capital, @{land} (2.60)']
  kg_@{c} = (1 - delta_g)*kg_@{c}(-1) + ig_@{c};
  [name='Government budget, @{land} (2.61)']
  bg_@{c} = (1 + (1 - tau_g)*(rg_@{c}(-1) - 1))*bg_@{c}(-1)/pi_@{c}
    + p_T_@{c}*((1 - Lambda)*g_@{c} + ig_@{c}) + p_N_@{c}*Lambda*g_@{c}
    - tau_c_@{c}*c_@{c} - (tau_w_@{c} + tau_wf_@{c})*w_@{c}*h_@{c}
    - tau_k*(rk_T_@{c}*u_T_@{c}*k_T_@{c}(-1) + rk_N_@{c}*u_N_@{c}*k_N_@{c}(-1)) - tax_@{c};
  [name='Transfer rule, @{land} (2.62)']
  tax_@{c} = T0_@{c} + 4*T1*(debt_@{c}(-1)/100 - debt_aim);
  [name='Debt ratio, @{land}']
  debt_@{c} = 100*bg_@{c}/(4*py_@{c}*y_@{c});

  [name='World demand for tradables, @{land} (2.65), (2.66)']
  xw_@{c} = alpha_w_@{c}*(p_T_@{c}/pw_@{c})^(-eta)*exp(z_c_w/100);
  [name='Market for tradables, @{land} (2.22), (2.70), (2.71)']
  y_T_@{c} = alpha1_@{c}*(p_T_@{c}/pb_@{c})^(-eta)*cb_@{c} + size_@{f}/size_@{c}*cf_@{f} + xw_@{c} + (1 - Lambda)*g_@{c} + inv_@{c};
  [name='Market for non-tradables, @{land} (2.21), (2.72), (2.73)']
  y_N_@{c} = Lambda*p_N_@{c}^(-z)*c_@{c} + Lambda*g_@{c};

  # surplus_@{c} = p_T_@{c}*(y_T_@{c} - (1 - Lambda)*g_@{c} - inv_@{c}) - pb_@{c}*cb_@{c} - po_@{c}*o_@{c};
  [name='Foreign assets, @{land} (2.74), (2.75)']
  b_@{c}/(r*Psi_@{c}) + pw_@{c}*bw_@{c}/(r_w*Psi_w_@{c}) = due_@{c} + pw_@{c}*bw_@{c}(-1)/pi_w + surplus_@{c};
  [name='Trade balance, @{land}']
  tb_@{c} = 100*surplus_@{c}/(py_@{c}*y_@{c});

  [name='Value added in tradables, @{land}']
  va_@{c} = y_T_@{c} - po_@{c}/p_T_@{c}*o_@{c};
  [name='GDP, @{land} (2.77)']
  py_@{c}*y_@{c} = p_T_@{c}*va_@{c} + p_N_@{c}*y_N_@{c};
  [name='GDP deflator, @{land} (2.79)']
  py_@{c} = (p_T_@{c}^2*va_@{c} + p_N_@{c}^2*y_N_@{c})/(py_@{c}*y_@{c});
  // The national accounts deflate output and oil separately, where the paper deflates their difference.
  [name='Value added in tradables at constant prices, @{land}']
  vol_T_@{c} = y_T_@{c} - o_@{c};
  [name='GDP at constant prices, @{land}']
  vol_@{c} = vol_T_@{c} + y_N_@{c};
  [name='Total investment, @{land}']
  inv_@{c} = i_T_@{c} + i_N_@{c} + ig_@{c};
  [name='Total hours, @{land}']
  h_@{c} = h_T_@{c} + h_N_@{c};
  [name='Average wage, @{land}']
  w_@{c}*h_@{c} = w_T_@{c}*h_T_@{c} + w_N_@{c}*h_N_@{c};

  @#for (x, symbol, name, level) in quantities
  [name='Measured: @{name}, @{land}']
  @{x}_@{c} = 100*log(@{level}_@{c}/steady_state(@{level}_@{c}));
  @#endfor
  [name='Measured: Inflation, @{land}']
  infl_@{c} = 100*log(pi_@{c});
  [name='Measured: Wage inflation, @{land}']
  winfl_@{c} = 100*log(pi_@{c}*w_@{c}/w_@{c}(-1));
@#endfor

  [name='Policy rule (2.63)']
  rate_ea = phi_r*rate_ea(-1) + (1 - phi_r)*(phi_y*100*(n*log(y_de) + (1 - n)*log(y_rea)) + phi_pi*infl_ea) + z_v;
  [name='Market for euro-area bonds (2.76)']
  n*b_de + (1 - n)*q*b_rea = 0;
  [name='Real exchange rate within the euro area (2.34)']
  q = q(-1)*pi_rea/pi_de;
  [name='Real price of oil (2.39)']
  po = po(-1)^(1 - kappa_o)*exp(z_oil/100)/pi_w;

@#for (x, sub, name, rho, std, prior) in processes
  [name='Process: @{name}']
  z_@{x} = rho_@{x}*z_@{x}(-1) + e_@{x};
@#endfor

  // The euro area's quantities are sums.
@#for (x, symbol, name, level) in quantities
  [name='Measured: @{name}, euro area']
  @{x}_ea = 100*log((n*@{level}_de + (1 - n)*@{level}_rea)/(n*steady_state(@{level}_de) + (1 - n)*steady_state(@{level}_rea)));
@#endfor
  [name='Measured: Inflation, euro area']
  infl_ea = n*infl_de + (1 - n)*infl_rea;
  [name='Measured: Wage inflation, euro area']
  winfl_ea = n*winfl_de + (1 - n)*winfl_rea;
  [name='Measured: Policy rate']
  rate_ea = 100*log(beta*r);
  [name='Measured: World interest rate']
  rate_us = z_i_w;
  [name='Measured: Real price of world goods']
  rer = 100*log(pw);
  [name='Measured: Real price of oil']
  oil = 100*log(po);
end;

steady_state_model;
  q = 1;  pw = 1;  po = 1;  r = 1/beta;
  rent = (1/beta - 1 + delta)/(1 - tau_k);
@#for (c, f, star, land) in countries
  pi_@{c} = 1;  pb_@{c} = 1;  py_@{c} = 1;  y_@{c} = 1;
  b_@{c} = 0;  bw_@{c} = 0;  tb_@{c} = 0;
  g_@{c} = g_share_@{c};
  ig_@{c} = ig_share_@{c};
  kg_@{c} = ig_@{c}/delta_g;

  // For a unit of output: oil, and what each sector pays to capital and labour together.
  oil_in = oil_use*markup_T_@{c}^(-xi);
  pay_T = 1/markup_T_@{c} - oil_in;
  pay_N = 1/markup_N_@{c};

  // GDP is one, by value added and by spending. Both are linear in the output of non-tradables.
  invest_T = delta*a_T*pay_T/rent/(1 - oil_in);
  invest_N = delta*a_N*pay_N/rent;
  y_N_@{c} = (1 - ig_@{c} - invest_T)/(1/Lambda + invest_N - invest_T);
  va_@{c} = 1 - y_N_@{c};
  vol_T_@{c} = va_@{c};
  vol_@{c} = 1;
  y_T_@{c} = va_@{c}/(1 - oil_in);
  o_@{c} = oil_in*y_T_@{c};
  yl_@{c} = (1 - oil_use)*((y_T_@{c}^(1 - 1/xi) - oil_use*(o_@{c}/oil_use)^(1 - 1/xi))/(1 - oil_use))^(xi/(xi - 1));
  c_@{c} = y_N_@{c}/Lambda - g_@{c};
  cb_@{c} = (1 - Lambda)*c_@{c};
  cf_@{c} = alpha2_@{c}*cb_@{c};
  mu_@{c} = (1 - internal*gamma*beta)*c_@{c}^(gamma*(sigma - 1) - sigma)/(1 + tau_c_@{c});

  @#for (s, sector) in sectors
  @#define j = s + "_" + c
  p_@{j} = 1;  pi_@{j} = 1;  u_@{j} = 1;
  mc_@{j} = 1/markup_@{j};
  rk_@{j} = rent;
  k_@{j} = a_@{s}*pay_@{s}*y_@{j}/rent;
  i_@{j} = delta*k_@{j};
  om_@{j} = mu_@{c};
  ro_@{j} = mu_@{c}/beta;
  h_@{j} = work_@{j};
  w_@{j} = (1 - a_@{s})*pay_@{s}*y_@{j}/((1 + tau_wf_@{c})*h_@{j});
  wi_@{j} = w_@{j};
  toil_@{j} = (eps_w - 1)/eps_w*mu_@{c}*(1 - tau_w_@{c})*w_@{j}/h_@{j}^varphi;
  f2_@{j} = mu_@{c}*(1 - tau_w_@{c})*w_@{j}*h_@{j}/(1 - beta*theta_w_@{j});
  f1_@{j} = (eps_w - 1)/eps_w*f2_@{j};
  s2_@{j} = mu_@{c}*y_@{j}/(1 - beta*theta_@{j});
  s1_@{j} = mc_@{j}*s2_@{j};
  @#endfor
  level_T_@{c} = yl_@{c}/(h_T_@{c}^(1 - a_T)*k_T_@{c}^a_T*((1 - Lambda)*kg_@{c})^a_g);
  level_N_@{c} = y_N_@{c}/(h_N_@{c}^(1 - a_N)*k_N_@{c}^a_N*(Lambda*kg_@{c})^a_g);
  inv_@{c} = i_T_@{c} + i_N_@{c} + ig_@{c};
  h_@{c} = h_T_@{c} + h_N_@{c};
  w_@{c} = (w_T_@{c}*h_T_@{c} + w_N_@{c}*h_N_@{c})/h_@{c};

  rg_@{c} = 1 + (1/beta - 1)/(1 - tau_g);
  bg_@{c} = 4*debt_aim;
  debt_@{c} = 100*debt_aim;
  tax_@{c} = (1/beta - 1)*bg_@{c} + g_@{c} + ig_@{c} - tau_c_@{c}*c_@{c}
    - (tau_w_@{c} + tau_wf_@{c})*w_@{c}*h_@{c} - tau_k*rent*(k_T_@{c} + k_N_@{c});
  T0_@{c} = tax_@{c};
@#endfor

  // The world buys what balances each country's trade.
  xw_de = (1 - alpha1_de)*cb_de + o_de - (1 - n)/n*cf_rea;
  xw_rea = (1 - alpha1_rea)*cb_rea + o_rea - n/(1 - n)*cf_de;
  alpha_w_de = xw_de;
  alpha_w_rea = xw_rea;

@#for (x, sub, name, rho, std, prior) in processes
  z_@{x} = 0;
@#endfor
@#for (c, star, land) in areas
  @#for (x, symbol, name, level) in quantities
  @{x}_@{c} = 0;
  @#endfor
  infl_@{c} = 0;  winfl_@{c} = 0;
@#endfor
  rate_ea = 0;  rate_us = 0;  rer = 0;  oil = 0;
end;

shocks;
@#for (x, sub, name, rho, std, prior) in processes
  @#if values == "paper"
  var e_@{x}; stderr @{std};
  @#else
  var e_@{x}; stderr @{prior};
  @#endif
@#endfor
end;

shock_groups;
  'German preferences' = e_u_de;
  'German investment' = e_q_T_de, e_q_N_de;
  'German productivity' = e_a_T_de, e_a_N_de;
  'German prices and wages' = e_p_T_de, e_p_N_de, e_n_de;
  'German government' = e_g_de, e_ig_de;
  'REA' = e_u_rea, e_q_T_rea, e_q_N_rea, e_a_T_rea, e_a_N_rea, e_p_T_rea, e_p_N_rea, e_n_rea, e_g_rea, e_ig_rea;
  'Monetary policy' = e_v;
  'World' = e_oil, e_i_w, e_pi_w, e_c_w;
end;

// The priors of Tables 2 to 4. An inverse gamma with two degrees of freedom has an infinite variance.
estimated_params;
@#for (name, mean, sd) in [("theta", 0.7, 0.05), ("chi", 0.5, 0.15), ("theta_w", 0.7, 0.05), ("omega", 0.5, 0.15)]
  @#for j in ["T_de", "T_rea", "N_de", "N_rea"]
  @{name}_@{j}, beta_pdf, @{mean}, @{sd};
  @#endfor
@#endfor
  xi_q_de, normal_pdf, 3, 0.9;
  xi_q_rea, normal_pdf, 3, 0.9;
  phi_r, beta_pdf, 0.8, 0.1;
  phi_pi, normal_pdf, 1.5, 0.2;
  phi_y, beta_pdf, 0.2, 0.15;
@#for (x, sub, name, rho, std, prior) in processes
  rho_@{x}, beta_pdf, 0.85, 0.1;
@#endfor
@#for (x, sub, name, rho, std, prior) in processes
  stderr e_@{x}, inv_gamma_pdf, @{prior}, inf;
@#endfor
end;

// Ours: the search starts at the order of magnitude that the data ask for. The priors of many shocks
// peak so near zero that a search from there switches them off for good.
estimated_params_init;
@#for (x, sub, name, rho, std, prior) in processes
  @#if x in ["v", "i_w", "pi_w"]
  stderr e_@{x}, 0.2;
  @#elseif x[1] in ["n", "q"] || x in ["ig_de", "ig_rea", "oil", "c_w"]
  stderr e_@{x}, 5;
  @#else
  stderr e_@{x}, 1;
  @#endif
@#endfor
end;

varobs
@#for c in ["de", "ea"]
  gdp_@{c} gva_T_@{c} cons_@{c} gfcf_@{c} gcons_@{c} ginv_@{c} hours_@{c} hours_T_@{c} infl_@{c} winfl_@{c}
@#endfor
  rate_ea rate_us;

// The standard deviations of quarterly growth are Eurostat's, 1995Q1 to 2015Q2.
shocks;
  var gdp_de;   stderr @{errors}*0.90;
  var gdp_ea;   stderr @{errors}*0.62;
  var gva_T_de; stderr @{errors}*2.13;
  var gva_T_ea; stderr @{errors}*1.39;
end;

stoch_simul(order=1, irf=20) gdp_de cons_de gfcf_de hours_de infl_de gdp_rea infl_rea rate_ea rer;
