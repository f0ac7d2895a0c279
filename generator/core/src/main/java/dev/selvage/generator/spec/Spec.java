package dev.selvage.generator.spec;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.selvage.Definition;
import dev.selvage.internal.definition.Axis;
import dev.selvage.internal.definition.BoundarySpec;
import dev.selvage.internal.definition.DerivedSpec;
import dev.selvage.internal.definition.OutputScale;
import dev.selvage.internal.definition.OutputSpec;
import dev.selvage.internal.definition.StatedKeys;
import dev.selvage.internal.definition.Structure;
import dev.selvage.internal.definition.Wall;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A checked spec: the runtime's own description of it, with its functions parsed. Its boundaries
 * stand in an order that does not depend on the user's.
 */
public record Spec(
    Place place,
    String packageName,
    Structure structure,
    List<Output> outputs,
    List<Boundary> boundaries,
    Host host) {

  /** An output, with the part of its prior mean that varies. */
  public record Output(OutputSpec described, Optional<KnownFunction> meanFunction) {
    public String name() {
      return described.name();
    }

    public OutputScale scale() {
      return OutputScale.of(described);
    }
  }

  /** A boundary: constant and moving pins by the input's index, and functions by the output's. */
  public record Boundary(
      Place place,
      String name,
      SortedMap<Integer, Double> pins,
      SortedMap<Integer, KnownFunction.Written> movingPins,
      SortedMap<Integer, KnownFunction> values,
      boolean absorbed) {
    public BoundarySpec described() {
      Map<Integer, Wall> walls = new TreeMap<>();
      movingPins.forEach(
          (input, pin) ->
              walls.put(input, new Wall(pin.text(), pin.reads(), pin.formula()::evaluate)));
      Map<Integer, Definition.Value> formulas = new TreeMap<>();
      values.forEach((output, function) -> formulas.put(output, function.described()));
      return new BoundarySpec(name, pins, walls, formulas, absorbed);
    }

    private Boundary with(SortedMap<Integer, KnownFunction> others, boolean isAbsorbed) {
      return new Boundary(place, name, pins, movingPins, others, isAbsorbed);
    }
  }

  /**
   * Returns the spec of what an emulator says of itself. It takes its functions in Java by their
   * numbers.
   */
  public static Spec of(Structure described, String packageName) {
    Structure structure =
        Structure.of(described.outline(), defaults -> described.hyperparameters());
    Place place = structure::name;
    List<String> inputs = structure.axes().stream().map(Axis::name).toList();
    Function<String, KnownFunction.Written> parse =
        text -> KnownFunction.Written.of(FormulaParser.parse(new Text(text, place), inputs), text);
    Function<Definition.Value, KnownFunction> function =
        value ->
            value
                .formula()
                .<KnownFunction>map(parse)
                .orElseGet(
                    () ->
                        KnownFunction.Coded.supplied(
                            ((Structure.NumberedFunction) value).index(), inputs.size()));

    List<Output> outputs =
        structure.outline().outputs().stream()
            .map(output -> new Output(output, output.priorMean().map(function)))
            .toList();
    List<Boundary> boundaries =
        structure.boundaries().stream()
            .map(
                own ->
                    new Boundary(
                        place,
                        own.name(),
                        new TreeMap<>(own.pins()),
                        mapped(own.movingPins(), parse),
                        mapped(own.values(), function),
                        own.absorbed()))
            .toList();
    boolean callsJava = structure.functions().stream().anyMatch(each -> each.formula().isEmpty());
    return new Spec(
        place,
        packageName,
        structure,
        outputs,
        boundaries,
        callsJava ? Host.SUPPLIED : Host.GENERATED);
  }

  private static <A, B> SortedMap<Integer, B> mapped(Map<Integer, A> given, Function<A, B> change) {
    SortedMap<Integer, B> changed = new TreeMap<>();
    given.forEach((key, value) -> changed.put(key, change.apply(value)));
    return changed;
  }

  public String name() {
    return structure.name();
  }

  public List<Axis> inputs() {
    return structure.axes();
  }

  public List<DerivedSpec> derived() {
    return structure.outline().derived();
  }

  /** Returns the function that gives a derived input, at a point with its {@link #pinsOf}. */
  public KnownFunction functionOf(DerivedSpec derived) {
    return derived
        .guide()
        .map(
            guide ->
                requireNonNull(
                    boundaries.stream()
                        .filter(own -> own.name.equals(guide.boundary()))
                        .findFirst()
                        .orElseThrow()
                        .values
                        .get(guide.output())))
        .orElseGet(
            () ->
                KnownFunction.Written.of(
                    FormulaParser.parse(
                        new Text(derived.formula(), place),
                        inputs().stream().map(Axis::name).toList()),
                    derived.formula()));
  }

  public Map<Integer, Double> pinsOf(DerivedSpec derived) {
    return derived
        .guide()
        .<Map<Integer, Double>>map(guide -> structure.straightening().pins(guide.boundary()))
        .orElse(Map.of());
  }

  /** Returns the boundaries that the emulator is adjusted by. */
  public List<Boundary> absorbed() {
    return boundaries.stream().filter(Boundary::absorbed).toList();
  }

  public List<Inequality> constraints() {
    List<String> names = inputs().stream().map(Axis::name).toList();
    return structure.constraints().stream()
        .map(text -> Inequality.parse(new Text(text, place), names))
        .toList();
  }

  public boolean gradient() {
    return structure.outline().gradient();
  }

  /** Returns the choices that the user made. The others have their defaults. */
  public StatedKeys stated() {
    return structure.outline().stated();
  }

  public String className() {
    return name() + "Emulator";
  }

  public String qualifiedClassName() {
    return packageName.isEmpty() ? className() : packageName + "." + className();
  }

  /** Returns the same with a boundary that is no longer absorbed. */
  public Spec without(Boundary boundary) {
    List<Boundary> others =
        boundaries.stream()
            .map(other -> other.equals(boundary) ? other.with(other.values, false) : other)
            .toList();
    Structure.Outline outline = structure.outline();
    return with(
        outline.with(
            inputs(),
            outline.outputs(),
            others.stream().map(Boundary::described).toList(),
            stated()),
        others);
  }

  /** Returns the same for another Java package, or fails if that cannot be one. */
  public Spec inPackage(String other) {
    Faults faults = new Faults();
    String checked = new Fields(faults).javaName(new Text(other, place), true);
    faults.throwIfAny();
    return new Spec(place, checked, structure, outputs, boundaries, host);
  }

  /** Returns the spec of a model, in which a fit may have made choices that the user did not. */
  public Spec stating(StatedKeys choices) {
    Structure.Outline outline = structure.outline();
    return with(
        outline.with(inputs(), outline.outputs(), outline.boundaries(), choices), boundaries);
  }

  /** Returns the same for a class that has its derivatives. */
  public Spec withGradient() {
    return with(structure.outline().withGradient(), boundaries);
  }

  Spec with(List<DerivedSpec> derived) {
    return with(structure.outline().with(derived), boundaries);
  }

  private Spec with(Structure.Outline outline, List<Boundary> own) {
    return new Spec(
        place,
        packageName,
        Structure.of(
            outline,
            defaults -> structure.hyperparameters().withDerivedTheta(defaults.derivedTheta())),
        outputs,
        own,
        host);
  }

  /**
   * Returns the same with each function that is not a formula taken, by its number, from one
   * object.
   */
  public Spec withFunctionsSupplied() {
    if (!callsJava()) {
      return this;
    }
    Spec supplied = of(structure, packageName);
    List<Boundary> placed =
        IntStream.range(0, boundaries.size())
            .mapToObj(
                k ->
                    boundaries
                        .get(k)
                        .with(supplied.boundaries.get(k).values, boundaries.get(k).absorbed))
            .toList();
    return new Spec(place, packageName, structure, supplied.outputs, placed, Host.SUPPLIED);
  }

  public boolean callsJava() {
    return functions().stream().anyMatch(function -> function instanceof KnownFunction.Coded);
  }

  /**
   * Returns every function: prior means first, then each boundary's. The runtime numbers them so.
   */
  public List<KnownFunction> functions() {
    return Stream.concat(
            outputs.stream().flatMap(output -> output.meanFunction().stream()),
            boundaries.stream().flatMap(boundary -> boundary.values().values().stream()))
        .toList();
  }

  /** Returns a boundary's pins as the user would write them. */
  public String describe(Boundary boundary) {
    SortedMap<Integer, String> pins = new TreeMap<>();
    boundary.pins.forEach(
        (input, pin) ->
            pins.put(
                input,
                inputs().get(input).levels().isEmpty()
                    ? Words.number(pin)
                    : inputs().get(input).levels().get(pin.intValue())));
    pins.putAll(mapped(boundary.movingPins, KnownFunction.Written::text));
    return pins.entrySet().stream()
        .map(pin -> inputs().get(pin.getKey()).name() + " = " + pin.getValue())
        .collect(joining(", "));
  }
}
