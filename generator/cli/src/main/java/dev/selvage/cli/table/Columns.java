package dev.selvage.cli.table;

import dev.selvage.generator.spec.Words;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;

/** Matches the wanted columns to a header's cells. */
final class Columns {
  /** Ever looser ways for a cell to stand for a name. */
  private static final List<UnaryOperator<String>> KEYS = List.of(Header::key, Header::looseKey);

  private Columns() {}

  /** Returns the place of each name, or -1 for an optional one that is absent. */
  static int[] match(String file, Header header, List<String> wanted, int required) {
    List<String> cells =
        header.names().stream()
            .map(cell -> Normalizer.normalize(cell, Normalizer.Form.NFC))
            .toList();
    List<String> spare =
        cells.stream().filter(cell -> !wanted.contains(cell) && !cell.isEmpty()).toList();
    List<String> faults = new ArrayList<>();
    int[] places = new int[wanted.size()];
    for (int column = 0; column < places.length; column++) {
      String name = wanted.get(column);
      List<String> found = cells.stream().filter(name::equals).toList();
      long rivals = 1;
      for (UnaryOperator<String> key : KEYS) {
        if (found.isEmpty()) {
          String own = key.apply(name);
          found = spare.stream().filter(cell -> key.apply(cell).equals(own)).toList();
          rivals =
              found.isEmpty()
                  ? 1
                  : wanted.stream().filter(other -> key.apply(other).equals(own)).count();
        }
      }
      String where = file + ":" + (header.line() + 1) + ": ";
      if (found.size() > 1) {
        faults.add(
            where
                + "there are "
                + found.size()
                + " columns for "
                + Words.quote(name)
                + "; remove or rename all but one");
      } else if (found.size() == 1 && rivals > 1) {
        faults.add(
            where
                + "the column "
                + Words.quote(found.get(0))
                + " is ambiguous, for names differ only in case or punctuation; write "
                + Words.quote(name)
                + " exactly");
      } else if (found.isEmpty() && column < required) {
        faults.add(
            where
                + "there is no column "
                + Words.quote(name)
                + "; "
                + Words.nearest(name, spare)
                    .map(near -> "is " + Words.quote(near) + " meant? Rename it, or add the column")
                    .orElse("add it"));
      }
      places[column] = found.isEmpty() ? -1 : cells.indexOf(found.get(0));
    }
    if (!faults.isEmpty()) {
      throw new TableException(faults);
    }
    return places;
  }
}
