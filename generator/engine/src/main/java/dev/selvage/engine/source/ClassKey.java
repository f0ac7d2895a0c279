package dev.selvage.engine.source;

import dev.selvage.Definition;
import dev.selvage.Predictor;
import dev.selvage.generator.InMemoryCompiler;
import dev.selvage.generator.spec.Outlines;
import dev.selvage.generator.spec.Spec;
import dev.selvage.internal.definition.Axis;
import dev.selvage.internal.definition.Structure;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/**
 * All that decides a spec's class files, as text: the generator, the Java that compiles, and the
 * spec without its layout.
 */
final class ClassKey {
  private static final String VERSION = version();

  private ClassKey() {}

  static String of(Spec spec) {
    Structure structure = Outlines.of(spec);
    StringBuilder key = new StringBuilder(VERSION);
    add(
        key,
        spec.qualifiedClassName(),
        spec.tolerance(),
        spec.gradient(),
        structure.hyperparameters(),
        spec.stated().paths());
    for (Axis axis : structure.axes()) {
      add(
          key,
          axis.name(),
          axis.min(),
          axis.max(),
          axis.scale(),
          axis.kernel(),
          axis.warped(),
          axis.active());
    }
    for (Definition.Output output : structure.outputs()) {
      add(
          key,
          output.name(),
          output.scale(),
          output.priorMean().map(mean -> mean.formula().orElse("")));
    }
    for (Definition.Boundary boundary : structure.boundaries()) {
      add(key, boundary.name(), boundary.pins(), boundary.movingPins());
      boundary.values().forEach((output, value) -> add(key, output, value.formula()));
    }
    return key.toString();
  }

  /** No name or formula holds a tab or a line end. */
  private static void add(StringBuilder key, Object... fields) {
    key.append('\n');
    for (Object field : fields) {
      key.append(field).append('\t');
    }
  }

  /** By their code, since a generator built from a clone can change under one number. */
  private static String version() {
    StringBuilder version = new StringBuilder().append(Runtime.version().feature());
    for (Class<?> member : List.of(Spec.class, Predictor.class)) {
      try {
        for (Path file : InMemoryCompiler.codeFiles(member)) {
          byte[] bytes = Files.readAllBytes(file);
          version.append(' ').append(Long.toHexString(ClassCache.checksum(bytes, bytes.length)));
        }
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
    return version.toString();
  }
}
