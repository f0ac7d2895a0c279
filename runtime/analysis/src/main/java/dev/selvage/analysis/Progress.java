package dev.selvage.analysis;

/** Hears how far long work has come. */
@FunctionalInterface
public interface Progress {
  /** Ignores every report. */
  Progress NONE = fraction -> {};

  /** Takes the fraction that is done, from 0 to 1, on the thread that started the work. */
  void report(double fraction);
}
