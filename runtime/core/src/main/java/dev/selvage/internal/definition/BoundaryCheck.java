package dev.selvage.internal.definition;

import dev.selvage.Definition;
import dev.selvage.EmulatorException;
import java.util.ArrayList;
import java.util.List;

/** Compares a generated class's functions wherever two of its boundaries meet. */
public final class BoundaryCheck {
  private final Metric metric;
  private final Diagnosis diagnosis;

  private BoundaryCheck(Metric metric, Diagnosis diagnosis) {
    this.metric = metric;
    this.diagnosis = diagnosis;
  }

  /** Fails with each pair of boundaries that disagree. */
  public static void run(Metric metric, Functions functions) {
    List<String> faults =
        functions.answering(
            new BoundaryCheck(metric, new Diagnosis(metric.structure, functions))::faults);
    if (!faults.isEmpty()) {
      throw new EmulatorException(String.join("\n", faults));
    }
  }

  private List<String> faults() {
    Structure structure = metric.structure;
    List<String> faults = new ArrayList<>();
    for (int output = 0; output < metric.outputs; output++) {
      List<Intersection.Side> sides = sides(output);
      String name = structure.emulatedName(output);
      // A fit can inflate the prior variance until any two values would agree.
      double allowed =
          structure.tolerance()
              * Math.min(
                  metric.deviations[output],
                  Math.sqrt(structure.hyperparameters().variance(output)));
      for (int i = 0; i < sides.size(); i++) {
        for (Intersection.Side earlier : sides.subList(0, i)) {
          Intersection.disagreement(structure, name, earlier, sides.get(i), allowed)
              .ifPresent(faults::add);
        }
      }
    }
    return faults;
  }

  private List<Intersection.Side> sides(int output) {
    List<Intersection.Side> sides = new ArrayList<>();
    for (Definition.Boundary boundary : Structure.absorbed(metric.structure)) {
      Definition.Value value = boundary.values().get(output);
      if (value != null) {
        String name = diagnosis.functionName(boundary, output);
        sides.add(
            new Intersection.Side(
                boundary.name(),
                x -> metric.structure.scale(output).emulated(diagnosis.evaluate(name, value, x))));
      }
    }
    return sides;
  }
}
