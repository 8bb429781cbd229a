# Model-labelled; the equilibria and eigenvalues behind each label were computed with SciPy and mpmath.
# Claims about examples that are judged at certified points. An id starts with its label.
models:
  - id: tumour-immune
    equations:
      T: r*T*(1 - T/K) - a*E*T/(g + T) - b*M*T/(h + T)
      E: s + p*E*C/(k + C) - d*E - c*E*T
      M: q + f*M*T/(l + T) - m*M - n*M*C
      C: v*E*T/(w + T) + z*M^2/(y + M^2) - u*C
    labels: {E0: [E, M, C], Estar: [T, E, M, C]}
    examples:
      - id: escape
        values: {r: 0.51, K: 980, a: 1.1, g: 20.2, b: 0.37, h: 101, s: 1.3, p: 0.124, k: 20, d: 0.41, c: 0.0034,
                 q: 0.7, f: 0.13, l: 55, m: 0.21, n: 0.011, v: 5, w: 100, z: 2.3, y: 41, u: 10}
      - id: bistable
        values: {r: 0.51, K: 980, a: 8, g: 20.2, b: 0.37, h: 101, s: 1.3, p: 0.124, k: 20, d: 0.41, c: 0.0034,
                 q: 0.7, f: 0.13, l: 55, m: 0.21, n: 0.011, v: 5, w: 100, z: 2.3, y: 41, u: 10}
    claims:
      - {id: true-escape-state, example: escape, at: Estar, equilibrium: {T: 974.12, E: 0.3494, M: 7.761, C: 0.2953}}
      - {id: false-escape-state, example: escape, at: Estar, equilibrium: {T: 974.12, E: 0.3944, M: 7.761, C: 0.2953}}  # E is 0.34944
      - {id: true-whole-point, example: escape, equilibrium: {T: 0, E: 3.173, M: 3.324, C: 0.0488}}  # M is truncated
      - {id: true-free-unstable, example: escape, at: E0, stable: never}
      - {id: false-free-stable, example: escape, at: E0, stable: always}  # the tumour invades at the rate 0.325
      - {id: true-escape-stable, example: escape, at: Estar, stable: always}
      - {id: false-escape-unstable, example: escape, at: Estar, stable: never}  # the largest eigenvalue is -0.0915
      - {id: true-spectrum, example: escape, at: Estar, eigenvalues: [-10.0003, -3.7191, -0.5037, -0.0915]}
      - {id: true-invasion-rate, example: escape, at: E0, eigenvalue: r - a*E/g - b*M/h}
      - {id: true-cytokine, example: escape, at: Estar, holds: C = (v*E*T/(w + T) + z*M^2/(y + M^2))/u}
      - {id: true-two-interior, example: bistable, at: Estar, count: 2}
      - {id: false-one-interior, example: bistable, at: Estar, count: 1}  # T is 23.63 or 969.4
      - {id: false-three-interior, example: bistable, at: Estar, count: 3}
      - {id: true-three-in-all, example: bistable, count: 3}
      - {id: true-saddle, example: bistable, at: Estar, branch: smaller T, roots: {positive: 1, negative: 3}}
      - {id: false-small-is-stable, example: bistable, at: Estar, branch: smaller T, stable: always}  # it has the eigenvalue 0.3001
      - {id: true-large-is-stable, example: bistable, at: Estar, given: [T > 100], stable: always}
      - {id: undecided-which-is-stable, example: bistable, at: Estar, stable: always}  # one of the two is
      - {id: true-quartic, example: bistable, at: Estar, charpoly: lambda^4 + 14.294*lambda^3 + 45.158*lambda^2 + 22.405*lambda + 1.683}
      - {id: false-no-immunity, example: escape, at: [T], exists: always}  # s > 0

  - id: repressilator
    equations:
      m1: a/(1 + p3^4) + b - m1
      m2: a/(1 + p1^4) + b - m2
      m3: a/(1 + p2^4) + b - m3
      p1: c*(m1 - p1)
      p2: c*(m2 - p2)
      p3: c*(m3 - p3)
    examples:
      - {id: ringing, values: {a: 10, b: 0.1, c: 0.5}}
    claims:
      - {id: true-symmetric, example: ringing, at: [m1, m2, m3, p1, p2, p3], equilibrium: {m1: 1.556, p1: 1.556}}
      - {id: true-unique, example: ringing, count: 1}
      - {id: true-pair, example: ringing, at: [m1, m2, m3, p1, p2, p3], eigenvalue: '$0.3665 \pm 0.6201i$'}
      - {id: true-middle-pair, example: ringing, at: [m1, m2, m3, p1, p2, p3], eigenvalue: '$-0.75 + 1.2395i$'}
      - {id: false-stable, example: ringing, at: [m1, m2, m3, p1, p2, p3], stable: always}  # 0.3665 ± 0.6201i
      - {id: false-level, example: ringing, at: [m1, m2, m3, p1, p2, p3], holds: '$p_1^* \approx 1.65$'}
      - {id: true-factor, example: ringing, at: [m1, m2, m3, p1, p2, p3], charpoly_factor: lambda^2 - 0.733*lambda + 0.519}

  - id: vaccination
    define: {N: S + V + E + I + H + R}
    equations:
      S: Lambda - beta*S*(I + eta*H)/N - (mu + nu)*S + omega*R
      V: nu*S - epsilon*beta*V*(I + eta*H)/N - mu*V
      E: beta*(S + epsilon*V)*(I + eta*H)/N - (mu + sigma)*E
      I: sigma*E - (mu + gamma + delta)*I - tau*I/(1 + alpha*I)
      H: tau*I/(1 + alpha*I) - (mu + rho)*H
      R: gamma*I + rho*H - (mu + omega)*R
    infected: [E, I, H]
    labels: {DFE: [S, V], EE: [S, V, E, I, H, R]}
    examples:
      - {id: endemic, values: {Lambda: 200, beta: 0.9, eta: 0.2, mu: 0.02, nu: 0.03, omega: 0.05, epsilon: 0.3, sigma: 0.25, gamma: 0.1, delta: 0.01, tau: 0.15, alpha: 0.01, rho: 0.2}}
      - {id: unvaccinated, values: {Lambda: 200, beta: 0.9, eta: 0.2, mu: 0.02, nu: 0, omega: 0.05, epsilon: 0.3, sigma: 0.25, gamma: 0.1, delta: 0.01, tau: 0.15, alpha: 0.01, rho: 0.2}}
      - {id: controlled, values: {Lambda: 200, beta: 0.1, eta: 0.2, mu: 0.02, nu: 0.03, omega: 0.05, epsilon: 0.3, sigma: 0.25, gamma: 0.1, delta: 0.01, tau: 0.15, alpha: 0.01, rho: 0.2}}
    claims:
      - {id: true-disease-free, example: endemic, at: DFE, equilibrium: {S: Lambda/(mu + nu), V: nu*Lambda/(mu*(mu + nu))}}
      - {id: false-disease-free, example: endemic, at: DFE, equilibrium: {S: Lambda/mu}}  # it is 4000
      - {id: true-head-counts, example: endemic, at: EE, equilibrium: {S: 1308, V: 433, E: 1256, I: 2305, H: 65, R: 3480}}
      - {id: false-prevalence, example: endemic, at: EE, equilibrium: {I: 2350.1}}  # it is 2305.1
      - {id: true-endemic-stable, example: endemic, at: EE, stable: always}
      - {id: true-death-rate, example: endemic, at: DFE, eigenvalue: -mu}
      - {id: true-population, example: endemic, at: EE, holds: N = (Lambda - delta*I)/mu}
      - {id: true-no-vaccinated, example: unvaccinated, at: EE, equilibrium: {S: 1428.8, I: 2395.5}}
      - {id: true-eradicated, example: controlled, at: EE, exists: never}
      - {id: false-persists, example: controlled, at: EE, exists: always}
      - {id: true-free-spectrum, example: controlled, at: DFE, eigenvalues: [-0.02, -0.05, -0.07, -0.1349, -0.2512, -0.384]}
      - {id: true-below-one, example: controlled, at: DFE, stable: {if: R0 < 1}}

  - id: omnivory
    equations:
      x: r*x*(1 - x/K)/(1 + f*y) - a*x^2*y/(1 + x^2) - b*x*z/(1 + x + g*z)
      y: c*a*x^2*y/(1 + x^2) - d*y - h*y*z/(1 + y)
      z: b*x*z/(2 + 2*x + 2*g*z) + h*y*z/(2 + 2*y) - m*z
    examples:
      - {id: fear, values: {r: 1.5, K: 4, f: 0.3, a: 1.2, b: 0.3, g: 0.5, c: 0.7, d: 0.3, h: 0.6, m: 0.22}}
    claims:
      - {id: true-coexistence, example: fear, at: [x, y, z], equilibrium: {x: 2.8675, y: 0.7101, z: 1.2795}}
      - {id: true-jacobian, example: fear, at: [x, y, z], jacobian: [[-0.6248, -1.3182, -0.1638], [0.0402, 0.1864, -0.2491], [0.0155, 0.1313, -0.0135]]}
      - {id: false-jacobian, example: fear, at: [x, y, z], jacobian: [[-0.6248, -1.3182, -0.1638], [0.0402, -0.1864, -0.2491], [0.0155, 0.1313, 0]]}  # the second diagonal entry is positive, and the third is not zero
      - {id: false-cubic, example: fear, at: [x, y, z], charpoly: lambda^3 + 0.452*lambda^2 + 0.0223*lambda + 0.0149}  # the third coefficient is negative
      - {id: true-discarded, example: fear, at: [y, z], equilibrium: {y: 2.75, z: -1.875}}
      - {id: true-no-prey-free, example: fear, at: [y, z], exists: never}
      - {id: true-prey-level, example: fear, at: [x, y], equilibrium: {x: sqrt(5)/3}}
      - {id: true-capacity, example: fear, at: [x], eigenvalues: [-r, c*a*K^2/(1 + K^2) - d, -0.1]}

  - id: wilson-cowan
    equations:
      E: -E + 1/(1 + exp(-(a*E - b*I - theta)))
      I: (-I + 1/(1 + exp(-(c*E - d*I - phi))))/tau
    examples:
      - {id: switch, values: {a: 12, b: 4, c: 13, d: 11, theta: 4, phi: 4, tau: 1}}
      - {id: rhythm, values: {a: 16, b: 12, c: 15, d: 3, theta: 2.5, phi: 5, tau: 2}}
    claims:
      - {id: true-three-states, example: switch, at: [E, I], count: 3}
      - {id: true-active-state, example: switch, at: [E, I], equilibrium: {E: 0.993, I: 0.723}}
      - {id: false-middle-state, example: switch, at: [E, I], equilibrium: {E: 0.5, I: 0.172}}  # E is 0.333
      - {id: true-saddle, example: switch, at: [E, I], given: [E > 0.1, E < 0.9], holds: '$\det J < 0$'}
      - {id: true-spiral, example: rhythm, at: [E, I], roots: {positive: 2, real: false}}
      - {id: true-trace, example: rhythm, at: [E, I], holds: ['$\operatorname{tr} J = 1.747$', '$\det J = 2.082$']}
      - {id: false-frequency, example: rhythm, at: [E, I], eigenvalues: ['$0.874 \pm 1.443i$']}  # that is the modulus

  - id: gompertz-immune
    equations:
      T: r*T*log(K/T) - a*E*T
      E: s + p*E*T/(g + T) - m*E*T - d*E
    examples:
      - {id: dormant, values: {r: 0.18, K: 500, a: 1.1, s: 0.118, p: 1.131, g: 20.19, m: 0.00311, d: 0.374}}
    claims:
      - {id: true-dormant, example: dormant, at: [T, E], equilibrium: {T: 5.2155, E: 0.7467}}
      - {id: true-jacobian, example: dormant, at: [T, E], jacobian: [[-r, -a*T], [p*g*E/(g + T)^2 - m*E, -s/E]]}
      - {id: true-size, example: dormant, at: [T, E], holds: T = K*exp(-a*E/r)}
      - {id: false-node, example: dormant, at: [T, E], roots: {real: true}}  # -0.169 ± 0.3716i
      - {id: undecided-tumour-free, example: dormant, at: [E], exists: always}  # only the limit of T*log(K/T) is zero there

  - id: ricker-stages
    equations:
      J: b*A*exp(-c*A) - (g + mu)*J
      A: g*J - d*A - q*A*P
      P: k*q*A*P - m*P
    labels: {E0: [], E1: [J, A], E2: [J, A, P]}
    examples:
      - {id: preyed, values: {b: 6, c: 0.01, g: 0.5, mu: 0.3, d: 0.4, q: 0.02, k: 0.25, m: 0.5}}
      - {id: starved, values: {b: 6, c: 0.01, g: 0.5, mu: 0.3, d: 0.4, q: 0.02, k: 0.25, m: 1.5}}
    claims:
      - {id: true-coexistence, example: preyed, at: E2, equilibrium: {J: 275.91, A: 100, P: 48.98}}
      - {id: true-exact-eigenvalue, example: preyed, at: E2, eigenvalue: -(g + mu)}
      - {id: true-factored, example: preyed, at: E1, charpoly: (lambda - 0.619)*(lambda^2 + 1.2*lambda + 0.7162)}
      - {id: false-factored, example: preyed, at: E1, charpoly: (lambda + 0.619)*(lambda^2 + 1.2*lambda + 0.7162)}  # the predator invades
      - {id: true-adults, example: starved, at: E1, equilibrium: {A: log(b*g/(d*(g + mu)))/c}}
      - {id: false-adults, example: starved, at: E1, equilibrium: {A: log(b/d)/c}}  # it is 223.8
      - {id: true-condition, example: starved, at: E1, stable: {if: k*q*A < m}}
      - {id: false-condition, example: preyed, at: E1, stable: {if: b*g > d*(g + mu)}}  # the predator invades
      - {id: false-predator-exists, example: starved, at: E2, exists: {if: k*q < m}}  # P is -10.66
      - {id: true-formal-spectrum, example: starved, at: E2, eigenvalue: 0.3875}  # at the point with P < 0
      - {id: true-origin, example: preyed, at: E0, roots: {positive: 1, negative: 2}}

  - id: power-incidence
    equations:
      S: -beta*S*I^p + omega*R
      I: beta*S*I^p - gamma*I
      R: gamma*I - omega*R
    infected: [I]
    examples:
      - {id: town, values: {beta: 0.0004, p: 1.5, gamma: 0.5, omega: 0.1}, initial: {S: 950, I: 50, R: 0}}
    claims:
      - {id: true-two-endemic, example: town, at: [S, I, R], count: 2}
      - {id: true-upper, example: town, at: [S, I, R], branch: larger, equilibrium: {I: 149.6}}
      - {id: false-upper, example: town, at: [S, I, R], branch: larger, equilibrium: {I: 1.593}}  # that is the smaller
      - {id: true-reduced-spectrum, example: town, at: [S, I, R], eigenvalues: ['$-0.291 \pm 0.574i$']}
      - {id: true-cubic, example: town, at: [S, I, R], charpoly: lambda^3 + 0.5822*lambda^2 + 0.4143*lambda}
      - {id: true-free-stable, example: town, at: [S], stable: always}

  - id: reaction-order
    equations:
      x: -x + Da*(1 - x)^n*exp(y/(1 + y/g))
      y: -(1 + beta)*y + B*Da*(1 - x)^n*exp(y/(1 + y/g))
    examples:
      - {id: ignition, values: {Da: 0.05, n: 1.5, g: 20, B: 14, beta: 0.3}}
    claims:
      - {id: true-unique, example: ignition, at: [x, y], count: 1}
      - {id: false-three, example: ignition, at: [x, y], count: 3}
      - {id: false-low-conversion, example: ignition, at: [x, y], holds: x < 0.5}  # it is above 0.9

  - id: two-neurons
    equations:
      u: -u + a*tanh(u) + b*tanh(v)
      v: -v + c*tanh(u) + d*tanh(v)
    real: [u, v]
    examples:
      - {id: memory, values: {a: 1.6, b: 0.3, c: 0.2, d: 0.5}}
    claims:
      - {id: true-three, example: memory, count: 3}
      - {id: true-negative-memory, example: memory, at: [u, v], equilibrium: {u: -1.5685, v: -0.3528}}
      - {id: false-mixed-signs, example: memory, at: [u, v], equilibrium: {u: 1.5685, v: -0.3528}}
      - {id: true-memories-stable, example: memory, at: [u, v], stable: always}
      - {id: true-origin, example: memory, at: [], charpoly: lambda^2 - lambda/10 - 9/25}

  - id: herd
    equations:
      x: r*x*(1 - x/K) - a*sqrt(x)*y/(1 + h*sqrt(x))
      y: c*a*sqrt(x)*y/(1 + h*sqrt(x)) - m*y
    examples:
      - {id: grazing, values: {r: 1, K: 6, a: 0.9, h: 0.2, c: 0.6, m: 0.7}}
    claims:
      - {id: true-prey, example: grazing, at: [x, y], equilibrium: {x: 3.0625, y: 1.2852}}
      - {id: true-jacobian, example: grazing, at: [x, y], jacobian: [[-0.2022, -1.1667], [0.1088, 0]]}
      - {id: true-three, example: grazing, count: 3}
      - {id: false-prey-only, example: grazing, at: [x], stable: always}  # the predator invades at the rate 0.1878

  - id: media-seir
    equations:
      S: Lambda - beta*exp(-a*I - b*H)*S*I - mu*S
      E: beta*exp(-a*I - b*H)*S*I - (mu + sigma)*E
      I: sigma*E - (mu + gamma + h)*I
      H: h*I - (mu + rho)*H
      R: gamma*I + rho*H - mu*R
    infected: [E, I]
    examples:
      - {id: city, values: {Lambda: 1000, beta: 0.00002, a: 0.0003, b: 0.001, mu: 0.01, sigma: 0.2, gamma: 0.1, h: 0.05, rho: 0.08}}
    claims:
      - {id: true-endemic, example: city, at: [S, E, I, H, R], equilibrium: {S: '$6.105 \times 10^4$', I: '$2.318 \times 10^3$'}}
      - {id: true-unique, example: city, at: [S, E, I, H, R], count: 1}
      - {id: false-spectrum, example: city, at: [S, E, I, H, R], eigenvalues: [-0.01, -0.0127, -0.3477, '$-0.058 \pm 0.129i$']}  # 0.1209
      - {id: true-double, example: city, at: [S], charpoly_factor: (lambda + mu)^2}
      - {id: true-share, example: city, at: [S, E, I, H, R], let: {share: I/(S + E + I + H + R)}, holds: [share > 0.02, share = 0.0232]}

  # Examples that sit on a threshold, or have points that are easy to miss. Each is solved in its comment.
  - id: tangent  # exp(x - 1) touches x at 1
    equations: {x: a*exp(x - 1) - x}
    examples: [{id: fold, values: {a: 1}}, {id: beyond, values: {a: 1.001}}]
    claims:
      - {id: true-double-root, example: fold, at: [x], equilibrium: {x: 1}}
      - {id: true-none-beyond, example: beyond, count: 0}
      - {id: false-point-beyond, example: beyond, at: [x], equilibrium: {x: 1.0}}
      - {id: undecided-stable-beyond, example: beyond, at: [x], stable: always}

  - id: hopf-point  # at (1, 1, 1) the loop gain is n/2 = 8, and the eigenvalues are -3 and ±sqrt(3)*i
    equations: {x: 2/(1 + z^n) - x, y: x - y, z: y - z}
    examples: [{id: critical, values: {n: 16}}]
    claims:
      - {id: false-stable, example: critical, at: [x, y, z], stable: always}
      - {id: true-exact-pair, example: critical, at: [x, y, z], eigenvalues: [-3, '$\pm i\sqrt{3}$']}
      - {id: true-rounded-pair, example: critical, at: [x, y, z], eigenvalue: '$\pm 1.732i$'}
      - {id: true-none-growing, example: critical, at: [x, y, z], roots: {positive: 0, negative: 1}}
      - {id: true-factor, example: critical, at: [x, y, z], charpoly_factor: lambda^2 + 3}
      - {id: false-next-decimal, example: critical, at: [x, y, z], equilibrium: {x: 0.9}}  # a whole unit away

  - id: draining  # x = 1, where the root is zero, and x = 1/2
    equations: {x: sqrt(1 - x)*(a - x)}
    examples: [{id: half, values: {a: 0.5}}]
    claims:
      - {id: true-two, example: half, at: [x], count: 2}
      - {id: false-one, example: half, at: [x], count: 1}
      - {id: true-full, example: half, at: [x], equilibrium: {x: 1}}

  - id: signed  # x = log(2) and x = -log(2)
    equations: {x: exp(x) + exp(-x) - a}
    examples: [{id: both, values: {a: 2.5}}]
    claims:
      - {id: true-admissible, example: both, count: 1}
      - {id: true-real, example: both, count: 2}
      - {id: false-three, example: both, count: 3}
      - {id: true-negative, example: both, at: [x], equilibrium: {x: -0.693}}
      - {id: false-negative, example: both, at: [x], equilibrium: {x: -0.639}}
      - {id: true-larger, example: both, at: [x], branch: larger, equilibrium: {x: 0.693}}
      - {id: undecided-within-rounding, example: both, at: [x], holds: x < 0.693}
      - {id: undecided-rounded-definition, example: both, at: [x], let: {w: 0.69}, equilibrium: {x: w}}
      - {id: undecided-unmet, example: both, at: [x], given: [a > 3], stable: never}

  - id: burnt-out  # every point with I = 0
    equations: {S: -b*S*I*exp(-I), I: b*S*I*exp(-I) - I}
    examples: [{id: line, values: {b: 2}}]
    claims:
      - {id: true-member, example: line, at: [S], equilibrium: {S: 3, I: 0}}
      - {id: true-no-endemic, example: line, at: [S, I], exists: never}
