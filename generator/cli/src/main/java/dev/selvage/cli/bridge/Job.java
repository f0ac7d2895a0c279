package dev.selvage.cli.bridge;

import static java.util.Objects.requireNonNull;

import dev.selvage.analysis.Progress;
import dev.selvage.cli.options.Failures;
import dev.selvage.cli.terminal.UsageException;
import dev.selvage.support.Notes;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.CancellationException;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Work that another language waits for. That language is called by no thread of ours: it polls, and
 * so shows progress, answers for its own functions and hears Ctrl-C, all on its own thread.
 */
public final class Job {
  /** The job that a thread works for. Threads that it starts work for the same. */
  private static final InheritableThreadLocal<@Nullable Job> CURRENT =
      new InheritableThreadLocal<>();

  /** How long the other runs of a wave may take to join a batch. */
  private static final long GATHERING_MILLIS = 50;

  private static final long STOPPING_MILLIS = 2000;

  /** The work itself. */
  interface Work {
    Result run(Job job) throws IOException, InterruptedException;
  }

  private final Queue<String> messages = new ArrayDeque<>();
  private final List<Call> waiting = new ArrayList<>();
  private List<Call> asked = List.of();
  private @Nullable Thread thread;
  private @Nullable Result result;
  private @Nullable String failure;
  private volatile String progress = "";

  private Job() {}

  static Job start(Work work) {
    Job job = new Job();
    Thread thread =
        new Thread(
            () -> {
              CURRENT.set(job);
              job.run(work);
            },
            "selvage");
    thread.setDaemon(true);
    thread.setContextClassLoader(Job.class.getClassLoader());
    job.thread = thread;
    thread.start();
    return job;
  }

  /** Does work that is too short to be worth a thread, and that calls no function. */
  static Job done(Work work) {
    Job job = new Job();
    job.run(work);
    return job;
  }

  static Job current() {
    return requireNonNull(CURRENT.get());
  }

  private void run(Work work) {
    try {
      finish(work.run(this));
    } catch (IOException
        | InterruptedException
        | RuntimeException
        | LinkageError
        | VirtualMachineError e) {
      stop(Failures.message(e));
    }
  }

  private synchronized void finish(Result found) {
    result = found;
    notifyAll();
  }

  private synchronized void stop(String reason) {
    if (result != null || failure != null) {
      return;
    }
    failure = Wording.of(reason);
    Stream.concat(waiting.stream(), asked.stream()).forEach(call -> call.answer().cancel(true));
    waiting.clear();
    Optional.ofNullable(thread).ifPresent(Thread::interrupt);
    notifyAll();
  }

  synchronized void say(String message) {
    messages.add(Wording.of(message));
    notifyAll();
  }

  /** Returns a listener, which also ends work that was cancelled. */
  Progress progress(String work) {
    return fraction -> {
      requireRunning();
      progress = work + " " + (int) (100 * fraction) + "%";
    };
  }

  private synchronized void requireRunning() {
    if (failure != null) {
      throw new CancellationException();
    }
  }

  /** Waits for the other language to answer. */
  double[][] ask(Call call) {
    synchronized (this) {
      requireRunning();
      waiting.add(call);
      notifyAll();
    }
    return call.answer().join();
  }

  /**
   * Waits up to so many milliseconds, and says what is next: "message", "warning" or "failed", each
   * with a {@link #message}; "call", with {@link #points}; "done"; or else "running".
   */
  public synchronized String next(int millis) throws InterruptedException {
    if (messages.isEmpty() && waiting.isEmpty() && result == null && failure == null) {
      TimeUnit.MILLISECONDS.timedWait(this, millis);
    }
    if (!messages.isEmpty()) {
      return Notes.isWarning(messages.element()) ? "warning" : "message";
    }
    return failure != null
        ? "failed"
        : result != null ? "done" : waiting.isEmpty() ? "running" : "call";
  }

  public synchronized String message() {
    return messages.isEmpty()
        ? requireNonNull(failure)
        : messages.remove().replaceFirst("^warning: ", "");
  }

  public String progress() {
    return progress;
  }

  public synchronized Result result() {
    return requireNonNull(result);
  }

  /** Returns the number of the function to call: a boundary's, or −1 for the simulator. */
  public synchronized int function() {
    return waiting.get(0).function();
  }

  /** Returns all the points that wait for that function. */
  public Frame points() throws InterruptedException {
    int function = function();
    for (int seen = 0; function == Call.SIMULATOR && seen < waitingCalls(); ) {
      seen = waitingCalls();
      Thread.sleep(GATHERING_MILLIS);
    }
    synchronized (this) {
      Call first = waiting.get(0);
      asked = waiting.stream().filter(first::goesWith).toList();
      waiting.removeIf(first::goesWith);
      return Call.points(asked);
    }
  }

  private synchronized int waitingCalls() {
    return waiting.size();
  }

  /** Takes the function's results at those points. */
  public synchronized void answer(Frame results) {
    try {
      Call.answer(asked, results);
    } catch (UsageException e) {
      stop(String.valueOf(e.getMessage()));
    }
  }

  /** Stops the work, and gives it a moment to let go of its files. */
  public void cancel() throws InterruptedException {
    stop("the work was cancelled");
    if (thread != null) {
      thread.join(STOPPING_MILLIS);
    }
  }
}
