# Published models beyond those in models/. Citations are from memory and were not checked against the originals.
models:
  - id: within-host
    source: Nowak and Bangham (1996), Science 272, 74-79
    equations: {x: lambda - d*x - beta*x*v, y: beta*x*v - a*y, v: k*y - u*v}
    infected: [y, v]
  - id: within-host-ctl
    source: Nowak and Bangham (1996), Science 272, 74-79
    equations: {x: lambda - d*x - beta*x*v, y: beta*x*v - a*y - p*y*z, v: k*y - u*v, z: c*y*z - b*z}
    infected: [y, v]
  - id: goodwin-8
    source: Griffith (1968), J. Theor. Biol. 20, 202-208
    equations: {x: a/(1 + z^8) - b*x, y: c*x - d*y, z: e*y - f*z}
  - id: goodwin-10
    source: Griffith (1968), J. Theor. Biol. 20, 202-208
    equations: {x: a/(1 + z^10) - b*x, y: c*x - d*y, z: e*y - f*z}
  - id: holling-iii
    source: Holling (1959), Can. Entomol. 91, 293-320
    equations: {x: r*x*(1 - x/K) - a*x^2*y/(h^2 + x^2), y: e*a*x^2*y/(h^2 + x^2) - m*y}
  - id: monod-haldane
    source: Ruan and Xiao (2001), SIAM J. Appl. Math. 61, 1445-1472
    equations: {x: r*x*(1 - x/K) - x*y/(a + x^2), y: y*(mu*x/(a + x^2) - D)}
  - id: beddington-deangelis
    source: Cantrell and Cosner (2001), J. Math. Anal. Appl. 257, 206-222
    equations: {u: u*(1 - u) - A*u*v/(1 + B*u + C*v), v: E*u*v/(1 + B*u + C*v) - D*v}
  - id: holling-tanner
    source: Hsu and Huang (1995), SIAM J. Appl. Math. 55, 763-783
    equations: {x: x*(1 - x) - x*y/(a + x), y: y*(delta - beta*y/x)}
  - id: eco-epidemic
    source: Xiao and Chen (2001), Math. Biosci. 171, 59-82, without the delay
    equations: {S: r*S*(1 - (S + I)/K) - beta*S*I, I: beta*S*I - c*I - p*I*Y, Y: k*p*I*Y - d*Y}
    infected: [I]
  - id: ross-macdonald
    source: Macdonald (1957), The Epidemiology and Control of Malaria
    equations: {x: m*a*b*y*(1 - x) - r*x, y: a*c*x*(1 - y) - mu*y}
    infected: [x, y]
  - id: brusselator
    source: Prigogine and Lefever (1968), J. Chem. Phys. 48, 1695-1700
    equations: {x: A - (B + 1)*x + x^2*y, y: B*x - x^2*y}
  - id: fitzhugh-nagumo
    source: FitzHugh (1961), Biophys. J. 1, 445-466
    equations: {v: v - v^3/3 - w + I, w: epsilon*(v + a - b*w)}
    real: [v, w, I]
  - id: saturated-treatment
    source: Zhang and Liu (2008), J. Math. Anal. Appl. 348, 433-443, with mass-action incidence
    equations: {S: A - d*S - beta*S*I, I: beta*S*I - (d + gamma)*I - r*I/(1 + alpha*I)}
    infected: [I]
  - id: host-vector
    source: Esteva and Vargas (1998), Math. Biosci. 150, 131-151, with both populations free
    equations:
      S: L - b*S*V - mu*S
      I: b*S*V - (mu + gamma)*I
      R: gamma*I - mu*R
      U: A - c*U*I - nu*U
      V: c*U*I - nu*V
    infected: [I, V]
  - id: bazykin
    source: Bazykin (1998), Nonlinear Dynamics of Interacting Populations
    equations: {x: x - x*y/(1 + alpha*x) - epsilon*x^2, y: -gamma*y + x*y/(1 + alpha*x) - delta*y^2}
  - id: allee-predator
    source: Conway and Smoller (1986), SIAM J. Appl. Math. 46, 630-642
    equations: {u: a*u*(1 - u)*(u - b) - u*v, v: v*(u - d)}
    assume: [b < 1]
  - id: kuznetsov-tumour
    source: Kuznetsov, Makalkin, Taylor and Perelson (1994), Bull. Math. Biol. 56, 295-321
    equations: {x: sigma + rho*x*y/(eta + y) - mu*x*y - delta*x, y: alpha*y*(1 - beta*y) - x*y}
  - id: rossler
    source: Rossler (1976), Phys. Lett. A 57, 397-398
    equations: {x: -y - z, y: x + a*y, z: b + z*(x - c)}
    real: [x, y, z]
