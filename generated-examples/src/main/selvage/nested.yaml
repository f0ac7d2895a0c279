# sin(x1 + x2 + x3), known on a plane, a line and a point, each parallel to the one before.
name: Nested
package: dev.selvage.examples
inputs:
  - {name: x1, range: [0, 2], theta: 1}
  - {name: x2, range: [0, 2], theta: 1}
  - {name: x3, range: [0, 2], theta: 1}
boundaries:
  - {name: K, at: {x1: 0}, value: sin(x2 + x3)}
  - {name: L, at: {x1: 1, x2: 0}, value: sin(1 + x3)}
  - {name: M, at: {x1: 2, x2: 1, x3: 1}, value: sin(4)}
