package dev.selvage.cli.table;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.selvage.generator.yaml.Decoding;
import java.io.BufferedInputStream;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.Charset;
import java.util.List;

/**
 * A table's characters: decoded, with its first lines to hand, and a bound on the length of a row.
 */
final class TextSource extends Reader {
  static final int LONGEST_ROW = 1 << 20;

  /** The first whole lines. */
  final List<String> start;

  private final BufferedReader reader;
  private boolean tabsAsSpaces;
  private long sinceRow;

  /** The row is too long to be one. */
  static final class RowTooLong extends IOException {
    private static final long serialVersionUID = 1;
  }

  TextSource(String file, InputStream stream) throws IOException {
    BufferedInputStream bytes = new BufferedInputStream(stream);
    bytes.mark(Decoding.SAMPLE);
    byte[] sample = bytes.readNBytes(Decoding.SAMPLE);
    bytes.reset();
    String text = Decoding.decode(sample);
    if (text.startsWith("PK\3\4") || text.indexOf('\0') >= 0) {
      throw new TableException(file, 1, "this is not a text file; export the table as CSV");
    }
    List<String> lines = text.lines().limit(5000).toList();
    boolean cutShort = sample.length == Decoding.SAMPLE;
    if (cutShort && lines.size() == 1) {
      throw new TableException(
          file, 1, "the line passes the limit of " + LONGEST_ROW + " bytes; is this a table?");
    }
    start = cutShort ? lines.subList(0, lines.size() - 1) : lines;
    Charset charset = Decoding.detect(sample);
    // Bytes that were not UTF-8 after all must not turn silently into other text.
    reader =
        new BufferedReader(
            charset.equals(UTF_8)
                ? new InputStreamReader(bytes, UTF_8.newDecoder())
                : new InputStreamReader(bytes, charset));
  }

  void skipTo(Header header) throws IOException {
    for (int line = 0; line <= header.line(); line++) {
      reader.readLine();
    }
    tabsAsSpaces = header.separator() == Separator.SPACES;
  }

  void rowEnded() {
    sinceRow = 0;
  }

  @Override
  public int read(char[] buffer, int offset, int length) throws IOException {
    int count = reader.read(buffer, offset, length);
    sinceRow += Math.max(0, count);
    if (sinceRow > LONGEST_ROW) {
      throw new RowTooLong();
    }
    for (int i = offset; tabsAsSpaces && i < offset + count; i++) {
      buffer[i] = buffer[i] == '\t' ? ' ' : buffer[i];
    }
    return count;
  }

  @Override
  public void close() throws IOException {
    reader.close();
  }
}
