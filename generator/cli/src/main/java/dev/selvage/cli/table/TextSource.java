package dev.selvage.cli.table;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.selvage.generator.yaml.Decoding;
import java.io.BufferedInputStream;
import java.io.BufferedReader;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Optional;
import java.util.zip.ZipException;
import org.jspecify.annotations.Nullable;

/**
 * A table's characters: decoded, with its first lines to hand, and a bound on the length of a row.
 */
final class TextSource extends Reader {
  static final int LONGEST_ROW = 1 << 20;

  static final String DAMAGED = "the gzipped file is damaged or cut short; copy or pack it again";

  /** The first whole lines. */
  final List<String> start;

  private final BufferedReader reader;
  private CharBuffer unread = CharBuffer.allocate(0);
  private @Nullable IOException delayed;
  private boolean tabsAsSpaces;
  private long sinceRow;

  /** The row is too long to be one. */
  static final class RowTooLong extends IOException {
    private static final long serialVersionUID = 1;
  }

  TextSource(String file, InputStream stream) throws IOException {
    BufferedInputStream bytes;
    byte[] sample;
    try {
      bytes = Formats.unpacked(stream);
      bytes.mark(Decoding.SAMPLE);
      sample = bytes.readNBytes(Decoding.SAMPLE);
    } catch (ZipException | EOFException e) {
      throw new TableException(file, 1, DAMAGED);
    }
    Optional<String> advice = Formats.advice(file, sample);
    if (advice.isPresent()) {
      throw new TableException(file, 1, advice.get());
    }
    bytes.reset();
    String text = Decoding.decode(sample);
    if (text.indexOf('\0') >= 0) {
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

  /**
   * Returns up to so many characters, as they are. A fault waits until what came before it has been
   * read.
   */
  CharBuffer take(int most) {
    CharBuffer taken = CharBuffer.allocate(Math.max(most, unread.remaining())).put(unread);
    try {
      for (int count = 0; count >= 0 && taken.hasRemaining() && delayed == null; ) {
        count = reader.read(taken.array(), taken.position(), taken.remaining());
        taken.position(taken.position() + Math.max(0, count));
      }
    } catch (IOException e) {
      delayed = e;
    }
    return taken.flip();
  }

  /** Has what remains of some taken characters read again. */
  void giveBack(CharBuffer rest) {
    unread = rest;
  }

  void rowEnded() {
    sinceRow = 0;
  }

  @Override
  public int read(char[] buffer, int offset, int length) throws IOException {
    if (delayed != null && !unread.hasRemaining()) {
      throw delayed;
    }
    int count =
        unread.hasRemaining()
            ? Math.min(length, unread.remaining())
            : reader.read(buffer, offset, length);
    if (unread.hasRemaining()) {
      unread.get(buffer, offset, count);
    }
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
