package dev.selvage.analysis.internal.choice;

import dev.selvage.analysis.internal.fit.ClassFit;
import dev.selvage.analysis.internal.search.Mode;
import dev.selvage.analysis.internal.search.Posterior;

/**
 * A form at its best hyperparameters.
 *
 * @param posterior of the runs that the forms are compared on, or of all, with all that the form
 *     lacks held
 */
record Candidate(ModelForm form, ClassFit trial, Posterior posterior, Mode peak) {}
