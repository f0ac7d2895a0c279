package dev.selvage.analysis.internal.search;

import dev.selvage.support.Parallel;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.DoubleConsumer;
import java.util.function.IntFunction;

/**
 * A span of some work's progress. Reports never fall, and reach the listener on the thread that
 * began.
 */
public final class ProgressSpan {
  private final Listener listener;
  private final double from;
  private final double to;

  private static final class Listener {
    final Thread owner = Thread.currentThread();
    final DoubleConsumer hearer;
    double heard;

    Listener(DoubleConsumer hearer) {
      this.hearer = hearer;
    }
  }

  public ProgressSpan(DoubleConsumer listener) {
    this(new Listener(listener), 0, 1);
  }

  private ProgressSpan(Listener listener, double from, double to) {
    this.listener = listener;
    this.from = from;
    this.to = to;
  }

  public ProgressSpan part(double start, double end) {
    return new ProgressSpan(listener, from + start * (to - from), from + end * (to - from));
  }

  public void report(double fraction) {
    if (Thread.currentThread().equals(listener.owner)) {
      listener.heard = Math.max(listener.heard, from + fraction * (to - from));
      listener.hearer.accept(listener.heard);
    }
  }

  /** Runs tasks of about equal length on some threads, and returns their results in order. */
  public <T> List<T> map(int count, int threads, IntFunction<T> task) {
    AtomicInteger done = new AtomicInteger();
    return Parallel.map(
        count,
        threads,
        index -> {
          T result = task.apply(index);
          report((double) done.incrementAndGet() / count);
          return result;
        });
  }
}
