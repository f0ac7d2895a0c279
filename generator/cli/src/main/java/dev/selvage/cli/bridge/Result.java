package dev.selvage.cli.bridge;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** What a job gives: any of a model, a table, some numbers, a text and a page. */
public final class Result {
  /** Writes a report. */
  interface Page {
    void write(Path file, Job job) throws IOException;
  }

  @Nullable Model model;
  Frame table = new Frame();
  double[] values = {};
  String text = "";
  private @Nullable Page page;

  Result() {}

  static Result of(String text) {
    Result result = new Result();
    result.text = text;
    return result;
  }

  static Result of(Frame table, String text, @Nullable Page page) {
    Result result = of(Wording.of(text));
    result.table = table;
    result.page = page;
    return result;
  }

  public Model model() {
    return requireNonNull(model);
  }

  public Frame table() {
    return table;
  }

  public double[] values() {
    return values;
  }

  public String text() {
    return text;
  }

  /** Starts the job whose text is the report, a page of HTML. */
  public Job html() {
    return Job.start(job -> of(written(file -> requireNonNull(page).write(file, job))));
  }

  /** Writes a file. */
  interface Writing {
    void to(Path file) throws IOException;
  }

  /** Returns the text of what can only be written to a file. */
  static String written(Writing writing) throws IOException {
    Path file = Files.createTempFile("selvage-", ".tmp");
    try {
      writing.to(file);
      return Files.readString(file);
    } finally {
      Files.deleteIfExists(file);
    }
  }
}
