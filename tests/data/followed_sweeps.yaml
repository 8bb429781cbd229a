# Sweeps for numerical continuation. Those of the rational models are compared with the exact sweep.
models:
  - id: budworm
    equations: {x: r*x*(1 - x/q) - x^2/(1 + x^2)}
    examples:
      - {id: line, values: {r: 0.45, q: 10}, sweep: {r: [0, 0.8]}}
  - id: enrichment
    equations: {x: x*(1 - x/K) - x*y/(1 + x/2), y: x*y/(2 + x) - m*y}
    examples:
      - {id: line, values: {K: 8, m: 0.5}, sweep: {K: [0, 10]}}
      - {id: plane, values: {K: 4, m: 0.5}, sweep: {m: [0, 1], K: [0, 10]}}
  - id: backward
    equations: {S: 1 - b*S*I - 0.1*S, I: b*S*I - 0.3*I - 2*I/(1 + 3*I)}
    infected: [I]
    examples: [{id: line, values: {b: 0.2}, sweep: {b: [0, 0.4]}}]
  - id: closed-seirs
    equations: {S: w*R - b*S*I, E: b*S*I - 2*E, I: 2*E - I, R: I - w*R}
    infected: [E, I]
    examples: [{id: line, values: {b: 0.01, w: 0.1}, initial: {S: 990, E: 0, I: 10, R: 0}, sweep: {b: [0, 0.01]}}]
  - id: toggle
    equations: {u: a/(1 + v^2) - u, v: a/(1 + u^2) - v}
    examples: [{id: line, values: {a: 3}, sweep: {a: [0, 5]}}]
  - id: subcritical
    equations: {x: c*x + x^3 - x^5}
    real: [x, c]
    examples: [{id: line, values: {c: 0.1}, sweep: {c: [-1, 1]}}]
  - id: crossing
    equations: {x: (x - 1)*(c - x)}
    examples: [{id: line, values: {c: 2}, sweep: {c: [0, 3]}}]
  - id: isola
    equations: {x: 0.01 - (x - 1)^2 - (c - 1.5)^2}
    examples: [{id: line, values: {c: 1.5}, sweep: {c: [0, 4]}}]
  - id: escaping
    equations: {x: 1 - c*x/(1 + x)}
    examples: [{id: line, values: {c: 2}, sweep: {c: [0, 3]}}]
  - id: leaking
    equations: {x: x*(1 - x) - h, y: 0.2 - h - y}
    examples: [{id: line, values: {h: 0.1}, sweep: {h: [0, 0.5]}}]
  - id: centre
    equations: {x: x*(a - y), y: y*(x - 1)}
    examples: [{id: line, values: {a: 1}, sweep: {a: [0, 2]}}]

  - id: reactor
    equations: {x: -x + Da*(1 - x)*exp(y), y: -y + B*Da*(1 - x)*exp(y) - beta*y}
    examples:
      - {id: line, values: {Da: 0.04, B: 9, beta: 0.25}, sweep: {Da: [0, 0.1]}}
      - {id: plane, values: {Da: 0.04, B: 9, beta: 0.25}, sweep: {Da: [0, 0.16], B: [3, 10]}}
  - id: goodwin
    equations: {x: a/(1 + z^n) - b*x, y: x - b*y, z: y - b*z}
    examples: [{id: line, values: {a: 3, b: 0.5, n: 10.5}, sweep: {n: [1, 14]}}]
  - id: autapse
    equations: {x: -x + tanh(g*x)}
    real: [x]
    examples: [{id: line, values: {g: 2}, sweep: {g: [0, 3]}}]
  - id: ivlev
    equations: {x: x*(1 - x/K) - y*(1 - exp(-x)), y: y*(1 - exp(-x)) - m*y}
    examples: [{id: line, values: {K: 3, m: 0.5}, sweep: {K: [0, 6]}}]
  - id: theta-logistic
    equations: {N: N*(1 - (N/50)^theta) - h*N}
    examples: [{id: line, values: {theta: 0.4, h: 0.3}, sweep: {h: [0, 2]}}]
  - id: gompertz
    equations: {x: r*x*log(100/x) - 3*x}
    examples: [{id: line, values: {r: 0.5}, sweep: {r: [0, 2]}}]
  - id: saturating-loss
    equations: {x: s - 2*(1 - exp(-x))}
    examples: [{id: line, values: {s: 1}, sweep: {s: [0, 3]}}]
  - id: switch
    equations: {x: a*x^n/(1 + x^n) - x}
    examples: [{id: line, values: {a: 3, n: 2.5}, sweep: {a: [0, 4]}}]
  - id: tumour
    equations:
      T: 0.51*T*(1 - T/980) - a*E*T/(20.2 + T) - 0.37*M*T/(101 + T)
      E: 1.3 + 0.124*E*C/(20 + C) - 0.41*E - 0.0034*E*T
      M: 0.7 + 0.13*M*T/(55 + T) - 0.21*M - 0.011*M*C
      C: 5*E*T/(100 + T) + 2.3*M^2/(41 + M^2) - 10*C
    examples: [{id: line, values: {a: 1.1}, sweep: {a: [0, 120]}}]
