package dev.selvage.spark;

import dev.selvage.Definition;
import dev.selvage.EmulatorException;
import dev.selvage.analysis.Implausibility;
import dev.selvage.analysis.Screening;
import dev.selvage.analysis.Survivor;
import java.util.List;
import org.apache.spark.api.java.function.MapPartitionsFunction;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructType;

/** History matching on a cluster. */
public final class SparkScreening {
  private SparkScreening() {}

  /**
   * Returns the survivors among a seed's first candidates: their {@code candidate_index}, inputs
   * and {@code implausibility}. Each partition makes its own candidates, and the survivors are
   * those of a {@link Screening} with the same count and seed.
   *
   * @param test makes the test from {@link SparkEmulator#get()} of one or more emulators
   * @throws EmulatorException if Spark could not tell two of the columns apart
   */
  public static Dataset<Row> screen(
      SparkSession spark, Recipe<Implausibility> test, long count, long seed, int partitions) {
    if (partitions < 1) {
      throw new EmulatorException("partitions is " + partitions + "; give 1 or more");
    }
    Implausibility onDriver = test.make();
    StructType schema = new ResultColumns(spark).ofSurvivors(onDriver.definition());
    MapPartitionsFunction<Long, Row> work =
        blocks -> {
          Implausibility own = test.make();
          Screening screening = new Screening(own, count, seed);
          return RowBatches.flatten(
              blocks,
              block ->
                  screening.block(block).stream()
                      .map(survivor -> row(own.definition(), survivor))
                      .toList());
        };
    return spark
        .range(0, new Screening(onDriver, count, seed).blocks(), 1, partitions)
        .mapPartitions(work, Encoders.row(schema));
  }

  private static Row row(Definition space, Survivor survivor) {
    double[] point = survivor.point();
    Object[] cells = new Object[point.length + 2];
    cells[0] = survivor.index();
    for (int input = 0; input < point.length; input++) {
      List<String> levels = space.inputs().get(input).levels();
      cells[input + 1] = levels.isEmpty() ? point[input] : levels.get((int) point[input]);
    }
    cells[point.length + 1] = survivor.implausibility();
    return RowFactory.create(cells);
  }
}
