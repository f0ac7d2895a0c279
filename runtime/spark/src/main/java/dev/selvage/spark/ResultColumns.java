package dev.selvage.spark;

import dev.selvage.Definition;
import dev.selvage.EmulatorException;
import dev.selvage.analysis.Quantiles;
import java.util.ArrayList;
import java.util.List;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;

/** Names the columns of one result, and refuses two that the session could not tell apart. */
final class ResultColumns {
  private static final String CASE_SENSITIVE = "spark.sql.caseSensitive";
  private static final String INDEX = "candidate_index";
  private static final String IMPLAUSIBILITY = "implausibility";

  /** A column, with what it is in a message. */
  private record Column(String name, String role) {}

  private final boolean caseSensitive;
  private final List<Column> columns = new ArrayList<>();

  ResultColumns(SparkSession spark) {
    caseSensitive = Boolean.parseBoolean(spark.conf().get(CASE_SENSITIVE).strip());
  }

  /** Returns the names to add to a table. They may replace its columns, except for the inputs. */
  List<String> ofPredictions(Definition definition, Quantiles quantiles, String[] table) {
    List<String> added = new ArrayList<>();
    definition.inputs().forEach(input -> columns.add(new Column(input.name(), "the input")));
    for (Definition.Output output : definition.outputs()) {
      for (String suffix : List.of("_mean", "_variance")) {
        added.add(add(new Column(output.name() + suffix, "the prediction")));
      }
    }
    quantiles.names(definition).forEach(name -> added.add(add(new Column(name, "the prediction"))));
    for (String own : table) {
      for (String name : added) {
        if (!own.equals(name) && resolveAlike(own, name)) {
          throw clash(
              new Column(own, "the table's column"),
              new Column(name, "the prediction"),
              "rename or drop the table's");
        }
      }
    }
    return added;
  }

  StructType ofSurvivors(Definition definition) {
    StructType schema =
        new StructType().add(add(new Column(INDEX, "the result's")), DataTypes.LongType, false);
    for (Definition.Input input : definition.inputs()) {
      schema =
          schema.add(
              add(new Column(input.name(), "the input")),
              input.levels().isEmpty() ? DataTypes.DoubleType : DataTypes.StringType,
              false);
    }
    return schema.add(add(new Column(IMPLAUSIBILITY, "the result's")), DataTypes.DoubleType, false);
  }

  private String add(Column column) {
    for (Column earlier : columns) {
      if (resolveAlike(earlier.name(), column.name())) {
        throw clash(earlier, column, "rename the input or output in the spec");
      }
    }
    columns.add(column);
    return column.name();
  }

  private boolean resolveAlike(String a, String b) {
    return caseSensitive ? a.equals(b) : a.equalsIgnoreCase(b);
  }

  private static EmulatorException clash(Column a, Column b, String mend) {
    String both = String.join(" ", a.role(), a.name(), "and", b.role(), b.name());
    return new EmulatorException(
        a.name().equals(b.name())
            ? both + " would be two columns of one name; " + mend
            : both
                + " differ only in case, which Spark ignores; "
                + mend
                + ", or set "
                + CASE_SENSITIVE
                + " to true");
  }
}
