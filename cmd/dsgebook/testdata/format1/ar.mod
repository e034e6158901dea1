var y (long_name='Output', unit='percent');
varexo e;
parameters rho;
rho = 0.5;
model; y = rho*y(-1) + e; end;
shocks; var e = 1; end;
varobs y;
