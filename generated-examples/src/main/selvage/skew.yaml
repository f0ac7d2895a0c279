# sin(x1 + x2 + x3), known on two lines that neither meet nor are parallel: the general route.
name: Skew
package: dev.selvage.examples
inputs:
  - {name: x1, range: [0, 2], theta: 1}
  - {name: x2, range: [0, 2], theta: 1}
  - {name: x3, range: [0, 2], theta: 1}
boundaries:
  - {name: K, at: {x1: 0, x2: 0}, value: sin(x3)}
  - {name: L, at: {x2: 1, x3: 0}, value: sin(x1 + 1)}
