package dev.selvage.analysis.internal.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.Gson;
import dev.selvage.support.AtomicFile;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** An HTML page that needs no other file. All text that it is given stays text. */
public final class Page {
  /** In another jar, so the class loader must find it: a module sees only its own resources. */
  private static final String LIBRARY =
      "META-INF/resources/webjars/echarts/5.3.1/dist/echarts.min.js";

  private final String title;
  private final StringBuilder body = new StringBuilder();
  private final List<Map<String, Object>> charts = new ArrayList<>();

  public Page(String title) {
    this.title = title;
    element("h1", title);
  }

  public void heading(String text) {
    element("h2", text);
  }

  public void paragraph(String text) {
    element("p", text);
  }

  public void preformatted(String text) {
    element("pre", text);
  }

  public void verdict(String text, boolean good) {
    body.append("<p class=\"verdict ")
        .append(good ? "good" : "poor")
        .append("\">")
        .append(escape(text))
        .append("</p>\n");
  }

  public void table(List<String> header, List<List<String>> rows) {
    if (rows.isEmpty()) {
      return;
    }
    body.append("<table><tr>");
    header.forEach(cell -> element("th", cell));
    for (List<String> row : rows) {
      body.append("</tr><tr>");
      row.forEach(cell -> element("td", cell));
    }
    body.append("</tr></table>\n");
  }

  public void charts(int columns, List<Chart> added) {
    body.append("<div class=\"charts\" style=\"--columns:").append(columns).append("\">\n");
    for (Chart chart : added) {
      body.append("<figure>");
      element("figcaption", chart.caption());
      body.append("<div class=\"chart\"></div></figure>\n");
      charts.add(chart.options());
    }
    body.append("</div>\n");
  }

  public void write(Path file) throws IOException {
    AtomicFile.write(
        file,
        writer ->
            writer
                .append("<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n")
                .append(
                    "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n")
                .append(
                    "<title>"
                        + escape(title)
                        + "</title>\n<style>\n"
                        + own("page.css")
                        + "</style>\n</head>\n<body>\n")
                .append(body)
                // Gson escapes < and >, so no name can end the element.
                .append(
                    "<script type=\"application/json\" id=\"options\">"
                        + new Gson().toJson(sorted(charts))
                        + "</script>\n")
                .append(
                    "<script>"
                        + text(LIBRARY, Page.class.getClassLoader().getResourceAsStream(LIBRARY))
                        + "</script>\n<script>\n"
                        + own("page.js")
                        + "</script>\n</body>\n</html>\n"));
  }

  private void element(String tag, String text) {
    body.append('<')
        .append(tag)
        .append('>')
        .append(escape(text))
        .append("</")
        .append(tag)
        .append(">\n");
  }

  private static String escape(String text) {
    return text.replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&quot;");
  }

  /** Sorts the keys of every map, whose own order may change from one JVM to the next. */
  private static Object sorted(Object value) {
    if (value instanceof Map<?, ?> map) {
      Map<String, Object> ordered = new TreeMap<>();
      map.forEach((key, entry) -> ordered.put(key.toString(), sorted(entry)));
      return ordered;
    }
    return value instanceof List<?> list ? list.stream().map(Page::sorted).toList() : value;
  }

  private static String own(String name) throws IOException {
    return text(name, Page.class.getResourceAsStream(name));
  }

  private static String text(String name, @Nullable InputStream stream) throws IOException {
    try (stream) {
      if (stream == null) {
        throw new IOException(
            name
                + " is on neither the class path nor the module path; keep the dependencies of selvage-analysis");
      }
      return new String(stream.readAllBytes(), UTF_8);
    }
  }
}
