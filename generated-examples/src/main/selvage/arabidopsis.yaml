# Log ethylene at t = 2 in the Arabidopsis root model, with both known boundaries.
name: Arabidopsis
package: dev.selvage.examples
outputs: [logET]
inputs:
  - {name: k1, range: [0.1, 4], scale: sqrt, theta: 3}
  - {name: k1a, range: [0.1, 4], scale: sqrt, theta: 3}
  - {name: k2, range: [0.02, 0.8], scale: sqrt, theta: 3}
  - {name: k2a, range: [0.28, 11.2], scale: sqrt, theta: 3}
  - {name: k2b, range: [0.1, 4], scale: sqrt, theta: 3}
  - {name: k2c, range: [0.001, 0.04], scale: sqrt, theta: 3}
  - {name: k3, range: [0.2, 8], scale: sqrt, theta: 3}
  - {name: k3a, range: [0.045, 1.8], scale: sqrt, theta: 3}
  - {name: k3auxin, range: [1, 40], scale: sqrt, theta: 3}
  - {name: k4, range: [0.1, 4], scale: sqrt, theta: 3}
  - {name: k5, range: [0.1, 4], scale: sqrt, theta: 3}
  - {name: k6, range: [0.03, 1.2], scale: sqrt, theta: 3}
  - {name: k6a, range: [0.02, 0.8], scale: sqrt, theta: 3}
  - {name: k7, range: [0.1, 4], scale: sqrt, theta: 3}
  - {name: k8, range: [0.1, 1], scale: sqrt, theta: 3}
  - {name: k9, range: [0.1, 1], scale: sqrt, theta: 3}
  - {name: k10, range: [0.00003, 0.0012], scale: sqrt, theta: 3}
  - {name: k10a, range: [0.5, 20], scale: sqrt, theta: 3}
  - {name: k11, range: [0.5, 20], scale: sqrt, theta: 3}
  - {name: k12, range: [0.01, 0.4], scale: sqrt, theta: 3}
  - {name: k12a, range: [0.01, 0.4], scale: sqrt, theta: 3}
  - {name: k13, range: [0.1, 1], scale: sqrt, theta: 3}
  - {name: k14, range: [0.3, 12], scale: sqrt, theta: 3}
  - {name: k15, range: [0.0085, 0.34], scale: sqrt, theta: 3}
  - {name: k16a, range: [0.1, 4], scale: sqrt, theta: 3}
  - {name: k17, range: [0.01, 0.4], scale: sqrt, theta: 3}
  - {name: k18, range: [0.01, 0.4], scale: sqrt, theta: 3}
  - {name: k18a, range: [0.1, 4], scale: sqrt, theta: 3}
  - {name: k19, range: [0.1, 4], scale: sqrt, theta: 3}
  - {name: k20a, range: [0.08, 3.2], scale: sqrt, theta: 3}
  - {name: k20b, range: [0.1, 4], scale: sqrt, theta: 3}
  - {name: k20c, range: [0.03, 1.2], scale: sqrt, theta: 3}
  - {name: k1v21, range: [0.1, 4], scale: sqrt, theta: 3}
  - {name: k22a, range: [0.1, 1], scale: sqrt, theta: 3}
  - {name: k1v23, range: [0.075, 3], scale: sqrt, theta: 3}
  - {name: k1v24, range: [1, 40], scale: sqrt, theta: 3}
  - {name: k25a, range: [0.1, 4], scale: sqrt, theta: 3}
  - {name: k25b, range: [0.1, 4], scale: sqrt, theta: 3}
prior: {mean: -1.46, variance: 0.68846}
boundaries:
  - name: K
    at: {k1a: 0, k2a: 0, k3a: 0, k18a: 0}
    value: >
      log(0.1*exp(-2*k13) + k12/k13*(1 - exp(-2*k13))
      + 0.2*k12a*exp(-2*k13)*(k2/k3*exprel(2*(k13 - k19))
      + (0.1 - k2/k3)*exprel(2*(k13 - k19 - k3))))
  - name: L
    at: {k12a: 0}
    value: log(0.1*exp(-2*k13) + k12/k13*(1 - exp(-2*k13)))
