# Model-labelled; each label was checked by script, in mpmath.
# The kinds of claim that non_rational.yaml has few of. An id starts with its label; the comment gives the reason.
models:
  - id: ivlev
    title: Logistic prey and a predator with Ivlev's response
    equations:
      x: r*x*(1 - x/K) - a*(1 - exp(-c*x))*y
      y: b*a*(1 - exp(-c*x))*y - d*y
    examples:
      - {id: steady, values: {r: 1, K: 2, a: 1, c: 1, b: 0.8, d: 0.5}}
    claims:
      - {id: true-exists, at: [x, y], exists: {iff: '$K > -\frac{1}{c}\ln\left(1 - \frac{d}{ab}\right)$'}}  # that is the prey level; for d >= a*b there is none, and no logarithm
      - {id: true-eigenvalues, at: [x], eigenvalues: [-r, '$ab(1 - e^{-cK}) - d$']}  # the Jacobian is triangular
      - {id: true-invasion, at: [x], threshold: {kind: transcritical, when: d = a*b*(1 - exp(-c*K))}}  # the second eigenvalue changes sign
      - {id: true-extinction, at: [x], globally_stable: {if: a*b*(1 - exp(-c*K)) < d}}  # x ends below K + epsilon, where y decays
      - {id: false-extinction, at: [x], globally_stable: {if: a*b*exp(-c*K) < d}}  # at r=1, K=2, a=1, c=1, b=1, d=0.5 the predator invades at the rate 0.3647
      - {id: true-bounded, bounded: always}  # W = b*x + y has W' + d*W <= b*K*(r + d)^2/(4*r)
      - {id: true-prey-strip, invariant: ['$0 \le x \le K$']}  # x' <= 0 at x = K
      - {id: false-predator-strip, invariant: ['$x \le K$', '$y \le rK/a$']}  # at r=1, K=2, a=1, c=1, b=1, d=0.5, x=2, y=2 the rate of y is 0.7293
      - {id: false-no-cycles, no_cycles: always}  # at r=1, K=4, a=1, c=1, b=1, d=0.5 the only positive point (0.6931, 1.1461) repels, and solutions are bounded
      - id: true-rescaled  # u = c*x takes c out of the exponent
        let: {k: c*K, p: a*b/r, m: d/r}
        rescaled: {variables: {u: c*x, v: a*c*y/r}, time: r*t, rates: {u: u*(1 - u/k) - (1 - exp(-u))*v, v: p*(1 - exp(-u))*v - m*v}}
      - id: false-rescaled  # with u = x/K the exponent is c*K*u; at r=1, K=2, a=1, c=1, x=1, y=1 the rate is -0.0661, not 0.0533
        rescaled: {variables: {u: x/K, v: a*y/(r*K)}, time: r*t, rates: {u: u*(1 - u) - (1 - exp(-u))*v}}
      - {id: true-numbers, example: steady, at: [x, y], equilibrium: {x: 0.9808, y: 0.7997}}  # x = log(8/3)

  - id: ricker-stages
    title: Juveniles and adults with Ricker recruitment
    equations:
      J: b*A*exp(-a*A) - (m + mu)*J
      A: m*J - d*A
    claims:
      - {id: true-no-cycles, no_cycles: always}  # the divergence is -(m + mu + d)
      - {id: true-ceiling, ultimately: '$J(t) \le \frac{b e^{-1}}{a(m + \mu)}$'}  # A*exp(-a*A) is largest at A = 1/a
      - {id: false-ceiling, ultimately: J <= b*exp(-2)/(a*(m + mu))}  # at b=6, a=1, m=1, mu=1, d=1 the equilibrium has J = 1.0986, above 0.4060
      - {id: true-roots, at: [J, A], roots: {negative: 2}}  # the trace is negative, and the determinant is a*d*(m + mu)*A
      - {id: false-node, at: [J, A], roots: {real: true}}  # at b=20, a=1, m=1, mu=1, d=1 the discriminant is -9.4207
      - {id: true-index, at: [J, A], sensitivity: {of: A, to: b, is: 1/log(b*m/(d*(m + mu)))}}  # A is that logarithm over a
      - {id: false-index, at: [J, A], sensitivity: {of: A, to: a, is: -a*A}}  # it is -1; at b=6, a=1, m=1, mu=1, d=1 the formula gives -1.0986

  - id: semenov
    title: Semenov's thermal explosion
    equations:
      u: psi*exp(u) - u
    examples:
      - {id: subcritical, values: {psi: 0.25}}
    claims:
      - {id: true-ignition, at: [u], threshold: {kind: fold, when: '$\psi = e^{-1}$'}}  # u*exp(-u) has its maximum at u = 1
      - {id: true-ignition-rounded, at: [u], threshold: {kind: fold, when: psi = 0.368}}  # 1/e = 0.36788
      - {id: true-two-states, at: [u], given: [psi < exp(-1)], count: 2}  # one on each side of the maximum
      - {id: false-two-states, at: [u], given: [psi < 1], count: 2}  # at psi=0.5 there is none
      - {id: true-cool-stable, at: [u], branch: smaller, given: [psi < exp(-1)], stable: always}  # the slope is u - 1, and the smaller root is below 1
      - {id: false-hot-stable, at: [u], branch: larger, given: [psi < exp(-1)], stable: always}  # at psi=0.25 the larger root is 2.1533
      - {id: false-bounded, bounded: always}  # at psi=1 the rate is at least 1 everywhere
      - {id: true-hot-eigenvalue, example: subcritical, at: [u], eigenvalue: 1.153}  # at the larger root

  - id: gompertz-quota
    title: Gompertz stock fished at a constant quota
    equations:
      x: '$r x \ln(K/x) - h$'
    claims:
      - {id: true-collapse, at: [x], threshold: {kind: fold, when: h = r*K*exp(-1)}}  # the growth is largest at x = K/e
      - {id: false-collapse, at: [x], threshold: {kind: fold, when: h = r*K/4}}  # the logistic value; at r=1, K=4, h=1 the roots 0.4644 and 2.7980 are simple
      - {id: true-sustainable, at: [x], exists: {iff: h <= r*K*exp(-1)}}  # the growth takes every value up to its maximum
      - {id: false-sustainable, at: [x], exists: {iff: h < r*K*exp(-1)}}  # at r=1, K=1, h=1/e the double root 1/e exists

  - id: gompertz-therapy
    title: Gompertz tumour under log-kill chemotherapy
    equations:
      N: r*N*log(K/N) - delta*u*N
    control: {controls: [u], minimise: N^2 + B*u^2/2, adjoints: [p]}
    claims:
      - {id: true-adjoint, adjoint: {p: '$-2N - p\left(r\ln\frac{K}{N} - r - \delta u\right)$'}}  # minus the derivative of H by N
      - {id: false-adjoint, adjoint: {p: -2*N - p*(r*log(K/N) - delta*u)}}  # the term r*p is lost; with every value 1 it is 0, not -1
      - {id: true-dose, optimal: {u: delta*p*N/B}}  # B*u - p*delta*N = 0
      - {id: false-dose, optimal: {u: delta*p*N*log(K/N)/B}}  # that of the Norton-Simon kill; with every value 1 it is 1, not 0
      - {id: true-global, at: [N], globally_stable: always}  # log(N) obeys a stable linear equation
      - {id: true-function, at: [N], lyapunov_function: log(N/Nbar)^2}  # a square that is zero only at the equilibrium
      - {id: true-decay, at: [N], let: {V: log(N/Nbar)^2}, flow: '$\frac{dV}{dt} = -2rV$'}  # N'/N = -r*log(N/Nbar)
      - {id: false-decay, at: [N], let: {V: (N - Nbar)^2}, flow: '$\frac{dV}{dt} \le -2rV$'}  # fails below the equilibrium; at r=1, K=1, delta=1, u=1, N=0.1 it is -0.0698, above -0.1435
      - {id: true-dose-response, at: [N], holds: '$\frac{\partial N^*}{\partial u} < 0$'}  # it is -delta*N/r

  - id: hahnfeldt
    title: Tumour and its vascular carrying capacity
    equations:
      p: -xi*p*log(p/q)
      q: b*p - (mu + d*p^(2/3))*q
    examples:
      - {id: lung, values: {xi: 0.084, b: 5.85, d: 0.00873, mu: 0.02}}
    claims:
      - {id: true-plateau, at: [p, q], equilibrium: {p: '$\left(\frac{b - \mu}{d}\right)^{3/2}$', q: '$\left(\frac{b - \mu}{d}\right)^{3/2}$'}}  # p = q and d*p^(2/3) = b - mu
      - {id: false-plateau, at: [p, q], equilibrium: {p: ((b - mu)/d)^(2/3)}}  # at xi=1, b=5, mu=1, d=1 it is 8, not 2.5198
      - {id: true-no-cycles, no_cycles: {if: b > mu, by: 1/(p*q)}}  # the divergence is then -xi/(p*q) - b/q^2
      - {id: true-volume, example: lung, at: [p, q], holds: '$p^* \approx 1.726 \times 10^{4}$'}  # 17257.6
      - {id: false-volume, example: lung, at: [p, q], equilibrium: {p: 17346.5}}  # the value for mu = 0

  - id: power-incidence
    title: SI with incidence a power of the infectives
    equations:
      S: Lambda - beta*S*I^p - mu*S
      I: beta*S*I^p - (mu + gamma)*I
    claims:
      - {id: true-no-invasion, at: [S], given: [p > 1], stable: always}  # the incidence has no linear part
      - {id: false-no-invasion, at: [S], given: [p >= 1], stable: always}  # at p=1, Lambda=4, beta=1, mu=1, gamma=1 an eigenvalue is 2
      - {id: true-sublinear-unique, at: [S, I], given: [p < 1], count: 1}  # (mu + gamma)*(I + mu*I^(1 - p)/beta) rises from 0 without bound, and must equal Lambda
      - {id: false-always-endemic, at: [S, I], exists: always}  # at p=1.5, Lambda=1, beta=1, mu=1, gamma=1 that sum is at least 3.7798

  - id: limited-treatment
    title: SI with treatment that saturates exponentially
    equations:
      S: Lambda - beta*S*I - mu*S
      I: beta*S*I - (mu + gamma)*I - c*(1 - exp(-a*I))
    infected: [I]
    examples:
      - {id: bistable, values: {Lambda: 10, beta: 0.02, mu: 0.1, gamma: 0.1, c: 2, a: 1}}
    claims:
      - {id: true-r0, r0: '$\frac{\beta\Lambda}{\mu(\mu + \gamma + ac)}$'}  # treatment starts at the rate a*c
      - {id: false-r0, r0: beta*Lambda/(mu*(mu + gamma + c))}  # at Lambda=4, beta=1, mu=1, gamma=1, c=1, a=3 it is 0.8, not 1.3333
      - {id: true-backward, backward: {iff: c*a^2*mu^2 > 2*beta^2*Lambda}}  # the growth per infective has the slope c*a^2/2 - beta^2*Lambda/mu^2 at I = 0
      - {id: false-backward, backward: {iff: c*a^2*mu^2 > beta^2*Lambda}}  # at Lambda=6, beta=1, mu=1, gamma=1, c=2, a=2 R0 is 1 and that slope is -2
      - {id: true-index, sensitivity: {of: R_0, to: c, is: -a*c/(mu + gamma + a*c)}}  # from the formula for R0
      - {id: true-two-endemic, example: bistable, at: [S, I], count: 2}  # R0 is 0.9091, and I is 0.3919 or 33.5078
      - {id: false-eradication, at: [S], globally_stable: {if: beta*Lambda < mu*(mu + gamma + a*c)}}  # the example has two endemic states

  - id: negative-binomial
    title: SEI with negative binomial transmission
    equations:
      S: Lambda - k*S*log(1 + beta*I/k) - mu*S
      E: k*S*log(1 + beta*I/k) - (mu + sigma)*E
      I: sigma*E - (mu + gamma)*I
    infected: [E, I]
    claims:
      - {id: true-r0, r0: beta*Lambda*sigma/(mu*(mu + sigma)*(mu + gamma))}  # the force of infection starts as beta*I
      - {id: true-forward, backward: never}  # the force of infection is concave
      - {id: true-eradication, at: [S], globally_stable: {if: beta*Lambda*sigma < mu*(mu + sigma)*(mu + gamma)}}  # k*log(1 + beta*I/k) <= beta*I, and then by comparison
      - {id: true-region, invariant: ['$S + E + I \le \Lambda/\mu$']}  # the total has the rate Lambda - mu*(S + E + I) - gamma*I
      - {id: true-factor, at: [S], charpoly_factor: (lambda + mu + sigma)*(lambda + mu + gamma) - beta*sigma*Lambda/mu}  # of the infected block
      - {id: false-factor, at: [S, E, I], charpoly_factor: lambda + mu}  # as if no one died of it; at Lambda=8, and 1 for the rest, the polynomial is 0.5227 at -1

  - id: toggle
    title: Symmetric toggle switch with a symbolic Hill exponent
    equations:
      u: a/(1 + v^n) - u
      v: a/(1 + u^n) - v
    examples:
      - {id: bistable, values: {a: 3, n: 2.5}}
    claims:
      - {id: true-monostable, at: [u, v], given: [n <= 1], count: 1}  # each nullcline has an elasticity below 1 in size
      - {id: false-monostable, at: [u, v], given: [n < 2], count: 1}  # at a=6, n=1.5 there are three
      - {id: true-three-states, example: bistable, at: [u, v], count: 3}  # a is above the threshold 1.4171
      - {id: true-pitchfork, at: [u, v], given: [n > 1], threshold: {kind: pitchfork, direction: supercritical, when: a = n/(n - 1)^(1 + 1/n)}}  # u^n = 1/(n - 1) there, and the Hill function has a negative Schwarzian
      - {id: true-real, at: [u, v], roots: {real: true}}  # the two entries off the diagonal have one sign
      - {id: true-box, ultimately: [u <= a, v <= a]}  # each is made at a rate of at most a

  - id: two-neurons
    title: An excitatory and an inhibitory rate unit
    equations:
      x: -x + a*tanh(x) - b*tanh(y)
      y: '$-y + b\tanh(x) + a\tanh(y)$'
    real: [x, y]
    claims:
      - {id: true-eigenvalues, at: [], eigenvalues: [a - 1 + i*b, a - 1 - i*b]}  # tanh has the slope 1 at the origin
      - {id: true-hopf, at: [], threshold: {kind: hopf, direction: supercritical, when: a = 1}}  # the cubic terms give the radius the rate -a*rho^3/4
      - {id: false-hopf, at: [], threshold: {kind: hopf, direction: subcritical, when: a = 1}}  # it is supercritical for every b, such as b=1
      - {id: true-quiet, at: [], globally_stable: {if: a < 1}}  # log(cosh(x)*cosh(y)) falls, since tanh(x)^2 <= x*tanh(x)
      - {id: false-quiet, at: [], globally_stable: {if: a < 1 + b}}  # at a=1.5, b=1 the origin repels

  - id: solow
    title: Solow's growth model with Cobb-Douglas production
    equations:
      k: s*A*k^alpha - (n + delta)*k
    assume: [alpha < 1]
    examples:
      - {id: textbook, values: {s: 0.2, A: 1, alpha: 0.3, n: 0.01, delta: 0.05}}
    claims:
      - {id: true-global, at: [k], globally_stable: always}  # k^(1 - alpha) obeys a stable linear equation
      - {id: true-elasticity, at: [k], sensitivity: {of: k, to: s, is: 1/(1 - alpha)}}  # k = (s*A/(n + delta))^(1/(1 - alpha))
      - {id: false-elasticity, at: [k], sensitivity: {of: k, to: s, is: alpha/(1 - alpha)}}  # that of output; at alpha=0.5 it is 2, not 1
      - {id: false-share-raises-capital, at: [k], holds: '$\frac{\partial k^*}{\partial \alpha} > 0$'}  # only if s*A > n + delta; at alpha=0.5, and 1 for the rest, it is -0.6931
      - {id: false-function, at: [k], lyapunov_function: k - kbar - log(k/kbar)}  # the weight kbar is lost; at alpha=0.5, and 1 for the rest, it is -0.4431 at k=0.5
      - {id: true-convergence, example: textbook, at: [k], eigenvalue: -0.042}  # -(1 - alpha)*(n + delta)
      - {id: false-capital, example: textbook, at: [k], equilibrium: {k: 5.48}}  # it is 5.5843

  - id: tessier
    title: Chemostat with Tessier's growth law
    equations:
      S: D*(F - S) - m*(1 - exp(-S/k))*x/Y
      x: m*(1 - exp(-S/k))*x - D*x
    examples:
      - {id: culture, values: {D: 0.3, F: 10, m: 0.8, k: 2, Y: 0.5}}
    claims:
      - {id: true-factor, at: [S, x], charpoly_factor: lambda + D}  # S + x/Y relaxes to F at the rate D
      - {id: true-mass, ultimately: S + x/Y <= F}  # likewise
      - {id: true-survival, at: [S, x], globally_stable: {if: m*(1 - exp(-F/k)) > D}}  # on S + x/Y = F the growth rate falls as x rises
      - {id: true-eigenvalues, example: culture, at: [S, x], eigenvalues: [-0.3, -2.265]}  # the second is -(m - D)*(F - S)/k
      - {id: false-eigenvalues, example: culture, at: [S, x], eigenvalues: [-0.3, -3.624]}  # that is -m*(F - S)/k
