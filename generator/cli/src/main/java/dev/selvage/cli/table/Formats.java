package dev.selvage.cli.table;

import java.io.BufferedInputStream;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import java.util.Optional;
import java.util.zip.GZIPInputStream;

/** Tells by its first bytes what a file is, if it is not plain text. */
final class Formats {
  private static final String GZIP = "\u001f\u008b";

  private Formats() {}

  /** Returns a stream's bytes, unpacked if they are gzipped, and able to go back. */
  static BufferedInputStream unpacked(InputStream stream) throws IOException {
    BufferedInputStream bytes = new BufferedInputStream(stream);
    bytes.mark(2);
    boolean packed = new String(bytes.readNBytes(2), StandardCharsets.ISO_8859_1).equals(GZIP);
    bytes.reset();
    return packed
        ? new BufferedInputStream(new GZIPInputStream(new Unending(bytes), 1 << 16))
        : bytes;
  }

  /**
   * Java 17 looks for a further gzip member only if bytes are waiting, and a slow pipe has none.
   */
  private static final class Unending extends FilterInputStream {
    Unending(InputStream stream) {
      super(stream);
    }

    @Override
    public int available() {
      return 1;
    }
  }

  /** Returns what to do with a file that starts so, if it is of a known kind that is no text. */
  static Optional<String> advice(String file, byte[] start) {
    String head = new String(start, 0, Math.min(start.length, 2000), StandardCharsets.ISO_8859_1);
    String name = file.toLowerCase(Locale.ROOT);
    boolean zip = head.startsWith("PK\3\4");
    boolean packed = head.matches("(?s)BZh\\d1AY&SY.*") || head.startsWith("\u00fd7zXZ");
    if (head.startsWith("\u0093NUMPY")
        || (zip && (head.contains(".npy") || name.endsWith(".npz")))) {
      return Optional.of(
          "this is a NumPy file; load it with numpy.load, and write it as CSV with numpy.savetxt(FILE, table, delimiter=',', header='x1,x2,f')");
    }
    if (head.matches("(?s)(RD[XAB][23]\\n|X\\n\\x00).*")
        || (packed && name.matches(".*\\.(rda|rdata|rds)"))) {
      return Optional.of(
          "this is an R data file; in R, load() or readRDS() it, and write it as CSV with write.csv(table, FILE)");
    }
    if (head.startsWith("\u00d0\u00cf\u0011\u00e0")
        || (zip && (head.contains("[Content_Types]") || name.matches(".*\\.(xlsx|xlsm|ods)")))) {
      return Optional.of("this is a spreadsheet; open it, and export the table as CSV");
    }
    if (zip || packed) {
      return Optional.of(
          "this is an archive, and only gzip is read directly; unpack it, or export the table as CSV");
    }
    return Optional.empty();
  }
}
