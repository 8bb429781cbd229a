# Model-labelled. For each claim of non_rational.yaml and non_rational_kinds.yaml, values at which it speaks: a false one
# fails there, and a true one holds. `usual` has those of the model, and a claim's id has what it changes. Any other is 1.
gompertz-effort: {usual: {E: 2}}
theta-logistic: {usual: {r: 2, theta: 5/2}}
nicholson: {usual: {P: 10}, true-invasion: {P: 1}}
herd-predation: {usual: {K: 2}, true-hopf: {K: 3}, false-invasion-rate: {K: 4}}
media-sir: {usual: {Lambda: 4}}
goodwin: {usual: {a: 2, n: 9/2}, false-secant-sharp: {n: 21/2}}
tanh-autapse: {usual: {g: 2}, true-pitchfork: {g: 1}}
stirred-reactor: {usual: {Da: 1/5, B: 14, beta: 3}}
maturation-survival: {usual: {K: 5}, false-prey-only-stable: {K: 2}}
ivlev:
  usual: {K: 2, d: 1/2}
  true-invasion: {d: 1 - exp(-2)}
  true-extinction: {d: 1}
  false-predator-strip: {x: 2, y: 2}
  false-no-cycles: {K: 4, x: log(2), y: 2*log(2)*(1 - log(2)/4)}
  true-prey-strip: {x: 2}
ricker-stages:
  usual: {b: 6}
  true-no-cycles: {J: log(3), A: log(3)}
  true-ceiling: {J: log(3), A: log(3)}
  false-ceiling: {J: log(3), A: log(3)}
  false-node: {b: 20}
semenov:
  usual: {psi: 1/4}
  true-ignition: {psi: exp(-1)}
  true-ignition-rounded: {psi: exp(-1)}
  false-two-states: {psi: 1/2}
  false-bounded: {psi: 1}
gompertz-quota:
  usual: {h: exp(-1)}
  false-collapse: {K: 4, h: 1}
gompertz-therapy: {false-decay: {N: 1/10}}
hahnfeldt: {usual: {b: 5}, true-no-cycles: {p: 8, q: 8}}
power-incidence:
  usual: {p: 3/2}
  false-no-invasion: {p: 1, Lambda: 4}
  true-sublinear-unique: {p: 1/2}
limited-treatment:
  usual: {Lambda: 6, c: 2, a: 2}
  false-r0: {Lambda: 4, c: 1, a: 3}
  false-eradication: {Lambda: 10, beta: 1/50, mu: 1/10, gamma: 1/10, a: 1}
negative-binomial:
  usual: {Lambda: 8}
  true-forward: {Lambda: 4}
  true-eradication: {Lambda: 3}
  true-region: {S: 6}
toggle:
  usual: {a: 6, n: 3/2}
  true-monostable: {n: 1/2}
  true-pitchfork: {a: (3/2)/(1/2)^(5/3)}
  true-box: {a: 2, u: 1, v: 1}
two-neurons: {true-quiet: {a: 1/2}, false-quiet: {a: 3/2}}
solow: {usual: {alpha: 1/2, k: 1/2}}
tessier: {usual: {m: 2}, true-mass: {S: 1, x: 0}}
