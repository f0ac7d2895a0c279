package dev.selvage.support;

import dev.selvage.EmulatorException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** Shares work among threads. */
public final class Parallel {
  private Parallel() {}

  /** Work on the items from one index up to another. One thread uses each instance. */
  public interface Worker {
    void run(int from, int to);
  }

  public static int cores() {
    return Runtime.getRuntime().availableProcessors();
  }

  public static void requireThreads(int threads) {
    if (threads < 1) {
      throw new EmulatorException("threads is " + threads + "; give 1 or more");
    }
  }

  /** Returns the results of some numbered tasks, in their order. */
  public static <T> List<T> map(int count, int threads, IntFunction<T> task) {
    AtomicReferenceArray<T> results = new AtomicReferenceArray<>(count);
    run(count, 1, threads, () -> (from, to) -> results.set(from, task.apply(from)));
    return IntStream.range(0, count).mapToObj(results::get).toList();
  }

  /** Hands out the items in rising order, a chunk at a time, to this thread and others. */
  public static void run(int count, int chunk, int threads, Supplier<Worker> workers) {
    requireThreads(threads);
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
    join(CompletableFuture.allOf(helpers.toArray(CompletableFuture<?>[]::new)));
  }

  /** Waits for a result, and throws what its task threw. */
  public static <T> T join(CompletableFuture<T> future) {
    try {
      return future.join();
    } catch (CompletionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw e.getCause() instanceof RuntimeException cause ? cause : e;
    }
  }
}
