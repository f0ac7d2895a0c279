package: dev.selvage.examples
name: Pair
outputs: [a, b]
inputs:
  - {name: x, range: [0, 1]}
  - {name: t, range: [0, 1]}
prior:
  mean: {a: 0, b: x}
  variance: [[2, 0.6], [0.6, 1]]
boundaries:
  - {name: Start, at: {t: 0}, value: {a: sin(x), b: x}}
  - {name: Edge, at: {x: 0}, value: {a: t}}
