/** From runs to an emulator that can be trusted, and its uses. */
// Hipparchus has no module descriptor, and the Spark module is built after this one.
@SuppressWarnings({"requires-automatic", "module"})
module dev.selvage.analysis {
  requires transitive dev.selvage;
  requires com.google.gson;
  requires hipparchus.core;
  requires hipparchus.stat;
  requires static org.jspecify;

  exports dev.selvage.analysis;
  exports dev.selvage.analysis.internal.model to
      dev.selvage.spark;
}
