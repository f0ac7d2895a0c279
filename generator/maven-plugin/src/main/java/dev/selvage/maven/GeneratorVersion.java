package dev.selvage.maven;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.selvage.Predictor;
import dev.selvage.engine.source.Source;
import dev.selvage.generator.Generator;
import dev.selvage.generator.InMemoryCompiler;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.List;

/**
 * Tells generators apart by their code, since one built from a clone can change under one number.
 */
final class GeneratorVersion {
  private GeneratorVersion() {}

  static String current() throws IOException {
    StringBuilder digests = new StringBuilder();
    for (Class<?> member : List.of(Generator.class, Source.class, Predictor.class)) {
      for (Path file : InMemoryCompiler.codeFiles(member)) {
        digests.append(digest(file));
      }
    }
    return digest(digests.toString().getBytes(UTF_8));
  }

  static String digest(Path file) throws IOException {
    return digest(Files.readAllBytes(file));
  }

  static String digest(byte[] bytes) {
    try {
      return HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(bytes));
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every JDK has SHA-256", e);
    }
  }
}
