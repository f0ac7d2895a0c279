package dev.selvage.generator;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.selvage.EmulatorException;
import dev.selvage.Predictor;
import dev.selvage.generator.yaml.SpecFile;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.CodeSource;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.ZipFile;

/**
 * The code of the generator and the runtime. Plain jars and folders are read as files, which is
 * quickest. Anything else, such as a jar within a jar, is read through its class loader.
 */
public final class OwnCode {
  /** As a class file spells it. The byte that follows a constant is never one of these. */
  private static final Pattern CLASS_NAME = Pattern.compile("dev/selvage/[\\w/$]+");

  private OwnCode() {}

  /** Returns bytes that change whenever the generator or the runtime does, in a fixed order. */
  public static List<byte[]> contents() throws IOException {
    if (!isInPlainFile(Generator.class) || !isInPlainFile(Predictor.class)) {
      return List.copyOf(classFiles().values());
    }
    List<byte[]> contents = new ArrayList<>();
    for (Class<?> member : List.of(Generator.class, Predictor.class)) {
      for (Path file : InMemoryCompiler.codeFiles(member)) {
        contents.add(Files.readAllBytes(file));
      }
    }
    return contents;
  }

  /** Returns whether a class lies in a jar or folder that could go on a class path. */
  static boolean isInPlainFile(Class<?> type) {
    CodeSource source = type.getProtectionDomain().getCodeSource();
    if (source == null || source.getLocation() == null) {
      return false;
    }
    try {
      File place = new File(source.getLocation().toURI());
      // Some loaders name the outer jar, which does not hold the class itself.
      String entry = internalName(type) + ".class";
      if (place.isDirectory()) {
        return new File(place, entry).isFile();
      }
      try (ZipFile jar = new ZipFile(place)) {
        return jar.getEntry(entry) != null;
      }
    } catch (IOException | URISyntaxException | IllegalArgumentException e) {
      return false;
    }
  }

  /**
   * Returns the class files that the generator can reach, by the names of their classes. A loader
   * cannot list its classes, so this follows the names in each file. The generator takes the types
   * that it writes from class literals, so all that generated code needs is among them.
   */
  static SortedMap<String, byte[]> classFiles() throws IOException {
    SortedMap<String, byte[]> files = new TreeMap<>();
    Deque<String> waiting = new ArrayDeque<>();
    Stream.of(Generator.class, SpecFile.class, InMemoryCompiler.class)
        .map(OwnCode::internalName)
        .forEach(waiting::add);
    while (!waiting.isEmpty()) {
      String name = waiting.remove().replace('/', '.');
      if (!files.containsKey(name)) {
        byte[] bytes = read(name);
        files.put(name, bytes);
        CLASS_NAME
            .matcher(new String(bytes, ISO_8859_1))
            .results()
            .forEach(found -> waiting.add(found.group()));
      }
    }
    return files;
  }

  private static byte[] read(String name) throws IOException {
    // A named module gives out its own files only.
    Class<?> neighbour =
        name.startsWith(Generator.class.getPackageName()) ? Generator.class : Predictor.class;
    try (InputStream stream =
        neighbour.getResourceAsStream("/" + name.replace('.', '/') + ".class")) {
      if (stream == null) {
        throw new EmulatorException(
            "the class loader does not give out the class file of "
                + name
                + ", which compiling needs; load Selvage from whole jars, or generate the class in your build");
      }
      return stream.readAllBytes();
    }
  }

  private static String internalName(Class<?> type) {
    return type.getName().replace('.', '/');
  }
}
