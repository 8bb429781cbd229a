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
  - id: hill-cascade
    equations:
      u: a - u
      v: u^4/(1 + u^4) - v
      w: v^4/(1 + v^4) - w
      x: w^4/(1 + w^4) - x
      y: x^4/(1 + x^4) - y
      z: y/(1 + y) - z^2
  - id: square-roots
    equations:
      x: a - b*x - x^2
      y: c*x - d*y - y^2
      z: e*y - f*z - z^2
      u: g*z - h*u - u^2
      v: k*u - l*v - v^2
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
