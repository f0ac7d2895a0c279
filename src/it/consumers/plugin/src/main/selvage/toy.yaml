name: Toy
package: com.example
inputs:
  - {name: x1, range: [-2*pi, 2*pi], theta: pi}
  - {name: x2, range: [-pi/4, pi/4], theta: pi/8}
  - {name: x3, range: [-2*pi, 2*pi], theta: pi}
prior: {mean: 0, variance: 2}
boundaries:
  - {name: K, at: {x2: 0, x3: 0}, value: sin(x1) + 1}
  - {name: L, at: {x2: 0, x3: -pi}, value: sin(x1) - 1}
  - {name: M, at: {x1: 0}, value: cos(x3)}
