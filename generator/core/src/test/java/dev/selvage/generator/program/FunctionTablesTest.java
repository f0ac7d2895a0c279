package dev.selvage.generator.program;

import static org.assertj.core.api.Assertions.assertThat;

import dev.selvage.generator.Generator;
import dev.selvage.generator.spec.MathFunction;
import dev.selvage.generator.spec.StaticFunction;
import dev.selvage.generator.yaml.SpecFile;
import dev.selvage.spi.GeneratedEmulator;
import dev.selvage.spi.Tile;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.Objects;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** An entry that names no method would otherwise fail only in the build of a spec that uses it. */
class FunctionTablesTest {
  @ParameterizedTest
  @EnumSource(MathFunction.class)
  @EnumSource(NumericsFunction.class)
  void aFunctionIsAMethodOfItsOwner(StaticFunction function) {
    assertThat(methods(function.owner())).contains(function.spelling());
  }

  @ParameterizedTest
  @EnumSource
  void aColumnFunctionIsInheritedByGeneratedClasses(ColumnFunction function) {
    assertThat(methods(GeneratedEmulator.class)).contains(function.spelling());
  }

  @ParameterizedTest
  @EnumSource
  void aTileOperationIsAMethodOfTheTile(TileOperation operation) {
    assertThat(methods(Tile.class)).contains(operation.spelling());
  }

  @ParameterizedTest
  @CsvSource({"tanh, true", "floor, false", "ceil, false", "rint, false", "signum, false"})
  void aFormulaThatJumpsStaysOffTheColumns(String function, boolean onColumns) {
    String yaml =
        """
        name: T
        inputs: [{name: a, range: [0, 1]}, {name: b, range: [0, 1]}]
        boundaries: [{at: {a: 0}, value: %s(exp(b))}]
        """
            .formatted(function);
    assertThat(Generator.program(SpecFile.parse("t.yaml", yaml)).meanTile().isPresent())
        .isEqualTo(onColumns);
  }

  private static Stream<String> methods(Class<?> type) {
    return Stream.<Class<?>>iterate(type, Objects::nonNull, Class::getSuperclass)
        .flatMap(each -> Arrays.stream(each.getDeclaredMethods()))
        .map(Method::getName);
  }
}
