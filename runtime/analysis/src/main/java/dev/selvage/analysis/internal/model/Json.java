package dev.selvage.analysis.internal.model;

import com.google.gson.FormattingStyle;
import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonIOException;
import com.google.gson.JsonNull;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import com.google.gson.JsonPrimitive;
import com.google.gson.Strictness;
import com.google.gson.stream.JsonWriter;
import dev.selvage.EmulatorException;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.charset.CharacterCodingException;
import java.util.Iterator;
import java.util.Map;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Writes JSON that is easy to read, and reads it strictly. */
public final class Json {
  private static final int LONGEST_OBJECT_LINE = 120;
  private static final Pattern LINE = Pattern.compile("line (\\d+)");
  private static final Gson ONE_LINE =
      new GsonBuilder()
          .serializeNulls()
          .disableHtmlEscaping()
          .setFormattingStyle(FormattingStyle.COMPACT.withSpaceAfterSeparators(true))
          .create();

  private Json() {}

  /** Returns an object from its keys and values in turn. */
  public static JsonObject object(Object... members) {
    JsonObject object = new JsonObject();
    for (int i = 0; i < members.length; i += 2) {
      object.add((String) members[i], tree(members[i + 1]));
    }
    return object;
  }

  public static JsonElement tree(Object value) {
    return ONE_LINE.toJsonTree(value);
  }

  /** Returns a number, or null where JSON has none for it. */
  public static JsonElement finite(double value) {
    return Double.isFinite(value) ? new JsonPrimitive(value) : JsonNull.INSTANCE;
  }

  public static String text(JsonObject root) {
    return text(root, Rest.NONE);
  }

  /** The later items of one long list in a tree, which are made only as they are written. */
  record Rest(JsonArray first, Supplier<Stream<JsonArray>> later) {
    static final Rest NONE = new Rest(new JsonArray(), Stream::empty);

    /** A tree with so many of the items is laid out as it would be with all. */
    static final int FIRST = LONGEST_OBJECT_LINE + 1;
  }

  static String text(JsonObject root, Rest rest) {
    StringWriter text = new StringWriter();
    try {
      write(root, rest, text);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text.toString();
  }

  static void write(JsonObject root, Rest rest, Writer text) throws IOException {
    JsonWriter writer = new JsonWriter(text);
    writer.setIndent("  ");
    write(root, rest, writer);
    writer.flush();
    text.write('\n');
  }

  /** A row of numbers, or a short object, keeps to one line. */
  @SuppressWarnings("ReferenceEquality") // The rest belongs to one list, whatever others hold.
  private static void write(JsonElement element, Rest rest, JsonWriter writer) throws IOException {
    if (element instanceof JsonObject object
        && (size(object) > LONGEST_OBJECT_LINE
            || ONE_LINE.toJson(object).length() > LONGEST_OBJECT_LINE)) {
      writer.beginObject();
      for (Map.Entry<String, JsonElement> member : object.entrySet()) {
        write(member.getValue(), rest, writer.name(member.getKey()));
      }
      writer.endObject();
    } else if (element instanceof JsonArray array
        && array.size() > 1
        && !array.get(0).isJsonPrimitive()) {
      writer.beginArray();
      for (JsonElement item : array) {
        write(item, rest, writer);
      }
      if (array == rest.first()) {
        for (Iterator<JsonArray> items = rest.later().get().iterator(); items.hasNext(); ) {
          write(items.next(), rest, writer);
        }
      }
      writer.endArray();
    } else {
      writer.jsonValue(ONE_LINE.toJson(element));
    }
  }

  /** Returns how many values there are, which is cheaper to find than their length. */
  private static int size(JsonElement element) {
    if (element instanceof JsonObject object) {
      return object.asMap().values().stream().mapToInt(Json::size).sum();
    }
    return element instanceof JsonArray array
        ? array.asList().stream().mapToInt(Json::size).sum()
        : 1;
  }

  static JsonObject parse(String file, RowsReader reader) throws IOException {
    reader.setStrictness(Strictness.STRICT);

    try {
      if (JsonParser.parseReader(reader) instanceof JsonObject object && !reader.hasNext()) {
        return object;
      }
    } catch (JsonParseException | IOException e) {
      if (e.getCause() instanceof OutOfMemoryError full) {
        throw full;
      } else if (e instanceof JsonIOException
          && e.getCause() instanceof IOException failure
          && !(failure instanceof CharacterCodingException)) {
        throw failure;
      }
    }
    Matcher line = LINE.matcher(reader.toString());
    throw new EmulatorException(
        file
            + ":"
            + (line.find() ? line.group(1) : 1)
            + ": this is not one whole JSON object in UTF-8; restore the model, or fit again");
  }

  static JsonObject member(JsonObject parent, String key) {
    if (parent.get(key) instanceof JsonObject object) {
      return object;
    }
    throw damaged(key, "an object");
  }

  static JsonArray array(@Nullable JsonElement element, String what) {
    if (element instanceof JsonArray array) {
      return array;
    }
    throw damaged(what, "a list");
  }

  static String string(JsonElement element, String what) {
    if (element instanceof JsonPrimitive primitive && primitive.isString()) {
      return primitive.getAsString();
    }
    throw damaged(what, "text");
  }

  static double number(@Nullable JsonElement element, String what) {
    if (element instanceof JsonPrimitive primitive && primitive.isNumber()) {
      return primitive.getAsDouble();
    }
    throw damaged(what, "a number");
  }

  static double[] numbers(@Nullable JsonElement element, String what, int length) {

    JsonArray array = array(element, what);
    if (array.size() != length) {
      throw damaged(what, "a list of " + length + " numbers");
    }
    return IntStream.range(0, length)
        .mapToDouble(i -> number(array.get(i), "an entry of " + what))
        .toArray();
  }

  static double[][] matrix(@Nullable JsonElement element, String what, int width) {
    JsonArray rows = array(element, what);
    return IntStream.range(0, rows.size())
        .mapToObj(row -> numbers(rows.get(row), "row " + (row + 1) + " of " + what, width))
        .toArray(double[][]::new);
  }

  static EmulatorException damaged(String what, String wanted) {
    return new EmulatorException(
        what + " is missing, or is not " + wanted + "; restore the model, or fit again");
  }
}
