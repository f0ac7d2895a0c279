package dev.selvage.engine.source;

import static java.util.stream.Collectors.joining;

import dev.selvage.EmulatorException;
import dev.selvage.Predictor;
import dev.selvage.analysis.internal.choice.ClassMaker;
import dev.selvage.generator.Generator;
import dev.selvage.generator.InMemoryCompiler;
import dev.selvage.generator.spec.Fault;
import dev.selvage.generator.spec.Spec;
import dev.selvage.generator.spec.SpecException;
import dev.selvage.internal.assembly.View;
import dev.selvage.internal.definition.Blueprint;
import dev.selvage.internal.definition.Functions;
import dev.selvage.internal.definition.GradientSource;
import dev.selvage.internal.definition.Structure;
import dev.selvage.spi.KnownFunctions;
import dev.selvage.support.Parallel;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;

/**
 * Generates, compiles and constructs the same classes that a build would get, each structure once.
 */
public final class Classes implements ClassMaker {
  private final Map<String, CompletableFuture<Class<? extends Predictor>>> compiled =
      new ConcurrentHashMap<>();

  /** The runtime finds the batcher through this. */
  private record Supplied(Functions functions) implements KnownFunctions, Functions {
    @Override
    public double at(int function, double[] x) {
      return functions.at(function, x);
    }

    @Override
    public Optional<Batcher> batcher() {
      return functions.batcher();
    }
  }

  /** Nothing is spent on a gradient until one is wanted. */
  private static final class SpecLoader extends InMemoryCompiler.Loader implements GradientSource {
    private final Spec spec;
    private final CompletableFuture<Class<? extends Predictor>> twin = new CompletableFuture<>();

    SpecLoader(Spec spec, Map<String, byte[]> classes) {
      super(classes);
      this.spec = spec;
    }

    @Override
    public Predictor withGradient(Functions functions) {
      try {
        synchronized (twin) {
          if (!twin.isDone()) {
            twin.completeAsync(() -> load(spec.withGradient()), Runnable::run);
          }
        }
        return construct(Parallel.join(twin), spec, functions);
      } catch (SpecException e) {
        throw new EmulatorException(String.valueOf(e.getMessage()), e);
      }
    }
  }

  /** For the service loader too. */
  public Classes() {}

  @Override
  public Predictor make(Blueprint blueprint, boolean shared) {
    Structure structure = blueprint.structure();
    try {
      Spec spec = Spec.of(structure, blueprint.packageName());
      PartSpec piece = shared ? PartSpec.shared(spec) : PartSpec.own(spec);
      int[] numbers =
          structure.functions().stream().mapToInt(Structure.NumberedFunction::index).toArray();
      return make(piece, blueprint.functions().renumbered(numbers))
          .withHyperparameters(structure.hyperparameters());
    } catch (SpecException e) {
      throw new EmulatorException(
          e.faults().stream().map(Fault::message).collect(joining("\n")), e);
    }
  }

  @Override
  public Predictor load(Path model, Blueprint spec) throws IOException {
    try (InputStream stream = Files.newInputStream(model)) {
      return Source.read(model.toString(), stream).withFunctionsOf(spec);
    }
  }

  Predictor make(PartSpec piece, Functions functions) {
    CompletableFuture<Class<? extends Predictor>> own = new CompletableFuture<>();
    CompletableFuture<Class<? extends Predictor>> first = compiled.putIfAbsent(piece.key(), own);
    Predictor emulator =
        construct(
            Parallel.join(
                first != null ? first : own.completeAsync(() -> load(piece.spec()), Runnable::run)),
            piece.spec(),
            functions);
    return piece.output().map(name -> View.renamed(emulator, name)).orElse(emulator);
  }

  /** Returns the emulator of a spec. Any function that is not a formula comes from those given. */
  static Predictor make(Spec spec, Functions functions) {
    return construct(load(spec), spec, functions);
  }

  private static Class<? extends Predictor> load(Spec spec) {
    Supplier<Map<String, byte[]>> compile =
        () -> InMemoryCompiler.compile(Generator.source(spec.withFunctionsSupplied()));
    return InMemoryCompiler.load(
        new SpecLoader(
            spec,
            ClassCache.ofUser()
                .map(cache -> cache.get(ClassKey.of(spec), compile))
                .orElseGet(compile)),
        spec.qualifiedClassName());
  }

  private static Predictor construct(
      Class<? extends Predictor> type, Spec spec, Functions functions) {
    try {

      return spec.callsJava()
          ? functions.answering(() -> InMemoryCompiler.construct(type, new Supplied(functions)))
          : InMemoryCompiler.construct(type);
    } catch (EmulatorException e) {
      throw new SpecException(spec.place(), String.valueOf(e.getMessage()));
    }
  }
}
