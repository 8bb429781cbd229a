# A conserved total: two lines of equilibria, and stability once the total is fixed.
models:
  - id: sis
    title: SIS epidemic in a closed population
    equations:
      S: -b*S*I + g*I
      I: b*S*I - g*I
    define: {N: S + I}
    infected: [I]
