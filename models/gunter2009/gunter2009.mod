// Ulrich Gunter (2009), "Macroeconomic Interdependence in a Two-Country DSGE Model under Diverging
// Interest-Rate Rules", University of Vienna, Department of Economics, Working Paper 0903.
//
// Home is the EU, whose central bank answers to inflation alone. Foreign is the US, whose central
// bank answers to the output gap too. A period is a quarter. Equation numbers are the paper's.
//
// Errata and departures:
// - The text gives both productivity processes a persistence of 0.8 and a spillover of 0.3 within
//   the period. They then have a root of 0.8/0.7, and there is no stable solution. The paper's
//   program multiplies the two foreign terms, which removes both to first order, and its results
//   follow from that. So rho_a_foreign and spillover_foreign are zero here.
// - The slopes mu and theta have the two decimals that the paper computes with.

var
  x_home     ${x}$           (long_name='Output gap, EU', unit='percent')
  x_foreign  ${x^*}$         (long_name='Output gap, US', unit='percent')
  pi_home    ${\pi_H}$       (long_name='PPI inflation, EU', unit='pp')
  pi_foreign ${\pi_F^*}$     (long_name='PPI inflation, US', unit='pp')
  dt         ${\Delta t}$    (long_name='Terms of trade, change', unit='percent')
  i_home     ${\hat{i}}$     (long_name='Interest rate, EU', unit='pp')
  i_foreign  ${\hat{i}^*}$   (long_name='Interest rate, US', unit='pp')
  a_home     ${a}$           (long_name='Productivity, EU', unit='percent')
  a_foreign  ${a^*}$         (long_name='Productivity, US', unit='percent')
  u_home     ${u}$           (long_name='Cost push, EU', unit='pp')
  u_foreign  ${u^*}$         (long_name='Cost push, US', unit='pp')
  v_home     ${v}$           (long_name='Policy shift, EU', unit='pp')
  v_foreign  ${v^*}$         (long_name='Policy shift, US', unit='pp');

varexo
  e_a_home    ${\eta_a}$   (long_name='Productivity shock, EU', source='Footnote 29')
  e_a_foreign ${\eta_a^*}$ (long_name='Productivity shock, US', source='Footnote 29')
  e_u_home    ${\eta_u}$   (long_name='Cost-push shock, EU', source='Footnote 29')
  e_u_foreign ${\eta_u^*}$ (long_name='Cost-push shock, US', source='Footnote 29')
  e_v_home    ${\eta_v}$   (long_name='Policy shock, EU', source='Footnote 29')
  e_v_foreign ${\eta_v^*}$ (long_name='Policy shock, US', source='Footnote 29');

parameters
  beta              ${\beta}$       (long_name='Discount factor', source='Section 6.2')
  rho               ${\rho}$        (long_name='Inverse elasticity of intertemporal substitution', source='Section 6.2')
  xi                ${\xi}$         (long_name='Curvature of the disutility of work', source='Section 6.2')
  mu_home           ${\mu}$         (long_name='Slope of the Phillips curve, EU', source='Section 6.2')
  mu_foreign        ${\mu^*}$       (long_name='Slope of the Phillips curve, US', source='Section 6.2')
  theta_home        ${\vartheta}$   (long_name='Effect of the terms of trade on demand, EU', source='Section 6.2')
  theta_foreign     ${\vartheta^*}$ (long_name='Effect of the terms of trade on demand, US', source='Section 6.2')
  alpha_home        ${\alpha}$      (long_name='Response to inflation, ECB', source='Section 6.2')
  alpha_foreign     ${\alpha^*}$    (long_name='Response to inflation, Fed', source='Section 6.2')
  iota              ${\iota^*}$     (long_name='Response to the output gap, Fed', source='Section 6.2')
  omega_home        ${\omega}$      (long_name='Interest-rate smoothing, ECB', source='Section 6.2')
  omega_foreign     ${\omega^*}$    (long_name='Interest-rate smoothing, Fed', source='Section 6.2')
  rho_a_home        ${\zeta_a}$     (long_name='Persistence of productivity, EU', source='Section 7')
  rho_a_foreign     ${\zeta_a^*}$   (long_name='Persistence of productivity, US', source='Implied by appendix A.6')
  spillover_home    ${\varphi_a}$   (long_name='Spillover of productivity to the EU', source='Section 7')
  spillover_foreign ${\varphi_a^*}$ (long_name='Spillover of productivity to the US', source='Implied by appendix A.6')
  rho_u             ${\zeta_u}$     (long_name='Persistence of cost pushes', source='Section 7')
  rho_v             ${\zeta_v}$     (long_name='Persistence of policy shifts', source='Section 7');

beta = 0.97;
rho = 0.8;
xi = -1;

// mu = (1 - delta)*(1 - delta*beta)*(rho - xi)/delta, where a share delta = 0.75 of prices is stuck.
mu_home = 0.16;
mu_foreign = 0.16;

// theta = (n - 1)*(xi*rho - xi)/((xi - rho)*rho) at home, where n = 0.5 is the size of the EU.
// Abroad, n takes the place of n - 1.
theta_home = 0.07;
theta_foreign = -0.07;

alpha_home = 1.5;
alpha_foreign = 1.5;
iota = 0.5;
omega_home = 0.1;
omega_foreign = 0.1;

rho_a_home = 0.8;
spillover_home = 0.3;
rho_a_foreign = 0;      // 0.8 in the text
spillover_foreign = 0;  // 0.3 in the text
rho_u = 0.8;
rho_v = 0.8;

model(linear);
  [name='Phillips curve, EU (49)']
  pi_home = beta*pi_home(+1) + mu_home*x_home + u_home;
  [name='Phillips curve, US (50)']
  pi_foreign = beta*pi_foreign(+1) + mu_foreign*x_foreign + u_foreign;

  [name='IS curve, EU (56)']
  x_home = x_home(+1) + (pi_home(+1) - i_home)/rho + theta_home*dt(+1)
           + (xi - 1)/(xi - rho)*(a_home(+1) - a_home);
  [name='IS curve, US (57)']
  x_foreign = x_foreign(+1) + (pi_foreign(+1) - i_foreign)/rho + theta_foreign*dt(+1)
              + (xi - 1)/(xi - rho)*(a_foreign(+1) - a_foreign);

  [name='Terms of trade (59)']
  dt = i_home(-1) - i_foreign(-1) + pi_foreign - pi_home;

  [name='Rule of the ECB (60)']
  i_home = alpha_home*pi_home + omega_home*i_home(-1) + v_home;
  [name='Rule of the Fed (61)']
  i_foreign = alpha_foreign*pi_foreign + iota*x_foreign + omega_foreign*i_foreign(-1) + v_foreign;

  [name='Productivity, EU']
  a_home = rho_a_home*a_home(-1) + spillover_home*a_foreign + e_a_home;
  [name='Productivity, US']
  a_foreign = rho_a_foreign*a_foreign(-1) + spillover_foreign*a_home + e_a_foreign;
  [name='Cost push, EU']
  u_home = rho_u*u_home(-1) + e_u_home;
  [name='Cost push, US']
  u_foreign = rho_u*u_foreign(-1) + e_u_foreign;
  [name='Policy shift, EU']
  v_home = rho_v*v_home(-1) + e_v_home;
  [name='Policy shift, US']
  v_foreign = rho_v*v_foreign(-1) + e_v_foreign;
end;

shocks;
  var e_a_home = 0.4;
  var e_a_foreign = 0.4;
  var e_u_home = 0.4;
  var e_u_foreign = 0.4;
  var e_v_home = 0.4;
  var e_v_foreign = 0.4;
end;

stoch_simul(order=1, irf=40) x_home x_foreign pi_home pi_foreign dt i_home i_foreign;
