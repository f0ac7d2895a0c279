package dev.selvage.analysis.internal.campaign;

import static java.util.Objects.requireNonNull;

import dev.selvage.EmulatorException;
import dev.selvage.internal.linear.Dense;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletionService;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorCompletionService;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Makes the runs of a wave that the log lacks, several at once, and logs each as it ends. */
public final class Dispatcher {
  private static final long NANOS_BETWEEN_LINES = 2_000_000_000L;

  /** Makes one run. */
  public interface Simulator {
    double[][] run(double[][] points) throws IOException, InterruptedException;
  }

  /** Hears that a run is logged. */
  public interface Receipt {
    void saved(double[][] points) throws IOException;
  }

  private record Finished(RunLog.Entry entry, String fault) {}

  private final RunLog log;
  private final int wave;
  private final Simulator simulator;
  private final Receipt receipt;
  private final Consumer<String> say;

  /** What stopped the wave. The runs that have not begun end with it too. */
  private final AtomicReference<@Nullable Exception> stop = new AtomicReference<>();

  private String lastFault = "";
  private long nextLine = System.nanoTime();

  public Dispatcher(
      RunLog log, int wave, Simulator simulator, Receipt receipt, Consumer<String> say) {
    this.log = log;
    this.wave = wave;
    this.simulator = simulator;
    this.receipt = receipt;
    this.say = say;
  }

  /** The design has the points of each run. */
  public void run(List<double[][]> design, int jobs) throws IOException, InterruptedException {
    Set<Integer> logged =
        log.inWave(wave).stream().map(RunLog.Entry::number).collect(Collectors.toSet());
    List<Integer> open =
        IntStream.rangeClosed(1, design.size())
            .boxed()
            .filter(number -> !logged.contains(number))
            .toList();
    if (!open.isEmpty()) {
      say.accept(
          "making "
              + open.size()
              + (logged.isEmpty() ? "" : " more")
              + (open.size() == 1 ? " run" : " runs"));
      nextLine = System.nanoTime() + NANOS_BETWEEN_LINES;
      dispatch(design, open, jobs);
    }

    // This says more of the simulator than of the inputs, so the failures are not held against
    // them.
    long succeeded = log.inWave(wave).stream().filter(entry -> !entry.failed()).count();
    if (succeeded < 2) {
      log.removeFailures(wave);
      throw new EmulatorException(
          (succeeded == 0
                  ? "every run of wave " + wave + " failed"
                  : "all but one run of wave " + wave + " failed")
              + "; mend the simulator or narrow the ranges, and start again to retry them"
              + (lastFault.isEmpty() ? "" : ". The last: " + lastFault));
    }
  }

  private void dispatch(List<double[][]> design, List<Integer> open, int jobs)
      throws IOException, InterruptedException {
    ExecutorService pool = Executors.newFixedThreadPool(Math.min(jobs, open.size()));
    CompletionService<Finished> finished = new ExecutorCompletionService<>(pool);
    try {
      open.forEach(
          number -> {
            Future<Finished> unused =
                finished.submit(() -> attempt(number, design.get(number - 1)));
          });
      for (int left = open.size() - 1; left >= 0; left--) {
        keep(outcome(finished.take()));
        if (left == 0 || System.nanoTime() - nextLine > 0) {
          nextLine = System.nanoTime() + NANOS_BETWEEN_LINES;
          say.accept((design.size() - left) + " of " + design.size() + " runs are done");
        }
      }
    } finally {
      pool.shutdownNow();
      keepStragglers(pool, finished);
    }
  }

  /**
   * After a stop, a run that still ends well is kept. One that fails may only have been stopped.
   */
  private void keepStragglers(ExecutorService pool, CompletionService<Finished> finished)
      throws IOException, InterruptedException {
    pool.awaitTermination(Long.MAX_VALUE, TimeUnit.NANOSECONDS);
    for (Future<Finished> late = finished.poll(); late != null; late = finished.poll()) {
      try {
        if (late.get().fault.isEmpty()) {
          keep(late.get());
        }
      } catch (ExecutionException e) {
        // The cause of the stop is already on its way to the caller.
      }
    }
  }

  private static Finished outcome(Future<Finished> done) throws IOException, InterruptedException {
    try {
      return done.get();
    } catch (ExecutionException e) {
      throw rethrown(requireNonNull(e.getCause()));
    }
  }

  private static RuntimeException rethrown(Throwable fault)
      throws IOException, InterruptedException {
    if (fault instanceof IOException cause) {
      throw cause;
    }
    if (fault instanceof InterruptedException cause) {
      throw cause;
    }
    if (fault instanceof Error cause) {
      throw cause;
    }
    return fault instanceof RuntimeException cause ? cause : new IllegalStateException(fault);
  }

  private void keep(Finished run) throws IOException {
    log.add(run.entry);
    receipt.saved(run.entry.points());
    if (!run.fault.isEmpty()) {
      lastFault = run.fault;
      say.accept(
          "run " + run.entry.number() + " failed: " + run.fault.lines().findFirst().orElse(""));
    }
  }

  private Finished attempt(int number, double[][] points) throws IOException, InterruptedException {
    double[][] results = Dense.matrix(points.length, log.outputs(), (row, output) -> Double.NaN);
    RunLog.Entry entry = new RunLog.Entry(wave, number, points, results);
    Exception first = stop.get();
    if (first != null) {
      throw rethrown(first);
    }
    double[][] given;
    try {
      given = simulator.run(Stream.of(points).map(double[]::clone).toArray(double[][]::new));
    } catch (IOException | InterruptedException e) {
      // Before this thread can take the next run from the queue.
      stop.compareAndSet(null, e);
      throw e;
    } catch (RuntimeException e) {
      return new Finished(
          entry, e instanceof EmulatorException ? String.valueOf(e.getMessage()) : e.toString());
    }

    if (given.length != points.length
        || Stream.of(given).anyMatch(row -> row.length != log.outputs())) {
      throw new EmulatorException(
          "the simulator's results have the wrong shape; for these "
              + points.length
              + " points, return a row each of "
              + log.outputs()
              + " outputs");
    }
    for (int row = 0; row < points.length; row++) {
      double[] own = given[row];
      Arrays.setAll(
          results[row], output -> Double.isFinite(own[output]) ? own[output] : Double.NaN);
    }
    return new Finished(entry, entry.failed() ? "no result is a finite number" : "");
  }
}
