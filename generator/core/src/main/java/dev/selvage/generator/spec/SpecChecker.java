package dev.selvage.generator.spec;

import static java.util.Objects.requireNonNull;

import dev.selvage.internal.definition.BoundarySpec;
import dev.selvage.internal.definition.Constraint;
import dev.selvage.internal.definition.DerivedSpec;
import dev.selvage.internal.definition.InputSpec;
import dev.selvage.internal.definition.Keys;
import dev.selvage.internal.definition.OutputSpec;
import dev.selvage.internal.definition.PriorSpec;
import dev.selvage.internal.definition.StatedKeys;
import dev.selvage.internal.definition.Structure;
import dev.selvage.spi.Layout;
import dev.selvage.spi.LayoutBuilder;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.ejml.dense.row.CommonOps_DDRM;

/** Checks a draft from either front end, and makes it a spec. */
public final class SpecChecker {

  private final Draft draft;
  private final Faults faults;
  private final Fields fields;
  private final List<String> inputNames;
  private final List<String> outputNames;
  private final List<InputSpec> inputs = new ArrayList<>();
  private final FunctionBinder binder;
  private final PinChecker pins;

  private SpecChecker(Draft draft, Faults faults) {
    this.draft = draft;
    this.faults = faults;
    fields = new Fields(faults);
    inputNames =
        fields.names(
            draft.inputs().stream().map(Draft.Input::name).toList(), "input", Limits.INPUTS);
    outputNames =
        draft.outputs().isEmpty()
            ? List.of("f")
            : fields.names(
                draft.outputs().stream().map(Draft.Output::name).toList(),
                "output",
                Limits.OUTPUTS);
    binder = new FunctionBinder(faults, fields, inputNames, outputNames);
    pins = new PinChecker(faults, fields, inputNames, inputs);
  }

  /** Returns the spec, or throws with its faults and those that the front end found. */
  public static Spec check(Draft draft, Faults faults) {
    SpecChecker checker = new SpecChecker(draft, faults);
    Spec spec = checker.spec();

    checker.pins.checkWalls(spec);
    Inequality.requireRoom(spec.structure(), draft.constraints(), faults);
    faults.throwIfAny();
    return spec;
  }

  private Spec spec() {
    if (draft.inputs().isEmpty() && faults.count() == 0) {
      faults.add(
          draft.place(), "the spec has no inputs; list at least one, with its name and range");
    }
    InputChecker checker = new InputChecker(faults, fields, outputNames);
    for (int i = 0; i < inputNames.size(); i++) {
      inputs.add(checker.check(draft.inputs().get(i), inputNames.get(i)));
    }
    if (!inputs.isEmpty()
        && draft.derived().isEmpty()
        && inputs.stream().noneMatch(input -> input.axis().active())) {
      faults.add(draft.inputs().get(0).name().place(), "no input is active; leave at least one so");
    }
    String name = fields.javaName(draft.name(), false);
    String packageName = fields.javaName(draft.packageName(), true);
    double[][] variance = variance();
    double[] means = new double[outputNames.size()];
    List<Spec.Output> outputs = outputs(means);
    PriorSpec prior = fields.withKeys(Keys.PRIOR, PriorSpec.DEFAULT, "", draft.prior().stated());
    boolean gradient =
        Optional.ofNullable(draft.gradient())
            .flatMap(text -> fields.truth(text, "gradient"))
            .orElse(false);
    List<Spec.Boundary> boundaries = boundaries();
    DerivedChecker derivedChecker =
        new DerivedChecker(faults, fields, inputNames, outputNames, boundaries);
    List<DerivedSpec> derived = derivedChecker.check(draft.derived());
    pins.checkReads();
    List<Constraint> constraints = Inequality.check(draft.constraints(), inputNames, faults);
    faults.throwIfAny();

    Structure structure =
        Structure.of(
            new Structure.Outline(
                name,
                inputs.stream().map(InputSpec::axis).toList(),
                derived,
                outputs.stream().map(Spec.Output::described).toList(),
                boundaries.stream().map(Spec.Boundary::described).toList(),
                constraints,
                prior.tolerance(),
                gradient,
                choices()),
            prior.with(inputs, means, variance));
    return derivedChecker.sampled(
        new Spec(draft.place(), packageName, structure, outputs, boundaries, draft.host()),
        draft.derived());
  }

  private StatedKeys choices() {
    List<String> paths = new ArrayList<>();
    for (int i = 0; i < draft.inputs().size(); i++) {
      for (String key : draft.inputs().get(i).stated().keySet()) {
        paths.add(StatedKeys.input(i, key));
      }
    }
    for (int i = 0; i < draft.outputs().size(); i++) {
      for (String key : draft.outputs().get(i).stated().keySet()) {
        paths.add(StatedKeys.output(i, key));
      }
    }
    draft.prior().stated().keySet().forEach(key -> paths.add(StatedKeys.prior(key)));
    for (Draft.Boundary boundary : draft.boundaries()) {
      boundary
          .stated()
          .keySet()
          .forEach(key -> paths.add(StatedKeys.boundary(Fields.normalised(boundary.name()), key)));
    }
    draft
        .derived()
        .forEach(derived -> paths.add(StatedKeys.derived(Fields.normalised(derived.name()))));
    return StatedKeys.of(paths.stream());
  }

  /** Also writes each prior mean that is a constant. */
  private List<Spec.Output> outputs(double[] constants) {
    Map<Integer, KnownFunction> means =
        binder.bind("the prior mean", draft.prior().means(), Set.of());
    List<Spec.Output> outputs = new ArrayList<>();
    for (int output = 0; output < outputNames.size(); output++) {
      Optional<KnownFunction> function = Optional.ofNullable(means.get(output));

      if (means.get(output) instanceof KnownFunction.Written written && written.reads().isEmpty()) {
        Place place = draft.prior().means().get(0).source().place();
        constants[output] = fields.number(new Text(written.text(), place), "the prior mean");
        function = Optional.empty();
      }
      String name = outputNames.get(output);
      OutputSpec described =
          fields.withKeys(
              Keys.OUTPUT,
              OutputSpec.of(name).withPriorMean(function.map(KnownFunction::described)),
              name,
              draft.outputs().isEmpty() ? Map.of() : draft.outputs().get(output).stated());
      described
          .errorColumn()
          .filter(column -> inputNames.contains(column) || outputNames.contains(column))
          .ifPresent(
              column ->
                  faults.add(
                      requireNonNull(draft.outputs().get(outputs.size()).stated().get("error"))
                          .get(0)
                          .place(),
                      "the error column "
                          + Words.quote(column)
                          + " is an input or an output; name the column that holds the standard errors of "
                          + name));
      outputs.add(new Spec.Output(described, function));
    }
    return List.copyOf(outputs);
  }

  private double[][] variance() {
    int size = outputNames.size();
    double[][] matrix = CommonOps_DDRM.identity(size).get2DData();
    List<List<Text>> rows = draft.prior().variance();
    if (rows.isEmpty()) {
      return matrix;
    }
    Place place =
        rows.stream().flatMap(List::stream).map(Text::place).findFirst().orElse(draft.place());
    if (rows.size() != size || rows.stream().anyMatch(row -> row.size() != size)) {
      faults.add(
          place,
          size == 1
              ? "the variance is a matrix, but there is one output; give one number, or list the outputs"
              : "the variance of "
                  + size
                  + " outputs is a matrix; give "
                  + size
                  + " rows of "
                  + size
                  + " numbers");
      return matrix;
    }
    int before = faults.count();
    for (int i = 0; i < size; i++) {
      for (int j = 0; j < size; j++) {
        matrix[i][j] = fields.number(rows.get(i).get(j), "the variance");
      }
    }
    if (faults.count() == before) {
      requireVariance(matrix, place);
    }
    return matrix;
  }

  /** Asks the runtime, so that a matrix accepted here is accepted at construction. */
  private void requireVariance(double[][] matrix, Place place) {
    LayoutBuilder layout = Layout.builder("", Layout.REVISION);
    for (int output = 0; output < matrix.length; output++) {
      layout.output(outputNames.get(output), 0, matrix[output]);
    }
    fields.requireAccepted(layout, place);
  }

  private List<Spec.Boundary> boundaries() {
    List<Draft.Boundary> given = draft.boundaries();
    List<String> names =
        fields.names(
            given.stream().map(Draft.Boundary::name).toList(), "boundary", Limits.BOUNDARIES);
    // By name, so that clashes between the names of generated methods are settled in one way.
    return IntStream.range(0, given.size())
        .boxed()
        .sorted(Comparator.comparing(names::get))
        .map(index -> boundary(given.get(index), names.get(index)))
        .toList();
  }

  private Spec.Boundary boundary(Draft.Boundary boundary, String name) {
    boolean absorbed =
        fields.withKeys(Keys.BOUNDARY, BoundarySpec.of(name), name, boundary.stated()).absorbed();
    PinChecker.Pins own = pins.check(name, boundary.pins(), absorbed);
    return new Spec.Boundary(
        boundary.name().place(),
        name,
        own.constant(),
        own.moving(),
        Collections.unmodifiableSortedMap(binder.bind(name, boundary.values(), own.inputs())),
        absorbed);
  }
}
