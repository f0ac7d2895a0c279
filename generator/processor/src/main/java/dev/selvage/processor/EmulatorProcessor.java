package dev.selvage.processor;

import static java.util.Objects.requireNonNull;

import dev.selvage.annotation.Boundary;
import dev.selvage.annotation.EmulatorSpec;
import dev.selvage.annotation.PriorMean;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import javax.annotation.processing.AbstractProcessor;
import javax.annotation.processing.RoundEnvironment;
import javax.annotation.processing.SupportedAnnotationTypes;
import javax.lang.model.SourceVersion;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.TypeElement;
import javax.lang.model.util.ElementFilter;
import javax.tools.Diagnostic;

/**
 * Generates an emulator for each interface marked as a spec. Without one, it loads nothing else.
 */
@SupportedAnnotationTypes("dev.selvage.annotation.*")
public final class EmulatorProcessor extends AbstractProcessor {
  /** By name, because elements do not outlive their round. */
  private final Set<String> waiting = new TreeSet<>();

  /** For the compiler's service loader. */
  public EmulatorProcessor() {}

  @Override
  public SourceVersion getSupportedSourceVersion() {
    return SourceVersion.latestSupported();
  }

  // The annotations are ours alone, and unclaimed they would fail a build with -Xlint -Werror.
  @SuppressWarnings("DoNotClaimAnnotations")
  @Override
  public boolean process(Set<? extends TypeElement> annotations, RoundEnvironment round) {
    List<TypeElement> specs = new ArrayList<>();
    waiting.forEach(name -> specs.add(processingEnv.getElementUtils().getTypeElement(name)));
    waiting.clear();
    specs.addAll(ElementFilter.typesIn(round.getElementsAnnotatedWith(EmulatorSpec.class)));
    for (TypeElement spec : specs) {
      if (!new SpecGeneration(processingEnv, spec).attempt(round.processingOver())) {
        waiting.add(spec.getQualifiedName().toString());
      }
    }
    for (Element method :
        round.getElementsAnnotatedWithAny(Set.of(Boundary.class, PriorMean.class))) {
      if (requireNonNull(method.getEnclosingElement()).getKind() != ElementKind.INTERFACE) {
        processingEnv
            .getMessager()
            .printMessage(
                Diagnostic.Kind.ERROR,
                "no spec can use a method of a class; move it to an @EmulatorSpec interface",
                method);
      }
    }
    return true;
  }
}
