# Models whose elimination swells, or that have counters.
models:
  - id: saturating
    equations:
      T: r*T*(1 - T/K) - a*E*T/(g + T) - b*M*T/(h + T)
      E: s + p*E*C/(k + C) - d*E - c*E*T
      M: q + f*M*T/(l + T) - m*M - n*M*C
      C: v*E*T/(w + T) + z*M^2/(y + M^2) - u*C
  - id: mitotic-cascade
    equations:
      C: vi - vd*X*C/(Kd + C) - kd*C
      M: V1*C/(Kc + C)*(1 - M)/(K1 + 1 - M) - V2*M/(K2 + M)
      X: V3*M*(1 - X)/(K3 + 1 - X) - V4*X/(K4 + X)
  - id: deaths
    equations:
      S: Lambda - beta*S*I - mu*S
      I: beta*S*I - (mu + gamma + delta)*I
      R: gamma*I - mu*R
      D: delta*I
    infected: [I]
  - id: cases
    equations:
      S: -beta*S*I + w*R
      I: beta*S*I - gamma*I
      R: gamma*I - w*R
      C: beta*S*I
