name: Fixture
package: com.example
inputs:
  - {name: x, range: [0, 1]}
