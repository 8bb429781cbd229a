# Model-labelled. Claims about points, spectra and conditions of well-known models, in the forms that papers print.
# An id starts with its label; the comment gives the reason.
models:
  - id: ricker-harvest
    title: Ricker growth with a constant quota
    equations:
      x: '$r x e^{-x/K} - h$'
    claims:
      - {id: true-exists, at: [x], exists: {iff: '$h \le rK/e$'}}  # the growth is largest at x = K
      - {id: true-two, at: [x], given: ['$h < rKe^{-1}$'], count: 2}  # one on each side of K
      - {id: true-upper-stable, at: [x], branch: larger, stable: always}  # the slope is h*(1/x - 1/K)
      - {id: true-lower-below, at: [x], branch: smaller, holds: '$x^* < K$'}
      - {id: false-lower-stable, at: [x], branch: smaller, stable: always}  # it never is
      - {id: true-upper-exists, at: [x], branch: larger, exists: {iff: '$h < rK/e$'}}
      - {id: true-fixed-point, at: [x], equilibrium: {x: '$\frac{h}{r} e^{x^*/K}$'}}  # the equation itself
      - {id: false-level, at: [x], equilibrium: {x: '$K\ln(rK/h)$'}}  # as if the quota were proportional

  - id: ivlev-predation
    title: Rosenzweig's model with Ivlev's response
    equations:
      x: '$r x (1 - x/K) - k y (1 - e^{-cx})$'
      y: '$y\left(-b + \beta(1 - e^{-cx})\right)$'
    claims:
      - {id: true-prey, at: [x, y], equilibrium: {x: '$\frac{1}{c}\ln\frac{\beta}{\beta - b}$'}}
      - {id: true-point, at: [x, y], equilibrium: {x: '$-\frac{\ln(1 - b/\beta)}{c}$', y: '$\frac{r\beta x^*(1 - x^*/K)}{kb}$'}}
      - {id: false-prey-inverted, at: [x, y], equilibrium: {x: '$\frac{1}{c}\ln\frac{\beta - b}{\beta}$'}}  # it is negative
      - {id: false-prey-not-real, at: [x, y], equilibrium: {x: '$\frac{1}{c}\ln\frac{\beta}{b - \beta}$'}}  # b < beta wherever it exists
      - {id: true-exists, at: [x, y], exists: {iff: ['$\beta > b$', '$cK > \ln\frac{\beta}{\beta - b}$']}}
      - {id: false-exists, at: [x, y], exists: {if: '$\beta > b$'}}  # K may be small
      - {id: true-boundary, at: [x], stable: {iff: '$\beta(1 - e^{-cK}) < b$'}}
      - {id: true-boundary-log, at: [x], given: ['$\beta > b$'], stable: {iff: '$K < \frac{1}{c}\ln\frac{\beta}{\beta - b}$'}}
      - {id: undecided-boundary-log, at: [x], stable: {iff: '$K < \frac{1}{c}\ln\frac{\beta}{\beta - b}$'}}  # for beta <= b it is stable, and there is no logarithm
      - {id: true-determinant, at: [x, y], holds: '$\det J > 0$'}
      - {id: true-small-capacity, at: [x, y], stable: {if: '$K \le 2x^*$'}}  # the prey isocline falls there
      - {id: false-always-stable, at: [x, y], stable: always}  # the paradox of enrichment
      - {id: true-jacobian, at: [x, y], jacobian: '$\begin{pmatrix} r - 2rx^*/K - kcy^*e^{-cx^*} & -kb/\beta \\ c(\beta - b)y^* & 0\end{pmatrix}$'}
      - {id: true-saddle, at: [], roots: {positive: 1, negative: 1}}
      - {id: true-three, count: 3}  # as many as can exist

  - id: mackey-glass
    title: Mackey and Glass's equation without delay
    equations:
      P: '$\frac{\beta\theta^n P}{\theta^n + P^n} - \gamma P$'
    claims:
      - {id: true-level, at: [P], equilibrium: {P: '$\theta\left(\frac{\beta - \gamma}{\gamma}\right)^{1/n}$'}}
      - {id: false-level, at: [P], equilibrium: {P: '$\theta(\beta/\gamma)^{1/n}$'}}  # the -1 is lost
      - {id: true-exists, at: [P], exists: {iff: '$\beta > \gamma$'}}
      - {id: true-eigenvalue, at: [P], eigenvalue: '$-\frac{n\gamma(\beta - \gamma)}{\beta}$'}
      - {id: true-origin, at: [], stable: {iff: '$\beta < \gamma$'}}
      - {id: true-origin-eigenvalue, at: [], eigenvalue: '$\beta - \gamma$'}
      - {id: false-steeper, at: [P], holds: '$\frac{\partial P^*}{\partial n} < 0$'}  # only if beta > 2*gamma
      - {id: true-linearised, at: [P], linearised: {u1: '$-n\gamma(1 - \gamma/\beta)u_1$'}}
      - {id: true-solution, at: [P], solution: {u1: '$u_{10}e^{-n\gamma(1 - \gamma/\beta)t}$'}}
      - {id: false-solution, at: [P], solution: {u1: '$u_{10}e^{-\gamma(1 - \gamma/\beta)t}$'}}  # true only for n = 1

  - id: richards
    title: Pella and Tomlinson's form of Richards's growth
    equations:
      B: '$\frac{r}{p}B\left(1 - \left(\frac{B}{K}\right)^p\right) - FB$'
    claims:
      - {id: true-stock, at: [B], equilibrium: {B: '$K(1 - pF/r)^{1/p}$'}}
      - {id: true-exists, at: [B], exists: {iff: '$F < r/p$'}}
      - {id: false-exists, at: [B], exists: {iff: '$F < r$'}}
      - {id: true-falls, at: [B], holds: '$\frac{dB^*}{dF} < 0$'}
      - {id: true-optimum, at: [B], given: ['$F = r/(1 + p)$'], holds: '$B^* = K(1 + p)^{-1/p}$'}
      - {id: true-logistic, at: [B], given: [p = 1], equilibrium: {B: K*(1 - F/r)}}
      - {id: true-rates, rates: {B: '$(r/p - F)B - \frac{r B^{p+1}}{p K^p}$'}}
      - {id: false-rates, rates: {B: '$(r/p - F)B - \frac{r B^{p}}{p K^p}$'}}

  - id: power-allee
    title: Growth with a weak Allee effect, as a power
    equations:
      N: '$r N^{\alpha}(1 - N/K)$'
    assume: [alpha > 1]
    claims:
      - {id: true-capacity, at: [N], eigenvalue: '$-rK^{\alpha - 1}$'}
      - {id: false-capacity, at: [N], eigenvalue: '$-rK^{\alpha}$'}
      - {id: true-origin, at: [], eigenvalue: 0}
      - {id: true-two, count: 2}

  - id: mate-finding
    title: Births that need a mate, found with probability 1 - exp(-aN)
    equations:
      N: '$bN(1 - e^{-aN}) - dN - cN^2$'
    claims:
      - {id: true-origin, at: [], stable: always}
      - {id: true-needs-births, at: [N], exists: {only_if: '$b > d$'}}
      - {id: false-enough-births, at: [N], exists: {if: '$b > d$'}}  # not if a*b < c
      - {id: true-none, at: [N], given: ['$ab \le c$'], exists: never}  # 1 - exp(-a*N) < a*N
      - {id: true-threshold, at: [N], branch: smaller, stable: never}
      - {id: true-bound, at: [N], holds: '$N^* < (b - d)/c$'}

  - id: liu-incidence
    title: SIRS with the incidence of Liu, Hethcote and Levin
    equations:
      S: '$\mu - \beta I^p S^q - \mu S$'
      I: '$\beta I^p S^q - (\gamma + \mu)I$'
    claims:
      - {id: true-free-stable, at: [S], given: [p > 1], stable: always}
      - {id: true-free-unstable, at: [S], given: [p < 1], stable: never}
      - {id: true-free-linear, at: [S], given: [p = 1], stable: {iff: '$\beta < \gamma + \mu$'}}
      - {id: true-free-eigenvalues, at: [S], given: [p > 1], eigenvalues: ['$-\mu$', '$-(\gamma + \mu)$']}
      - {id: false-free-eigenvalues, at: [S], given: [p >= 1], eigenvalues: ['$-\mu$', '$-(\gamma + \mu)$']}  # at p = 1
      - {id: true-linear-level, at: [S, I], given: [p = 1], equilibrium: {S: '$\left(\frac{\gamma + \mu}{\beta}\right)^{1/q}$'}}
      - {id: true-balance, at: [S, I], equilibrium: {S: '$1 - \frac{\gamma + \mu}{\mu}I^*$'}}
      - {id: true-unique, at: [S, I], given: [p < 1], count: 1}
      - {id: false-unique, at: [S, I], given: [p > 1], count: 1}  # none or two
      - {id: true-sublinear-stable, at: [S, I], stable: {if: '$p \le 1$'}}
      - {id: true-saddle, at: [S, I], given: [p > 1], branch: smaller I, stable: never}
      - {id: true-charpoly, at: [S, I], let: {k: '$\gamma + \mu$', w: '$qkI^*/S^*$'}, charpoly: '$\lambda^2 + (\mu + w + (1 - p)k)\lambda + k(w + (1 - p)\mu)$'}

  - id: media-seir
    title: SEI with logistic births and Cui, Sun and Zhu's media term
    equations:
      S: '$bS(1 - S/K) - \mu e^{-mI}SI$'
      E: '$\mu e^{-mI}SI - (c + d)E$'
      I: '$cE - \gamma I$'
    infected: [E, I]
    claims:
      - let: {R_0: '$\frac{\mu cK}{\gamma(c + d)}$'}
        claims:
          - {id: true-free, at: [S], stable: {iff: '$R_0 < 1$'}}
          - {id: true-endemic, at: [S, E, I], exists: {iff: '$R_0 > 1$'}}
          - {id: true-susceptibles, at: [S, E, I], equilibrium: {S: '$\frac{K}{R_0}e^{mI^*}$', E: '$\gamma I^*/c$'}}
          - {id: true-below, at: [S, E, I], holds: '$I^* < \frac{1}{m}\ln R_0$'}  # since S < K
          - {id: false-level, at: [S, E, I], equilibrium: {I: '$\frac{1}{m}\ln R_0$'}}
      - {id: true-factor, at: [S], charpoly_factor: '$\lambda^2 + (c + d + \gamma)\lambda + (c + d)\gamma - c\mu K$'}
      - {id: false-endemic-stable, at: [S, E, I], stable: always}  # without media there is a Hopf bifurcation
      - {id: true-pair, at: [S], eigenvalue: '$\frac{-(c + d + \gamma) \pm \sqrt{(c + d - \gamma)^2 + 4c\mu K}}{2}$'}

  - id: gardner-toggle
    title: Gardner, Cantor and Collins's toggle switch
    equations:
      u: '$\frac{\alpha_1}{1 + v^{\beta}} - u$'
      v: '$\frac{\alpha_2}{1 + u^{\gamma}} - v$'
    claims:
      - {id: true-exists, at: [u, v], exists: always}
      - {id: true-trace, at: [u, v], holds: '$\operatorname{tr} J = -2$'}
      - {id: true-weak-stable, at: [u, v], stable: {if: '$\beta\gamma \le 1$'}}
      - {id: false-always-stable, at: [u, v], stable: always}
      - {id: true-criterion, at: [u, v], stable: {iff: '$\beta\gamma(1 - u^*/\alpha_1)(1 - v^*/\alpha_2) < 1$'}}
      - {id: true-eigenvalues, at: [u, v], eigenvalues: ['$-1 \pm \sqrt{\beta\gamma(1 - u^*/\alpha_1)(1 - v^*/\alpha_2)}$']}
      - {id: true-monostable, at: [u, v], given: ['$\beta\gamma < 1$'], count: 1}
      - {id: false-bistable, at: [u, v], given: ['$\beta > 1$', '$\gamma > 1$'], count: 3}  # the promoters may be weak
      - {id: false-jacobian, jacobian: [[-1, -alpha_1*beta*v^beta/(1 + v^beta)^2], [-alpha_2*gamma*u^(gamma - 1)/(1 + u^gamma)^2, -1]]}

  - id: wilson-cowan
    title: Wilson and Cowan's populations with a logistic response
    equations:
      E: -E + 1/(1 + exp(-(a*E - b*I + P)))
      I: -I + 1/(1 + exp(-(c*E - d*I + Q)))
    real: [P, Q]
    claims:
      - {id: true-jacobian, at: [E, I], jacobian: [[-1 + a*E*(1 - E), -b*E*(1 - E)], [c*I*(1 - I), -1 - d*I*(1 - I)]]}
      - {id: false-jacobian, at: [E, I], jacobian: [[-1 + a*E*(1 - E), -b*E*(1 - E)], [c*I*(1 - I), -1 + d*I*(1 - I)]]}
      - {id: true-fraction, at: [E, I], holds: [E < 1, I < 1]}
      - {id: true-nullcline, at: [E, I], holds: '$bI^* = aE^* + P - \ln\frac{E^*}{1 - E^*}$'}
      - {id: true-weak-stable, at: [E, I], stable: {if: a < 4}}  # E*(1 - E) <= 1/4
      - {id: false-weak-stable, at: [E, I], stable: {if: a < 8}}
      - {id: true-exists, at: [E, I], exists: always}  # Brouwer
      - {id: true-unique, at: [E, I], given: [a < 4], count: 1}  # the determinant is positive

  - id: tumour-immune
    title: Gompertz tumour and effector cells
    equations:
      T: '$aT\ln\frac{K}{T} - nET$'
      E: '$s + \rho ET - dE$'
    claims:
      - {id: true-tumour, at: [T, E], equilibrium: {T: '$Ke^{-nE^*/a}$', E: '$\frac{s}{d - \rho T^*}$'}}
      - {id: true-unique, at: [T, E], count: 1}
      - {id: true-stable, at: [T, E], stable: always}
      - {id: true-burden, at: [T, E], holds: '$T^* < \min\{K, d/\rho\}$'}
      - {id: true-therapy, at: [T, E], holds: '$\frac{\partial T^*}{\partial s} < 0$'}
      - {id: false-node, at: [T, E], roots: {real: true}}
      - {id: true-charpoly, at: [T, E], charpoly: '$\lambda^2 + (a + s/E^*)\lambda + as/E^* + n\rho T^*E^*$'}
      - {id: undecided-cure, at: [E], exists: always}  # the rate of T has only a limit at zero

  - id: droop-light
    title: Droop's quota model with Steele's light factor
    equations:
      N: '$D(N_0 - N) - \rho Nx$'
      Q: '$\rho N - \mu\frac{L}{L_m}e^{1 - L/L_m}(Q - q)$'
      x: '$\mu\frac{L}{L_m}e^{1 - L/L_m}(1 - q/Q)x - Dx$'
    claims:
      - let: {g: '$\mu\frac{L}{L_m}e^{1 - L/L_m}$'}
        claims:
          - {id: true-quota, at: [N, Q, x], equilibrium: {Q: '$\frac{gq}{g - D}$'}}
          - {id: true-washout, at: [N, Q], equilibrium: {N: N_0, Q: '$q + \rho N_0/g$'}}
          - {id: true-exists, at: [N, Q, x], exists: {iff: '$D < \frac{g\rho N_0}{\rho N_0 + gq}$'}}
          - {id: false-exists, at: [N, Q, x], exists: {iff: '$D < g$'}}
      - {id: true-dilution, at: [N, Q, x], exists: {only_if: '$D < \mu$'}}  # s*exp(1 - s) <= 1
      - {id: true-eigenvalue, at: [N, Q, x], eigenvalue: -D}
      - {id: true-stable, at: [N, Q, x], stable: always}

  - id: latent-infection
    title: Virus dynamics in which a share exp(-m*tau) of infected cells survives
    equations:
      x: '$s - dx - \beta xv$'
      y: '$\beta e^{-m\tau}xv - ay$'
      v: '$ky - uv$'
    infected: [y, v]
    claims:
      - let: {R_0: '$\frac{s\beta ke^{-m\tau}}{dau}$'}
        claims:
          - {id: true-point, at: [x, y, v], equilibrium: {x: '$\frac{s}{dR_0}$', y: '$\frac{du}{\beta k}(R_0 - 1)$', v: '$\frac{d}{\beta}(R_0 - 1)$'}}
          - {id: true-free, at: [x], stable: {iff: '$R_0 < 1$'}}
          - {id: true-charpoly, at: [x, y, v], charpoly: '$\lambda^3 + (a + u + dR_0)\lambda^2 + (a + u)dR_0\lambda + aud(R_0 - 1)$'}
      - {id: false-definition, at: [x, y, v], let: {R_0: '$\frac{s\beta ke^{m\tau}}{dau}$'}, equilibrium: {x: '$\frac{s}{dR_0}$'}}
      - {id: true-delay, at: [x, y, v], exists: {iff: '$\tau < \frac{1}{m}\ln\frac{s\beta k}{dau}$'}}
      - {id: false-delay, at: [x, y, v], exists: {iff: '$\tau < \frac{1}{m}\ln\frac{dau}{s\beta k}$'}}
      - {id: true-stable, at: [x, y, v], stable: always}
      - {id: true-no-delay, at: [x, y, v], given: [tau = 0], equilibrium: {x: a*u/(beta*k)}}
      - {id: true-load-falls, at: [x, y, v], holds: '$\frac{\partial v^*}{\partial\tau} = -\frac{msk}{au}e^{-m\tau}$'}

  - id: bertalanffy
    title: Von Bertalanffy's growth with two exponents
    equations:
      W: '$\eta W^m - \kappa W^n$'
    claims:
      - {id: true-size, at: [W], equilibrium: {W: '$(\eta/\kappa)^{1/(n - m)}$'}}
      - {id: true-stable, at: [W], stable: {iff: m < n}}
      - {id: false-exists, at: [W], exists: always}  # not for m = n
      - {id: true-classical, at: [W], given: [m = 2/3, n = 1], eigenvalue: -kappa/3}

  - id: logistic
    title: A rational model, with claims that are not
    equations:
      x: r*x*(1 - x/K) - a*x*y
      y: e*a*x*y - m*y
    claims:
      - {id: true-logarithm, at: [x, y], exists: {iff: '$\ln\frac{eaK}{m} > 0$'}}
      - {id: false-logarithm, at: [x, y], exists: {iff: '$\ln\frac{eaK}{m} > 1$'}}
      - {id: true-power, at: [x, y], holds: '$(x^*/K)^{1/3} < 1$'}
      - {id: true-exponential, at: [x, y], holds: '$y^* < \frac{r}{a}\exp(-x^*/K)$'}  # 1 - s < exp(-s)
      - {id: false-exponential, at: [x, y], equilibrium: {y: r*exp(-x/K)/a}}
