# Model-labelled; the labels of the claims about solutions were checked by simulation.
# Bounds, cycles, global stability, control and rescaling, for rates that are not rational. An id starts with its label.
models:
  - id: fox
    title: Fox's surplus production model
    equations:
      B: '$r B \ln\left(\frac{K}{B}\right) - qEB$'
    harvest: {effort: E, yield: q*E*B}
    control: {controls: [E], maximise: (p*q*B - c)*E, discount: delta, adjoints: [lambda]}
    examples:
      - {id: stock, values: {r: 0.5, K: 100, q: 0.1, E: 2, p: 2, c: 1, delta: 0.05}}
    claims:
      - {id: true-global, at: [B], globally_stable: always}
      - {id: true-sharp-bound, ultimately: '$B(t) \le K e^{-qE/r}$'}
      - {id: false-logistic-bound, given: [q*E < r], ultimately: B <= K*(1 - q*E/r)}  # exp(-s) > 1 - s
      - {id: true-interval, invariant: ['$0 < B \le K$']}
      - {id: true-adjoint, adjoint: {lambda: '$\delta\lambda - pqE - \lambda\left(r\ln\frac{K}{B} - r - qE\right)$'}}
      - {id: true-logarithm, rescaled: {variables: {y: log(B/K)}, time: r*t, rates: {y: -y - q*E/r}}}
      - {id: false-logarithm, rescaled: {variables: {y: log(K/B)}, time: r*t, rates: {y: -y - q*E/r}}}  # the sign of the harvest

  - id: pella-tomlinson
    title: Theta-logistic stock under constant effort
    equations:
      N: r*N*(1 - (N/K)^theta) - E*N
    harvest: {effort: E, yield: E*N}
    claims:
      - {id: true-global, at: [N], globally_stable: {if: E < r}}
      - {id: true-collapse, at: [], globally_stable: {if: E >= r}}
      - {id: false-collapse, at: [], globally_stable: {if: E > r*theta/(1 + theta)}}  # that is only the best effort
      - {id: true-bounded, bounded: always}

  - id: mackey-glass
    title: Mackey and Glass's blood cells without delay
    equations:
      P: beta*P/(1 + P^n) - gamma*P
    claims:
      - {id: true-global, at: [P], globally_stable: {if: beta > gamma}}
      - {id: true-extinct, at: [], globally_stable: {if: beta <= gamma}}
      - {id: true-ceiling, given: [n >= 1], ultimately: P <= beta/gamma}  # P/(1 + P^n) < 1

  - id: allee-ricker
    title: Ricker growth with mate finding
    equations:
      N: P*N^2*exp(-a*N) - delta*N
    claims:
      - {id: false-extinct, at: [], globally_stable: always}  # two positive states if P > e*a*delta
      - {id: true-extinct, at: [], globally_stable: {if: P < exp(1)*a*delta}}
      - {id: true-ceiling, ultimately: '$N \le \frac{4P}{\delta a^2 e^2}$'}

  - id: bertalanffy
    title: von Bertalanffy's growth law
    equations:
      W: eta*W^(2/3) - k*W
    claims:
      - {id: true-global, at: [W], globally_stable: always}
      - {id: true-size, ultimately: W <= (eta/k)^3}
      - {id: false-at-rest, at: [], globally_stable: always}  # the gain outweighs the loss near zero
      - {id: true-length, rescaled: {variables: {L: W^(1/3)}, rates: {L: (eta - k*L)/3}}}

  - id: gompertz-prey
    title: Gompertz prey with a Lotka-Volterra predator
    equations:
      x: r*x*log(K/x) - a*x*y
      y: c*a*x*y - m*y
    claims:
      - {id: true-bounded, bounded: always}
      - {id: true-coexistence, at: [x, y], globally_stable: {if: c*a*K > m, by: x - xbar - xbar*log(x/xbar) + (y - ybar - ybar*log(y/ybar))/c}}
      - {id: true-prey-only, at: [x], globally_stable: {if: c*a*K <= m}}
      - {id: true-no-cycles, no_cycles: {by: 1/(x*y)}}
      - {id: true-function, at: [x, y], lyapunov_function: x - xbar - xbar*log(x/xbar) + (y - ybar - ybar*log(y/ybar))/c}
      - {id: false-predator-bound, ultimately: y <= r/a}  # it is r*log(c*a*K/m)/a

  - id: herd
    title: Predation on the edge of a herd
    equations:
      x: r*x*(1 - x/K) - a*sqrt(x)*y
      y: c*a*sqrt(x)*y - m*y
    claims:
      - {id: true-bounded, bounded: always}
      - {id: true-total, ultimately: '$x + y/c \le \frac{K(r + m)^2}{4rm}$'}
      - {id: true-strip, invariant: [x <= K]}
      - {id: false-no-cycles, no_cycles: always}  # a supercritical Hopf point at K = 3*(m/(c*a))^2
      - {id: undecided-prey-only, at: [x], globally_stable: {if: c*a*sqrt(K) < m}}  # false: many predators end the prey in finite time
      - {id: undecided-positive, invariant: [x > 0]}  # false, likewise

  - id: media
    title: SIR with incidence damped by media coverage
    equations:
      S: Lambda - beta*S*I*exp(-m*I) - mu*S
      I: beta*S*I*exp(-m*I) - (mu + gamma)*I
      R: gamma*I - mu*R
    infected: [I]
    control: {controls: [m], minimise: A*I + B*m^2/2}
    claims:
      - {id: true-region, invariant: ['$S + I + R \le \Lambda/\mu$']}
      - {id: true-disease-free, at: [S], globally_stable: {if: R_0 <= 1, by: I}}
      - {id: true-endemic, at: [S, I, R], globally_stable: {if: R_0 > 1}}
      - {id: true-no-cycles, no_cycles: {by: 1/(S*I)}}
      - {id: false-disease-free, at: [S], globally_stable: {if: beta*Lambda*exp(-m) < mu*(mu + gamma)}}
      - {id: true-adjoint, adjoint: {lambda2: '$-A + (\lambda_1 - \lambda_2)\beta S e^{-mI}(1 - mI) + \lambda_2(\mu + \gamma) - \lambda_3\gamma$'}}
      - {id: false-adjoint, adjoint: {lambda2: '$-A + (\lambda_1 - \lambda_2)\beta S e^{-mI} + \lambda_2(\mu + \gamma) - \lambda_3\gamma$'}}

  - id: concave-seir
    title: SEIR with negative binomial transmission
    equations:
      S: Lambda - k*S*log(1 + beta*I/k) - mu*S
      E: k*S*log(1 + beta*I/k) - (mu + sigma)*E
      I: sigma*E - (mu + gamma)*I
      R: gamma*I - mu*R
    infected: [E, I]
    claims:
      - {id: true-threshold, at: [S], globally_stable: {if: R_0 <= 1}}
      - {id: true-endemic, at: [S, E, I, R], globally_stable: always}

  - id: sublinear-incidence
    title: SIR with incidence a power of the infectives
    equations:
      S: Lambda - beta*S*I^p - mu*S
      I: beta*S*I^p - (mu + gamma)*I
    claims:
      - {id: true-endemic, at: [S, I], globally_stable: {if: p < 1}}
      - {id: false-disease-free, at: [S], globally_stable: {if: beta*Lambda < mu*(mu + gamma)}}  # for p < 1 the infection always invades
      - {id: true-region, invariant: [S + I <= Lambda/mu]}
      - {id: true-no-cycles, no_cycles: {if: p <= 1, by: 1/(S*I)}}

  - id: mosquito
    title: Aquatic and adult mosquitoes with Ricker egg laying
    equations:
      L: b*A*exp(-a*A) - (m + mu)*L
      A: m*L - d*A
    claims:
      - {id: true-extinct, at: [], globally_stable: {if: b*m <= d*(m + mu)}}
      - {id: true-persistent, at: [L, A], globally_stable: always}
      - {id: true-box, invariant: ['$L \le \frac{b e^{-1}}{a(m + \mu)}$', '$A \le \frac{mb e^{-1}}{ad(m + \mu)}$']}

  - id: repressor
    title: A gene that represses itself
    equations:
      M: alpha/(1 + (P/K)^n) - gamma*M
      P: beta*M - delta*P
    claims:
      - {id: true-global, at: [M, P], globally_stable: always}
      - {id: true-protein, ultimately: P <= alpha*beta/(gamma*delta)}
      - {id: true-no-cycles, no_cycles: always}
      - id: true-rescaled
        let: {a: alpha*beta/(K*gamma*delta), b: delta/gamma}
        rescaled: {variables: {u: beta*M/(delta*K), v: P/K}, time: gamma*t, rates: {u: a/(1 + v^n) - u, v: b*(u - v)}}
      - id: false-rescaled  # K is lost from the group
        let: {a: alpha*beta/(gamma*delta), b: delta/gamma}
        rescaled: {variables: {u: beta*M/(delta*K), v: P/K}, time: gamma*t, rates: {u: a/(1 + v^n) - u, v: b*(u - v)}}

  - id: chemotherapy
    title: A Gompertz tumour under a drug whose kill saturates
    equations:
      T: r*T*log(K/T) - k*(1 - exp(-M))*T
      M: v - gamma*M
    control: {controls: [v], minimise: T + B*v^2/2, adjoints: [p, q]}
    claims:
      - {id: true-global, at: [T, M], globally_stable: always}
      - {id: true-region, invariant: [T <= K, M <= v/gamma]}
      - {id: true-adjoint, adjoint: {q: p*k*T*exp(-M) + gamma*q}}
      - {id: true-dose, optimal: {v: -q/B}}

  - id: ramsey
    title: Ramsey's problem with isoelastic utility
    equations:
      k: A*k^alpha - delta*k - c
    assume: [alpha < 1]
    control: {controls: [c], maximise: c^(1 - sigma)/(1 - sigma), discount: rho, adjoints: [q]}
    claims:
      - {id: true-costate, adjoint: {q: q*(rho + delta - alpha*A*k^(alpha - 1))}}
      - {id: true-consumption, given: [q > 0], optimal: {c: q^(-1/sigma)}}
      - {id: false-consumption, given: [q > 0], optimal: {c: q^(-sigma)}}

  - id: gilpin-ayala
    title: Gilpin and Ayala's competition
    equations:
      x: r1*x*(1 - (x/K1)^theta1 - a12*y/K1)
      y: r2*y*(1 - (y/K2)^theta2 - a21*x/K2)
    claims:
      - {id: true-box, ultimately: [x <= K1, y <= K2]}
      - {id: true-no-cycles, no_cycles: always}
      - {id: false-exclusion, at: [x], globally_stable: {if: a21*K1 > K2}}  # the other may be stable too

  - id: stage-survival
    title: Predator whose young must survive a juvenile period
    equations:
      x: r*x*(1 - x/K) - a*x*y
      y: c*a*exp(-mu*tau)*x*y - d*y
    perturbations: [u, v]
    claims:
      - {id: true-coexistence, at: [x, y], globally_stable: {if: tau < log(c*a*K/d)/mu}}
      - {id: true-prey-only, at: [x], globally_stable: {if: c*a*K*exp(-mu*tau) < d}}
      - {id: true-decay, at: [x], given: [c*a*K < d], limits: {u: 0, v: 0}}
      - {id: false-growth, at: [x], given: [c*a*K > d], limits: {v: unbounded}}  # a long period still kills them
      - {id: true-course, at: [x], trajectory: v = v0*exp((c*a*K*exp(-mu*tau) - d)*t)}

  - id: hopfield
    title: Two neurons that excite each other
    equations:
      x: -x + a*tanh(y)
      y: -y + b*tanh(x)
    real: [x, y]
    claims:
      - {id: true-box, ultimately: [x <= a, y >= -b]}
      - {id: true-square, invariant: [-a <= x <= a, -b <= y <= b]}
      - {id: true-rest, at: [], globally_stable: {if: a*b < 1}}
      - {id: false-rest, at: [], globally_stable: {if: a < 1}}

  - id: ivlev-cycles
    title: Ivlev's response with a monotone prey isocline
    equations:
      x: r*x*(1 - x) - (1 - exp(-a*x))*y
      y: y*(1 - exp(-a*x) - D)
    claims:
      - {id: true-no-cycles, no_cycles: {if: a <= 2}}
      - {id: true-coexistence, at: [x, y], globally_stable: {if: a <= 2}}
      - {id: false-coexistence, at: [x, y], globally_stable: always}

  - id: power-growth
    title: Mendelsohn's tumour
    equations:
      V: a*V^b - d*V
    claims:
      - {id: false-bounded, bounded: always}  # for b > 1 a large tumour blows up
      - {id: true-bounded, bounded: {if: b < 1}}
      - {id: undecided-at-zero, given: [b < 1], invariant: [V <= 0]}  # false: a solution leaves zero at any time it likes
