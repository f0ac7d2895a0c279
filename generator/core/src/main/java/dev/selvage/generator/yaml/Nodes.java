package dev.selvage.generator.yaml;

import dev.selvage.generator.spec.Draft;
import dev.selvage.generator.spec.Faults;
import dev.selvage.generator.spec.Place;
import dev.selvage.generator.spec.SpecException;
import dev.selvage.generator.spec.Text;
import dev.selvage.generator.spec.Words;
import dev.selvage.internal.definition.Key;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.snakeyaml.engine.v2.nodes.MappingNode;
import org.snakeyaml.engine.v2.nodes.Node;
import org.snakeyaml.engine.v2.nodes.NodeTuple;
import org.snakeyaml.engine.v2.nodes.ScalarNode;
import org.snakeyaml.engine.v2.nodes.SequenceNode;

/** Reads YAML nodes as the shapes that a spec wants, and reports those of another shape. */
final class Nodes {
  /** Aliases let a small file name far more values than it holds. */
  private static final int MOST_VALUES = 1_000_000;

  private final YamlDocument document;
  private final Faults faults;
  private int values;

  record Entry(Text key, Node value) {}

  Nodes(YamlDocument document, Faults faults) {
    this.document = document;
    this.faults = faults;
  }

  Place place(Node node) {
    return document.place(node.getStartMark());
  }

  static boolean isEmpty(@Nullable Node node) {
    return node == null
        || (node instanceof ScalarNode scalar
            && scalar.isPlain()
            && scalar.getValue().matches("|~|null"));
  }

  @Nullable Text text(@Nullable Node node, String what) {
    if (node == null) {
      return null;
    }
    if (++values > MOST_VALUES) {
      throw new SpecException(
          place(node),
          "aliases expand the spec past the limit of " + MOST_VALUES + " values; use fewer");
    }
    if (node instanceof ScalarNode scalar && !scalar.getValue().isBlank()) {
      return new Text(scalar.getValue(), place(node));
    }
    faults.add(
        place(node),
        what
            + (node instanceof ScalarNode ? " is empty" : " is a list or a mapping")
            + "; give one value");
    return null;
  }

  List<Node> list(@Nullable Node node, String what, String example) {
    if (node instanceof SequenceNode sequence) {
      return sequence.getValue();
    }
    if (node != null && !isEmpty(node)) {
      faults.add(place(node), what + " is not a list; write it as " + example);
    }
    return List.of();
  }

  List<Text> texts(@Nullable Node node, String what, String example) {
    return list(node, what, example).stream()
        .flatMap(item -> Stream.ofNullable(text(item, "an entry of " + what)))
        .toList();
  }

  List<Entry> entries(@Nullable Node node, String what, String example) {
    if (!(node instanceof MappingNode mapping)) {
      if (node != null && !isEmpty(node)) {
        faults.add(place(node), what + " is not a mapping; write it as " + example);
      }
      return List.of();
    }
    Map<String, Entry> entries = new LinkedHashMap<>();
    for (NodeTuple tuple : mapping.getValue()) {
      Text key = text(tuple.getKeyNode(), "a key of " + what);
      if (key != null
          && entries.putIfAbsent(key.value(), new Entry(key, tuple.getValueNode())) != null) {
        faults.add(
            key.place(),
            "the key " + Words.quote(key.value()) + " is repeated in " + what + "; keep one");
      }
    }
    return List.copyOf(entries.values());
  }

  /** Returns a mapping with fixed keys. A misspelt key is reported, and stands for the nearest. */
  Map<String, Node> fields(@Nullable Node node, String what, String example, String... keys) {
    List<String> known = List.of(keys);
    Map<String, Node> fields = new HashMap<>();
    for (Entry entry : entries(node, what, example)) {
      String key = entry.key().value();
      if (known.contains(key)) {
        fields.put(key, entry.value());
      } else {
        faults.add(
            entry.key().place(),
            "unknown key " + Words.quote(key) + " in " + what + "; " + Words.suggest(key, known));
        Words.nearest(key, known).ifPresent(meant -> fields.putIfAbsent(meant, entry.value()));
      }
    }
    return fields;
  }

  /** Returns a mapping with fixed keys and those of a table. */
  Map<String, Node> fields(
      @Nullable Node node,
      String what,
      String example,
      List<? extends Key<?>> table,
      String... keys) {
    Stream<String> optional = table.stream().map(Key::spelling);
    return fields(
        node, what, example, Stream.concat(Arrays.stream(keys), optional).toArray(String[]::new));
  }

  Map<String, List<Text>> stated(Map<String, Node> fields, List<? extends Key<?>> table) {
    return Draft.stated(
        table,
        key ->
            switch (key.form()) {
              case BOUNDS -> bounds(fields.get(key.spelling()), key.spelling());
              case NAMES -> names(fields.get(key.spelling()), key.spelling());
              default ->
                  Stream.ofNullable(text(fields.get(key.spelling()), key.spelling())).toList();
            });
  }

  private List<Text> names(@Nullable Node node, String what) {
    if (node != null
        && (isEmpty(node) || (node instanceof SequenceNode list && list.getValue().isEmpty()))) {
      faults.add(place(node), what + " is empty; write it as [a, b]");
    }
    return texts(node, what, "[a, b]");
  }

  private List<Text> bounds(@Nullable Node node, String what) {
    if (node instanceof SequenceNode ends && ends.getValue().size() == 2) {
      return ends.getValue().stream()
          .flatMap(
              end ->
                  Stream.ofNullable(
                      isEmpty(end)
                          ? new Text(Draft.UNBOUNDED, place(end))
                          : text(end, "an end of the " + what)))
          .toList();
    }
    if (node != null) {
      faults.add(
          place(node),
          "the " + what + " is not two numbers; give [min, max], with ~ for an end that is open");
    }
    return List.of();
  }
}
