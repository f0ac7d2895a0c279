package dev.selvage.spi;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.UUID;

/** Writes a file whole or not at all. */
public final class AtomicFile {
  private AtomicFile() {}

  /** Writes a file's content. */
  public interface Content {
    /** Writes it all, and leaves the writer open. */
    void writeTo(Writer writer) throws IOException;
  }

  /**
   * Writes UTF-8 text beside the file and then renames it, so a failure leaves the file as it was.
   */
  public static void write(Path file, Content content) throws IOException {
    boolean exists = Files.exists(file);
    if (exists && !Files.isRegularFile(file)) {
      // A device or pipe must not be replaced; a folder fails here, with its name.
      writeDirectly(file, content);
      return;
    }
    Path target = exists ? file.toRealPath() : file.toAbsolutePath();
    Path temporary = target.resolveSibling(".selvage-" + UUID.randomUUID() + ".tmp");
    if (!Files.isDirectory(requireNonNull(target.getParent()))) {
      throw new NoSuchFileException(String.valueOf(file.getParent()));
    }
    // In case the JVM is interrupted.
    temporary.toFile().deleteOnExit();
    try {
      writeDirectly(temporary, content);
      if (exists && Files.getFileAttributeView(target, PosixFileAttributeView.class) != null) {
        Files.setPosixFilePermissions(temporary, Files.getPosixFilePermissions(target));
      }
      Files.move(temporary, target, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(temporary);
    }
  }

  private static void writeDirectly(Path file, Content content) throws IOException {
    try (Writer writer = Files.newBufferedWriter(file, UTF_8)) {
      content.writeTo(writer);
    }
  }
}
