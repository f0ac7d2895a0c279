package dev.selvage.processor;

import dev.selvage.generator.spec.Text;
import dev.selvage.generator.spec.Words;
import java.lang.annotation.Annotation;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import javax.lang.model.element.AnnotationMirror;
import javax.lang.model.element.AnnotationValue;
import javax.lang.model.element.Element;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;

/** The values that an annotation gives explicitly, as text with their places. */
record Annotated(Element element, AnnotationMirror mirror) {
  static Optional<Annotated> find(Element element, Class<? extends Annotation> type) {
    return element.getAnnotationMirrors().stream()
        .filter(
            mirror ->
                ((TypeElement) mirror.getAnnotationType().asElement())
                    .getQualifiedName()
                    .contentEquals(type.getName()))
        .findFirst()
        .map(mirror -> new Annotated(element, mirror));
  }

  ElementPlace place() {
    return new ElementPlace(element, mirror, null);
  }

  boolean gives(String name) {
    return value(name).isPresent();
  }

  Optional<Text> text(String name) {
    return texts(name).stream().findFirst();
  }

  List<Text> texts(String name) {
    return values(name).stream()
        .map(value -> new Text(spell(value.getValue()), new ElementPlace(element, mirror, value)))
        .toList();
  }

  List<Annotated> annotations(String name) {
    return values(name).stream()
        .map(value -> new Annotated(element, (AnnotationMirror) value.getValue()))
        .toList();
  }

  private Optional<AnnotationValue> value(String name) {
    return mirror.getElementValues().entrySet().stream()
        .filter(entry -> entry.getKey().getSimpleName().contentEquals(name))
        .findFirst()
        .map(Map.Entry::getValue);
  }

  private List<AnnotationValue> values(String name) {
    List<AnnotationValue> values =
        value(name)
            .map(
                value ->
                    value.getValue() instanceof List<?> list
                        ? list.stream().map(AnnotationValue.class::cast).toList()
                        : List.of(value))
            .orElse(List.of());
    // This is how javac shows a constant that it could not find.
    if (values.stream().anyMatch(value -> "<error>".equals(value.getValue()))) {
      throw new Unresolved("a value of " + name);
    }
    return values;
  }

  private static String spell(Object value) {
    if (value instanceof Number number) {
      double exact = number.doubleValue();
      // As a formula, so that the checker reports the value itself.
      return Double.isFinite(exact)
          ? Words.number(exact)
          : Double.isNaN(exact) ? "0/0" : exact > 0 ? "1/0" : "-1/0";
    }
    return value instanceof VariableElement constant
        ? constant.getSimpleName().toString()
        : value.toString();
  }
}
