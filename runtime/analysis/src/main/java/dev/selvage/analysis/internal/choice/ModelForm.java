package dev.selvage.analysis.internal.choice;

import dev.selvage.Kernel;
import dev.selvage.Scale;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/**
 * One way to emulate some outputs. It never overrides what the spec states.
 *
 * @param scales of each of the outputs, in their order
 * @param unabsorbed the names of the boundaries that do not adjust the emulator
 * @param guides the scale of each guide, by its boundary's name
 * @param logDistances whether distances are on the log scale, for each input that can have it
 */
record ModelForm(
    Kernel kernel,
    List<Scale> scales,
    Set<String> unabsorbed,
    Map<String, Scale> guides,
    boolean logDistances,
    Set<Integer> warped,
    Set<Integer> inactive) {
  /** Returns the plainest form on some scales. */
  static ModelForm on(List<Scale> scales, Set<String> unabsorbed) {
    return new ModelForm(Kernel.GAUSSIAN, scales, unabsorbed, Map.of(), false, Set.of(), Set.of());
  }

  ModelForm withKernel(Kernel other) {
    return new ModelForm(other, scales, unabsorbed, guides, logDistances, warped, inactive);
  }

  ModelForm withScales(List<Scale> others) {
    return new ModelForm(kernel, others, unabsorbed, guides, logDistances, warped, inactive);
  }

  ModelForm withUnabsorbed(Set<String> others) {
    return new ModelForm(kernel, scales, others, guides, logDistances, warped, inactive);
  }

  ModelForm withGuides(Map<String, Scale> others) {
    return new ModelForm(kernel, scales, unabsorbed, others, logDistances, warped, inactive);
  }

  ModelForm withLogDistances(boolean other) {
    return new ModelForm(kernel, scales, unabsorbed, guides, other, warped, inactive);
  }

  ModelForm withWarped(Set<Integer> others) {
    return new ModelForm(kernel, scales, unabsorbed, guides, logDistances, others, inactive);
  }

  ModelForm withInactive(Set<Integer> others) {
    return new ModelForm(kernel, scales, unabsorbed, guides, logDistances, warped, others);
  }

  /** Names what this form has and the plainest lacks, or else its kernel. */
  String changesFrom(ModelForm plainest) {
    List<String> changes = new ArrayList<>();
    if (!scales.equals(plainest.scales)) {
      changes.add("the " + scales.get(0).name().toLowerCase(Locale.ROOT) + " scale");
    }
    if (logDistances) {
      changes.add("log distances");
    }
    guides.keySet().forEach(name -> changes.add(name + " as a guide"));
    unabsorbed.forEach(name -> changes.add(name + " unabsorbed"));
    return changes.isEmpty()
        ? "the " + kernel.name().toLowerCase(Locale.ROOT) + " kernel"
        : String.join(" with ", changes);
  }
}
