package dev.selvage.engine.source;

import dev.selvage.Predictor;
import dev.selvage.Runs;
import dev.selvage.Training;
import dev.selvage.generator.spec.KnownFunction;
import dev.selvage.generator.spec.Outlines;
import dev.selvage.generator.spec.Spec;
import dev.selvage.internal.definition.Blueprint;
import dev.selvage.internal.definition.Functions;
import dev.selvage.internal.definition.Structure;
import java.lang.reflect.Proxy;
import java.util.List;

/**
 * A spec that is only to be fitted automatically. That needs no class of the spec's own, and a spec
 * of many outputs has none.
 */
final class Unbuilt {
  private Unbuilt() {}

  private record Untrained(Blueprint blueprint) implements Training, Blueprint.Holder {
    @Override
    public Runs runs() {
      return Runs.of(new double[0][], new double[0]);
    }

    @Override
    public boolean uses(int run, int output) {
      throw new IndexOutOfBoundsException(run);
    }

    @Override
    public double jitter() {
      return 0;
    }

    @Override
    public List<String> notes() {
      return List.of();
    }
  }

  /** Returns what describes a spec's emulator, and cannot predict. */
  static Predictor of(Spec spec, Functions others) {
    List<KnownFunction> functions = spec.functions();
    Structure structure = Outlines.of(spec);
    Training training =
        new Untrained(
            new Blueprint(
                structure,
                others.through(
                    (function, x) ->
                        functions.get(function) instanceof KnownFunction.Written written
                            ? written.formula().evaluate(x)
                            : others.at(function, x)),
                spec.packageName()));
    return (Predictor)
        Proxy.newProxyInstance(
            Predictor.class.getClassLoader(),
            new Class<?>[] {Predictor.class},
            (proxy, method, arguments) ->
                switch (method.getName()) {
                  case "definition" -> structure;
                  case "hyperparameters" -> structure.hyperparameters();
                  case "training" -> training;
                  case "parts" -> List.of(proxy);
                  case "untrained" -> proxy;
                  case "hashCode" -> System.identityHashCode(proxy);
                  case "equals" -> proxy == arguments[0];
                  default -> throw new UnsupportedOperationException(method.getName());
                });
  }
}
