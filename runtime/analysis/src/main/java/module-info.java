/** From runs to an emulator that can be trusted, and its uses. */
// Hipparchus has no module descriptor, and the engine and the Spark module are built after this
// one.
@SuppressWarnings({"requires-automatic", "module"})
module dev.selvage.analysis {
  requires transitive dev.selvage;
  requires com.google.gson;
  requires hipparchus.core;
  requires hipparchus.stat;
  requires static org.jspecify;

  exports dev.selvage.analysis;
  exports dev.selvage.analysis.internal.choice to
      dev.selvage.engine;
  exports dev.selvage.analysis.internal.sampling to
      dev.selvage.engine;
  exports dev.selvage.analysis.internal.model to
      dev.selvage.engine,
      dev.selvage.spark;

  uses dev.selvage.analysis.internal.choice.ClassMaker;
}
