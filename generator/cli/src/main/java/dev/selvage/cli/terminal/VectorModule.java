package dev.selvage.cli.terminal;

/** The JDK's module of vector instructions. */
public final class VectorModule {
  private VectorModule() {}

  /**
   * The flag --add-modules would do this, with a warning on standard error that nothing turns off.
   * The jar's manifest opens the JDK's own loader to us.
   */
  public static void load() {
    try {
      Class.forName("jdk.internal.module.Modules")
          .getMethod("loadModule", String.class)
          .invoke(null, "jdk.incubator.vector");
    } catch (ReflectiveOperationException e) {
      // The portable path serves, and --version says so.
    }
  }
}
