// A start far from the steady state, from histval.
var c k; varexo x;
model;
  c^-4 = 0.96*c(+1)^-4*(0.3*x(+1)*k^-0.7 + 0.9);
  c + k = x*k(-1)^0.3 + 0.8*k(-1) + 0.1*k(-2);
end;
initval; x = 1; c = 1; k = 3; end;
steady;
histval; k(0) = 0.05; k(-1) = 0.02; end;
perfect_foresight_setup(periods=150);
oo_.exo_simul(4:6, 1) = 1.3;
perfect_foresight_solver;
