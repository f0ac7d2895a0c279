package dev.selvage.generator.yaml;

import static java.util.stream.Collectors.joining;

import dev.selvage.generator.spec.FilePlace;
import dev.selvage.generator.spec.SpecException;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.composer.Composer;
import org.snakeyaml.engine.v2.events.Event;
import org.snakeyaml.engine.v2.exceptions.Mark;
import org.snakeyaml.engine.v2.exceptions.MarkedYamlEngineException;
import org.snakeyaml.engine.v2.exceptions.ReaderException;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;
import org.snakeyaml.engine.v2.nodes.Node;
import org.snakeyaml.engine.v2.parser.Parser;
import org.snakeyaml.engine.v2.parser.ParserImpl;
import org.snakeyaml.engine.v2.scanner.StreamReader;

/**
 * Parses YAML into nodes with positions, within limits. No object is ever constructed from a tag.
 */
final class YamlDocument {
  private static final int MOST_NESTING = 20;
  private static final int MOST_ALIASES = 1000;
  private static final int MOST_NODES = 200_000;
  private static final Pattern TAB_INDENT = Pattern.compile("^ *\\t");

  private final String file;
  private final String text;
  private final LoadSettings settings =
      LoadSettings.builder().setMaxAliasesForCollections(MOST_ALIASES).build();

  YamlDocument(String file, String text) {
    this.file = file;
    // Editors put tabs between tokens, and web pages no-break spaces; the parser takes neither.
    this.text =
        text.replace('\u00A0', ' ')
            .lines()
            .map(
                line ->
                    TAB_INDENT.matcher(line).find() && !line.strip().matches("(#.*)?")
                        ? line
                        : line.replace('\t', ' '))
            .collect(joining("\n", "", "\n"));
  }

  Node root() {
    try {
      checkSize();
      return new Composer(settings, parser())
          .getSingleNode()
          .orElseThrow(
              () -> new SpecException(line(1), "the spec is empty; give it a name and inputs"));
    } catch (MarkedYamlEngineException e) {
      throw syntax(place(e.getProblemMark()), e.getProblem());
    } catch (ReaderException e) {
      int at = text.indexOf(e.getCodePoint());
      throw new SpecException(
          line(1 + (int) text.substring(0, Math.max(0, at)).chars().filter(c -> c == '\n').count()),
          "a control character is not allowed here; save the spec as plain UTF-8 text");
    } catch (YamlEngineException e) {
      throw syntax(line(1), e.getMessage());
    }
  }

  FilePlace place(Optional<Mark> mark) {
    return mark.map(at -> new FilePlace(file, at.getLine() + 1, at.getColumn() + 1))
        .orElse(line(1));
  }

  /** Walks the events first, because composing recurses and keeps every node. */
  private void checkSize() {
    int depth = 0;
    int nodes = 0;
    int aliases = 0;
    for (Parser events = parser(); events.hasNext(); ) {
      Event event = events.next();
      switch (event.getEventId()) {
        case MappingStart, SequenceStart -> depth++;
        case MappingEnd, SequenceEnd -> depth--;
        case Alias -> aliases++;
        default -> {}
      }
      if (depth > MOST_NESTING || aliases > MOST_ALIASES || ++nodes > MOST_NODES) {
        throw new SpecException(
            place(event.getStartMark()),
            "the YAML passes a limit: "
                + MOST_NESTING
                + " levels of nesting, "
                + MOST_ALIASES
                + " aliases or "
                + MOST_NODES
                + " values; simplify it");
      }
    }
  }

  private Parser parser() {
    return new ParserImpl(settings, new StreamReader(settings, text));
  }

  private SpecException syntax(FilePlace place, @Nullable String problem) {
    String source = text.lines().skip(place.line() - 1L).findFirst().orElse("");
    if (TAB_INDENT.matcher(source).find()) {
      return new SpecException(
          place, "the line is indented with a tab, which YAML forbids; use spaces");
    }
    return new SpecException(
        place,
        "not valid YAML: "
            + String.valueOf(problem).replaceAll("\\p{Cc}", "?")
            + "; check the indentation and brackets, and quote text that has : , or # in it");
  }

  private FilePlace line(int line) {
    return new FilePlace(file, line, 1);
  }
}
