package dev.selvage.spi;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.lang.management.ManagementFactory;
import java.util.Optional;

/** Picks the vector kernels only where they would compile to vector instructions. */
final class KernelChoice {
  private KernelChoice() {}

  static Kernels choose() {
    boolean forced = "portable".equals(System.getProperty("selvage.path"));
    return (forced ? Optional.<Kernels>empty() : vector()).orElseGet(PortableKernels::new);
  }

  static Optional<Kernels> vector() {
    try {
      Class<? extends Kernels> kernels =
          Class.forName("dev.selvage.spi.VectorKernels").asSubclass(Kernels.class);
      return HotSpot.compilesVectors()
          ? Optional.of(kernels.getDeclaredConstructor().newInstance())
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
      return Boolean.parseBoolean(vm.getVMOption("UseFMA").getValue())
          && Boolean.parseBoolean(vm.getVMOption("UseCompiler").getValue())
          && number(vm, "TieredStopAtLevel") == 4
          && number(vm, "MaxVectorSize") >= 16
          && (!x86 || number(vm, "UseAVX") >= 2);
    }

    private static int number(HotSpotDiagnosticMXBean vm, String option) {
      return Integer.parseInt(vm.getVMOption(option).getValue());
    }
  }
}
