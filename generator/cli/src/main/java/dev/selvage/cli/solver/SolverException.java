package dev.selvage.cli.solver;

/**
 * A boundary's value could not be had. It is no fault of a point's, so nothing tries that point
 * again.
 */
public final class SolverException extends RuntimeException {
  private static final long serialVersionUID = 1;

  SolverException(String message) {
    super(message);
  }
}
