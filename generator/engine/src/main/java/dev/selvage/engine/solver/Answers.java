package dev.selvage.engine.solver;

import dev.selvage.Definition;
import dev.selvage.EmulatorException;
import dev.selvage.generator.spec.KnownFunction;
import dev.selvage.generator.spec.Spec;
import dev.selvage.internal.definition.Functions;
import dev.selvage.support.Heap;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Deque;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * A spec's functions, with those that are not formulas looked up among an {@link Answerer}'s
 * answers.
 *
 * <p>Work is first run with a stand-in for each value that is missing, which shows what it needs.
 * Those questions are asked together, and the work is run again. Recent answers are remembered, as
 * far as a share of the heap allows.
 */
public final class Answers implements Functions, Functions.Batcher {

  private static final double HEAP_SHARE = 0.2;
  private static final int MOST_ASKED = 100_000;

  /** Work is tried on this many points at a time. */
  private static final int STEP = 16;

  private final Answerer answerer;
  private final List<KnownFunction> functions;
  private final List<Slot> slots = new ArrayList<>();
  private final long capacity;

  /** The least recently used first. */
  private final Map<Point, List<Answer>> known = new LinkedHashMap<>(64, 0.75f, true);

  private final Map<Asked, Question> missing = new LinkedHashMap<>();

  private final Rounds rounds = new Rounds();

  private long misses;
  private boolean ignoring;

  /** What a function stands for. A prior mean has no boundary. */
  private record Slot(String boundary, int output, List<Integer> outputs, double standIn) {}

  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Answer(Question to, double[] values) {}

  private record Asked(String boundary, Point point) {}

  @SuppressWarnings("ArrayRecordComponent") // It compares the contents itself.
  private record Point(double[] x) {
    @Override
    public boolean equals(Object other) {
      return other instanceof Point point && Arrays.equals(x, point.x);
    }

    @Override
    public int hashCode() {
      return Arrays.hashCode(x);
    }
  }

  public Answers(Spec spec, Answerer answerer) {
    this(
        spec,
        answerer,
        Heap.howMany(200 + 8.0 * (spec.inputs().size() + spec.outputs().size()), HEAP_SHARE));
  }

  Answers(Spec spec, Answerer answerer, long capacity) {
    this.answerer = answerer;
    this.capacity = capacity;
    functions = spec.functions();
    spec.outputs().stream()
        .flatMap(output -> output.meanFunction().stream())
        .forEach(mean -> slots.add(new Slot("", 0, List.of(), 1)));
    for (Spec.Boundary boundary : spec.boundaries()) {
      List<Integer> wanted = wantedOf(boundary);
      boundary
          .values()
          .keySet()
          .forEach(
              output ->
                  slots.add(
                      new Slot(
                          boundary.name(),
                          output,
                          wanted,
                          standIn(spec.outputs().get(output).described()))));
    }
  }

  /** Returns a value within an output's range that any of its scales can take. */
  public static double standIn(Definition.Output output) {
    double low = output.max() > 0 ? Math.max(0, output.min()) : output.min();
    if (Double.isFinite(output.max() - low)) {
      return low < 1 && output.max() > 1 ? 1 : low / 2 + output.max() / 2;
    }
    return Double.isFinite(low) ? 2 * low + 1 : 2 * output.max() - 1;
  }

  /** Returns the outputs that a boundary knows, and has no formula for. */
  public static List<Integer> wantedOf(Spec.Boundary boundary) {
    return boundary.values().entrySet().stream()
        .filter(value -> value.getValue() instanceof KnownFunction.Coded)
        .map(Map.Entry::getKey)
        .toList();
  }

  @Override
  public Optional<Batcher> batcher() {
    return Optional.of(this);
  }

  @Override
  public double at(int function, double[] x) {
    if (functions.get(function) instanceof KnownFunction.Written written) {
      return written.formula().evaluate(x);
    }
    if (!Thread.holdsLock(this)) {
      return answering(() -> at(function, x));
    }
    Slot slot = slots.get(function);
    if (ignoring) {
      return slot.standIn;
    }
    double[] copy = x.clone();
    // So that −0 and 0 are one point.
    Arrays.setAll(copy, i -> copy[i] + 0.0);
    Point point = new Point(copy);
    Answer found = null;
    for (Answer answer : known.getOrDefault(point, List.of())) {
      // Where boundaries meet, either will do, but a boundary's own comes first.
      if (answer.to.outputs().contains(slot.output)
          && (found == null || answer.to.boundary().equals(slot.boundary))) {
        found = answer;
      }
    }
    if (found != null) {
      return found.values[slot.output];
    }
    if (!DoubleStream.of(copy).allMatch(Double::isFinite)) {
      // This is the work's own fault, which it then reports.
      return Double.NaN;
    }
    misses++;
    missing.putIfAbsent(
        new Asked(slot.boundary, point), new Question(slot.boundary, copy, slot.outputs));
    return slot.standIn;
  }

  @Override
  public void run(int from, int to, Work work) {
    if (Thread.holdsLock(this)) {
      work.run(from, to);
      return;
    }
    Deque<Integer> pending =
        IntStream.iterate(from, start -> start < to, start -> start + STEP)
            .boxed()
            .collect(Collectors.toCollection(ArrayDeque::new));
    while (!pending.isEmpty()) {
      tryWork(pending, to, work);
      if (!pending.isEmpty()) {
        rounds.join(this::ask);
      }
    }
  }

  /** Removes the steps that have all their answers, until enough is missing to ask for. */
  private synchronized void tryWork(Deque<Integer> pending, int to, Work work) {
    List<Integer> again = new ArrayList<>();
    while (!pending.isEmpty() && missing.size() <= Math.min(MOST_ASKED, capacity / 2)) {
      int start = pending.remove();
      if (lacksAnswers(() -> work.run(start, Math.min(to, start + STEP)))) {
        again.add(start);
      }
    }
    Collections.reverse(again);
    again.forEach(pending::addFirst);
  }

  @Override
  public synchronized <T> T withoutValues(Supplier<T> work) {
    boolean wasIgnoring = ignoring;
    ignoring = true;
    try {
      return work.get();
    } finally {
      ignoring = wasIgnoring;
    }
  }

  private boolean lacksAnswers(Runnable work) {
    long before = misses;
    try {
      work.run();
    } catch (EmulatorException e) {
      // A stand-in may be to blame. If not, the fault comes again with the true values.
      if (misses == before) {
        throw e;
      }
    }
    return misses > before;
  }

  private void ask() {
    Map<Asked, Question> batch = unanswered();
    if (!batch.isEmpty()) {
      remember(batch, answerer.answer(List.copyOf(batch.values())));
    }
  }

  private synchronized Map<Asked, Question> unanswered() {
    Map<Asked, Question> batch = new LinkedHashMap<>(missing);
    missing.clear();
    return batch;
  }

  private synchronized void remember(Map<Asked, Question> batch, List<double[]> values) {
    // Room is made first, so that even more answers than the capacity last until they are used.
    Iterator<Point> eldest = known.keySet().iterator();
    for (long excess = known.size() - capacity; excess > 0; excess--) {
      eldest.next();
      eldest.remove();
    }
    Iterator<double[]> next = values.iterator();
    batch.forEach(
        (asked, question) ->
            known
                .computeIfAbsent(asked.point, point -> new ArrayList<>(1))
                .add(new Answer(question, next.next())));
    missing.keySet().removeAll(batch.keySet());
  }
}
