package dev.selvage.generator.yaml;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;

/** Finds the encoding of a text file as editors and spreadsheets save them. */
public final class Decoding {
  /** How much of a file {@link #detect} wants to see. */
  public static final int SAMPLE = 1 << 20;

  public static final Charset WINDOWS = Charset.forName("windows-1252");

  private Decoding() {}

  /**
   * Returns the encoding of a file that starts so: by its mark, its zero bytes, or its validity.
   */
  public static Charset detect(byte[] start) {
    if (start.length >= 4
        && start[2] == 0
        && start[3] == 0
        && (start[1] == 0 || start[1] == (byte) 0xFE)) {
      return Charset.forName("UTF-32LE");
    }
    if (start.length >= 2) {
      if ((start[0] == (byte) 0xFF && start[1] == (byte) 0xFE)
          || (start[0] != 0 && start[1] == 0)) {
        return StandardCharsets.UTF_16LE;
      }
      if (start[0] == 0 && start[1] == 0) {
        return Charset.forName("UTF-32BE");
      }
      if ((start[0] == (byte) 0xFE && start[1] == (byte) 0xFF) || start[0] == 0) {
        return StandardCharsets.UTF_16BE;
      }
    }
    boolean whole = start.length < SAMPLE;
    return UTF_8
            .newDecoder()
            .decode(ByteBuffer.wrap(start), CharBuffer.allocate(start.length), whole)
            .isError()
        ? WINDOWS
        : UTF_8;
  }

  /** Returns a whole file as text, without its byte-order mark. */
  public static String decode(byte[] bytes) {
    String text = new String(bytes, detect(bytes));
    return text.startsWith("\uFEFF") ? text.substring(1) : text;
  }
}
