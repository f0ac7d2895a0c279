/** Makes emulators from specs and models while a program runs. */
// The command and the Maven plugin are built after this module.
@SuppressWarnings("module")
module dev.selvage.engine {
  requires transitive dev.selvage.analysis;
  requires com.google.gson;
  requires dev.selvage.generator;
  requires static org.jspecify;

  exports dev.selvage.engine;
  exports dev.selvage.engine.solver to
      dev.selvage.cli;
  exports dev.selvage.engine.source to
      dev.selvage.cli,
      dev.selvage.maven;

  provides dev.selvage.analysis.internal.choice.ClassMaker with
      dev.selvage.engine.source.Classes;
}
