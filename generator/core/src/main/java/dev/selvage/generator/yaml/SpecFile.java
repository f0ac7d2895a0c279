package dev.selvage.generator.yaml;

import dev.selvage.generator.spec.Draft;
import dev.selvage.generator.spec.Faults;
import dev.selvage.generator.spec.FilePlace;
import dev.selvage.generator.spec.Host;
import dev.selvage.generator.spec.Place;
import dev.selvage.generator.spec.Spec;
import dev.selvage.generator.spec.SpecChecker;
import dev.selvage.generator.spec.SpecException;
import dev.selvage.generator.spec.Text;
import dev.selvage.generator.spec.Words;
import dev.selvage.internal.definition.Keys;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.snakeyaml.engine.v2.nodes.MappingNode;
import org.snakeyaml.engine.v2.nodes.Node;
import org.snakeyaml.engine.v2.nodes.SequenceNode;

/** Reads a YAML spec. */
public final class SpecFile {
  /** The largest spec file, in bytes. */
  public static final int LARGEST = 1 << 20;

  private static final String INPUT = "{name: x1, range: [0, 1]}";
  private static final String DERIVED = "{name: R0, value: beta/gamma}";
  private static final String BOUNDARY = "{name: K, at: {x1: 0}, value: sin(x2)}";

  private final Faults faults = new Faults();
  private final YamlDocument document;
  private final Nodes nodes;

  private final boolean ofModel;

  private SpecFile(String file, String text, boolean ofModel) {
    this.ofModel = ofModel;
    document = new YamlDocument(file, text);
    nodes = new Nodes(document, faults);
  }

  /** Returns the spec in a stream. The file's name is for messages. */
  public static Spec read(String file, InputStream content) throws IOException {
    byte[] bytes = content.readNBytes(LARGEST + 1);
    if (bytes.length > LARGEST) {
      throw new SpecException(
          new FilePlace(file, 1, 1),
          "the spec is larger than the limit of 1 MB; is this the right file?");
    }
    return parse(file, Decoding.decode(bytes));
  }

  /** Returns the spec in a text. The file's name is for messages. */
  public static Spec parse(String file, String text) {
    return new SpecFile(file, text, false).spec();
  }

  /** Returns the spec that a model holds, whose prior means may be in Java too. */
  public static Spec parseSaved(String file, String text) {
    return new SpecFile(file, text, true).spec();
  }

  private Spec spec() {
    return SpecChecker.check(draft(), faults);
  }

  private Draft draft() {
    Node root = document.root();
    Map<String, Node> keys =
        nodes.fields(
            root,
            "the spec",
            "keys such as name:, inputs: and boundaries:",
            "name",
            "package",
            "inputs",
            "outputs",
            "prior",
            "boundaries",
            "derived",
            "where",
            "gradient");
    if (!(root instanceof MappingNode)) {
      faults.throwIfAny();
    }
    List<Draft.Input> inputs =
        nodes.list(keys.get("inputs"), "inputs", "[" + INPUT + "]").stream()
            .flatMap(node -> input(node).stream())
            .toList();
    List<Draft.Output> outputs =
        nodes.list(keys.get("outputs"), "outputs", "[a, b]").stream()
            .flatMap(node -> output(node).stream())
            .toList();
    List<Draft.Boundary> boundaries = new ArrayList<>();
    for (Node node : nodes.list(keys.get("boundaries"), "boundaries", "[" + BOUNDARY + "]")) {
      boundaries.add(boundary(node, "B" + (boundaries.size() + 1), outputs.size() > 1));
    }
    return new Draft(
        nodes.place(root),
        required(keys, "name", root, "the spec", "name: Toy"),
        nodes.text(keys.get("package"), "package"),
        nodes.text(keys.get("gradient"), "gradient"),
        inputs,
        nodes.list(keys.get("derived"), "derived", "[" + DERIVED + "]").stream()
            .flatMap(node -> derived(node).stream())
            .toList(),
        outputs,
        prior(keys.get("prior")),
        boundaries,
        nodes.texts(keys.get("where"), "where", "[a + b <= 1]"),
        Host.GENERATED);
  }

  private Optional<Draft.Input> input(Node node) {
    Map<String, Node> keys = nodes.fields(node, "an input", INPUT, Keys.INPUT, "name", "range");
    Text name = required(keys, "name", node, "an input", "name: x1");
    if (name == null) {
      return Optional.empty();
    }
    if (keys.containsKey("levels")) {
      if (keys.containsKey("range")) {
        faults.add(
            nodes.place(node),
            "input " + Words.quote(name.value()) + " has levels and a range; keep one");
      }
      return Optional.of(new Draft.Input(name, null, null, nodes.stated(keys, Keys.INPUT)));
    }
    Node range = keys.getOrDefault("range", node);
    boolean pair =
        keys.containsKey("range")
            && range instanceof SequenceNode ends
            && ends.getValue().size() == 2;
    if (!pair) {
      faults.add(
          nodes.place(range),
          "input "
              + Words.quote(name.value())
              + " has no range of two numbers; give range: [min, max], or levels: [a, b] for a category");
    }
    List<Text> ends = pair ? nodes.texts(range, "the range", "[min, max]") : List.of();
    return Optional.of(
        new Draft.Input(
            name,
            ends.size() == 2 ? ends.get(0) : null,
            ends.size() == 2 ? ends.get(1) : null,
            nodes.stated(keys, Keys.INPUT)));
  }

  private Optional<Draft.Derived> derived(Node node) {
    Map<String, Node> keys =
        nodes.fields(
            node, "a derived input", DERIVED, Keys.DERIVED, "name", "value", "boundary", "output");
    return Optional.ofNullable(required(keys, "name", node, "a derived input", "name: R0"))
        .map(
            name ->
                new Draft.Derived(
                    name,
                    nodes.text(keys.get("value"), "value"),
                    nodes.text(keys.get("boundary"), "boundary"),
                    nodes.text(keys.get("output"), "output"),
                    nodes.stated(keys, Keys.DERIVED)));
  }

  private Optional<Draft.Output> output(Node node) {
    if (!(node instanceof MappingNode)) {
      return Optional.ofNullable(nodes.text(node, "an entry of outputs"))
          .map(name -> new Draft.Output(name, Map.of()));
    }
    Map<String, Node> keys =
        nodes.fields(node, "an output", "{name: f, scale: log}", Keys.OUTPUT, "name");
    return Optional.ofNullable(required(keys, "name", node, "an output", "name: f"))
        .map(name -> new Draft.Output(name, nodes.stated(keys, Keys.OUTPUT)));
  }

  private Draft.Prior prior(@Nullable Node node) {
    Map<String, Node> keys =
        nodes.fields(node, "the prior", "{mean: 0, variance: 1}", Keys.PRIOR, "mean", "variance");
    Node variance = keys.get("variance");
    List<List<Text>> rows =
        variance instanceof SequenceNode matrix
            ? matrix.getValue().stream()
                .map(row -> nodes.texts(row, "a row of the variance", "[1, 0.5]"))
                .toList()
            : Stream.ofNullable(nodes.text(variance, "variance")).map(List::of).toList();
    Node mean = keys.get("mean");
    return new Draft.Prior(
        mean == null ? List.of() : values(mean, "mean", ofModel),
        rows,
        nodes.stated(keys, Keys.PRIOR));
  }

  private Draft.Boundary boundary(Node node, String defaultName, boolean severalOutputs) {
    int faultsBefore = faults.count();
    Map<String, Node> keys =
        nodes.fields(node, "a boundary", BOUNDARY, Keys.BOUNDARY, "name", "at", "value");
    Place place = nodes.place(node);
    Text name =
        Objects.requireNonNullElse(
            nodes.text(keys.get("name"), "name"), new Text(defaultName, place));
    String called = "boundary " + Words.quote(name.value());
    List<Draft.Pin> pins = new ArrayList<>();
    for (Nodes.Entry entry : nodes.entries(keys.get("at"), "at", "{x1: 0, x2: 1}")) {
      Text value = nodes.text(entry.value(), "the pin of " + Words.quote(entry.key().value()));
      if (value != null) {
        pins.add(new Draft.Pin(entry.key(), value));
      }
    }
    if (pins.isEmpty() && faults.count() == faultsBefore) {
      faults.add(place, called + " pins no input; say where it lies, as in at: {x1: 0}");
    }
    Map<String, List<Text>> stated = nodes.stated(keys, Keys.BOUNDARY);
    Node value = keys.get("value");
    if (value == null) {
      return new Draft.Boundary(
          name, pins, List.of(new Draft.Value(List.of(), new Draft.Wanted(place))), stated);
    }
    if (value instanceof MappingNode mapping ? mapping.getValue().isEmpty() : severalOutputs) {
      faults.add(
          nodes.place(value),
          called + " does not say which outputs it knows; write value: {output: formula, ...}");
    }
    return new Draft.Boundary(name, pins, values(value, "value", true), stated);
  }

  private List<Draft.Value> values(Node node, String what, boolean mayComeFromJava) {
    if (!(node instanceof MappingNode)) {
      return Stream.ofNullable(nodes.text(node, what))
          .map(text -> new Draft.Value(List.of(), new Draft.Written(text)))
          .toList();
    }
    List<Draft.Value> values = new ArrayList<>();
    for (Nodes.Entry entry : nodes.entries(node, what, "{output: formula}")) {
      if (!mayComeFromJava && Nodes.isEmpty(entry.value())) {
        faults.add(
            entry.key().place(),
            "the prior mean of "
                + Words.quote(entry.key().value())
                + " has no formula; give one, or use an annotated interface for a mean in Java");
      } else if (Nodes.isEmpty(entry.value())) {
        values.add(new Draft.Value(List.of(entry.key()), new Draft.Wanted(entry.key().place())));
      } else {
        Text text = nodes.text(entry.value(), what);
        if (text != null) {
          values.add(new Draft.Value(List.of(entry.key()), new Draft.Written(text)));
        }
      }
    }
    return values;
  }

  private @Nullable Text required(
      Map<String, Node> keys, String key, Node owner, String what, String example) {
    if (!keys.containsKey(key) && (owner instanceof MappingNode || Nodes.isEmpty(owner))) {
      faults.add(nodes.place(owner), what + " has no " + key + "; add one, as in " + example);
    }
    return nodes.text(keys.get(key), key);
  }
}
