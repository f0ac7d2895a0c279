package dev.selvage.engine.solver;

import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * Lets threads share the starts of a solver. The first to join a round makes its start, once the
 * threads of the last round have had time to come back.
 */
final class Rounds {
  /** A round waits for them as long as the last start took, but never longer than this. */
  private static final long MOST_PATIENCE = TimeUnit.SECONDS.toNanos(1);

  private static final class Round {
    int members;
    boolean isOver;
    @Nullable RuntimeException failure;
  }

  private Round open = new Round();
  private boolean isBusy;
  private int expected;
  private long patience;

  /** Returns when a round that began after this call is over. Its first member runs the work. */
  void join(Runnable work) {
    try {
      Optional<Round> led = enter();
      if (led.isPresent()) {
        long start = System.nanoTime();
        try {
          requireNoFailure(led.get());
          work.run();
        } catch (RuntimeException e) {
          // An interruption is this thread's alone.
          if (!(e instanceof CancellationException)) {
            fail(led.get(), e);
          }
          throw e;
        } finally {
          end(led.get(), System.nanoTime() - start);
        }
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException("interrupted while waiting for the solver");
    }
  }

  /** Returns the round if this thread is to run it, and otherwise waits for its end. */
  private synchronized Optional<Round> enter() throws InterruptedException {
    Round round = open;
    if (round.members++ > 0) {
      notifyAll();
      while (!round.isOver) {
        wait();
      }
      requireNoFailure(round);
      return Optional.empty();
    }
    try {
      gather(round);
    } catch (InterruptedException e) {
      round.isOver = true;
      notifyAll();
      throw e;
    } finally {
      open = new Round();
    }
    isBusy = true;
    return Optional.of(round);
  }

  private synchronized void gather(Round round) throws InterruptedException {
    while (isBusy) {
      wait();
    }
    long deadline = System.nanoTime() + patience;
    while (round.members < expected && deadline - System.nanoTime() > 0) {
      TimeUnit.NANOSECONDS.timedWait(this, deadline - System.nanoTime());
    }
  }

  /** The threads that wait for the next round fail too, or they would work on for nothing. */
  private synchronized void fail(Round round, RuntimeException failure) {
    round.failure = failure;
    if (open.members > 0) {
      open.failure = failure;
    }
  }

  private synchronized void requireNoFailure(Round round) {
    if (round.failure != null) {
      throw round.failure;
    }
  }

  private synchronized void end(Round round, long nanos) {
    expected = round.members + open.members;
    patience = Math.min(nanos, MOST_PATIENCE);
    isBusy = false;
    round.isOver = true;
    notifyAll();
  }
}
