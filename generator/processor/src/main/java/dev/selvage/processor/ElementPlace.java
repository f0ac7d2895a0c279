package dev.selvage.processor;

import dev.selvage.generator.spec.Place;
import java.util.Objects;
import java.util.stream.Stream;
import javax.lang.model.element.AnnotationMirror;
import javax.lang.model.element.AnnotationValue;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.TypeElement;
import org.jspecify.annotations.Nullable;

/** A declaration, one of its annotations, or a value in that. */
record ElementPlace(
    Element element, @Nullable AnnotationMirror annotation, @Nullable AnnotationValue value)
    implements Place {
  static ElementPlace of(Element element) {
    return new ElementPlace(element, null, null);
  }

  @Override
  public String describe() {
    return outward()
        .takeWhile(each -> each.getKind() != ElementKind.PACKAGE)
        .map(each -> each.getSimpleName().toString())
        .reduce((inner, outer) -> outer + "." + inner)
        .orElse("");
  }

  boolean isIn(TypeElement type) {
    return outward().anyMatch(type::equals);
  }

  /** Returns the declaration and those around it. */
  Stream<Element> outward() {
    return Stream.iterate(element, Objects::nonNull, Element::getEnclosingElement);
  }
}
