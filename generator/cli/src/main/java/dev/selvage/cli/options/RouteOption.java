package dev.selvage.cli.options;

import dev.selvage.Route;
import dev.selvage.cli.terminal.UsageException;
import dev.selvage.generator.spec.Words;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** A route, by the word for it. */
public final class RouteOption {
  private RouteOption() {}

  public static Route named(String word) {
    List<String> words = Stream.of(Route.values()).map(Route::toString).toList();
    if (!words.contains(word)) {
      throw new UsageException(
          "selvage fit: there is no route "
              + Words.quote(word)
              + "; "
              + Words.suggest(word, words));
    }
    return Route.valueOf(word.toUpperCase(Locale.ROOT));
  }
}
