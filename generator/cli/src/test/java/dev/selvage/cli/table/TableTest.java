package dev.selvage.cli.table;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class TableTest {
  private static final List<String> COLUMNS = List.of("débit", "x2");
  private static final List<Double> CLEAN = List.of(1234.5, -0.0015, 0.25, 7.0);

  private static List<Double> read(byte[] bytes, @Nullable Decimal decimal) throws IOException {
    List<Double> values = new ArrayList<>();
    try (Table table = new Table("t.csv", new ByteArrayInputStream(bytes), COLUMNS, 2, decimal)) {
      while (table.next()) {
        values.addAll(List.of(table.number(0), table.number(1)));
      }
    }
    return values;
  }

  private static List<Double> read(String text) throws IOException {
    return read(text.getBytes(UTF_8), null);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "débit,x2\n1234.5,-0.0015\n0.25,7",
        "\uFEFFdébit,x2\r\n1234.5,-0.0015\r\n0.25,7\r\n\u001A",
        "débit,x2\r1234.5,-0.0015\r0.25,7\r",
        "sep=;\ndébit;x2\n1234,5;-0,0015\n0,25;7\n",
        "débit;x2\n1.234,5;-1,5E-3\n,25;7\n",
        "débit\tx2\t\n1234.5\t -0.0015\t\n\t\t\n0.25\t7\t\n",
        "   débit       x2\n  1.2345D+03 \t -1.5d-3\n  0.25         7.\n",
        "Runs of débit x2 model\n# made by \"me\n\ndébit,x2\n\n1234.5,-0.0015\n,\n# 9,9\n0.25,7\n",
        "# débit x2\n1.2345e+03 -1.5e-03\n2.5e-01 7.0e+00\n",
        "# débit,x2\ndébit,x2,,\n1234.5,-0.0015,,\n0.25,7,,\n",
        "\"débit\" , \"x2\"\n \"1,234.5\" , \u22120.0015 \n\"0.25\",\u00A07\n",
        "\"\",\"débit\",\"x2\"\n\"1\",1234.5,-0.0015\n\"2\",0.25,7\n",
        ",débit,x2\n0,1234.5,-0.0015\n1,0.25,7\n",
        "\"débit\" \"x2\"\n\"4\" 1234.5 -0.0015\n\"9\" 0.25 7\n",
        "débit,x2\n1,1234.5,-0.0015\n2,0.25,7\n",
        "débit\tx2\nrunA\t1234.5\t-0.0015\nrunB\t0.25\t7\n",
        "# débit x2\n1234.5 -0.0015\n# débit x2\n0.25 7\n",
        "date,débit,x2\n########,1234.5,-0.0015\n#######\n########,0.25,7\n",
        "note,X2,DÉBIT\n\"a,\nb\",-0.0015,1234.5\n#7,7,0.25\n",
        "de\u0301bit,x2\n\"1234,5\",\"-0,0015\"\n\"0,25\",7\n"
      })
  void aTableAsProgramsSaveItReadsLikeACleanOne(String text) throws IOException {
    assertThat(read(text)).isEqualTo(CLEAN);
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-16", "UTF-16LE", "UTF-16BE", "x-UTF-16LE-BOM", "windows-1252"})
  void theEncodingIsFound(String charset) throws IOException {
    assertThat(read("débit,x2\n1234.5,-0.0015\n0.25,7".getBytes(Charset.forName(charset)), null))
        .isEqualTo(CLEAN);
  }

  static Stream<Arguments> refusals() {
    return Stream.of(
        Arguments.of("débit;x2\n1,234;2\n", "t.csv:2: column 1 (débit): '1,234' is ambiguous"),
        Arguments.of("débit;x2\n0,5;1.234\n", "t.csv:2: column 2 (x2): '1.234' is ambiguous"),
        Arguments.of("débit,x2\n1,234.5,2\n2,100.5,3\n", "t.csv:2: the row has 3 cells"),
        Arguments.of("débit,x2\n0,5,7\n3,25,8\n", "t.csv:2: the row has 3 cells"),
        Arguments.of("débit x2\n1 2\n\n3\n", "t.csv:4: the row has 1 cells"),
        Arguments.of(
            "title\ndébit,x2\n1,2f\n", "t.csv:3: column 2 (x2): '2f' is not a finite number"),
        Arguments.of("débit,x2\n#N/A,1\n", "t.csv:2: column 1"),
        Arguments.of("débit,x2\n1,1e999\n", "not a finite number"),
        Arguments.of("débit,x2\n1,\"2\n3,4\n", "close its quotes"),
        Arguments.of("débit,x2,x2\n1,2,3\n", "t.csv:1: there are 2 columns for 'x2'"),
        Arguments.of("debit,x2\n1,2\n", "is 'debit' meant?"),
        Arguments.of("débit;x2\n0,5;1,5\ndébit;x2\n2,5;3,5\n", "t.csv:3"),
        Arguments.of("# débit,x2\n1,2\ndébit,x2\n3,4\n", "t.csv:3"),
        Arguments.of(
            "# débit x2\n1 2\n# x2 débit\n4 3\n",
            "t.csv:3: this comment names the columns in another order"),
        Arguments.of("débit;x2\n0.523411;1.234.567\n", "'1.234.567' parts its thousands"),
        Arguments.of("débit,x2\n#####,1\n", "t.csv:2: column 1"),
        Arguments.of("1,2\n3,4\n", "no line names the columns"),
        Arguments.of("\"a,b\n3,4\n", "close the quotes in"),
        Arguments.of(
            "# one, two, three\na;b c\n3;4\n",
            "no column is named débit, x2; the first row has 'a', 'b c'"),
        Arguments.of("débit,x2\n1,2\ndébit,x2\n3,4\n", "t.csv:3"),
        Arguments.of("PK\3\4zip", "export the table as CSV"),
        Arguments.of("débit,x2\n1,2\n1,\"" + "x".repeat(2_000_000), "passes the limit"));
  }

  @ParameterizedTest(name = "{1}")
  @MethodSource("refusals")
  void whatIsAmbiguousOrWrongIsNamed(String text, String message) {
    assertThatThrownBy(() -> read(text))
        .isInstanceOf(TableException.class)
        .hasMessageContaining(message);
  }

  @Test
  void theUserCanSettleAnAmbiguousMark() throws IOException {
    byte[] table = "débit;x2\n1,234;5.678\n".getBytes(UTF_8);
    assertThat(read(table, Decimal.COMMA)).containsExactly(1.234, 5678.0);
    assertThat(read(table, Decimal.POINT)).containsExactly(1234.0, 5.678);
  }

  @Test
  void randomTablesGiveValuesOrAPositionedError() throws IOException {
    List<String> tokens =
        List.of(
            "1", "2.5", ",", ",", ";", "\t", " ", "\n", "\n1,2\n", "\r", "\"", "#", "NA", "e", "-",
            "D", "x2", "débit", "\uFEFF", "\0");
    SplittableRandom random = new SplittableRandom(1);
    int accepted = 0;
    for (int trial = 0; trial < 5000; trial++) {
      String header =
          "débit" + tokens.get(3 + random.nextInt(4)) + "x2" + (random.nextInt(8) == 0 ? "" : "\n");
      try {
        assertThat(
                read(
                    header
                        + random
                            .ints(random.nextInt(10), 0, tokens.size())
                            .mapToObj(tokens::get)
                            .collect(joining())))
            .allMatch(Double::isFinite);
        accepted++;
      } catch (TableException e) {
        assertThat(e.getMessage().lines()).allMatch(line -> line.matches("t\\.csv:\\d+: .+"));
      }
    }
    assertThat(accepted).isBetween(300, 4700);
  }
}
