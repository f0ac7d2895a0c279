package dev.selvage.processor;

import dev.selvage.annotation.Boundary;
import dev.selvage.annotation.EmulatorSpec;
import dev.selvage.annotation.PriorMean;
import dev.selvage.generator.spec.Draft;
import dev.selvage.generator.spec.Faults;
import dev.selvage.generator.spec.Host;
import dev.selvage.generator.spec.Identifiers;
import dev.selvage.generator.spec.Place;
import dev.selvage.generator.spec.Spec;
import dev.selvage.generator.spec.SpecChecker;
import dev.selvage.generator.spec.Text;
import dev.selvage.internal.definition.Key;
import dev.selvage.internal.definition.Keys;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.annotation.processing.ProcessingEnvironment;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;

/** Reads an annotated interface as a spec. */
final class InterfaceReader {
  private final ProcessingEnvironment environment;
  private final TypeElement type;
  private final Hierarchy hierarchy;
  private final Faults faults = new Faults();
  private final MethodReader methods;

  InterfaceReader(ProcessingEnvironment environment, TypeElement type) {
    this.environment = environment;
    this.type = type;
    hierarchy = new Hierarchy(environment, type);
    methods = new MethodReader(environment, type, faults);
  }

  Spec read() {
    Host host = host();
    ElementPlace place = ElementPlace.of(type);
    List<Draft.Boundary> boundaries = new ArrayList<>();
    List<Draft.Value> means = new ArrayList<>();
    for (ExecutableElement method : hierarchy.functions()) {
      Annotated.find(method, Boundary.class)
          .ifPresent(annotation -> boundaries.add(boundary(method, annotation)));
      Annotated.find(method, PriorMean.class)
          .ifPresent(annotation -> means.add(methods.value(method, annotation)));
    }
    List<Text> outputs = texts("outputs");
    means.addAll(constantMeans(outputs, means));
    Draft draft =
        new Draft(
            place,
            Annotated.find(type, EmulatorSpec.class)
                .flatMap(own -> own.text("name"))
                .orElse(new Text(type.getSimpleName().toString(), place)),
            new Text(
                environment.getElementUtils().getPackageOf(type).getQualifiedName().toString(),
                place),
            hierarchy.giving("gradient").text("gradient").orElse(null),
            hierarchy.giving("inputs").annotations("inputs").stream()
                .flatMap(this::inputs)
                .toList(),
            hierarchy.giving("derived").annotations("derived").stream()
                .map(InterfaceReader::derived)
                .toList(),
            withKeys(outputs, place),
            new Draft.Prior(
                means,
                variance(Math.max(1, outputs.size())),
                Draft.stated(Keys.PRIOR, key -> texts(key.spelling()))),
            boundaries,
            texts("where"),
            host);
    return SpecChecker.check(draft, faults);
  }

  private Host host() {
    ElementPlace place = ElementPlace.of(type);
    List<Element> nesting =
        place.outward().takeWhile(element -> element instanceof TypeElement).toList();
    if (type.getKind() != ElementKind.INTERFACE) {
      faults.add(place, "a spec must be an interface; make " + type.getSimpleName() + " one");
    } else if (!type.getTypeParameters().isEmpty()) {
      faults.add(place, "a spec cannot have type parameters; remove them");
    } else if (nesting.stream()
        .anyMatch(element -> element.getModifiers().contains(Modifier.PRIVATE))) {
      faults.add(
          place,
          "the emulator cannot see a private interface; make it, and what encloses it, at least package-private");
    }
    faults.throwIfAny();
    List<String> names =
        new ArrayList<>(
            nesting.stream().map(element -> element.getSimpleName().toString()).toList());
    Collections.reverse(names);
    return new Host(
        List.copyOf(names),
        nesting.stream().allMatch(element -> element.getModifiers().contains(Modifier.PUBLIC)),
        hierarchy.needsImplementation());
  }

  private Stream<Draft.Input> inputs(Annotated input) {
    Map<String, List<Text>> ownOrShared =
        Draft.stated(
            Keys.INPUT,
            key ->
                input.gives(key.spelling())
                        || (input.gives("levels") && key.spelling().equals("scale"))
                    ? input.texts(key.spelling())
                    : texts(key.spelling()));
    if (input.gives("levels")
        ? input.gives("min") || input.gives("max")
        : !input.gives("min") || !input.gives("max")) {
      faults.add(
          input.place(), "an input needs either min and max, or levels; give one of the two");
    }
    return input.texts("name").stream()
        .map(
            name ->
                new Draft.Input(
                    name,
                    input.text("min").orElse(null),
                    input.text("max").orElse(null),
                    ownOrShared));
  }

  private static Draft.Derived derived(Annotated given) {
    return new Draft.Derived(
        given.text("name").orElse(new Text("", given.place())),
        given.text("value").orElse(null),
        given.text("boundary").orElse(null),
        given.text("output").orElse(null),
        Draft.stated(Keys.DERIVED, key -> given.texts(key.spelling())));
  }

  private List<Draft.Output> withKeys(List<Text> named, Place place) {
    List<Text> names = named.isEmpty() ? List.of(new Text("f", place)) : named;
    return IntStream.range(0, names.size())
        .mapToObj(
            k ->
                new Draft.Output(
                    names.get(k), Draft.stated(Keys.OUTPUT, key -> ofOutput(key, k, names.size()))))
        .toList();
  }

  /**
   * The element of a key such as scale is outputScale, with a value for all outputs or for each.
   */
  private List<Text> ofOutput(Key<?> key, int output, int outputs) {
    List<Text> given = texts("output" + Identifiers.capitalised(key.spelling()));
    boolean bounds = key.form() == Key.Form.BOUNDS;
    int each = bounds ? 2 : 1;
    if (given.size() != each && given.size() != each * outputs) {
      if (output == 0 && !given.isEmpty()) {
        faults.add(
            given.get(0).place(),
            "there are "
                + given.size()
                + (bounds ? " ends of " : " ")
                + key.spelling()
                + "s for "
                + outputs
                + " outputs; give "
                + (bounds ? "two, or two" : "one, or one")
                + " for each");
      }
      return List.of();
    }
    int first = output * each % given.size();
    return !bounds
        ? Stream.of(given.get(first)).filter(text -> !text.value().isEmpty()).toList()
        : List.of(openAt(given.get(first), "-1/0"), openAt(given.get(first + 1), "1/0"));
  }

  private static Text openAt(Text end, String infinity) {
    return end.value().equals(infinity) ? new Text(Draft.UNBOUNDED, end.place()) : end;
  }

  private Draft.Boundary boundary(ExecutableElement method, Annotated annotation) {
    return new Draft.Boundary(
        annotation
            .text("name")
            .orElse(new Text(method.getSimpleName().toString(), ElementPlace.of(method))),
        methods.pins(annotation.text("value").orElse(new Text("", annotation.place()))),
        List.of(methods.value(method, annotation)),
        Draft.stated(Keys.BOUNDARY, key -> annotation.texts(key.spelling())));
  }

  /** A constant yields to a method, unless that would silently drop a number that the user gave. */
  private List<Draft.Value> constantMeans(List<Text> named, List<Draft.Value> fromMethods) {
    List<Text> constants = texts("mean");
    if (constants.isEmpty()) {
      return List.of();
    }
    List<Text> outputs = named.isEmpty() ? List.of(new Text("f", constants.get(0).place())) : named;
    if (constants.size() != 1 && constants.size() != outputs.size()) {
      faults.add(
          constants.get(0).place(),
          "there are "
              + constants.size()
              + " means for "
              + outputs.size()
              + " outputs; give one, or one for each");
      return List.of();
    }
    List<Draft.Value> values = new ArrayList<>();
    for (int index = 0; index < outputs.size(); index++) {
      Text output = outputs.get(index);
      Text constant = constants.get(index % constants.size());
      boolean hasMethod =
          fromMethods.stream()
              .anyMatch(
                  mean ->
                      mean.outputs().isEmpty()
                          || mean.outputs().stream()
                              .anyMatch(name -> name.value().equals(output.value())));
      boolean yields =
          constant.value().equals("0")
              || constants.size() < outputs.size()
              || !((ElementPlace) constant.place()).isIn(type);
      if (!hasMethod || !yields) {
        values.add(new Draft.Value(List.of(output), new Draft.Written(constant)));
      }
    }
    return values;
  }

  private List<List<Text>> variance(int outputs) {
    List<Text> entries = texts("variance");
    return IntStream.iterate(0, from -> from < entries.size(), from -> from + outputs)
        .mapToObj(from -> entries.subList(from, Math.min(entries.size(), from + outputs)))
        .toList();
  }

  private List<Text> texts(String name) {
    return hierarchy.giving(name).texts(name);
  }
}
