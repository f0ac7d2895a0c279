package dev.selvage.engine.source;

import dev.selvage.analysis.internal.model.SpecJson;
import dev.selvage.generator.OwnCode;
import dev.selvage.generator.spec.Spec;
import java.io.IOException;
import java.io.UncheckedIOException;
import org.jspecify.annotations.Nullable;

/**
 * All that decides a spec's class files, as text: the generator, the Java that compiles, and the
 * spec without its layout.
 */
final class ClassKey {
  /** Found on first use, since a static initialiser would hide the message of a failure. */
  private static @Nullable String version;

  private ClassKey() {}

  static String of(Spec spec) {
    return version() + "\n" + withoutVersion(spec);
  }

  /** It is the same for specs that one class can serve. */
  static String withoutVersion(Spec spec) {
    return SpecJson.text(spec.structure(), spec.packageName()) + spec.stated().paths();
  }

  /** By their code, since a generator built from a clone can change under one number. */
  private static synchronized String version() {
    if (version == null) {
      StringBuilder text = new StringBuilder().append(Runtime.version().feature());
      try {
        for (byte[] bytes : OwnCode.contents()) {
          text.append(' ').append(Long.toHexString(ClassCache.checksum(bytes, bytes.length)));
        }
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
      version = text.toString();
    }
    return version;
  }
}
