name: Blend
gradient: true
outputs: [{name: rate, scale: log}, level]
inputs:
  - {name: p, range: [0, 1], theta: 0.5}
  - {name: q, range: [0, 1], theta: 0.8, kernel: matern32}
prior:
  variance: [[1, 0.3], [0.3, 2]]
  nugget: 1e-3
boundaries:
  - {name: Edge, at: {p: 0}, value: {rate: ~, level: q}}
