package dev.selvage.cli.table;

import java.util.List;

/** A fault in a table, with its file and line. */
public final class TableException extends RuntimeException {
  private static final long serialVersionUID = 1;

  public TableException(String file, long line, String message) {
    this(List.of(file + ":" + line + ": " + message));
  }

  TableException(List<String> faults) {
    super(String.join("\n", faults));
  }
}
