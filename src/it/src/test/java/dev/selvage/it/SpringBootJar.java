package dev.selvage.it;

import dev.selvage.generator.InMemoryCompiler;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.jar.Attributes;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import java.util.zip.ZipEntry;
import org.springframework.boot.loader.launch.JarLauncher;

/** Packs a program with Spring Boot's own loader, without the downloads of its Maven plugin. */
final class SpringBootJar {
  private SpringBootJar() {}

  static void write(Path file, String mainClass, Path classes, List<Path> libraries)
      throws IOException {
    Manifest manifest = new Manifest();
    Attributes attributes = manifest.getMainAttributes();
    attributes.put(Attributes.Name.MANIFEST_VERSION, "1.0");
    attributes.put(Attributes.Name.MAIN_CLASS, JarLauncher.class.getName());
    attributes.putValue("Start-Class", mainClass);
    try (JarOutputStream jar =
            new JarOutputStream(new BufferedOutputStream(Files.newOutputStream(file)), manifest);
        FileSystem loader =
            FileSystems.newFileSystem(InMemoryCompiler.location(JarLauncher.class))) {
      storeAll(jar, "org/", loader.getPath("org"));
      storeAll(jar, "META-INF/services/", loader.getPath("META-INF/services"));
      storeAll(jar, "BOOT-INF/classes/", classes);
      for (Path library : libraries) {
        store(jar, "BOOT-INF/lib/" + library.getFileName(), Files.readAllBytes(library));
      }
    }
  }

  private static void storeAll(JarOutputStream jar, String prefix, Path folder) throws IOException {
    store(jar, prefix, new byte[0]);
    try (Stream<Path> files = Files.walk(folder)) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        store(jar, prefix + folder.relativize(file), Files.readAllBytes(file));
      }
    }
  }

  /** The loader reads a jar within a jar only if it is not compressed. */
  private static void store(JarOutputStream jar, String name, byte[] bytes) throws IOException {
    CRC32 sum = new CRC32();
    sum.update(bytes);
    ZipEntry entry = new ZipEntry(name);
    entry.setMethod(ZipEntry.STORED);
    entry.setSize(bytes.length);
    entry.setCrc(sum.getValue());
    jar.putNextEntry(entry);
    jar.write(bytes);
  }
}
