package dev.selvage.generator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.selvage.annotation.EmulatorSpec;
import dev.selvage.annotation.Input;
import dev.selvage.generator.spec.Spec;
import dev.selvage.generator.yaml.SpecFile;
import dev.selvage.internal.definition.Key;
import dev.selvage.internal.definition.Keys;
import java.lang.reflect.Method;
import java.util.List;
import org.junit.jupiter.api.Test;

class StatedKeysTest {
  @Test
  void aKeyStatedAtItsDefaultIsKnownToBeStated() {
    Spec spec =
        SpecFile.parse(
            "t.yaml",
            """
            name: T
            inputs:
            - {name: a, range: [0, 1], kernel: gaussian, theta: 0.25}
            - {name: b, range: [0, 1]}
            prior: {nugget: 0}
            boundaries: [{at: {a: 0}, value: b}]
            """);
    assertThat(spec.stated().paths()).containsExactly("inputs.0.kernel", "prior.nugget");
    assertThat(spec.without(spec.boundaries().get(0)).stated()).isEqualTo(spec.stated());
  }

  @Test
  void anUnknownKeyIsAnsweredWithTheKnownOnesInOrder() {
    String yaml =
        "{name: T, inputs: [{name: a, range: [0, 1], zzzzzzzz: 1}], prior: {zzzzzzzz: 1}}";
    assertThatThrownBy(() -> SpecFile.parse("t.yaml", yaml))
        .hasMessageFindingMatch("name.*range.*scale.*kernel.*theta")
        .hasMessageFindingMatch("mean.*variance.*nugget.*tolerance");
  }

  @Test
  void theAnnotationsHaveAnElementForEachKey() {
    assertThat(Input.class.getDeclaredMethods())
        .extracting(Method::getName)
        .containsAll(spellings(Keys.INPUT));
    assertThat(EmulatorSpec.class.getDeclaredMethods())
        .extracting(Method::getName)
        .containsAll(spellings(Keys.PRIOR));
  }

  private static List<String> spellings(List<? extends Key<?>> table) {
    return table.stream().map(Key::spelling).toList();
  }
}
