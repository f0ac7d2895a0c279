package dev.selvage.internal.neighbours;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Against sorting all the distances. */
@Tag("paths")
class KdTreeTest {
  @ParameterizedTest
  @CsvSource({
    "0, 2, 1000",
    "5, 1, 1000",
    "33, 3, 1000",
    "3000, 2, 1000",
    "3000, 9, 1000",
    "3000, 3, 4"
  })
  void itFindsTheNearestAllowedPoints(int size, int dimensions, int values) {
    SplittableRandom random = new SplittableRandom(size);
    double[] places = random.ints((long) size * dimensions, 0, values).asDoubleStream().toArray();
    KdTree.Search search =
        new KdTree(places, dimensions, IntStream.range(0, size).toArray()).new Search(40);
    for (int trial = 0; trial < 30; trial++) {
      double[] place = random.doubles(dimensions, -1, values).toArray();
      IntToDoubleFunction distance =
          point ->
              IntStream.range(0, dimensions)
                  .mapToDouble(k -> Math.pow(places[point * dimensions + k] - place[k], 2))
                  .sum();
      int[] found = new int[40];
      int[] nearest =
          Arrays.copyOf(found, search.nearest(place, 40, point -> point % 3 > 0, found, 0));
      assertThat(nearest).doesNotHaveDuplicates();
      assertThat(IntStream.of(nearest).mapToDouble(distance).sorted().toArray())
          .isEqualTo(
              IntStream.range(0, size)
                  .filter(point -> point % 3 > 0)
                  .mapToDouble(distance)
                  .sorted()
                  .limit(40)
                  .toArray());
    }
  }
}
