# A population that starts at 1: an output on the log scale, and inputs with warps.
name: Growth
package: dev.selvage.examples
outputs: [{name: size, scale: log}]
inputs:
  - {name: rate, range: [0, 2], warp: 0}
  - {name: time, range: [0, 3], warp: -0.5}
boundaries:
  - {name: Start, at: {time: 0}, value: 1}
