// A permanent and an anticipated shock, with long leads and lags.
var c k a; varexo x g;
model;
  c^-2 = 0.96*c(+1)^-2*(0.3*a(+1)*k^-0.7 + 0.9);
  c + k + g(+1) = a*k(-1)^0.3 + 0.9*k(-1);
  a = x(-2)^0.5*a(-2)^0.3*(c(+2)/steady_state(c))^0.05;
end;
initval; x = 1; g = 0.1; c = 1; k = 3; a = 1; end;
steady;
endval; x = 1.5; end;
steady;
ramp = [0.2; 0.3; 0.4];
shocks; var g; periods 3:5 8; values (ramp) 0; end;
mshocks; var x; periods 2:3; values 0.8; end;
perfect_foresight_setup(periods=120);
perfect_foresight_solver;
