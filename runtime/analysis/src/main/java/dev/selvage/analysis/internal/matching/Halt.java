package dev.selvage.analysis.internal.matching;

import java.util.concurrent.CancellationException;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Stops all the threads of one search, once its owner is interrupted or a batch has failed. */
final class Halt {
  private final Thread owner;
  private volatile @Nullable RuntimeException failure;

  Halt(Thread owner) {
    this.owner = owner;
  }

  <T> T guard(Supplier<T> batch) {
    if (owner.isInterrupted()) {
      throw new CancellationException("the search was interrupted");
    }
    RuntimeException earlier = failure;
    if (earlier != null) {
      throw earlier;
    }
    try {
      return batch.get();
    } catch (RuntimeException e) {
      failure = e;
      throw e;
    }
  }
}
