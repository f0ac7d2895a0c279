package dev.selvage.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.selvage.Definition;
import dev.selvage.cli.table.Table;
import dev.selvage.generator.yaml.SpecFile;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.SequenceInputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Tables as ensembles leave them, and the way from one to a model. */
class EnsemblesTest {
  private static final String SPEC =
      "{name: E, inputs: [{name: flow_rate, range: [0, 1]}, {name: k_on, range: [0, 1]}]}";
  private static final String FIRST = "0.1,0.2,1\n0.5,0.9,2\n";
  private static final String SECOND = "0.8,0.3,-1\n";

  @TempDir Path scratch;

  private Path file(String name, String text) throws IOException {
    return Files.writeString(scratch.resolve(name), text);
  }

  private Run predict(Path... tables) throws IOException {
    List<Object> arguments =
        new ArrayList<>(List.of("predict", file("spec.yaml", SPEC), "--at", "-"));
    Stream.of(tables).forEach(table -> arguments.addAll(List.of("--runs", table)));
    return Run.withInput("flow_rate,k_on\n0.4,0.4\n", arguments.toArray());
  }

  private static byte[] gzip(String text) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (OutputStream stream = new GZIPOutputStream(bytes)) {
      stream.write(text.getBytes(UTF_8));
    }
    return bytes.toByteArray();
  }

  @Test
  void gzipUnitsLooseNamesAndSeveralFilesReadLikeOneCleanFile() throws IOException {
    Path zipped =
        Files.write(scratch.resolve("a.csv.gz"), gzip("flow rate,k.on,f\nm3/s,1/s,K\n" + FIRST));
    assertThat(predict(zipped, file("b.csv", "Flow-Rate,k_on,f\n" + SECOND)).succeeded().out())
        .isEqualTo(
            predict(file("clean.csv", "flow_rate,k_on,f\n" + FIRST + SECOND)).succeeded().out());
  }

  @Test
  void whatCannotBeReadSaysWhatToDo() throws IOException {
    byte[] whole = gzip("flow_rate,k_on,f\n" + FIRST);
    predict(Files.write(scratch.resolve("cut.gz"), Arrays.copyOf(whole, whole.length - 12)))
        .failedWith("cut.gz");
    predict(file("two.csv", "flow rate,flow.rate,k_on,f\n0,0,0,0\n")).failedWith("flow_rate");
    predict(file("bare.csv", FIRST)).failedWith("header", "flow_rate");
    predict(file("late.csv", "flow_rate,k_on,f\n" + FIRST + "m,s,K\n")).failedWith("late.csv:4");
    predict(file("a.npz", "PK\3\4x.npy")).failedWith("savetxt");
    predict(file("a.xlsx", "PK\3\4[Content_Types].xml")).failedWith("CSV");
    predict(Files.write(scratch.resolve("a.rda"), gzip("RDX3\nX\n\0\0"))).failedWith("write.csv");
  }

  @Test
  void threeCommandsTakeATableToAValidatedModel() throws IOException {
    Random random = new Random(1);
    Path runs =
        file(
            "pipe runs.csv",
            IntStream.rangeClosed(1, 40)
                .mapToObj(
                    run -> {
                      double flow = random.nextDouble();
                      double decades = 4 * random.nextDouble();
                      return run
                          + ","
                          + flow
                          + ","
                          + Math.pow(10, -decades)
                          + ",9.81,node"
                          + run
                          + ","
                          + (Math.sin(decades) + flow);
                    })
                .collect(joining("\n", "run,flow rate,k.on,g,host,f\n", "\n")));
    Path model = scratch.resolve("model.json");

    String spec = Run.of("init", "--runs", runs, "--outputs", "f").succeeded().out();
    Run.of("fit", file("spec.yaml", spec), "--runs", runs, "--auto", "--out", model).succeeded();

    assertThat(spec)
        .containsPattern("k_on.*scale: log")
        .containsPattern("# .g. .*constant")
        .containsPattern("# .host. .*not all numbers");
    assertThat(SpecFile.parse("spec", spec).inputs())
        .extracting(Definition.Input::name)
        .containsExactly("flow_rate", "k_on");
    assertThat(SpecFile.parse("spec", spec.replaceAll("# (boundaries:|  - )", "$1")).boundaries())
        .hasSize(1);
    assertThat(Run.of("validate", model).succeeded().err()).doesNotContain("outside");
    assertThat(
            Run.column(
                Run.withInput("flow rate,k.on\n0.5,0.01\n", "predict", model, "--at", "-")
                    .succeeded()
                    .out(),
                "f_mean")[0])
        .isCloseTo(Math.sin(2) + 0.5, within(0.01));
  }

  @Test
  void initKeepsAHeaderAsTextAndNamesAMissingOutput() throws IOException {
    Path runs = file("runs.csv", "x,\"a\u2028boundaries: [{at: {x: 0}}]\",f\n0.1,1,2\n0.7,1,3\n");
    assertThat(
            SpecFile.parse(
                    "spec", Run.of("init", "--runs", runs, "--outputs", "f").succeeded().out())
                .boundaries())
        .isEmpty();
    Run.of("init", "--runs", runs, "--outputs", "g").failedWith("runs.csv", "g");
  }

  /** Padded cells take the careful reader, and plain ones the fast. */
  @Test
  void plainRowsGiveWhatMessyRowsGiveAndReadBackExactly() throws IOException {
    Random random = new Random(2);
    double[] values =
        random.doubles(30_000).map(x -> Math.pow(x, 1 + 40 * random.nextInt(3))).toArray();
    Path spec =
        file(
            "spec.yaml",
            "{name: E, inputs: [{name: x, range: [0, 1]}], boundaries: [{at: {x: 0}, value: 2}]}");
    IntFunction<String> table =
        every ->
            IntStream.range(0, values.length)
                .mapToObj(
                    i ->
                        List.of("a-1", "007", "=b", "-3")
                                .get(i % 9973 % 4 == 2 && i > 99 ? 0 : i % 4)
                            + (i % every == 0 ? ", " : ",")
                            + values[i])
                .collect(joining("\r\n", "id,x\r\n", ""));
    String fast = Run.withInput(table.apply(7001), "predict", spec, "--at", "-").succeeded().out();

    assertThat(fast)
        .isEqualTo(Run.withInput(table.apply(1), "predict", spec, "--at", "-").out())
        .contains("\n'=b,", "\n007,");
    assertThat(Run.column(fast, "x")).containsExactly(values);
    for (String bad : List.of("0x1p-1", "1f", "1d", "NaN", "Infinity", "1e999", "-", "")) {
      Run.withInput(
              table.apply(7001) + "\r\nz," + bad + "\r\nz,1\r\n", "predict", spec, "--at", "-")
          .failedWith(":30002");
    }
  }

  @Test
  void gzipMembersAreAllReadFromASlowPipe() throws IOException {
    InputStream slow =
        new SequenceInputStream(
            new ByteArrayInputStream(gzip("x\n1\n")), new ByteArrayInputStream(gzip("2\n")));
    try (Table table = new Table("pipe", slow, List.of("x"), 1, null)) {
      assertThat(table.next()).isTrue();
      assertThat(table.next()).isTrue();
      assertThat(table.number(0)).isEqualTo(2);
    }
  }

  @Test
  void initTellsNamesFromUnitsAndMatchesThemAcrossFiles() throws IOException {
    String spec =
        Run.of(
                "init",
                "--outputs",
                "V",
                "--runs",
                file("a.csv", "Flow rate,n,V\ns,A,V\n0.5,2,1\n2,3,5\n"),
                "--runs",
                file("b.csv", "flow_rate,n,v\n9,4,2\n1,5,3\n"))
            .succeeded()
            .out();

    assertThat(spec)
        .contains("{name: Flow_rate, range: [0.5, 9]}", "{name: n, range: [2, 5], integer: true}")
        .doesNotContain("name: flow_rate", "name: v");
    Run.of("init", "--outputs", "f", "--runs", file("c.csv", "x,x,f\n1,2,3\n4,5,6\n"))
        .failedWith("several columns");
  }
}
