package dev.selvage.analysis.internal.choice;

import dev.selvage.Kernel;
import java.util.Set;

/**
 * One way to emulate some outputs. It never overrides what the spec states.
 *
 * @param logged the outputs on the log scale
 * @param without the names of the boundaries that are left out
 */
record Form(
    Kernel kernel,
    Set<Integer> logged,
    Set<String> without,
    Set<Integer> warped,
    Set<Integer> inactive) {
  Form with(Set<Integer> warped, Set<Integer> inactive) {
    return new Form(kernel, logged, without, warped, inactive);
  }
}
