package dev.selvage.spark;

import dev.selvage.Definition;
import dev.selvage.EmulatorException;
import dev.selvage.Predictor;
import dev.selvage.analysis.Quantiles;
import java.io.Serializable;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.api.java.function.MapPartitionsFunction;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.NumericType;
import org.apache.spark.sql.types.StringType;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.slf4j.LoggerFactory;

/** An emulator that has been broadcast to the executors. Tasks may capture it. */
public final class SparkEmulator implements Serializable {
  private static final long serialVersionUID = 1;

  private final Broadcast<Shipment> shipment;
  private final Recipe<? extends Predictor> constructor;

  private SparkEmulator(Broadcast<Shipment> shipment, Recipe<? extends Predictor> constructor) {
    this.shipment = shipment;
    this.constructor = constructor;
  }

  /**
   * Broadcasts an emulator's hyperparameters and runs, once.
   *
   * @param constructor makes an emulator of the same spec, as {@code ToyEmulator::new} or {@code ()
   *     -> Emulators.parse(text)} does
   */
  public static SparkEmulator broadcast(
      SparkSession spark, Predictor emulator, Recipe<? extends Predictor> constructor) {
    Shipment shipment = new Shipment(emulator);
    shipment.requireSpecOf(constructor);
    return new SparkEmulator(
        JavaSparkContext.fromSparkContext(spark.sparkContext()).broadcast(shipment), constructor);
  }

  /** Returns the emulator, on the driver or in a task. */
  public Predictor get() {
    return shipment.value().unpack(constructor);
  }

  /**
   * Returns a table with {@code OUTPUT_mean} and {@code OUTPUT_variance} added for each output.
   * Inputs are numeric columns of their names, or strings for categories. A row with a null or NaN
   * input gets nulls.
   *
   * <p>A column with exactly an added name is replaced, with a warning in the log.
   *
   * @throws EmulatorException if an added column would replace an input, or Spark could not tell it
   *     from another
   */
  public Dataset<Row> predict(Dataset<Row> points) {
    return predict(points, Quantiles.of());
  }

  /**
   * As {@link #predict(Dataset)}, with a further column for each of the quantiles' {@link
   * Quantiles#names names}.
   */
  public Dataset<Row> predict(Dataset<Row> points, Quantiles quantiles) {
    Definition definition = get().definition();
    List<String> added =
        new ResultColumns(points.sparkSession())
            .ofPredictions(definition, quantiles, points.columns());
    List<String> replaced = Stream.of(points.columns()).filter(added::contains).toList();
    if (!replaced.isEmpty()) {
      LoggerFactory.getLogger(SparkEmulator.class)
          .warn("New values replace the table's own {}", String.join(", ", replaced));
    }
    Dataset<Row> kept = points.drop(replaced.toArray(String[]::new));
    StructType schema = kept.schema();
    int[] columns =
        definition.inputs().stream().mapToInt(input -> column(kept.schema(), input)).toArray();
    for (String name : added) {
      schema = schema.add(name, DataTypes.DoubleType, true);
    }
    MapPartitionsFunction<Row, Row> work =
        rows -> RowBatches.predict(get(), quantiles, columns, rows);
    return kept.mapPartitions(work, Encoders.row(schema));
  }

  private static int column(StructType schema, Definition.Input input) {
    String name = input.name();
    boolean isCategory = !input.levels().isEmpty();
    StructField[] fields = schema.fields();
    int[] found =
        IntStream.range(0, fields.length).filter(i -> fields[i].name().equals(name)).toArray();
    if (found.length != 1) {
      throw new EmulatorException(
          "the table has "
              + found.length
              + " columns named "
              + name
              + "; give it one. Its columns are "
              + String.join(", ", schema.fieldNames()));
    }
    DataType type = fields[found[0]].dataType();
    if (!(isCategory ? type instanceof StringType : type instanceof NumericType)) {
      throw new EmulatorException(
          "the column "
              + name
              + " has type "
              + type.simpleString()
              + (isCategory ? "; give its levels' names as strings" : "; cast it to double"));
    }
    return found[0];
  }
}
