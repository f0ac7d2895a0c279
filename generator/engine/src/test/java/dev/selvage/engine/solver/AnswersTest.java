package dev.selvage.engine.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.selvage.generator.spec.Spec;
import dev.selvage.generator.yaml.SpecFile;
import dev.selvage.support.Parallel;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AnswersTest {
  private static final Spec SPEC =
      SpecFile.parse(
          "spec",
          "{name: A, inputs: [{name: u, range: [0, 1]}, {name: v, range: [0, 99]}], boundaries: [{at: {u: 0}}]}");

  private static List<double[]> tripled(List<Question> questions) {
    return questions.stream().map(question -> new double[] {3 * question.point()[1]}).toList();
  }

  @ParameterizedTest
  @ValueSource(longs = {1, 40, 100_000})
  void workGetsTrueValuesHoweverFewAreRemembered(long capacity) {
    List<Integer> batches = new ArrayList<>();
    Answers answers =
        new Answers(
            SPEC,
            questions -> {
              batches.add(questions.size());
              return tripled(questions);
            },
            capacity);
    double[] found = new double[1000];

    answers.run(
        0,
        found.length,
        (from, to) ->
            IntStream.range(from, to)
                .forEach(i -> found[i] = answers.at(0, new double[] {0, i % 300})));

    assertThat(found)
        .containsExactly(
            IntStream.range(0, found.length).mapToDouble(i -> 3 * (i % 300)).toArray());
    assertThat(batches).allMatch(size -> size <= capacity / 2 + 17);
    assertThat(batches.equals(List.of(300))).isEqualTo(capacity > 1000);
  }

  @Test
  void threadsThatAskAgainAndAgainKeepSharingItsStarts() {
    int threads = 8;
    int turns = 10;
    List<Integer> batches = new ArrayList<>();
    Answers answers =
        new Answers(
            SPEC,
            questions -> {
              batches.add(questions.size());
              LockSupport.parkNanos(50_000_000);
              return tripled(questions);
            });
    List<Double> sums =
        Parallel.map(
            threads,
            threads,
            k ->
                IntStream.range(0, turns)
                    .mapToDouble(turn -> answers.at(0, new double[] {0, k * turns + turn}))
                    .sum());

    assertThat(sums.stream().mapToDouble(sum -> sum).sum()).isEqualTo(3.0 * 80 * 79 / 2);
    assertThat(batches).hasSizeLessThan(3 * turns);
  }

  @Test
  void threadsThatWaitForTheAnswererShareItsNextStart() {
    int threads = 8;
    Set<Double> tried = ConcurrentHashMap.newKeySet();
    List<Integer> batches = new ArrayList<>();
    Answers answers =
        new Answers(
            SPEC,
            questions -> {
              batches.add(questions.size());
              while (tried.size() < threads) {
                Thread.onSpinWait();
              }
              return tripled(questions);
            });

    List<Double> found =
        Parallel.map(
            threads,
            threads,
            k ->
                answers.answering(
                    () -> {
                      double value = answers.at(0, new double[] {0, k});
                      tried.add((double) k);
                      return value;
                    }));

    assertThat(found).containsExactly(0.0, 3.0, 6.0, 9.0, 12.0, 15.0, 18.0, 21.0);
    assertThat(batches).hasSizeLessThanOrEqualTo(2);
    assertThat(batches.stream().mapToInt(size -> size).sum()).isEqualTo(threads);
  }

  @Test
  void aFailedStartFailsTheThreadsThatWaitButNoLaterCall() {
    List<Thread> askers = new CopyOnWriteArrayList<>();
    AtomicInteger starts = new AtomicInteger();
    Answers answers =
        new Answers(
            SPEC,
            questions -> {
              if (starts.incrementAndGet() > 1) {
                return tripled(questions);
              }
              while (askers.stream().filter(each -> each.getState() == Thread.State.WAITING).count()
                  < 3) {
                LockSupport.parkNanos(1_000_000);
              }
              throw new IllegalStateException("no licence");
            });

    List<Throwable> failures =
        Parallel.map(
            4,
            4,
            k -> {
              askers.add(Thread.currentThread());
              return catchThrowable(() -> answers.at(0, new double[] {0, k}));
            });

    assertThat(failures).allSatisfy(failure -> assertThat(failure).hasMessage("no licence"));
    assertThat(starts).hasValue(1);
    assertThat(answers.at(0, new double[] {0, 2})).isEqualTo(6);
  }
}
