name: Pair
package: com.example
outputs: [a, b]
inputs:
  - {name: x, range: [0, 1]}
  - {name: t, range: [0, 1]}
boundaries:
  - {name: Start, at: {t: 0}}
