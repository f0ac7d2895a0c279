package dev.selvage.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import dev.selvage.generator.spec.KnownFunction;
import dev.selvage.generator.spec.Spec;
import dev.selvage.generator.yaml.SpecFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;

/** A solver that knows a spec's formulas, so that another spec can leave them out. */
final class FormulaSolver {
  private FormulaSolver() {}

  public static void main(String[] arguments) throws IOException {
    System.out.print(answer(Path.of(arguments[0]), new String(System.in.readAllBytes(), UTF_8)));
  }

  static String command(Path spec) {
    return "'%s/bin/java' -XX:TieredStopAtLevel=1 -Xshare:auto -cp '%s' %s '%s'"
        .formatted(
            System.getProperty("java.home"),
            System.getProperty("java.class.path"),
            FormulaSolver.class.getName(),
            spec);
  }

  /** Returns a spec's text with no formula on any boundary. */
  static String withoutFormulas(Path file) throws IOException {
    Spec spec = SpecFile.parse("spec", Files.readString(file));
    return Files.readString(file).replaceFirst("(?s)\nboundaries:.*?(?=\n\\w|$)", "")
        + "\nboundaries: ["
        + spec.boundaries().stream()
            .map(
                boundary ->
                    "{name: '%s', at: {%s}, value: {%s}}"
                        .formatted(
                            boundary.name(),
                            spec.describe(boundary).replace(" = ", ": "),
                            boundary.values().keySet().stream()
                                .map(output -> spec.outputs().get(output).name() + ": null")
                                .collect(joining(", "))))
            .collect(joining(", "))
        + "]\n";
  }

  static String answer(Path file, String questions) throws IOException {
    Spec spec = SpecFile.parse("spec", Files.readString(file));
    List<String> lines = questions.lines().toList();
    StringBuilder answers = new StringBuilder(lines.get(0));
    spec.outputs().forEach(output -> answers.append(',').append(output.name()));
    for (String line : lines.subList(1, lines.size())) {
      String[] cells = line.split(",", -1);
      double[] x =
          Arrays.stream(cells, 0, cells.length - 1).mapToDouble(Double::parseDouble).toArray();
      Spec.Boundary boundary =
          spec.boundaries().stream()
              .filter(each -> each.name().equals(cells[x.length]))
              .findFirst()
              .orElseThrow();
      answers.append('\n').append(line);
      for (int output = 0; output < spec.outputs().size(); output++) {
        answers
            .append(',')
            .append(
                boundary.values().get(output) instanceof KnownFunction.Written written
                    ? String.valueOf(written.formula().evaluate(x))
                    : "NA");
      }
    }
    return answers + "\n";
  }
}
