# The flow of water through a borehole between two aquifers, in cubic metres a year (Harper and
# Gupta, 1983). Nothing flows where the heads are level, or through rock that passes nothing.
name: Borehole
package: dev.selvage.examples
outputs: [flow]
gradient: true
inputs:
  - {name: rw, range: [0.05, 0.15]}
  - {name: r, range: [100, 50000], scale: log}
  - {name: Tu, range: [63070, 115600]}
  - {name: Hu, range: [990, 1110]}
  - {name: Tl, range: [63.1, 116]}
  - {name: Hl, range: [700, 820]}
  - {name: L, range: [1120, 1680]}
  - {name: Kw, range: [9855, 12045]}
boundaries:
  - {name: Level, at: {Hu: Hl}, value: 0}
  - {name: Shut, at: {rw: 0}, value: 0}
  - {name: Tight, at: {Kw: 0}, value: 0}
