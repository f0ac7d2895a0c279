package dev.selvage.analysis.internal.matching;

import dev.selvage.support.Heap;
import dev.selvage.support.Parallel;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import java.util.function.LongFunction;

/**
 * Works numbered blocks on some threads in constant memory, and hands over their results in order.
 */
public final class Blocks {
  /** The share of the heap that blocks in flight may take. */
  private static final double HEAP_SHARE = 0.25;

  private Blocks() {}

  /** The results and the progress arrive on the calling thread. */
  public static <T> void run(
      long count,
      double bytesEach,
      int threads,
      LongFunction<T> work,
      Consumer<T> results,
      DoubleConsumer progress) {
    Parallel.requireThreads(threads);
    long inFlight = Math.min(16L * threads, Heap.howMany(bytesEach, HEAP_SHARE));
    ExecutorService pool = Executors.newFixedThreadPool(threads);
    try {
      Deque<CompletableFuture<T>> pending = new ArrayDeque<>();
      for (long done = 0; done < count; done++) {
        while (pending.size() < inFlight && done + pending.size() < count) {
          long next = done + pending.size();
          pending.add(CompletableFuture.supplyAsync(() -> work.apply(next), pool));
        }
        results.accept(Parallel.join(pending.remove()));
        progress.accept((done + 1.0) / (double) count);
      }
    } finally {
      pool.shutdownNow();
    }
  }
}
