package dev.selvage.generator;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import dev.selvage.Emulator;
import dev.selvage.Kernel;
import java.lang.management.ManagementFactory;
import java.lang.management.MemoryMXBean;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Isolated;

@Isolated("It measures the heap.")
class ScratchTest {
  private static final Problem CUBE =
      Problem.plain(
          3, Kernel.GAUSSIAN, 0.8, List.of(Map.of(0, 1.0), Map.of(1, 2.0), Map.of(2, 0.5)));
  private static final double[] X = {2, 1, 1};

  private static long heapInUse() {
    MemoryMXBean memory = ManagementFactory.getMemoryMXBean();
    memory.gc();
    return memory.getHeapMemoryUsage().getUsed();
  }

  @Test
  void droppedCopiesLeaveNoScratchBehind() {
    Emulator trained = (Emulator) CUBE.emulator().train(CUBE.runs(CUBE.points(1, 4)));
    long before = heapInUse();
    // All are alive at once, so none can clear another's entry in the thread's table.
    List<Emulator> copies = new ArrayList<>();
    for (int i = 0; i < 2000; i++) {
      Emulator copy = trained.withHyperparameters(trained.hyperparameters().withMean(i));
      assertThat(copy.variance(X)).isPositive();
      copies.add(copy);
    }
    assertThat(copies).hasSize(2000);
    copies.clear();

    assertThat(heapInUse() - before).isLessThan(4 << 20);
  }

  @Test
  void aNewThreadBorrowsTheScratchOfEarlierOnes() {
    Emulator trained = (Emulator) CUBE.emulator().train(CUBE.runs(CUBE.points(1, 100)));
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    Supplier<Long> allocated =
        () -> {
          long before = threads.getCurrentThreadAllocatedBytes();
          trained.predict(X, new double[2]);
          return threads.getCurrentThreadAllocatedBytes() - before;
        };
    // Until the JIT has compiled them, vector operations allocate.
    for (int call = 0; call < 1_000_000 && allocated.get() > 100; call++) {
      trained.variance(X);
    }

    assertThat(CompletableFuture.supplyAsync(allocated, job -> new Thread(job).start()).join())
        .isLessThan(2000);
  }
}
