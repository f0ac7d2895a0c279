# sin(x1 + x2), known on three parallel planes.
name: Parallel
package: dev.selvage.examples
inputs:
  - {name: x1, range: [0, 2], theta: 1}
  - {name: x2, range: [0, 2], theta: 1}
boundaries:
  - {name: K, at: {x1: 0}, value: sin(x2)}
  - {name: L, at: {x1: 1}, value: sin(1 + x2)}
  - {name: M, at: {x1: 2}, value: sin(2 + x2)}
