package dev.selvage.spi;

import dev.selvage.EmulatorException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;

/** Shares the points of a batch among threads. */
final class Parallel {
  private Parallel() {}

  /** Work on the points from one index up to another. One thread uses each instance. */
  interface Worker {
    void run(int from, int to);
  }

  static void run(int count, int chunk, int threads, Supplier<Worker> workers) {
    if (threads < 1) {
      throw new EmulatorException("threads is " + threads + "; give 1 or more");
    }
    AtomicLong next = new AtomicLong();
    Runnable task =
        () -> {
          try {
            Worker worker = workers.get();
            for (long from = next.getAndAdd(chunk); from < count; from = next.getAndAdd(chunk)) {
              worker.run((int) from, (int) Math.min(count, from + chunk));
            }
          } finally {
            // After a failure the other threads have nothing worth starting.
            next.set(count);
          }
        };
    List<CompletableFuture<Void>> helpers = new ArrayList<>();
    for (int helper = 1; helper < threads && (long) helper * chunk < count; helper++) {
      helpers.add(CompletableFuture.runAsync(task, job -> new Thread(job, "selvage").start()));
    }
    helpers.add(CompletableFuture.runAsync(task, Runnable::run));
    try {
      CompletableFuture.allOf(helpers.toArray(CompletableFuture<?>[]::new)).join();
    } catch (CompletionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw e.getCause() instanceof RuntimeException cause ? cause : e;
    }
  }
}
