// A lower bound as a complementarity condition.
var y pi i; varexo r;
model;
  y = y(+1) - (i - pi(+1) - r);
  pi = 0.99*pi(+1) + 0.1*y;
  [mcp='i > 0']
  i = 0.5*i(-1) + 0.5*(1 + 1.5*pi + 0.5*y);
end;
initval; r = 1; i = 1; end;
shocks; var r; periods 1:4; values -1; end;
perfect_foresight_setup(periods=40);
perfect_foresight_solver(lmmcp);
