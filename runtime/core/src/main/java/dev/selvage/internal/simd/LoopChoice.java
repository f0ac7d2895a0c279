package dev.selvage.internal.simd;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.lang.management.ManagementFactory;
import java.util.Optional;
import java.util.stream.Stream;

/** Picks the vector loops only where they would compile to vector instructions. */
final class LoopChoice {
  private LoopChoice() {}

  static Loops choose() {
    boolean forced = "portable".equals(System.getProperty("selvage.path"));
    return (forced ? Optional.<Loops>empty() : vector()).orElseGet(PortableLoops::new);
  }

  static Optional<Loops> vector() {
    try {
      // Were it in module-info, javac would warn every user of an incubator module.
      LoopChoice.class
          .getModule()
          .addReads(Class.forName("jdk.incubator.vector.VectorSpecies").getModule());
      Class<? extends Loops> loops =
          Class.forName("dev.selvage.internal.simd.VectorLoops").asSubclass(Loops.class);
      return HotSpot.compilesVectors()
          ? Optional.of(loops.getDeclaredConstructor().newInstance())
          : Optional.empty();
    } catch (ReflectiveOperationException | LinkageError | IllegalArgumentException e) {
      // No incubator module, or a JVM that cannot say what it supports.
      return Optional.empty();
    }
  }

  /** Apart, so that a JVM without the management module fails only on loading this. */
  private static final class HotSpot {
    static boolean compilesVectors() {
      HotSpotDiagnosticMXBean vm =
          ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class);
      if (vm == null) {
        return false;
      }
      boolean x86 = System.getProperty("os.arch", "").matches("amd64|x86_64|x86|i.86");
      return optimises(vm)
          && Stream.of("UseFMA", "Inline", "EnableVectorSupport")
              .noneMatch(flag -> is(vm, flag, "false"))
          && number(vm, "MaxVectorSize") >= 16
          && (!x86 || number(vm, "UseAVX") >= 2);
    }

    /** Only the top tier of the JIT knows vectors, and there are several ways to turn it off. */
    private static boolean optimises(HotSpotDiagnosticMXBean vm) {
      return is(vm, "UseCompiler", "true")
          && number(vm, "TieredStopAtLevel") == 4
          && !is(vm, "CompilationMode", "quick-only")
          && !System.getProperty("java.vm.info", "").contains("emulated-client");
    }

    private static boolean is(HotSpotDiagnosticMXBean vm, String option, String value) {
      try {
        return vm.getVMOption(option).getValue().equals(value);
      } catch (IllegalArgumentException e) {
        // An experimental option cannot be read, or set, until it is unlocked.
        return false;
      }
    }

    private static int number(HotSpotDiagnosticMXBean vm, String option) {
      return Integer.parseInt(vm.getVMOption(option).getValue());
    }
  }
}
