package dev.selvage.generator;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.URI;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import javax.tools.FileObject;
import javax.tools.ForwardingJavaFileManager;
import javax.tools.JavaFileManager;
import javax.tools.JavaFileObject;
import javax.tools.SimpleJavaFileObject;
import javax.tools.StandardLocation;

/** Adds class files in memory to javac's class path, and keeps those that it writes. */
final class MemoryFiles extends ForwardingJavaFileManager<JavaFileManager> {
  private final Map<String, byte[]> given;
  private final Map<String, ByteArrayOutputStream> written = new TreeMap<>();

  /** Takes the class files by the names of their classes. */
  MemoryFiles(JavaFileManager files, Map<String, byte[]> given) {
    super(files);
    this.given = given;
  }

  /** Returns the class files by the names of their classes. */
  Map<String, byte[]> written() {
    Map<String, byte[]> bytes = new TreeMap<>();
    written.forEach((name, stream) -> bytes.put(name, stream.toByteArray()));
    return bytes;
  }

  @Override
  public Iterable<JavaFileObject> list(
      Location location, String packageName, Set<JavaFileObject.Kind> kinds, boolean recurse)
      throws IOException {
    List<JavaFileObject> files = new ArrayList<>();
    super.list(location, packageName, kinds, recurse).forEach(files::add);
    if (location == StandardLocation.CLASS_PATH && kinds.contains(JavaFileObject.Kind.CLASS)) {
      given.forEach(
          (name, bytes) -> {
            if (name.startsWith(packageName + ".")
                && (recurse || name.lastIndexOf('.') == packageName.length())) {
              files.add(new GivenClass(name, bytes));
            }
          });
    }
    return files;
  }

  @Override
  public String inferBinaryName(Location location, JavaFileObject file) {
    return file instanceof GivenClass own ? own.name : super.inferBinaryName(location, file);
  }

  @Override
  public JavaFileObject getJavaFileForOutput(
      Location location, String name, JavaFileObject.Kind kind, FileObject sibling) {
    return new SimpleJavaFileObject(URI.create("memory:///Emulator.class"), kind) {
      @Override
      public OutputStream openOutputStream() {
        return written.computeIfAbsent(name, key -> new ByteArrayOutputStream());
      }
    };
  }

  private static final class GivenClass extends SimpleJavaFileObject {
    private final String name;
    private final byte[] bytes;

    GivenClass(String name, byte[] bytes) {
      super(URI.create("memory:///" + name.replace('.', '/') + ".class"), Kind.CLASS);
      this.name = name;
      this.bytes = bytes;
    }

    @Override
    public InputStream openInputStream() {
      return new ByteArrayInputStream(bytes);
    }
  }
}
