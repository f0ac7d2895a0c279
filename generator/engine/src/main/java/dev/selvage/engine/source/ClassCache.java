package dev.selvage.engine.source;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.FileTime;
import java.nio.file.attribute.PosixFileAttributes;
import java.nio.file.attribute.PosixFilePermission;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Instant;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.CRC32;

/**
 * Compiled classes, kept in the user's own cache folder. An entry holds its whole key and a
 * checksum, and takes its name only when it is complete. So whatever goes wrong with the folder
 * costs time, and no more.
 */
final class ClassCache {
  private static final long MOST_BYTES = 64L << 20;
  private static final Pattern OURS = Pattern.compile("[0-9a-f]+\\.classes|\\.\\d+\\.tmp");

  private final Path folder;
  private final long mostBytes;

  ClassCache(Path folder, long mostBytes) {
    this.folder = folder;
    this.mostBytes = mostBytes;
  }

  /**
   * Returns the cache that the environment names, or the platform's; nothing if it is turned off.
   */
  static Optional<ClassCache> ofUser() {
    String chosen = System.getenv().getOrDefault("SELVAGE_CACHE", "");
    try {
      return chosen.equals("off")
          ? Optional.empty()
          : Optional.of(
                  new ClassCache(
                      chosen.isEmpty() ? platformFolder().resolve("selvage") : Path.of(chosen),
                      MOST_BYTES))
              .filter(cache -> !chosen.isEmpty() || cache.folder.isAbsolute());
    } catch (InvalidPathException e) {
      return Optional.empty();
    }
  }

  private static Path platformFolder() {
    Map<String, String> environment = System.getenv();
    Path home = Path.of(environment.getOrDefault("HOME", System.getProperty("user.home", "")));
    return Stream.of("XDG_CACHE_HOME", "LOCALAPPDATA")
        .map(name -> environment.getOrDefault(name, ""))
        .filter(value -> !value.isEmpty())
        .map(Path::of)
        .findFirst()
        .orElse(
            home.resolve(
                System.getProperty("os.name", "").startsWith("Mac") ? "Library/Caches" : ".cache"));
  }

  /**
   * Returns the class files for a key, by their classes' names, and compiles them only if it must.
   */
  Map<String, byte[]> get(String key, Supplier<Map<String, byte[]>> compile) {
    byte[] wanted = key.getBytes(UTF_8);
    Path file =
        folder.resolve(
            Long.toHexString(
                    checksum(wanted, wanted.length) << 32 | Integer.toUnsignedLong(key.hashCode()))
                + ".classes");
    Optional<Map<String, byte[]>> kept = read(file, wanted);
    if (kept.isPresent()) {
      return kept.get();
    }
    Map<String, byte[]> classes = compile.get();
    try {
      write(file, wanted, classes);
      trim();
    } catch (IOException | UncheckedIOException e) {
      // The folder is read-only or full, or another command is trimming it.
    }
    return classes;
  }

  static long checksum(byte[] bytes, int length) {
    CRC32 sum = new CRC32();
    sum.update(bytes, 0, length);
    return sum.getValue();
  }

  private Optional<Map<String, byte[]>> read(Path file, byte[] key) {
    try {
      if (!isPrivate() || !Files.isRegularFile(file) || Files.size(file) > mostBytes) {
        return Optional.empty();
      }
      byte[] bytes = Files.readAllBytes(file);
      int length = bytes.length - Long.BYTES;
      DataInputStream in = new DataInputStream(new ByteArrayInputStream(bytes));
      if (length < 0
          || ByteBuffer.wrap(bytes).getLong(length) != checksum(bytes, length)
          || !Arrays.equals(block(in), key)) {
        return Optional.empty();
      }
      Map<String, byte[]> classes = new TreeMap<>();
      for (int count = in.readInt(); count > 0; count--) {
        classes.put(in.readUTF(), block(in));
      }
      markUsed(file);
      return Optional.of(classes);
    } catch (IOException | IllegalArgumentException e) {
      return Optional.empty();
    }
  }

  private static byte[] block(DataInputStream in) throws IOException {
    return in.readNBytes(in.readInt());
  }

  private static void markUsed(Path file) {
    try {
      Files.setLastModifiedTime(file, FileTime.from(Instant.now()));
    } catch (IOException e) {
      // A read-only entry still serves.
    }
  }

  /** Entries are code, so a folder that anyone else could write to is not used. */
  private boolean isPrivate() throws IOException {
    if (!isPosix()) {
      return true;
    }
    PosixFileAttributes attributes = Files.readAttributes(folder, PosixFileAttributes.class);
    return attributes.owner().getName().equals(System.getProperty("user.name"))
        && Collections.disjoint(
            attributes.permissions(),
            Set.of(PosixFilePermission.GROUP_WRITE, PosixFilePermission.OTHERS_WRITE));
  }

  private boolean isPosix() {
    return folder.getFileSystem().supportedFileAttributeViews().contains("posix");
  }

  private void write(Path file, byte[] key, Map<String, byte[]> classes) throws IOException {
    if (isPosix()) {
      Files.createDirectories(
          folder,
          PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rwx------")));
    } else {
      Files.createDirectories(folder);
    }
    if (!isPrivate()) {
      return;
    }
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    DataOutputStream out = new DataOutputStream(bytes);
    out.writeInt(key.length);
    out.write(key);
    out.writeInt(classes.size());
    for (Map.Entry<String, byte[]> each : classes.entrySet()) {
      out.writeUTF(each.getKey());
      out.writeInt(each.getValue().length);
      out.write(each.getValue());
    }
    out.writeLong(checksum(bytes.toByteArray(), bytes.size()));
    Path temporary = Files.createTempFile(folder, ".", ".tmp");
    try {
      Files.move(Files.write(temporary, bytes.toByteArray()), file, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(temporary);
    }
  }

  /** Removes the entries that were used longest ago, and never a file that is not ours. */
  private void trim() throws IOException {
    record Entry(File file, long used, long bytes) {}
    try (Stream<Path> files = Files.list(folder)) {
      List<Entry> newestFirst =
          files
              .map(Path::toFile)
              .filter(file -> OURS.matcher(file.getName()).matches())
              .map(file -> new Entry(file, file.lastModified(), file.length()))
              .sorted(Comparator.comparingLong(Entry::used).reversed())
              .toList();
      long total = 0;
      for (Entry entry : newestFirst) {
        total += entry.bytes();
        if (total > mostBytes) {
          Files.deleteIfExists(entry.file().toPath());
        }
      }
    }
  }
}
