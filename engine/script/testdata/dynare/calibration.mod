// MATLAB lines that calibrate.
@#define sectors = ["goods", "services"]
var pi gamma i
@#for s in sectors
  y_@{s}
@#endfor
;
varexo e u; parameters rho_goods rho_services phi kappa spill;
weights = [1 2; 3 5] \ [1; 2.2];
names = {'goods', 'services'};
for j = 1:length(names)
  set_param_value(['rho_' names{j}], sum(abs(weights(1:j)))/2);
end
root = fzero(@(x) x^3 - 2*x - 5, 2);
phi = root;
if phi > 2 && ~isempty(names)
  kappa = 0.1;
else
  kappa = 0.2;
end
M_.params(strmatch('spill', M_.param_names, 'exact')) = mean(weights')^2;
sizes = chol([4 1; 1 2])/10;
model;
  y_goods = rho_goods*y_goods(-1) + spill*y_services + e;
  y_services = rho_services*y_services(-1) + u;
  gamma = gamma(+1) - (i - pi(+1)) + y_goods;
  exp(pi) = exp(0.99*pi(+1)) + kappa*gamma;
  i = phi*pi;
end;
shocks; var e; stderr sizes(1, 1); var u; stderr sizes(2, 2); end;
M_.Sigma_e(2, 2) = 2*M_.Sigma_e(2, 2);
disp('calibrated')
stoch_simul;
