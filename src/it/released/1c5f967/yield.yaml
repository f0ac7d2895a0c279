name: Yield
outputs: [{name: mass, scale: log}, heat]
inputs:
  - {name: x, range: [0, 1]}
  - {name: t, range: [1, 10], scale: log}
  - {name: z, range: [0, 1]}
boundaries:
  - {name: Start, at: {x: 0}, value: {mass: t}}
