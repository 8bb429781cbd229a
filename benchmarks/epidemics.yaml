# Epidemic models of the usual kinds, from small to large, for r0.py.
models:
  - id: seir
    equations:
      S: Lambda - beta*S*I - mu*S
      E: beta*S*I - (sigma + mu)*E
      I: sigma*E - (gamma + mu)*I
      R: gamma*I - mu*R
    infected: [E, I]

  - id: treatment
    define:
      N: S + U + A + T
      force: beta*(U + eta_A*A + eta_T*T)/N
    equations:
      S: Lambda - force*S - mu*S
      U: force*S - (alpha + mu + eps*tau1)*U
      A: alpha*U + theta*T - (eps*tau2 + mu + delta)*A
      T: eps*tau1*U + eps*tau2*A - (theta + mu)*T
    infected: [U, A, T]

  - id: vector-host
    define: {N_h: S_h + E_h + I_h + R_h}
    equations:
      S_h: Lambda_h - b*beta_h*S_h*I_v/N_h - mu_h*S_h
      E_h: b*beta_h*S_h*I_v/N_h - (sigma_h + mu_h)*E_h
      I_h: sigma_h*E_h - (gamma + mu_h + delta)*I_h
      R_h: gamma*I_h - mu_h*R_h
      S_v: Lambda_v - b*beta_v*S_v*I_h/N_h - mu_v*S_v
      E_v: b*beta_v*S_v*I_h/N_h - (sigma_v + mu_v)*E_v
      I_v: sigma_v*E_v - mu_v*I_v
    infected: [E_h, I_h, E_v, I_v]

  - id: quarantine
    define:
      N: S + E + Q + A + I + H + R
      force: beta*(I + eta_A*A + eta_H*H)/N
    equations:
      S: Pi - force*S - mu*S
      E: force*S - (sigma + q + mu)*E
      Q: q*E - (alpha + mu)*Q
      A: (1 - p)*sigma*E - (gamma_A + mu)*A
      I: p*sigma*E - (h + gamma_I + delta_I + mu)*I
      H: alpha*Q + h*I - (gamma_H + delta_H + mu)*H
      R: gamma_A*A + gamma_I*I + gamma_H*H - mu*R
    assume: [p < 1]
    infected: [E, Q, A, I, H]
