package dev.selvage.generator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.selvage.Emulator;
import dev.selvage.Kernel;
import dev.selvage.generator.program.Program;
import dev.selvage.generator.source.EmulatorSource;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.commons.CodeSizeEvaluator;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.JumpInsnNode;
import org.objectweb.asm.tree.MethodNode;

/** Large classes are still straight-line, small enough to be compiled, and right. */
class BytecodeTest {
  private static final Set<Integer> ALLOCATIONS =
      Set.of(
          Opcodes.NEW,
          Opcodes.NEWARRAY,
          Opcodes.ANEWARRAY,
          Opcodes.MULTIANEWARRAY,
          Opcodes.INVOKEDYNAMIC);

  private static Problem planes(int count) {
    return Problem.plain(
        count,
        Kernel.GAUSSIAN,
        2,
        IntStream.range(0, count).mapToObj(j -> Map.of(j, 1.0)).toList());
  }

  static Stream<Arguments> shapes() {
    Problem box =
        Problem.plain(
            5,
            Kernel.MATERN52,
            2,
            IntStream.range(0, 10).mapToObj(j -> Map.of(j / 2, j % 2 == 0 ? 0.5 : 3)).toList());
    Problem stack =
        Problem.plain(
            2,
            Kernel.MATERN32,
            0.3,
            IntStream.range(0, 30).mapToObj(j -> Map.of(0, 0.1 * j)).toList());
    Problem skewChain =
        Problem.plain(
            6,
            Kernel.GAUSSIAN,
            1,
            IntStream.range(0, 5).mapToObj(j -> Map.of(j, 2.0, j + 1, 1.0)).toList());
    Problem wide =
        Problem.plain(
            300,
            Kernel.MATERN52,
            30,
            List.of(
                Map.of(0, 1.0),
                IntStream.range(1, 200).boxed().collect(Collectors.toMap(j -> j, j -> 2.0))));
    return Stream.of(
        Arguments.of("three planes", planes(3), 7),
        Arguments.of("seven planes", planes(7), 127),
        Arguments.of("ten planes", planes(10), 1023),
        Arguments.of("a box in five dimensions", box, 242),
        Arguments.of("thirty parallel planes", stack, 30),
        Arguments.of("a chain of skew flats", skewChain, -1),
        Arguments.of("300 inputs", wide, 3));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("shapes")
  void perPointMethodsAreStraightAndShort(String shape, Problem problem, long evaluations) {
    // The largest class takes too long to compile with its gradient as well.
    Program program =
        Generator.program(evaluations > 1000 ? problem.spec() : problem.spec().withGradient());
    if (evaluations > 0) {
      assertThat(program.derivation().evaluations()).isEqualTo(evaluations);
    }
    EmulatorSource source = EmulatorSource.of(program);
    ClassNode type = new ClassNode();
    Map<String, byte[]> classes = InMemoryCompiler.compile(source);
    new ClassReader(classes.get(source.className())).accept(type, 0);
    assertThat(type.methods)
        .extracting(method -> method.name)
        .contains("mean", "variance", "predict", "covariance");
    for (MethodNode method : type.methods) {
      CodeSizeEvaluator size = new CodeSizeEvaluator(null);
      method.accept(size);
      assertThat(size.getMaxSize()).as(method.name).isLessThan(8000);
      if (!method.name.matches("<.*>|layout.*|withHyperparameters|(mean|predict)Tile.*")) {
        for (AbstractInsnNode instruction : method.instructions) {
          assertThat(ALLOCATIONS).as(method.name).doesNotContain(instruction.getOpcode());
          if (instruction instanceof JumpInsnNode jump) {
            assertThat(method.instructions.indexOf(jump.label))
                .isGreaterThan(method.instructions.indexOf(jump));
          }
        }
      }
    }

    // On any boundary, all the terms must cancel down to the simulator's value.
    Emulator emulator =
        (Emulator)
            InMemoryCompiler.construct(
                InMemoryCompiler.load(new InMemoryCompiler.Loader(classes), source.className()));
    for (Problem.Known known : problem.boundaries()) {
      double[] x = problem.points(1, 1)[0];
      known.pins().forEach((input, value) -> x[input] = value);
      assertThat(emulator.mean(x)).isCloseTo(problem.simulate(x, 0), within(1e-9));
      assertThat(emulator.variance(x)).isLessThan(1e-12);
    }
    double[][] pair = problem.points(2, 2);
    double[] batch = new double[2];
    emulator.predict(pair, batch, new double[2]);
    assertThat(batch[1]).isCloseTo(emulator.mean(pair[1]), within(1e-11));
    assertThat(emulator.covariance(pair)[0][1])
        .isCloseTo(emulator.covariance(pair[0], pair[1]), within(1e-12));
  }

  @Test
  void aSplitMeanMatchesInclusionExclusionByHand() {
    Problem problem = planes(10);
    double[] x = problem.points(3, 1)[0];
    double expected = -0.25;
    for (int subset = 1; subset < 1024; subset++) {
      double[] projected = x.clone();
      double weight = -1;
      for (int j = 0; j < 10; j++) {
        if ((subset >> j & 1) == 1) {
          weight *= -Math.exp(-Math.pow((x[j] - 1) / 2, 2));
          projected[j] = 1;
        }
      }
      expected += weight * (problem.simulate(projected, 0) + 0.25);
    }
    assertThat(((Emulator) problem.emulator()).mean(x)).isCloseTo(expected, within(1e-11));
  }
}
