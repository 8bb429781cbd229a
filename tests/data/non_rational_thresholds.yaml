# Model-labelled; each label was checked by script, in mpmath.
# Thresholds, R0 and indices as papers print them. An id starts with its label; the comment gives the reason.
models:
  - id: ivlev-hopf
    title: Logistic prey and a predator with Ivlev's response
    equations:
      x: r*x*(1 - x/K) - (1 - exp(-a*x))*y
      y: y*((1 - exp(-a*x)) - D)
    examples:
      - {id: rich, values: {r: 1, K: 4, a: 1, D: 0.5}}
    claims:
      - id: true-hopf  # the predator's nullcline passes the top of the prey's
        at: [x, y]
        threshold: {kind: hopf, when: '$K = -\frac{\ln(1-D)}{a} \frac{2D + (1-D)\ln(1-D)}{D + (1-D)\ln(1-D)}$'}
      - id: true-hopf-in-coordinates  # the trace
        at: [x, y]
        threshold: {kind: hopf, direction: supercritical, when: '$r(1 - 2x^*/K) = a y^* e^{-a x^*}$'}
      - {id: false-hopf, at: [x, y], threshold: {kind: hopf, when: K = -2*log(1 - D)/a}}  # the top of the logistic curve
      - {id: true-rich, example: rich, at: [x, y], threshold: {kind: hopf, direction: supercritical, when: K = 2.952}}
      - {id: false-rich-direction, example: rich, at: [x, y], threshold: {kind: hopf, direction: subcritical, when: K = 2.952}}
      - {id: false-rich, example: rich, at: [x, y], threshold: {kind: hopf, when: K = 2.96}}
      - {id: true-invasion, at: [x, y], threshold: {kind: transcritical, when: K = -log(1 - D)/a}}  # y passes through zero
      - {id: false-invasion, at: [x], threshold: {kind: transcritical, when: D = a*K}}  # the linear response's
      - {id: false-kind, at: [x], threshold: {kind: saddle-node, when: D = 1 - exp(-a*K)}}  # it is transcritical

  - id: square-root-response
    title: Predation on the edge of a herd, rescaled
    equations:
      x: x*(1 - x) - sqrt(x)*y
      y: -s*y + c*sqrt(x)*y
    claims:
      - {id: true-hopf, threshold: {kind: hopf, direction: supercritical, when: '$\frac{s}{c} = \frac{1}{\sqrt{3}}$'}}  # x = 1/3
      - {id: false-direction, at: [x, y], threshold: {kind: hopf, direction: subcritical, when: c = sqrt(3)*s}}
      - {id: false-hopf, at: [x, y], threshold: {kind: hopf, when: c = 3*s}}  # the root is lost
      - {id: true-invasion, at: [x], threshold: {kind: transcritical, when: c = s}}
      - {id: false-invasion, at: [x, y], threshold: {kind: transcritical, when: c = s^2}}

  - id: herd-shape
    title: A herd whose edge is a power of its size
    equations:
      R: r*R*(1 - R/K) - a*R^alpha*F
      F: -m*F + a*e*R^alpha*F
    assume: [alpha < 1]
    claims:
      - {id: true-hopf, at: [R, F], threshold: {kind: hopf, when: '$m = ae\left(\frac{1-\alpha}{2-\alpha}K\right)^{\alpha}$'}}  # R/K = (1 - alpha)/(2 - alpha)
      - {id: false-hopf, at: [R, F], threshold: {kind: hopf, when: m = a*e*(K/3)^alpha}}  # right only for alpha = 1/2
      - {id: true-invasion, at: [R], threshold: {kind: transcritical, when: m = a*e*K^alpha}}

  - id: goodwin-gain
    title: Goodwin's loop with equal decay rates
    equations:
      x: a/(1 + z^n) - b*x
      y: x - b*y
      z: y - b*z
    examples:
      - {id: steep, values: {a: 3, b: 0.5, n: 10.5}}
    claims:
      - {id: true-gain, at: [x, y, z], threshold: {kind: hopf, when: n*z^n/(1 + z^n) = 8}}  # the secant condition
      - {id: false-gain, at: [x, y, z], threshold: {kind: hopf, when: n*z^n/(1 + z^n) = 4}}  # that of four stages
      - {id: true-hopf, at: [x, y, z], given: [n > 8], threshold: {kind: hopf, when: '$a = b^3 \frac{n}{n-8}\left(\frac{8}{n-8}\right)^{1/n}$'}}
      - {id: false-exponent, at: [x, y, z], threshold: {kind: hopf, when: n = 8}}  # only a bound
      - {id: true-synthesis, example: steep, at: [x, y, z], threshold: {kind: hopf, direction: supercritical, when: a = 0.5865}}
      - {id: true-steepness, example: steep, threshold: {kind: hopf, when: n = 8.49}}
      - {id: false-steepness, example: steep, threshold: {kind: hopf, when: n = 8.0}}

  - id: reactor-folds
    title: Cooled stirred reactor
    equations:
      x: -x + Da*(1 - x)*exp(y)
      y: -y + B*Da*(1 - x)*exp(y) - beta*y
    examples:
      - {id: ignition, values: {Da: 0.04, B: 9, beta: 0.25}}
      - {id: oscillating, values: {Da: 0.2, B: 14, beta: 3}}
    claims:
      - id: true-ignition  # the smaller root of B*x*(1 - x) = 1 + beta
        at: [x, y]
        let: {m1: '$\frac{1}{2} - \frac{1}{2}\sqrt{1 - \frac{4(1+\beta)}{B}}$'}
        threshold: {kind: fold, when: Da = m1/(1 - m1)*exp(-B*m1/(1 + beta))}
      - id: true-extinction  # the larger
        at: [x, y]
        let: {m2: (B + sqrt(B^2 - 4*B*(1 + beta)))/(2*B)}
        threshold: {kind: fold, when: Da = m2/(1 - m2)*exp(-B*m2/(1 + beta))}
      - id: false-ignition  # the cooling is lost from the exponent
        at: [x, y]
        let: {m1: 1/2 - sqrt(1 - 4*(1 + beta)/B)/2}
        threshold: {kind: fold, when: Da = m1/(1 - m1)*exp(-B*m1)}
      - {id: true-conversion, at: [x, y], threshold: {kind: fold, when: B*x*(1 - x) = 1 + beta}}
      - {id: true-ignition-value, example: ignition, at: [x, y], threshold: {kind: fold, when: Da = 0.0602}}
      - {id: true-extinction-value, example: ignition, threshold: {kind: fold, when: '$Da \approx 0.0124$'}}
      - {id: false-value, example: ignition, at: [x, y], threshold: {kind: fold, when: Da = 0.055}}
      - {id: false-value-kind, example: ignition, at: [x, y], threshold: {kind: transcritical, when: Da = 0.0602}}
      - {id: true-hopf, example: oscillating, at: [x, y], threshold: {kind: hopf, when: Da = 0.3366}}  # x^2*B - (B + 1 + beta)*x + 2 + beta = 0

  - id: biased-unit
    title: A rate unit with a bias
    equations:
      x: -x + tanh(g*x + h)
    real: [x, h]
    claims:
      - {id: true-fold, at: [x], threshold: {kind: fold, when: '$h = \ln(\sqrt{g} + \sqrt{g-1}) - \sqrt{g(g-1)}$'}}  # x^2 = 1 - 1/g
      - {id: false-fold, at: [x], threshold: {kind: fold, when: h = sqrt(g*(g - 1))}}  # the inverse of tanh is lost
      - {id: true-pitchfork, given: [h = 0], threshold: {kind: pitchfork, direction: supercritical, when: g = 1}}
      - {id: false-transcritical, given: [h = 0], threshold: {kind: transcritical, when: g = 1}}  # the rate is odd

  - id: sigmoid-unit
    title: A population with a logistic response centred on one half
    equations:
      u: -u + 1/(1 + exp(-beta*(u - 1/2)))
    claims:
      - {id: true-pitchfork, at: [u], threshold: {kind: pitchfork, direction: supercritical, when: beta = 4}}  # the slope at 1/2 is beta/4
      - {id: false-pitchfork, at: [u], threshold: {kind: pitchfork, when: beta = 2}}
      - {id: false-direction, at: [u], threshold: {kind: pitchfork, direction: subcritical, when: beta = 4}}
      - {id: false-fold, at: [u], threshold: {kind: fold, when: beta = 4}}

  - id: hill-switch
    title: A gene that activates itself
    equations:
      x: a*x^n/(1 + x^n) - d*x
    assume: [n > 1]
    examples:
      - {id: cooperative, values: {a: 3, d: 1, n: 2.5}}
    claims:
      - {id: true-fold, at: [x], threshold: {kind: saddle-node, when: '$\frac{a}{d} = n(n-1)^{\frac{1-n}{n}}$'}}  # x^n = n - 1
      - {id: false-fold, at: [x], threshold: {kind: fold, when: a = n*d}}  # right only for n = 2
      - {id: true-value, example: cooperative, threshold: {kind: fold, when: a = 1.96}}
      - {id: false-hopf, at: [x], threshold: {kind: hopf, when: a = 2*d}}  # there is one variable

  - id: theta-harvest
    title: Theta-logistic stock under effort
    equations:
      N: r*N*(1 - (N/K)^theta) - q*E*N
    claims:
      - {id: true-collapse, at: [N], threshold: {kind: transcritical, when: E = r/q}}
      - {id: false-collapse, at: [], threshold: {kind: transcritical, when: E = r*theta/(q*(1 + theta))}}  # that is the effort of the largest yield

  - id: theta-quota
    title: Theta-logistic stock under a quota
    equations:
      N: r*N*(1 - (N/K)^theta) - H
    claims:
      - {id: true-collapse, threshold: {kind: fold, when: '$H = \frac{rK\theta}{(1+\theta)^{1+1/\theta}}$'}}  # the largest growth
      - {id: false-collapse, threshold: {kind: fold, when: H = r*K*theta/(1 + theta)^2}}  # right only for theta = 1

  - id: logarithmic-crossing
    title: A line that crosses a logarithm at 1
    equations:
      x: r*log(x) + x - 1
    real: [r]
    claims:
      - {id: true-crossing, at: [x], threshold: {kind: transcritical, when: r = -1}}  # x = 1 always solves it, with slope r + 1
      - {id: false-crossing, at: [x], threshold: {kind: transcritical, when: r = 1}}

  - id: repressilator
    title: Three genes that repress one another in a ring
    equations:
      x: alpha/(1 + z^n) - x
      y: alpha/(1 + x^n) - y
      z: alpha/(1 + y^n) - z
    claims:
      - {id: true-hopf, at: [x, y, z], given: [n > 2], threshold: {kind: hopf, when: alpha = n/(n - 2)*(2/(n - 2))^(1/n)}}  # the slope of the response is -2

  - id: ricker-juveniles
    title: Ricker recruitment with survival through a juvenile period
    equations:
      J: b*exp(-mu*tau)*A*exp(-a*A) - (m + d1)*J
      A: m*J - d2*A
    claims:
      - {id: true-persistence, at: [], threshold: {kind: transcritical, when: '$\tau = \frac{1}{\mu}\ln\frac{bm}{d_2(m + d_1)}$'}}
      - {id: false-persistence, at: [J, A], threshold: {kind: transcritical, when: tau = log(b/d2)/mu}}  # juveniles die too
      - {id: false-hopf, at: [J, A], threshold: {kind: hopf, when: b*m*exp(-mu*tau) = d2*(m + d1)*exp(2)}}  # the trace is negative
      - {id: true-index, at: [J, A], sensitivity: {of: A, to: tau, is: -mu*tau/(a*A)}}

  - id: media-seir
    title: SEI with logistic growth and incidence damped by the media
    equations:
      S: b*S*(1 - S/K) - mu*exp(-m*I)*S*I
      E: mu*exp(-m*I)*S*I - (c + d)*E
      I: c*E - gamma*I
    infected: [E, I]
    examples:
      - {id: outbreak, values: {b: 0.5, K: 100, mu: 0.01, m: 0.02, c: 0.2, d: 0.05, gamma: 0.3}}
    claims:
      - {id: true-r0, r0: '$\frac{\mu c K}{\gamma(c + d)}$'}
      - {id: false-r0, r0: mu*c*K*exp(-m)/(gamma*(c + d))}
      - {id: true-value, example: outbreak, r0: 2.667}
      - {id: true-forward, backward: never}
      - {id: true-threshold, at: [S], threshold: {kind: transcritical, when: R_0 = 1}}

  - id: saturating-contact
    title: SIS with incidence and treatment that saturate exponentially
    equations:
      S: A - beta*S*(1 - exp(-k*I)) - d*S + r*(1 - exp(-a*I))
      I: beta*S*(1 - exp(-k*I)) - (d + e)*I - r*(1 - exp(-a*I))
    infected: [I]
    examples:
      - {id: scarce, values: {A: 10, beta: 0.2, k: 0.05, d: 0.1, e: 0.1, r: 1, a: 1}}
    claims:
      - {id: true-r0, r0: beta*k*A/(d*(d + e + r*a))}
      - {id: true-backward, backward: {iff: r*a^2 > beta*k*(k*A + 2*(d + e))/d}}  # S falls by (d + e)*I/d
      - {id: false-backward, backward: {if: r*a^2 > beta*k^2*A/d}}  # the fall of S is lost
      - {id: true-scarce, example: scarce, backward: always}
      - {id: true-fold, example: scarce, at: [S, I], threshold: {kind: fold, when: beta = 0.0939}}
      - {id: false-index, sensitivity: {of: R_0, to: a, is: -1}}

  - id: incubating-vector
    title: Ross and Macdonald's model, with mosquitoes that must survive incubation
    equations:
      x: m*a*b*y*(1 - x) - r*x
      y: a*c*exp(-mu*tau)*x*(1 - y) - mu*y
    infected: [x, y]
    examples:
      - {id: village, values: {m: 10, a: 0.3, b: 0.5, c: 0.5, r: 0.05, mu: 0.12, tau: 10}}
    claims:
      - {id: true-r0, r0: '$\frac{m a^2 b c e^{-\mu\tau}}{r\mu}$'}  # the square of the radius
      - {id: true-root, r0: a*exp(-mu*tau/2)*sqrt(m*b*c/(r*mu))}
      - {id: false-r0, r0: m*a^2*b*c*exp(-r*tau)/(r*mu)}
      - {id: true-value, example: village, r0: 3.361}
      - {id: true-value-squared, example: village, r0: 11.29}
      - {id: false-value, example: village, r0: 6.124}  # without the survival factor
      - {id: true-index, sensitivity: {of: R_0, to: mu, is: -(1 + mu*tau)/2}}
      - {id: false-index, sensitivity: {of: R_0, to: tau, is: -tau}}
      - {id: true-index-value, example: village, sensitivity: {of: R_0, to: tau, is: -0.6}}
      - {id: true-forward, backward: never}

  - id: ricker-births
    title: SIS in a population with Ricker births
    equations:
      S: b*(S + I)*exp(-a*(S + I)) - d*S - beta*S*I + gamma*I
      I: beta*S*I - (d + e + gamma)*I
    infected: [I]
    examples:
      - {id: herd, values: {b: 2, a: 0.1, d: 0.5, beta: 0.1, gamma: 0.3, e: 0.2}}
    claims:
      - {id: true-r0, r0: '$\frac{\beta \ln(b/d)}{a(d + e + \gamma)}$'}
      - {id: false-r0, r0: beta*(b - d)/(a*b*(d + e + gamma))}  # that of logistic births
      - {id: true-index, sensitivity: {of: R_0, to: b, is: 1/log(b/d)}}
      - {id: true-index-value, example: herd, sensitivity: {of: R_0, to: d, is: -1.221}}
      - {id: false-index-value, example: herd, sensitivity: {of: R_0, to: d, is: -0.500}}  # the size of the population falls too

  - id: power-of-susceptibles
    title: SIR with incidence a power of each class
    equations:
      S: Lambda - beta*S^p*I^q - mu*S
      I: beta*S^p*I^q - (mu + gamma)*I
    infected: [I]
    claims:
      - {id: true-r0, given: [q = 1], r0: beta*(Lambda/mu)^p/(mu + gamma)}
      - {id: false-r0, given: [q = 1], r0: beta*p*Lambda/(mu*(mu + gamma))}
      - {id: undecided-r0, r0: beta*(Lambda/mu)^p/(mu + gamma)}  # there is no Jacobian for q < 1
      - {id: true-exponent-index, given: [q = 1], let: {R_0: beta*(Lambda/mu)^p/(mu + gamma)}, sensitivity: {of: R_0, to: p, is: p*log(Lambda/mu)}}

  - id: two-stocks
    title: A Gompertz stock beside a Ricker stock
    equations:
      x: r*x*log(K/x)
      y: P*y*exp(-a*y) - d*y
    claims:
      - {id: true-crossing, at: [x, y], crossing: {of: [u1, u2], time: log(u20/u10)/(d*log(P/d) - r)}}  # the rates are -r and -d*log(P/d)
      - {id: false-crossing, at: [x, y], crossing: {of: [u1, u2], time: log(u20/u10)/(d - r)}}

  - id: unequal-toggle
    title: Two genes that repress each other
    equations:
      u: a1/(1 + v^n) - u
      v: a2/(1 + u^n) - v
    examples:
      - {id: biased, values: {a1: 4, a2: 3, n: 2.5}}
    claims:
      - {id: true-symmetric, at: [u, v], given: [a1 = a2, n > 1], threshold: {kind: pitchfork, when: a1 = n*(n - 1)^(-1 - 1/n)}}
      - {id: false-symmetric, at: [u, v], given: [a1 = a2, n > 1], threshold: {kind: pitchfork, when: a1 = n/(n - 1)}}  # right only for n = 2
      - {id: true-fold, at: [u, v], threshold: {kind: fold, when: n^2*u^n*v^n = (1 + u^n)*(1 + v^n)}}  # the determinant
      - {id: true-value, example: biased, threshold: {kind: fold, when: a1 = 5.72}}

  - id: wilson-cowan
    title: Excitatory and inhibitory populations
    equations:
      E: -E + 1/(1 + exp(-(a*E - b*I + P)))
      I: -I + 1/(1 + exp(-(c*E - d*I + Q)))
    real: [P, Q]
    examples:
      - {id: rhythm, values: {a: 10, b: 10, c: 10, d: 1, P: 0, Q: -4}}
    claims:
      - {id: true-trace, at: [E, I], threshold: {kind: hopf, when: a*E*(1 - E) - d*I*(1 - I) = 2}}
      - {id: false-trace, at: [E, I], threshold: {kind: hopf, when: a*E*(1 - E) = 2}}  # the self-inhibition is lost
      - {id: true-value, example: rhythm, at: [E, I], threshold: {kind: hopf, when: P = -1.317}}
      - {id: false-value, example: rhythm, at: [E, I], threshold: {kind: hopf, when: P = -3.00}}

  - id: closed-sirs
    title: SIRS in a closed population, with incidence damped by the media
    equations:
      S: -beta*S*I*exp(-m*I) + delta*R
      I: beta*S*I*exp(-m*I) - gamma*I
      R: gamma*I - delta*R
    infected: [I]
    conserved: [S + I + R = N]
    claims:
      - {id: true-r0, r0: beta*N/gamma}
      - {id: true-threshold, at: [S], threshold: {kind: transcritical, when: N = gamma/beta}}
      - {id: false-threshold, at: [S], threshold: {kind: transcritical, when: N = (gamma + delta)/beta}}
      - {id: true-forward, backward: never}

  - id: surviving-predator
    title: Holling's second response, with young predators that must survive
    equations:
      x: r*x*(1 - x/K) - a*x*y/(h + x)
      y: c*exp(-mu*tau)*x*y/(h + x) - d*y
    claims:
      - {id: true-hopf, at: [x, y], threshold: {kind: hopf, direction: supercritical, when: '$\tau = \frac{1}{\mu}\ln\frac{c(K-h)}{d(K+h)}$'}}  # x = (K - h)/2
      - {id: false-direction, at: [x, y], threshold: {kind: hopf, direction: subcritical, when: '$\tau = \frac{1}{\mu}\ln\frac{c(K-h)}{d(K+h)}$'}}
      - {id: false-hopf, at: [x, y], threshold: {kind: hopf, when: tau = log(c*K/(d*(K + h)))/mu}}  # that is where y appears
      - {id: true-invasion, threshold: {kind: transcritical, when: tau = log(c*K/(d*(K + h)))/mu}}

  - id: surviving-allee
    title: Mates must meet, and the young must survive
    equations:
      N: b*exp(-mu*tau)*N^2/(A + N) - d*N - c*N^2
    claims:
      - {id: true-fold, at: [N], threshold: {kind: fold, when: b*exp(-mu*tau) = (sqrt(d) + sqrt(c*A))^2}}
      - {id: false-fold, at: [N], threshold: {kind: fold, when: b*exp(-mu*tau) = d + c*A}}  # the cross term is lost

  - id: gompertz-allee
    title: Gompertz growth with a strong Allee effect
    equations:
      x: r*x*log(K/x)*(x/A - 1)
    claims:
      - {id: true-crossing, threshold: {kind: transcritical, when: A = K}}  # the two positive points pass through each other
      - {id: false-crossing, threshold: {kind: fold, when: A = K}}

  - id: exponential-loss
    title: Cubic growth with a loss that saturates
    equations:
      x: x*(1 - x^2) - a*(1 - exp(-b*x))
    claims:
      - {id: true-origin, at: [], threshold: {kind: transcritical, when: a*b = 1}}
      - {id: false-origin, at: [], threshold: {kind: pitchfork, when: a*b = 1}}  # the quadratic term is b*x^2/2

  - id: exponential-fold
    title: A line and an exponential
    equations:
      x: r - x - exp(1 - x)
    claims:
      - {id: true-fold, threshold: {kind: saddle-node, when: r = 2}}
      - {id: false-fold, threshold: {kind: saddle-node, when: r = 1}}

  - id: steepening-unit
    title: A unit whose gain rises with its activity
    equations:
      x: -x + tanh(g*x + c*x^3)
    real: [x]
    claims:
      - {id: true-subcritical, at: [], given: [c > 1/3], threshold: {kind: pitchfork, direction: subcritical, when: g = 1}}  # the cubic coefficient is c - 1/3
      - {id: false-subcritical, at: [], given: [c < 1/3], threshold: {kind: pitchfork, direction: subcritical, when: g = 1}}
      - {id: true-somewhere, at: [], threshold: {kind: pitchfork, direction: supercritical, when: g = 1}}

  - id: four-stages
    title: Goodwin's loop with four stages
    equations:
      w: a/(1 + z^n) - w
      x: w - x
      y: x - y
      z: y - z
    claims:
      - {id: true-hopf, threshold: {kind: hopf, when: a = n/(n - 4)*(4/(n - 4))^(1/n)}}  # the gain is 4
      - {id: false-hopf, threshold: {kind: hopf, when: a = n/(n - 8)*(8/(n - 8))^(1/n)}}  # that of three stages

  - id: whole-exponent
    title: Goodwin's loop with a whole exponent
    equations:
      x: a/(1 + z^10) - x
      y: x - y
      z: y - z
    claims:
      - {id: true-gain, at: [x, y, z], threshold: {kind: hopf, when: 10*z^10/(1 + z^10) = 8}}
      - {id: true-root, at: [x, y, z], threshold: {kind: hopf, when: a = 5*4^(1/10)}}

  - id: delayed-logistic
    title: Power-law self-limitation through two stages of memory
    equations:
      N: r*N*(1 - (v/K)^theta)
      u: a*(N - u)
      v: a*(u - v)
    claims:
      - {id: true-hopf, at: [N, u, v], threshold: {kind: hopf, when: r*theta = 2*a}}  # lambda*(lambda + a)^2 + r*theta*a^2
      - {id: false-hopf, at: [N, u, v], threshold: {kind: hopf, when: r = 2*a}}

  - id: two-strains
    title: Two strains, each with its own latent period
    equations:
      S: Lambda - (b1*I1 + b2*I2)*S - mu*S
      I1: b1*exp(-mu*t1)*S*I1 - (mu + g1)*I1
      I2: b2*exp(-mu*t2)*S*I2 - (mu + g2)*I2
    infected: [I1, I2]
    examples:
      - {id: rivals, values: {Lambda: 1, b1: 0.1, b2: 0.2, mu: 0.1, g1: 0.2, g2: 0.3, t1: 1, t2: 8}}
    claims:
      - {id: true-r0, r0: '$\max\left\{\frac{b_1\Lambda e^{-\mu t_1}}{\mu(\mu+g_1)}, \frac{b_2\Lambda e^{-\mu t_2}}{\mu(\mu+g_2)}\right\}$'}
      - {id: true-value, example: rivals, r0: 3.016}
      - {id: false-value, example: rivals, r0: 2.247}  # that of the second strain
      - {id: true-index, example: rivals, sensitivity: {of: R_0, to: t1, is: -0.1}}

  - id: two-routes
    title: Infection by contact and through mosquitoes that must survive incubation
    equations:
      x: (b*y + k*x)*(1 - x) - r*x
      y: c*exp(-mu*tau)*x*(1 - y) - mu*y
    infected: [x, y]
    examples:
      - {id: mixed, values: {b: 1, k: 0.1, r: 0.2, c: 0.3, mu: 0.1, tau: 10}}
    claims:
      - {id: true-r0, r0: k/(2*r) + sqrt(k^2/(4*r^2) + b*c*exp(-mu*tau)/(r*mu))}
      - {id: true-other-split, r0: k/r + b*c*exp(-mu*tau)/(r*mu)}
      - {id: true-value, example: mixed, r0: 2.612}
      - {id: true-index, example: mixed, sensitivity: {of: R_0, to: tau, is: -0.447}}

  - id: superlinear
    title: Incidence with a further term of higher order
    equations:
      S: Lambda - beta*S*I*(1 + nu*I^p) - mu*S
      I: beta*S*I*(1 + nu*I^p) - (mu + gamma)*I
    infected: [I]
    claims:
      - {id: true-r0, r0: beta*Lambda/(mu*(mu + gamma))}
      - {id: true-backward, given: [p = 1], backward: {iff: nu*Lambda > mu + gamma}}
      - {id: undecided-backward, backward: {iff: nu*Lambda > mu + gamma}}  # the rates need not be twice differentiable

  - id: tumour-immune
    title: Gompertz tumour and effector cells
    equations:
      T: a*T*log(K/T) - n*E*T
      E: s + p*E*T - d*E
    claims:
      - {id: true-index, at: [T, E], sensitivity: {of: E, to: s, is: a*E*(d - p*T)/(a*s + n*p*T*E^2)}}  # by the implicit function theorem
      - {id: false-hopf, at: [T, E], threshold: {kind: hopf, when: d = p*K}}  # the trace is -a - s/E
