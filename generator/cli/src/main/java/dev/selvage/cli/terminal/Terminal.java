package dev.selvage.cli.terminal;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.selvage.analysis.Progress;
import dev.selvage.engine.source.Source;
import dev.selvage.support.AtomicFile;
import java.io.BufferedWriter;
import java.io.ByteArrayInputStream;
import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.apache.commons.io.output.DeferredFileOutputStream;

/** A command's streams. Results go to standard output only once they are complete. */
public final class Terminal {
  private static final int KEPT_IN_MEMORY = 4 << 20;
  private static final long PROGRESS_INTERVAL = 200_000_000;

  private final InputStream in;
  private final OutputStream out;
  private final PrintStream err;
  private final Map<String, byte[]> atHand;
  private final boolean interactive = Boolean.getBoolean("selvage.terminal");
  private boolean inputTaken;
  private long nextProgress = System.nanoTime() + PROGRESS_INTERVAL;
  private boolean progressShown;

  public Terminal(InputStream in, OutputStream out, PrintStream err) {
    this(in, out, err, Map.of());
  }

  /** Some names stand for content that is at hand, and not for files. */
  public Terminal(InputStream in, OutputStream out, PrintStream err, Map<String, byte[]> atHand) {
    this.atHand = atHand;
    this.in = in;
    this.out = out;
    this.err = err;
  }

  /** Returns what messages call a file. */
  public static String nameOf(String file) {
    return file.equals("-") ? "<stdin>" : file;
  }

  /** Opens a file, or standard input for "-". */
  public InputStream open(String file) throws IOException {
    if (atHand.containsKey(file)) {
      return new ByteArrayInputStream(atHand.get(file));
    }
    if (!file.equals("-")) {
      if (Files.isDirectory(Path.of(file))) {
        throw new UsageException(file + ": this is a folder; name a file");
      }
      // The other kind of stream seeks, which a named pipe cannot.
      return Files.readAttributes(Path.of(file), BasicFileAttributes.class).isOther()
          ? new FileInputStream(file)
          : Files.newInputStream(Path.of(file));
    }
    if (inputTaken) {
      throw new UsageException(
          "standard input can stand for one file only; give the others by name");
    }
    inputTaken = true;
    return in;
  }

  /** Reads a spec or a model. */
  public Source source(String file) throws IOException {
    try (InputStream stream = open(file)) {
      return Source.read(nameOf(file), stream);
    }
  }

  public void say(String message) {
    clearStatus();
    err.println(message);
  }

  public Progress progress(String work) {
    return fraction -> status(() -> work + " " + (int) (100 * fraction) + "%");
  }

  /**
   * Shows a line that the next one replaces, on a terminal only, and a few times a second at most.
   */
  public void status(Supplier<String> line) {
    if (interactive && System.nanoTime() - nextProgress >= 0) {
      nextProgress = System.nanoTime() + PROGRESS_INTERVAL;
      progressShown = true;
      err.print("\r" + line.get() + "\033[K");
    }
  }

  private void clearStatus() {
    if (progressShown) {
      progressShown = false;
      err.print("\r\033[K");
    }
  }

  /** Prints a result as it comes, for one that may have no end in sight. */
  public void stream(AtomicFile.Content content) throws IOException {
    Writer writer = new BufferedWriter(new OutputStreamWriter(out, UTF_8), 1 << 16);
    content.writeTo(writer);
    clearStatus();
    writer.flush();
  }

  /** Prints a result, or nothing if making it fails. A long one waits in a temporary file. */
  public void print(AtomicFile.Content content) throws IOException {
    DeferredFileOutputStream spool =
        DeferredFileOutputStream.builder()
            .setThreshold(KEPT_IN_MEMORY)
            .setPrefix("selvage-")
            .setSuffix(".tmp")
            .get();
    // In case the command is interrupted.
    Runtime.getRuntime()
        .addShutdownHook(
            new Thread(() -> Optional.ofNullable(spool.getFile()).ifPresent(File::delete)));
    try {
      try (Writer writer = new BufferedWriter(new OutputStreamWriter(spool, UTF_8), 1 << 16)) {
        content.writeTo(writer);
      }
      clearStatus();
      spool.writeTo(out);
      out.flush();
    } finally {
      if (spool.getPath() != null) {
        Files.deleteIfExists(spool.getPath());
      }
    }
  }

  public PrintWriter results() {
    return new PrintWriter(out, true, UTF_8);
  }

  public PrintWriter messages() {
    return new PrintWriter(err, true, UTF_8);
  }
}
