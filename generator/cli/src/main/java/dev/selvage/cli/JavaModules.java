package dev.selvage.cli;

import dev.selvage.cli.commands.ClasspathCommand;
import dev.selvage.cli.commands.ExplainCommand;
import dev.selvage.cli.commands.GenerateCommand;
import dev.selvage.cli.commands.InitCommand;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import picocli.CommandLine.Model.CommandSpec;

/**
 * The modules that a command needs of its Java. They are checked before it starts, because Symja
 * prints a stack trace for a missing class, and javac blames the class path.
 */
final class JavaModules {
  /** JavaPoet needs the first, and Symja the others. */
  private static final List<String> TO_GENERATE =
      List.of("java.compiler", "java.desktop", "java.logging");

  private static final List<String> TO_COMPILE = List.of("jdk.compiler", "jdk.zipfs");

  private JavaModules() {}

  /** Returns why this Java cannot run a command, if it cannot. */
  static Optional<String> objectionTo(CommandSpec command) {
    List<String> missing =
        neededBy(command.userObject())
            .filter(name -> ModuleLayer.boot().findModule(name).isEmpty())
            .toList();
    if (missing.isEmpty()) {
      return Optional.empty();
    }
    return Optional.of(
        command.qualifiedName()
            + ": the Java in "
            + System.getProperty("java.home")
            + (missing.size() == 1 ? " lacks the module " : " lacks the modules ")
            + String.join(", ", missing)
            + "; set JAVA_HOME to a full JDK, 17 or later, or add what is missing to jlink's"
            + " --add-modules or to --limit-modules");
  }

  private static Stream<String> neededBy(Object command) {
    if (command instanceof ClasspathCommand || command instanceof InitCommand) {
      return Stream.of("java.compiler");
    }
    return command instanceof GenerateCommand || command instanceof ExplainCommand
        ? TO_GENERATE.stream()
        : Stream.concat(TO_GENERATE.stream(), TO_COMPILE.stream());
  }
}
