package dev.selvage.analysis.internal.campaign;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import dev.selvage.Definition;
import dev.selvage.EmulatorException;
import dev.selvage.support.AtomicFile;
import dev.selvage.support.CsvText;
import dev.selvage.support.InputValues;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A CSV file of numbers and levels that a match writes for itself, and that a user may edit between
 * starts.
 */
final class NumberFile {
  private static final String NONE = "NA";
  private static final Pattern NUMBER =
      Pattern.compile("[+-]?(\\d+\\.?\\d*|\\.\\d+)([eE][+-]?\\d+)?");

  /** A comma outside quotes. */
  private static final Pattern SEPARATOR = Pattern.compile(",(?=(?:[^\"]*+\"[^\"]*+\")*+[^\"]*+$)");

  private NumberFile() {}

  /** A row, with the file and line that it came from. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Row(String place, double[] cells) {}

  /**
   * Writes a file whole or not at all. The first columns hold counts, and the next some inputs. NaN
   * becomes NA.
   */
  static void write(
      Path file,
      List<String> columns,
      int counts,
      List<Definition.Input> inputs,
      Stream<double[]> rows)
      throws IOException {
    AtomicFile.write(
        file,
        writer -> {
          writer.append(columns.stream().map(CsvText::inert).collect(joining(","))).append('\n');
          for (double[] row : rows.toList()) {
            writer
                .append(
                    IntStream.range(0, row.length)
                        .mapToObj(
                            k ->
                                k >= counts && k < counts + inputs.size()
                                    ? CsvText.inert(
                                        InputValues.text(
                                            inputs.get(k - counts), row[k], Double::toString))
                                    : text(row[k], k < counts))
                        .collect(joining(",")))
                .append('\n');
          }
        });
  }

  private static String text(double value, boolean count) {
    return count
        ? Long.toString((long) value)
        : Double.isFinite(value) ? Double.toString(value) : NONE;
  }

  /** Reads the rows. Any cell after the counts and the inputs may be NA, or empty. */
  static List<Row> read(Path file, List<String> columns, int counts, List<Definition.Input> inputs)
      throws IOException {
    int required = counts + inputs.size();
    List<String> lines =
        new String(Files.readAllBytes(file), UTF_8).replace("\uFEFF", "").lines().toList();
    String header = columns.stream().map(CsvText::inert).collect(joining(","));
    if (lines.isEmpty() || !cells(lines.get(0)).equals(cells(header))) {
      throw new EmulatorException(
          file
              + ":1: this match needs the header "
              + header
              + ", in UTF-8; restore that or, if the file is of another spec or other observations, choose a new folder");
    }

    List<Row> rows = new ArrayList<>();
    for (int line = 1; line < lines.size(); line++) {
      List<String> cells = cells(lines.get(line));
      if (cells.stream().allMatch(String::isEmpty)) {
        continue;
      }
      String place = file + ":" + (line + 1);
      if (cells.size() != columns.size()) {
        throw new EmulatorException(
            place
                + ": the row has "
                + cells.size()
                + " cells, and the header has "
                + columns.size()
                + "; correct it, or delete its run's rows to have the run made again");
      }
      rows.add(
          new Row(
              place,
              IntStream.range(0, cells.size())
                  .mapToDouble(
                      k ->
                          k >= counts && k < required && !inputs.get(k - counts).levels().isEmpty()
                              ? level(cells.get(k), inputs.get(k - counts), place)
                              : number(cells.get(k), k < required, place, columns.get(k)))
                  .toArray()));
    }
    return rows;
  }

  private static double level(String cell, Definition.Input input, String place) {
    int level = InputValues.levelIn(input.levels(), cell);
    if (level < 0) {
      throw new EmulatorException(
          place
              + ": "
              + input.name()
              + " is none of its levels; use one of "
              + String.join(", ", input.levels()));
    }
    return level;
  }

  private static double number(String cell, boolean required, String place, String column) {
    if (NUMBER.matcher(cell).matches()) {
      return Double.parseDouble(cell);
    }
    if (required || !(cell.isEmpty() || cell.equals(NONE))) {
      throw new EmulatorException(
          place
              + ": "
              + column
              + " is not a number; write it as in 1.5e-3"
              + (required ? "" : ", or write NA for a result that failed"));
    }
    return Double.NaN;
  }

  private static List<String> cells(String line) {
    return Stream.of(SEPARATOR.split(line, -1))
        .map(cell -> cell.strip().replaceAll("^\"(.*)\"$", "$1").replace("\"\"", "\"").strip())
        .toList();
  }
}
