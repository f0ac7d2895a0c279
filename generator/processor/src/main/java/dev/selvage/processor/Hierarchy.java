package dev.selvage.processor;

import dev.selvage.annotation.Boundary;
import dev.selvage.annotation.EmulatorSpec;
import dev.selvage.annotation.PriorMean;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import javax.annotation.processing.ProcessingEnvironment;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.util.ElementFilter;
import javax.lang.model.util.Elements;

/** A spec's interface with all that it extends. */
final class Hierarchy {
  private final Elements elements;
  private final TypeElement spec;

  /** The spec first, then the others, nearest first. */
  private final List<TypeElement> types = new ArrayList<>();

  Hierarchy(ProcessingEnvironment environment, TypeElement spec) {
    elements = environment.getElementUtils();
    this.spec = spec;
    types.add(spec);
    for (int next = 0; next < types.size(); next++) {
      for (TypeMirror parent : types.get(next).getInterfaces()) {
        if (parent.getKind() == TypeKind.ERROR) {
          throw new Unresolved("the interface " + parent);
        }
        TypeElement element = (TypeElement) ((DeclaredType) parent).asElement();
        if (!types.contains(element)) {
          types.add(element);
        }
      }
    }
  }

  /** Returns the nearest spec annotation that gives a value, or the spec's own if none does. */
  Annotated giving(String name) {
    List<Annotated> annotations =
        types.stream().flatMap(type -> Annotated.find(type, EmulatorSpec.class).stream()).toList();
    return annotations.stream()
        .filter(annotation -> annotation.gives(name))
        .findFirst()
        .orElse(annotations.get(0));
  }

  /** Returns the marked methods that no other marked method overrides, sorted by signature. */
  List<ExecutableElement> functions() {
    return notOverridden(
        methods()
            .filter(
                method ->
                    Annotated.find(method, Boundary.class).isPresent()
                        || Annotated.find(method, PriorMean.class).isPresent())
            .sorted(Comparator.comparing(ExecutableElement::toString))
            .toList());
  }

  /** Returns whether an anonymous class with an empty body could not implement the spec. */
  boolean needsImplementation() {
    List<ExecutableElement> ofObject =
        ElementFilter.methodsIn(elements.getTypeElement("java.lang.Object").getEnclosedElements());
    return spec.getModifiers().contains(Modifier.SEALED)
        || notOverridden(methods().toList()).stream()
            .filter(method -> method.getModifiers().contains(Modifier.ABSTRACT))
            .anyMatch(
                method ->
                    ofObject.stream()
                        .noneMatch(
                            own ->
                                own.getModifiers().contains(Modifier.PUBLIC)
                                    && own.toString().equals(method.toString())));
  }

  private Stream<ExecutableElement> methods() {
    return types.stream()
        .flatMap(type -> ElementFilter.methodsIn(type.getEnclosedElements()).stream());
  }

  private List<ExecutableElement> notOverridden(List<ExecutableElement> methods) {
    return methods.stream()
        .filter(
            method ->
                methods.stream()
                    .noneMatch(
                        other ->
                            elements.overrides(
                                other, method, (TypeElement) other.getEnclosingElement())))
        .toList();
  }
}
