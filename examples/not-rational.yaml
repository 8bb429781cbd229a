# Rates with exp, log, sqrt, tanh and powers. Run it with: derive run examples/not-rational.yaml
models:
  - id: gompertz-fishery
    title: A Gompertz stock fished at constant effort
    equations:
      x: r*x*log(K/x) - q*E*x
    examples:
      - {id: fished, values: {r: 0.5, K: 100, q: 0.1, E: 3}, initial: {x: 10}}

  - id: media-sir
    title: An epidemic whose incidence is damped by media coverage
    equations:
      S: Lambda - beta*S*I*exp(-m*I) - mu*S
      I: beta*S*I*exp(-m*I) - (mu + gamma)*I
      R: gamma*I - mu*R
    infected: [I]
    examples:
      - {id: endemic, values: {Lambda: 10, beta: 0.02, m: 0.05, mu: 0.1, gamma: 0.4}, initial: {S: 99, I: 1, R: 0}}

  - id: hill-switch
    title: A gene that activates itself, with any Hill exponent
    equations:
      x: b*x^n/(K^n + x^n) - d*x
    examples:
      - {id: bistable, values: {b: 3, K: 1, n: 2.5, d: 1}, initial: {x: 1}}
