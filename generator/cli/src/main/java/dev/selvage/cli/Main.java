package dev.selvage.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.selvage.Selvage;
import dev.selvage.cli.commands.ClasspathCommand;
import dev.selvage.cli.commands.DesignCommand;
import dev.selvage.cli.commands.ExplainCommand;
import dev.selvage.cli.commands.FitCommand;
import dev.selvage.cli.commands.GenerateCommand;
import dev.selvage.cli.commands.InitCommand;
import dev.selvage.cli.commands.MatchCommand;
import dev.selvage.cli.commands.NeedsCommand;
import dev.selvage.cli.commands.PredictCommand;
import dev.selvage.cli.commands.RehearseCommand;
import dev.selvage.cli.commands.ScreenCommand;
import dev.selvage.cli.commands.SensitivityCommand;
import dev.selvage.cli.commands.ValidateCommand;
import dev.selvage.cli.options.Failures;
import dev.selvage.cli.terminal.Terminal;
import dev.selvage.cli.terminal.VectorModule;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintStream;
import java.util.Optional;
import java.util.function.Supplier;
import picocli.CommandLine;

/** The entry point. */
@CommandLine.Command(
    name = "selvage",
    description = "Emulates a simulator from its known boundaries and its runs.",
    mixinStandardHelpOptions = true,
    versionProvider = Main.Version.class,
    scope = CommandLine.ScopeType.INHERIT,
    subcommands = {
      InitCommand.class,
      GenerateCommand.class,
      ExplainCommand.class,
      ClasspathCommand.class,
      PredictCommand.class,
      FitCommand.class,
      ValidateCommand.class,
      DesignCommand.class,
      ScreenCommand.class,
      MatchCommand.class,
      SensitivityCommand.class,
      NeedsCommand.class,
      RehearseCommand.class,
      CommandLine.HelpCommand.class,
    })
public final class Main implements Supplier<Terminal> {
  private static final int FAILED = 1;
  private static final int MISUSED = 2;

  private final Terminal terminal;

  private Main(Terminal terminal) {
    this.terminal = terminal;
  }

  /** Gives the commands their streams. */
  @Override
  public Terminal get() {
    return terminal;
  }

  /** Runs a command and exits. */
  public static void main(String[] arguments) {
    VectorModule.load();
    PrintStream err = new PrintStream(new FileOutputStream(FileDescriptor.err), true, UTF_8);
    // Symja prints its faults, which must not mix with results.
    System.setOut(err);
    System.exit(
        run(new Terminal(System.in, new FileOutputStream(FileDescriptor.out), err), arguments));
  }

  static int run(Terminal terminal, String... arguments) {
    try {
      return new CommandLine(new Main(terminal))
          .setOut(terminal.results())
          .setErr(terminal.messages())
          .setExpandAtFiles(false)
          .setCaseInsensitiveEnumValuesAllowed(true)
          .setExecutionStrategy(parsed -> execute(terminal, parsed))
          .setParameterExceptionHandler((e, given) -> misuse(terminal, e))
          .setExecutionExceptionHandler((e, command, parsed) -> failure(terminal, e))
          .execute(arguments);
    } catch (OutOfMemoryError e) {
      return failure(terminal, e);
    }
  }

  private static int execute(Terminal terminal, CommandLine.ParseResult parsed) {
    Integer helped = CommandLine.executeHelpRequest(parsed);
    if (helped != null) {
      return helped;
    }
    Optional<String> objection =
        Optional.ofNullable(parsed.subcommand())
            .flatMap(command -> JavaModules.objectionTo(command.commandSpec()));
    objection.ifPresent(terminal::say);
    return objection.isPresent() ? FAILED : new CommandLine.RunLast().execute(parsed);
  }

  private static int misuse(Terminal terminal, CommandLine.ParameterException e) {
    String command = e.getCommandLine().getCommandSpec().qualifiedName();
    terminal.say(command + ": " + e.getMessage());
    CommandLine.UnmatchedArgumentException.printSuggestions(e, terminal.messages());
    terminal.say("See '" + command + " --help'.");
    return MISUSED;
  }

  private static int failure(Terminal terminal, Throwable e) {
    // A reader such as head closes the pipe once it has enough.
    Optional.of(Failures.message(e))
        .filter(message -> !message.equals("selvage: Broken pipe"))
        .ifPresent(terminal::say);
    return FAILED;
  }

  static final class Version implements CommandLine.IVersionProvider {
    @Override
    public String[] getVersion() throws IOException {
      try (InputStream stream = requireNonNull(Main.class.getResourceAsStream("version.txt"))) {
        return new String[] {
          "selvage "
              + new String(stream.readAllBytes(), UTF_8).strip()
              + " ("
              + Selvage.activePath()
              + " path)"
        };
      }
    }
  }
}
