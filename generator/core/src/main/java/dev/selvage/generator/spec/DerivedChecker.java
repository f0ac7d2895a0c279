package dev.selvage.generator.spec;

import dev.selvage.Scale;
import dev.selvage.internal.definition.DerivedSpec;
import dev.selvage.internal.definition.Intersection;
import dev.selvage.internal.definition.Keys;
import dev.selvage.internal.definition.OutputScale;
import dev.selvage.internal.definition.OutputSpec;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Checks a draft's derived inputs. */
final class DerivedChecker {
  private static final int SAMPLES = 256;

  private final Faults faults;
  private final Fields fields;
  private final List<String> inputs;
  private final List<String> outputs;
  private final List<Spec.Boundary> boundaries;

  DerivedChecker(
      Faults faults,
      Fields fields,
      List<String> inputs,
      List<String> outputs,
      List<Spec.Boundary> boundaries) {
    this.faults = faults;
    this.fields = fields;
    this.inputs = inputs;
    this.outputs = outputs;
    this.boundaries = boundaries;
  }

  List<DerivedSpec> check(List<Draft.Derived> given) {
    List<String> names =
        fields.names(
            given.stream().map(Draft.Derived::name).toList(), "derived input", Limits.DERIVED);
    List<DerivedSpec> checked = new ArrayList<>();
    for (int k = 0; k < given.size(); k++) {
      Draft.Derived draft = given.get(k);
      String name = names.get(k);
      if (inputs.contains(name)) {
        faults.add(
            draft.name().place(),
            Words.quote(name) + " names an input and a derived input; rename one");
      }
      source(draft, name)
          .ifPresent(own -> checked.add(fields.withKeys(Keys.DERIVED, own, name, draft.stated())));
    }
    return List.copyOf(checked);
  }

  private Optional<DerivedSpec> source(Draft.Derived draft, String name) {
    Text value = draft.value();
    Text boundary = draft.boundary();
    Text output = draft.output();
    if (boundary != null && value == null) {
      return guide(boundary, output).map(guide -> DerivedSpec.of(name, guide));
    }
    if (value == null || boundary != null) {
      faults.add(
          draft.name().place(),
          "the derived input "
              + name
              + " has "
              + (value == null ? "neither a value nor a boundary" : "both a value and a boundary")
              + "; give one, as in value: beta/gamma or boundary: K");
      return Optional.empty();
    }
    if (output != null) {
      faults.add(
          output.place(),
          "the derived input "
              + name
              + " is a formula, which serves every output; remove its output");
    }
    return fields
        .formula(value, inputs)
        .map(
            formula ->
                DerivedSpec.of(name, KnownFunction.Written.of(formula, value.value()).text()));
  }

  private Optional<DerivedSpec.Guide> guide(Text boundary, @Nullable Text output) {
    if (boundaries.isEmpty()) {
      faults.add(
          boundary.place(),
          "there is no boundary "
              + Words.quote(boundary.value())
              + "; add it to the boundaries, or give a value");
      return Optional.empty();
    }
    int index =
        fields.indexOf(boundary, "boundary", boundaries.stream().map(Spec.Boundary::name).toList());
    if (index < 0 || boundaries.get(index).values().isEmpty()) {
      return Optional.empty();
    }
    Spec.Boundary own = boundaries.get(index);
    List<String> known = own.values().keySet().stream().map(outputs::get).toList();
    String meant =
        output != null ? Fields.normalised(output) : known.size() == 1 ? known.get(0) : "";
    if (!known.contains(meant)) {
      faults.add(
          (output == null ? boundary : output).place(),
          "boundary "
              + own.name()
              + " knows "
              + Words.list(known)
              + "; say which of them is meant, as in output: "
              + known.get(0));
      return Optional.empty();
    }
    return Optional.of(new DerivedSpec.Guide(own.name(), outputs.indexOf(meant)));
  }

  /**
   * Tries each formula over the ranges. Returns the spec with a quarter of its spread as any θ that
   * is not given.
   */
  Spec sampled(Spec spec, List<Draft.Derived> given) {
    List<DerivedSpec> all = new ArrayList<>(spec.derived());
    for (int k = 0; k < all.size(); k++) {
      DerivedSpec derived = all.get(k);
      if (!(spec.functionOf(derived) instanceof KnownFunction.Written written)) {
        continue;
      }
      Map<Integer, Double> pins = spec.pinsOf(derived);
      OutputScale scale = OutputScale.of(OutputSpec.of("").withScale(derived.scale()));
      DoubleSummaryStatistics values =
          Intersection.samples(spec.structure(), pins, SAMPLES).stream()
              .mapToDouble(x -> scale.emulated(written.formula().evaluate(x)))
              .filter(Double::isFinite)
              .summaryStatistics();
      double quarter = values.getMax() / 4 - values.getMin() / 4;
      Place place = given.get(k).name().place();
      if (values.getCount() == 0) {
        faults.add(
            place,
            "the derived input "
                + derived.name()
                + ", "
                + Words.quote(written.text())
                + ", has no finite value"
                + (derived.scale() == Scale.RAW ? "" : " on its " + scale.word() + " scale")
                + " anywhere that it was tried; correct it, or its scale");
      } else if (quarter > Double.MIN_NORMAL && !given.get(k).stated().containsKey("theta")) {
        // Rounded, for the source must not vary by machine.
        all.set(
            k, derived.withTheta(new BigDecimal(quarter).round(new MathContext(2)).doubleValue()));
      }
    }
    return all.isEmpty() ? spec : spec.with(all);
  }
}
