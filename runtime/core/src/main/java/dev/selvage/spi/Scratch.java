package dev.selvage.spi;

import dev.selvage.internal.definition.Differencer;
import dev.selvage.support.Pool;
import java.lang.ref.WeakReference;
import java.util.Collections;
import java.util.Map;
import java.util.WeakHashMap;
import org.jspecify.annotations.Nullable;

/**
 * The arrays that one thread uses with one instance of a generated class. Each instance needs its
 * own, because a boundary function may itself call another emulator.
 */
final class Scratch {
  private static final double[] NONE = {};

  /** Columns are large, and a batch borrows them only while it runs. */
  private static final Pool<double[]> COLUMNS = new Pool<>(() -> NONE);

  final double[] arguments;
  final double[] projection;
  final double[] means;
  final double[] result;
  final double[] derived;
  @Nullable Differencer differencer;
  private double[] values = NONE;
  private double[] columns = NONE;

  private Scratch(int inputs, int outputs, int derivedInputs) {
    derived = derivedInputs == 0 ? NONE : new double[2 * (outputs + derivedInputs)];
    arguments = new double[inputs];
    projection = new double[inputs];
    means = new double[outputs];
    result = new double[2 * outputs];
  }

  double[] values(int count) {
    if (values.length < count) {
      values = new double[count];
    }
    return values;
  }

  double[] columns(int count) {
    if (columns.length == 0) {
      columns = COLUMNS.take();
    }
    if (columns.length < count) {
      columns = new double[count];
    }
    return columns;
  }

  void giveBackColumns() {
    if (columns.length > 0) {
      COLUMNS.giveBack(columns);
      columns = NONE;
    }
  }

  /** The instance owns each thread's arrays, so that they go when either it or the thread does. */
  static final class PerThread {
    private final int inputs;
    private final int outputs;
    private final int derivedInputs;
    private final Map<Thread, Scratch> owned = Collections.synchronizedMap(new WeakHashMap<>(2));

    @SuppressWarnings("ThreadLocalUsage")
    private final ThreadLocal<WeakReference<Scratch>> found = new ThreadLocal<>();

    PerThread(int inputs, int outputs, int derivedInputs) {
      this.derivedInputs = derivedInputs;
      this.inputs = inputs;
      this.outputs = outputs;
    }

    Scratch get() {
      WeakReference<Scratch> reference = found.get();
      Scratch scratch = reference == null ? null : reference.get();
      return scratch == null ? make() : scratch;
    }

    private Scratch make() {
      // A pool may clear its threads' locals between tasks.
      Scratch scratch =
          owned.computeIfAbsent(
              Thread.currentThread(), thread -> new Scratch(inputs, outputs, derivedInputs));
      found.set(new WeakReference<>(scratch));
      return scratch;
    }
  }
}
