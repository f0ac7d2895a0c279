package dev.selvage.cli.options;

import dev.selvage.EmulatorException;
import dev.selvage.cli.solver.SolverException;
import dev.selvage.cli.table.TableException;
import dev.selvage.cli.terminal.UsageException;
import dev.selvage.generator.spec.SpecException;
import dev.selvage.generator.spec.Words;
import dev.selvage.support.Heap;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;

/** Says what went wrong, with no trace. */
public final class Failures {
  private Failures() {}

  public static String message(Throwable e) {
    if (e instanceof UncheckedIOException unchecked && unchecked.getCause() != null) {
      return message(unchecked.getCause());
    } else if (e instanceof SpecException
        || e instanceof TableException
        || e instanceof SolverException
        || e instanceof EmulatorException
        || e instanceof UsageException) {
      return String.valueOf(e.getMessage());
    } else if (e instanceof OutOfMemoryError) {
      return "selvage: out of memory: " + Heap.advice();
    } else if (e instanceof NoSuchFileException missing) {
      return missing.getFile() + ": no such file or folder; check the path";
    } else if (e instanceof AccessDeniedException denied) {
      return denied.getFile() + ": permission denied; check who may use it";
    } else if (e instanceof FileAlreadyExistsException taken) {
      return taken.getFile() + ": this is a file, where a folder is needed; choose another path";
    } else if (e instanceof InvalidPathException invalid) {
      return Words.quote(invalid.getInput())
          + " cannot be a path here; for a name outside ASCII, use a UTF-8 locale";
    }
    return e instanceof IOException
        ? "selvage: " + e.getMessage()
        : "selvage: internal error: " + e + "; please report it, with the files that you gave";
  }
}
