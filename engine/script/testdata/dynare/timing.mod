// Every kind of lead and lag, and every built-in function.
var k c w z q f; varexo e news; varexo_det tax; parameters beta delta scale;
predetermined_variables k;
beta = 0.97; delta = 0.1;
model;
  # y = scale*exp(z)*k^0.3;
  1/c = beta/c(+1)*(0.3*scale*exp(z(+1))*k(+1)^-0.7 + 1 - delta);
  k(+1) = y - c + (1 - delta)*k - tax;
  z = 0.6*z(-1) + 0.2*z(-3) + e + 0.5*news(-2) + 0.3*e(+1);
  w = EXPECTATION(-1)(c/steady_state(c)) + exp(z(+2))*c(+3)/c;
  [static] q = 2;
  [dynamic] q = 2 + 0.5*(q(-1) - 2) + z^2 + z;
  f = sin(z) + cos(z) + tan(z) + asin(z) + acos(z/2) + atan(z) + erf(z) + normcdf(z, 0.1, 2) + normpdf(z + 1)
      + sqrt(q) + cbrt(q) + log10(q) + ln(q) + abs(z - 1) + sign(q) + max(q, 1) + min(z, 1) + (q > 1);
end;
steady_state_model;
  k = 3; z = 0; q = 2; w = 2;
  scale = (1/beta - 1 + delta)/0.3*k^0.7;
  c = scale*k^0.3 - delta*k;
  f = 1 + acos(0) + normcdf(0, 0.1, 2) + normpdf(1) + sqrt(q) + cbrt(q) + log10(q) + ln(q) + 5;
end;
shocks; var e = 1; var news = 1; end;
shocks(overwrite); var e; stderr 0.02; var news; stderr 0.03; end;
stoch_simul;
