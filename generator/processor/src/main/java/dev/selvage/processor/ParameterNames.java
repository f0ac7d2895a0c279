package dev.selvage.processor;

import com.sun.source.util.Trees;
import java.util.List;
import java.util.stream.IntStream;
import javax.annotation.processing.ProcessingEnvironment;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.VariableElement;

/**
 * Notices a method that comes from a class file without its parameters' names, as an inherited or
 * reprocessed one may. A record of the names beside the class file would not be safe: swapping two
 * of them leaves the class file as it was, so nothing could show that the record is stale.
 */
final class ParameterNames {
  private ParameterNames() {}

  /** Returns whether the names are the compiler's stand-ins: arg0, arg1 and so on. */
  static boolean areLost(ProcessingEnvironment environment, ExecutableElement method) {
    List<? extends VariableElement> parameters = method.getParameters();
    return IntStream.range(0, parameters.size())
            .allMatch(index -> parameters.get(index).getSimpleName().contentEquals("arg" + index))
        && !hasSource(environment, method);
  }

  static String advice(ExecutableElement method) {
    return "the class file of "
        + method.getEnclosingElement()
        + " has no parameter names for "
        + method.getSimpleName()
        + ", which bind it to the inputs; compile its source again with -parameters"
        + " (Maven: <parameters>true</parameters>; Gradle: options.compilerArgs.add(\"-parameters\")),"
        + " or mark each parameter with @InputName";
  }

  /** Inputs may really be named arg0 and arg1. Where the compiler will not say, we do not guess. */
  private static boolean hasSource(ProcessingEnvironment environment, ExecutableElement method) {
    try {
      return Trees.instance(environment).getTree(method) != null;
    } catch (IllegalArgumentException | LinkageError notPlainJavac) {
      return false;
    }
  }
}
