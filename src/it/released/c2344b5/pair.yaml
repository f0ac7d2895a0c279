name: Pair
outputs: [f, g]
inputs:
  - {name: x, range: [0, 1], theta: 0.5}
  - {name: t, range: [0, 1], theta: 0.7, kernel: exponential}
prior:
  mean: {f: 0.5, g: x}
  variance: [[2, 0.6], [0.6, 1]]
  nugget: 1e-4
boundaries:
  - {name: Start, at: {t: 0}}
  - {name: Edge, at: {x: 0}, value: {f: t}}
  - {name: Wall, at: {x: 1}, value: {f: sin(3) + t}}
