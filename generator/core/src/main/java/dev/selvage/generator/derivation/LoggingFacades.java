package dev.selvage.generator.derivation;

import java.io.PrintStream;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/**
 * Starts the two logging facades that Symja uses, without their notices that they found no backend.
 * A backend or a setting of ours would silence them too, but could displace a host program's own.
 */
final class LoggingFacades {
  private static final Pattern NO_BACKEND =
      Pattern.compile(
          "^SLF4J.*(Failed to load class|No SLF4J providers|no-operation|#StaticLoggerBinder|#noProviders)"
              + "|Log4j.* could not find a logging");

  private LoggingFacades() {}

  static void startQuietly() {
    PrintStream original = System.err;
    PrintStream filter = withoutNotices(original, Thread.currentThread());
    System.setErr(filter);
    try {
      // By name, because Log4j's class files make javac warn of annotations that are absent.
      Class.forName("org.apache.logging.log4j.LogManager");
      LoggerFactory.getILoggerFactory();
    } catch (ClassNotFoundException e) {
      throw new IllegalStateException("Symja needs log4j-api on the class path", e);
    } finally {
      // Another thread may have set its own meanwhile.
      if (System.err == filter) {
        System.setErr(original);
      }
    }
  }

  /** All else passes, because the facades keep the stream that they found. */
  private static PrintStream withoutNotices(PrintStream original, Thread starter) {
    return new PrintStream(original, true) {
      @Override
      public void println(@Nullable String line) {
        if (!Thread.currentThread().equals(starter)
            || !NO_BACKEND.matcher(String.valueOf(line)).find()) {
          original.println(line);
        }
      }
    };
  }
}
