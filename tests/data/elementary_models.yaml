# Model-labelled. Rates with exp, log, tanh and powers, as textbooks print them.
models:
  - id: ricker-harvest
    equations: {N: P*N*exp(-a*N) - delta*N - h}
  - id: gompertz-quota
    equations: {x: r*x*log(K/x) - h}
  - id: ivlev
    equations:
      x: r*x*(1 - x/K) - b*(1 - exp(-a*x))*y
      y: c*b*(1 - exp(-a*x))*y - d*y
  - id: mackey-glass
    equations: {x: beta*x/(1 + x^n) - gamma*x}
  - id: bertalanffy
    equations: {V: a*V^(2/3) - b*V}
  - id: richards
    equations: {V: a*V^p - b*V^q}
  - id: hassell-varley
    equations:
      x: r*x*(1 - x/K) - a*x*y^m
      y: c*a*x*y^m - d*y
  - id: power-incidence
    equations:
      S: Lambda - beta*S^p*I^q - mu*S
      I: beta*S^p*I^q - (mu + gamma)*I
  - id: toggle
    equations:
      u: a/(1 + v^m) - u
      v: b/(1 + u^n) - v
  - id: hill-switch
    equations: {x: b*x^n/(K^n + x^n) - d*x}
  - id: gompertz-immune
    equations:
      T: r*T*log(K/T) - k*E*T
      E: s + p*E*T/(g + T) - d*E
  - id: gompertz-carrying
    equations:
      V: -r*V*log(V/K)
      K: b*V - d*K*V^(2/3)
  - id: root-harvest
    equations: {x: r*x*(1 - x/K) - a*sqrt(x)}
  - id: closed-media
    equations:
      S: -beta*S*I*exp(-m*I) + gamma*I
      I: beta*S*I*exp(-m*I) - gamma*I
  - id: media-outbreak
    equations:
      S: -beta*S*I*exp(-m*I)
      I: beta*S*I*exp(-m*I) - gamma*I
      R: gamma*I
  - id: delayed-holling
    equations:
      x: r*x*(1 - x/K) - a*x*y/(h + x)
      y: c*exp(-mu*tau)*x*y/(h + x) - d*y - e*y^2
  - id: cascade
    equations:
      x: a - x*exp(x)
      y: x - y*exp(b*y)
  - id: numbers-only
    equations: {x: 1/10 + 3*x^4.5/(1 + x^4.5) - 2*x + x*exp(-x)/10}
  - id: tank
    equations: {h: q - k*sqrt(h)}
  - id: theta-logistic
    equations: {N: r*N*(1 - (N/K)^theta) - h*N}
  - id: nicholson
    equations: {N: P*N*exp(-a*N) - delta*N}
  - id: media-sir
    equations:
      S: Lambda - beta*S*I*exp(-m*I) - mu*S
      I: beta*S*I*exp(-m*I) - (mu + gamma)*I
      R: gamma*I - mu*R
  - id: goodwin
    equations: {x: a/(1 + z^n) - b*x, y: x - b*y, z: y - b*z}
  - id: autapse
    equations: {x: (-x + tanh(g*x))/tau}
    real: [x]
  - id: reactor
    equations:
      x: -x + Da*(1 - x)*exp(y)
      y: -y + B*Da*(1 - x)*exp(y) - beta*y
  - id: herd
    equations:
      x: r*x*(1 - x/K) - a*sqrt(x)*y
      y: c*a*sqrt(x)*y - m*y
  - id: mutual-interference
    equations:
      x: r*x*(1 - x/K) - a*x*y^(1 - m)
      y: c*a*x*y^(1 - m) - d*y
  - id: log-uptake
    equations: {x: a*log(1 + b*x) - d*x}
  - id: overflow
    equations: {x: x*sqrt(1 - x/K) - d*x}
  - id: double-well
    equations: {x: a - exp(x) - b*exp(-x)}
    real: [x]
