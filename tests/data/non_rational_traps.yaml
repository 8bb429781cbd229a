# Model-labelled. Domains, special exponents, other readings, and rational models that are left as reduced equations.
# An id starts with its label.
models:
  - id: reduced
    title: A rational model that is left as reduced equations
    equations:
      T: r*T*(1 - T/K) - a*E*T/(g + T) - b*M*T/(h + T)
      E: s + p*E*C/(k + C) - d*E - c*E*T
      M: q + f*M*T/(l + T) - m*M - n*M*C
      C: v*E*T/(w + T) + z*M^2/(y + M^2) - u*C
    claims:
      - {id: true-below, at: [T, E, M, C], holds: T < K}
      - {id: true-cytokine, at: [T, E, M, C], equilibrium: {C: (v*E*T/(w + T) + z*M^2/(y + M^2))/u}}
      - {id: false-cytokine, at: [T, E, M, C], equilibrium: {C: v*E*T/(w + T)/u}}
      - {id: false-always, at: [T, E, M, C], exists: always}
      - {id: false-never, at: [T, E, M, C], exists: never}
      - {id: true-sometimes, at: [T, E, M, C], exists: sometimes}
      - {id: false-stable, at: [T, E, M, C], stable: never}
      - {id: false-none, at: [T, E, M, C], given: [r > 1], count: 0}

  - id: square-roots
    title: A rational cascade whose first coordinate has a closed form
    equations:
      x: a - b*x - x^2
      y: c*x - d*y - y^2
      z: e*y - f*z - z^2
      u: g*z - h*u - u^2
      v: k*u - l*v - v^2
    claims:
      - {id: true-one, at: [x, y, z, u, v], count: 1}
      - {id: true-stable, at: [x, y, z, u, v], stable: always}
      - {id: true-first, at: [x, y, z, u, v], equilibrium: {x: (sqrt(b^2 + 4*a) - b)/2}}
      - {id: false-first, at: [x, y, z, u, v], equilibrium: {x: (sqrt(b^2 + 2*a) - b)/2}}
      - {id: true-eigenvalue, at: [x, y, z, u, v], eigenvalue: -sqrt(b^2 + 4*a)}

  - id: blowflies
    title: Nicholson's blowflies, with e a parameter
    equations:
      N: P*N*exp(-a*N) - e*N
    claims:
      - {id: undecided-euler, at: [N], holds: e*N <= P*e^(-1)/a}  # true if the last e is Euler's number
      - {id: true-euler, at: [N], holds: e*N <= P*exp(-1)/a}
      - {id: true-count, count: 2}
      - {id: false-count, count: 3}
      - {id: true-coefficient, at: [N], modes: [w], coefficient: {of: u1, mode: w, is: u10}}
      - {id: true-fixed, at: [N], given: [P = e*exp(2)], eigenvalue: -2*e}
      - {id: false-fixed, at: [N], given: [P = e*exp(2)], eigenvalue: -e}
      - {id: true-defined, at: [N], let: {R: P/e}, definition: R, equilibrium: {N: log(R)/a}}
      - {id: false-defined, at: [N], let: {R: e/P}, definition: R, equilibrium: {N: log(R)/a}}
      - {id: true-laws, at: [N], equilibrium: {N: (log(P) - log(e))/a}}
      - {id: true-power-law, at: [N], equilibrium: {N: log((P/e)^(1/a))}}
      - {id: true-second, at: [N], holds: '$\frac{\partial^2 N^*}{\partial P^2} < 0$'}
      - {id: true-weak, at: [], stable: {only_if: P <= e}}

  - id: numbers
    title: No parameters
    equations:
      N: 8*N*exp(-N/2) - N
    claims:
      - {id: true-exact, at: [N], equilibrium: {N: 6*log(2)}}
      - {id: true-rounded, at: [N], equilibrium: {N: 4.159}}
      - {id: false-rounded, at: [N], equilibrium: {N: 4.2589}}
      - {id: true-stable, at: [N], stable: always}
      - {id: true-count, count: 2}
      - {id: false-exact, at: [N], equilibrium: {N: 3*log(2)}}

  - id: decimal-logarithm
    title: Gompertz growth as some papers write it
    equations:
      x: x*log(100/x) - x
    claims:
      - {id: undecided-base-ten, at: [x], equilibrium: {x: 10}}
      - {id: false-either-way, at: [x], equilibrium: {x: 20}}
      - {id: undecided-with-zero, count: 2}

  - id: autapse
    title: A unit that excites itself
    equations:
      x: -x + tanh(g*x)
    real: [x]
    claims:
      - {id: true-three, given: [g > 1], count: 3}
      - {id: true-one, given: [g <= 1], count: 1}
      - {id: true-exists, at: [x], exists: {iff: g > 1}}
      - {id: false-exists, at: [x], exists: {iff: g >= 1}}
      - {id: true-inside, at: [x], holds: abs(x) < 1}
      - {id: true-inverse, at: [x], holds: 2*g*x = log((1 + x)/(1 - x))}
      - {id: true-upper, at: [x], branch: larger, holds: x > 0}
      - {id: true-origin, at: [], stable: {iff: g < 1}}

  - id: autoregulation
    title: A gene that activates itself
    equations:
      x: a*x^n/(1 + x^n) - x
    claims:
      - {id: true-on, at: [x], given: [a = 2, n > 2], equilibrium: {x: 1}}  # the smaller of two
      - {id: true-off, at: [], stable: {if: n > 1}}
      - {id: false-off, at: [], stable: always}
      - {id: true-quadratic, at: [x], given: [n = 2], exists: {iff: a >= 2}}
      - {id: true-quadratic-root, at: [x], given: [n = 2], equilibrium: {x: '$\frac{a \pm \sqrt{a^2 - 4}}{2}$'}}
      - {id: true-upper, at: [x], given: [n > 1], branch: larger, stable: always}
      - {id: true-criterion, at: [x], stable: {iff: n*(1 - x/a) < 1}}
      - {id: undecided-jacobian, at: [], given: [n < 1], eigenvalue: -1}

  - id: closed
    title: A closed SIS model with saturating contacts
    equations:
      S: -beta*S*(1 - exp(-a*I)) + gamma*I
      I: beta*S*(1 - exp(-a*I)) - gamma*I
    conserved: [S + I = N]
    infected: [I]
    claims:
      - {id: true-endemic, at: [S, I], exists: {iff: a*beta*N > gamma}}
      - {id: true-stable, at: [S, I], stable: always}
      - {id: true-free, at: [S], eigenvalues: [a*beta*N - gamma]}
      - {id: false-free, at: [S], stable: {iff: beta*N < gamma}}

  - id: herd
    title: A herd with a general exponent
    equations:
      x: x*(1 - x) - x^alpha*y
      y: c*x^alpha*y - s*y
    assume: [alpha < 1]
    claims:
      - {id: true-point, at: [x, y], equilibrium: {x: (s/c)^(1/alpha), y: (s/c)^((1 - alpha)/alpha)*(1 - (s/c)^(1/alpha))}}
      - {id: true-stable, at: [x, y], stable: {iff: s/c > ((1 - alpha)/(2 - alpha))^alpha}}
      - {id: false-stable, at: [x, y], stable: {iff: s/c > ((1 - alpha)/(2 - alpha))^(1/alpha)}}
      - {id: true-origin, at: [], stable: never}  # x^alpha*y is of an order above 1
      - {id: true-solution, at: [x], solution: {u2: u20*exp((c - s)*t)}}
      - {id: true-complex, at: [x, y], let: {T: 1 - alpha - (2 - alpha)*x, D: alpha*s*(1 - x)}, eigenvalues: ['$\frac{T \pm i\sqrt{4D - T^2}}{2}$']}
      - {id: false-complex, at: [x, y], let: {T: 1 - alpha - (2 - alpha)*x, D: s*(1 - x)}, eigenvalue: '$\frac{T \pm \sqrt{T^2 - 4D}}{2}$'}
      - {id: true-three, count: 3}

  - id: lost-domains
    title: Formulas whose values are real where they themselves are not
    equations:
      x: r*x*log(K/x) - h*x
    claims:
      - {id: undecided-never-real, at: [x], roots: {of: lambda + exp(log(-r)), positive: 1}}
      - {id: undecided-squared, at: [x], roots: {of: lambda + 1 + log(-h)^2, real: true}}
      - {id: undecided-partly-real, at: [x], roots: {of: lambda + exp(log(r - h)), negative: 1}}
      - {id: true-given-real, at: [x], given: [r > h], roots: {of: lambda + exp(log(r - h)), negative: 1}}
      - {id: false-roots, at: [x], roots: {of: lambda + exp(log(r - 3*h)), positive: 1}}
      - {id: false-undone, at: [x], eigenvalue: -exp(log(r - 3*h))}
      - {id: false-cancelled, at: [x], eigenvalues: [log(r - 3*h) - log(r - 3*h) - h]}
      - {id: false-tanh, at: [x], equilibrium: {x: tanh(log(r - 3*h))}}
      - {id: false-polynomial, at: [x], charpoly: lambda + exp(log(r - 3*h))}
      - {id: false-entry, jacobian: [[exp(log(r - 3*h))]]}
