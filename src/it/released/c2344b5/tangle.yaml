name: Tangle
inputs:
  - {name: a, range: [0, 2], theta: 1.1}
  - {name: b, range: [1, 4], scale: log, kernel: matern52, theta: 1.5}
  - {name: c, range: [0, 1], scale: sqrt, kernel: matern32, theta: 2}
  - {name: d, range: [0, 1], theta: 0.9}
boundaries:
  - {name: K, at: {a: 0, b: 1}, value: exprel(c) + cos(d)}
  - {name: L, at: {b: 2, c: 0}, value: log(2 + a) * sin(a) + 1 + cos(d)}
  - {name: M, at: {d: 0}, value: log(b + a) * sin(a) + exprel(c) + 1}
