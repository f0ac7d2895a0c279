package dev.selvage.generator;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.selvage.generator.spec.SpecException;
import dev.selvage.generator.yaml.SpecFile;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What a spec is told when its kinds of inputs make no sense. */
class InputKindErrorsTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
      levels: [a]                                    |                                 | give at least two
      levels: []                                     |                                 | levels is empty
      levels: [a, a]                                 |                                 | is used twice
      levels: [a, b], range: [0, 1]                  |                                 | has levels and a range
      levels: [a, b], scale: log                     |                                 | no order to scale or warp
      levels: [a, b], warp: 0                        |                                 | no order to scale or warp
      levels: [a, b], periodic: true                 |                                 | cannot have the key periodic
      levels: [clay, sand]                           | boundaries: [{at: {x: snad}, value: 1}] | did you mean 'sand'?
      range: [0.5, 3], integer: true                 |                                 | does not end at such
      range: [0, 1], periodic: true, warp: 0.1       |                                 | would tear its circle
      range: [0, 1], periodic: true                  | boundaries: [{at: {x: y}, value: 1}] | that of a periodic input cannot
      range: [0, 1], distribution: 'gamma(1, 2)'     |                                 | write normal(mean, sd)
      range: [0, 1], distribution: 'normal(1, 0)'    |                                 | has the spread 0.0
      range: [0, 1], distribution: 'normal(50, 1)'   |                                 | lies outside its range
      range: [0, 1], distribution: triangular(2)     |                                 | lies outside its range
      range: [0, 1]                                  | where: [x + y = 1]              | is an equation
      range: [0, 1]                                  | where: [0 < x < y]              | write each inequality by itself
      range: [0, 1]                                  | where: [x + z <= 1]             | unknown name 'z'
      range: [0, 1]                                  | where: [1 < 2]                  | names no input
      range: [0, 1]                                  | where: [x > y, x + 0.1 < y]     | allow none of a million
      range: [0, 1], integer: true                   | where: [x > 1]                  | allow none of a million
      """)
  void theMessageNamesTheCause(String keys, @Nullable String more, String message) {
    String spec =
        "name: T\ninputs: [{name: x, "
            + keys
            + "}, {name: y, range: [0, 1]}]\n"
            + Objects.toString(more, "");
    assertThatThrownBy(() -> SpecFile.parse("spec.yaml", spec))
        .isInstanceOf(SpecException.class)
        .hasMessageMatching("(?s)spec.yaml:[23].*")
        .hasMessageContaining(message);
  }
}
