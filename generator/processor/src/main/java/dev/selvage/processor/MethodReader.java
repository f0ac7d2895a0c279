package dev.selvage.processor;

import dev.selvage.annotation.InputName;
import dev.selvage.generator.spec.Draft;
import dev.selvage.generator.spec.Faults;
import dev.selvage.generator.spec.Text;
import dev.selvage.generator.spec.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import javax.annotation.processing.ProcessingEnvironment;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.ArrayType;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import org.jspecify.annotations.Nullable;

/** Checks the form of a spec's methods, and reads their parameters and pins. */
final class MethodReader {
  private final ProcessingEnvironment environment;
  private final TypeElement spec;
  private final Faults faults;

  MethodReader(ProcessingEnvironment environment, TypeElement spec, Faults faults) {
    this.environment = environment;
    this.spec = spec;
    this.faults = faults;
  }

  Draft.Value value(ExecutableElement method, Annotated annotation) {
    ElementPlace place = ElementPlace.of(method);
    String name = method.getSimpleName().toString();
    boolean isStatic = method.getModifiers().contains(Modifier.STATIC);
    boolean returnsArray = isDoubles(method.getReturnType());
    if (method.getModifiers().contains(Modifier.PRIVATE)) {
      faults.add(
          place, name + " is private, so the emulator cannot call it; make it default or static");
    } else if (isStatic && !spec.equals(method.getEnclosingElement())) {
      faults.add(
          place, name + " is static, and Java does not inherit those; make it a default method");
    }
    if (!returnsArray && method.getReturnType().getKind() != TypeKind.DOUBLE) {
      faults.add(
          place,
          name
              + " returns "
              + method.getReturnType()
              + "; return double, or double[] for several outputs");
    }
    for (TypeMirror thrown : method.getThrownTypes()) {
      if (isChecked(resolved(thrown))) {
        faults.add(
            place, name + " throws the checked " + thrown + "; wrap it in an unchecked exception");
      }
    }
    return new Draft.Value(
        annotation.texts("outputs"),
        new Draft.Method(place, name, isStatic, parameters(method), returnsArray));
  }

  /** Splits "a = 0, b = max(1, 2)" at the commas outside parentheses. */
  List<Draft.Pin> pins(Text text) {
    List<Draft.Pin> pins = new ArrayList<>();
    String whole = text.value() + ",";
    int depth = 0;
    int start = 0;
    for (int at = 0; at < whole.length(); at++) {
      char c = whole.charAt(at);
      depth += c == '(' ? 1 : c == ')' ? -1 : 0;
      if (c == ',' && (depth <= 0 || at == whole.length() - 1)) {
        String[] sides = whole.substring(start, at).split("=", -1);
        if (sides.length == 2) {
          pins.add(
              new Draft.Pin(
                  new Text(sides[0].strip(), text.place()),
                  new Text(sides[1].strip(), text.place())));
        } else {
          faults.add(
              text.place(),
              Words.quote(whole.substring(start, at).strip())
                  + " is not a pin; write the boundary as \"x1 = 0, x2 = -pi\"");
        }
        start = at + 1;
      }
    }
    return pins;
  }

  private @Nullable List<Text> parameters(ExecutableElement method) {
    List<? extends VariableElement> parameters = method.getParameters();
    if (parameters.size() == 1 && isDoubles(parameters.get(0).asType())) {
      return null;
    }
    List<Text> names = new ArrayList<>();
    boolean namesAreLost = ParameterNames.areLost(environment, method);
    for (VariableElement parameter : parameters) {
      ElementPlace place = ElementPlace.of(parameter);
      Text own = new Text(parameter.getSimpleName().toString(), place);
      Text name =
          Annotated.find(parameter, InputName.class)
              .flatMap(annotation -> annotation.text("value"))
              .orElse(own);
      if (resolved(parameter.asType()).getKind() != TypeKind.DOUBLE) {
        faults.add(
            place,
            own.value()
                + " has type "
                + parameter.asType()
                + "; take each input as a double, or the whole point as one double[]");
      } else if (namesAreLost && name.equals(own)) {
        // One fault for the method, however many parameters it has.
        faults.add(ElementPlace.of(method), ParameterNames.advice(method));
      } else {
        names.add(name);
      }
    }
    return names;
  }

  private static boolean isDoubles(TypeMirror type) {
    return resolved(type).getKind() == TypeKind.ARRAY
        && ((ArrayType) type).getComponentType().getKind() == TypeKind.DOUBLE;
  }

  private boolean isChecked(TypeMirror thrown) {
    return Stream.of("java.lang.RuntimeException", "java.lang.Error")
        .noneMatch(
            name ->
                environment
                    .getTypeUtils()
                    .isSubtype(
                        thrown, environment.getElementUtils().getTypeElement(name).asType()));
  }

  private static TypeMirror resolved(TypeMirror type) {
    if (type.getKind() == TypeKind.ERROR) {
      throw new Unresolved("the type " + type);
    }
    return type;
  }
}
