package dev.selvage.analysis.internal.choice;

import dev.selvage.Kernel;
import java.util.Set;

/**
 * One way to emulate some outputs. It never overrides what the spec states.
 *
 * @param logged the outputs on the log scale
 * @param without the names of the boundaries that are left out
 */
record ModelForm(
    Kernel kernel,
    Set<Integer> logged,
    Set<String> without,
    Set<Integer> warped,
    Set<Integer> inactive) {
  ModelForm with(Set<Integer> warped, Set<Integer> inactive) {
    return new ModelForm(kernel, logged, without, warped, inactive);
  }
}
