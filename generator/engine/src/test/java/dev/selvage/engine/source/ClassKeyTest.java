package dev.selvage.engine.source;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.selvage.generator.derivation.Derivation;
import dev.selvage.generator.yaml.SpecFile;
import dev.selvage.spi.Layout;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.io.UncheckedIOException;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

/** The key, where Selvage's classes come from no file. */
class ClassKeyTest {
  /** Runs inside the loader. */
  public static final class Key implements Supplier<String> {
    @Override
    public String get() {
      return ClassKey.of(SpecFile.parse("t.yaml", "{name: T, inputs: [{name: x, range: [0, 1]}]}"));
    }
  }

  /** Defines Selvage's classes with no location, and gives out one class file altered. */
  private static String key(Class<?> altered, UnaryOperator<@Nullable InputStream> alteration)
      throws ReflectiveOperationException {
    ClassLoader loader =
        new ClassLoader(ClassKeyTest.class.getClassLoader()) {
          @Override
          protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
            if (!name.startsWith("dev.selvage.")) {
              return super.loadClass(name, resolve);
            }
            try (InputStream stream = super.getResourceAsStream(fileOf(name))) {
              byte[] bytes = stream.readAllBytes();
              Class<?> loaded = findLoadedClass(name);
              return loaded != null ? loaded : defineClass(name, bytes, 0, bytes.length);
            } catch (IOException e) {
              throw new UncheckedIOException(e);
            }
          }

          @Override
          public @Nullable InputStream getResourceAsStream(String name) {
            InputStream stream = super.getResourceAsStream(name);
            return name.equals(fileOf(altered.getName())) ? alteration.apply(stream) : stream;
          }
        };
    Object key = loader.loadClass(Key.class.getName()).getConstructor().newInstance();
    return (String) ((Supplier<?>) key).get();
  }

  private static String fileOf(String className) {
    return className.replace('.', '/') + ".class";
  }

  private static InputStream longer(InputStream stream) {
    return new SequenceInputStream(stream, new ByteArrayInputStream(new byte[1]));
  }

  @Test
  void itChangesOnlyWithTheGeneratorOrTheRuntime() throws ReflectiveOperationException {
    assertThat(key(Layout.class, stream -> stream))
        .isEqualTo(key(Derivation.class, stream -> stream))
        .isNotEqualTo(key(Derivation.class, ClassKeyTest::longer))
        .isNotEqualTo(key(Layout.class, ClassKeyTest::longer));
  }

  @Test
  void aClassFileThatTheLoaderHidesIsNamed() {
    assertThatThrownBy(() -> key(Layout.class, stream -> null))
        .hasMessageContaining("does not give out the class file of " + Layout.class.getName());
  }
}
