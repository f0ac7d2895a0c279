package dev.selvage.engine.solver;

import java.util.List;

/** Gives the simulator's values on the boundaries that have no formula. */
public interface Answerer {
  /**
   * Returns, for each question, a value for each of the spec's outputs: a finite one for those that
   * it asks for.
   */
  List<double[]> answer(List<Question> questions);
}
