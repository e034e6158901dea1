// The model behind the manual's examples.
var y pi i i_rule dy g;
varexo e e_c e_d e_i;
parameters kappa phi rho i_lb;
kappa = 0.1; phi = 1.5; rho = 0.6; i_lb = -0.01;

model;
y = y(+1) - (i - pi(+1)) + g + e_c;
pi = 0.99*pi(+1) + kappa*y + e;
i_rule = 0.5*i_rule(-1) + 0.5*phi*pi + e_i;
@#ifdef bounded
[name='policy', relax='ELB']
i = i_rule;
[name='policy', bind='ELB']
i = i_lb;
@#else
i = i_rule;
@#endif
dy = y - y(-1);
g = rho*g(-1) + e_d;
end;

@#ifdef bounded
occbin_constraints;
name 'ELB'; bind i_rule <= i_lb; relax i_rule > i_lb;
end;
shocks; var e; stderr 0.001; var e_c; stderr 0.002; var e_d; stderr 0.002; var e_i; stderr 0.001; end;
@#else
shocks; var e; stderr 0.2; var e_c; stderr 0.3; var e_d; stderr 0.3; var e_i; stderr 0.1; end;
@#endif

varobs dy pi i;

estimated_params;
kappa, gamma_pdf, 0.1, 0.03;
rho, beta_pdf, 0.6, 0.1;
end;
