package dev.selvage.analysis.internal.model;

import com.google.gson.stream.JsonReader;
import com.google.gson.stream.JsonToken;
import com.google.gson.stream.MalformedJsonException;
import java.io.IOException;
import java.io.Reader;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;

/**
 * Reads a model for Gson's tree, but keeps the rows of its runs as plain numbers: a tree of a
 * million would fill the heap. The tree gets an empty list in their place.
 */
final class RowsReader extends JsonReader {
  /** A model nests only a few deep, and code that walks a tree recurses. */
  private static final int MOST_NESTING = 20;

  /** A null is NaN, and a row with anything else but numbers is empty. */
  final List<double[]> rows = new ArrayList<>();

  private int depth;

  RowsReader(Reader text) {
    super(text);
  }

  @Override
  public void beginArray() throws IOException {
    boolean ofRuns = depth == 2 && getPath().equals("$.runs.rows");
    descend();
    super.beginArray();
    if (ofRuns) {
      rows.clear();
      while (hasNext()) {
        rows.add(row());
      }
    }
  }

  private double[] row() throws IOException {
    if (peek() != JsonToken.BEGIN_ARRAY) {
      skipValue();
      return new double[0];
    }
    super.beginArray();
    DoubleStream.Builder row = DoubleStream.builder();
    boolean whole = true;
    while (hasNext()) {
      if (peek() == JsonToken.NUMBER) {
        row.add(Double.parseDouble(nextString()));
      } else {
        whole &= peek() == JsonToken.NULL;
        row.add(Double.NaN);
        skipValue();
      }
    }
    super.endArray();
    return whole ? row.build().toArray() : new double[0];
  }

  @Override
  public void beginObject() throws IOException {
    descend();
    super.beginObject();
  }

  @Override
  public void endArray() throws IOException {
    depth--;
    super.endArray();
  }

  @Override
  public void endObject() throws IOException {
    depth--;
    super.endObject();
  }

  private void descend() throws MalformedJsonException {
    if (++depth > MOST_NESTING) {
      throw new MalformedJsonException("nested too deeply");
    }
  }
}
