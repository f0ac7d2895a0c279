name: Ridge
gradient: true
inputs:
  - {name: u, range: [0, 2], theta: 0.9, warp: 1.5}
  - {name: v, range: [1, 3], theta: 1.2, kernel: matern52}
  - {name: w, range: [3, 5], theta: 1.5}
  - {name: idle, range: [0, 1], active: false}
prior:
  mean: 0.1 * idle
  roughness: 0.01
boundaries:
  - {name: Level, at: {w: v}, value: 0.1 * idle}
  - {name: Rest, at: {u: 0}, value: sin(w - v) + 0.1 * idle}
