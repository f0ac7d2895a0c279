package dev.selvage;

import java.util.List;

/** The runs that an emulator was trained on, and what training did with them. */
public interface Training {
  /** Returns all the runs that were given. */
  Runs runs();

  /** Returns false for a result that was set aside: a repeat, or one that a boundary gives. */
  boolean uses(int run, int output);

  /**
   * Returns the variance added to each run to make the matrix factorisable, as a fraction of σ².
   */
  double jitter();

  /**
   * Returns a sentence for each thing that training had to do. Usually there are none. One that
   * starts with "warning: " says that the runs contradict the emulator that they were added to.
   */
  List<String> notes();
}
