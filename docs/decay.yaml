name: Decay
inputs:
  - {name: rate, range: [0.1, 1]}
  - {name: t, range: [0, 3]}
outputs: [f]
boundaries:
  - {at: {t: 0}, value: 1}
