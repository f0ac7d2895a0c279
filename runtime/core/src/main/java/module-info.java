/** What a generated emulator runs on. */
// EJML has no module descriptor, and Selvage's other modules are built after this one.
@SuppressWarnings({"requires-automatic", "module"})
module dev.selvage {
  requires ejml.core;
  requires ejml.ddense;
  requires static java.management;
  requires static jdk.management;
  requires static org.jspecify;

  exports dev.selvage;
  exports dev.selvage.annotation;
  exports dev.selvage.spi;
  exports dev.selvage.support to
      dev.selvage.analysis,
      dev.selvage.cli,
      dev.selvage.engine,
      dev.selvage.generator,
      dev.selvage.spark;
  exports dev.selvage.internal.assembly to
      dev.selvage.analysis,
      dev.selvage.engine;
  exports dev.selvage.internal.scale to
      dev.selvage.analysis;
  exports dev.selvage.internal.training to
      dev.selvage.analysis;
  exports dev.selvage.internal.update to
      dev.selvage.analysis;
  exports dev.selvage.internal.dense to
      dev.selvage.analysis;
  exports dev.selvage.internal.neighbours to
      dev.selvage.analysis;
  exports dev.selvage.internal.covariance to
      dev.selvage.analysis;
  exports dev.selvage.internal.definition to
      dev.selvage.analysis,
      dev.selvage.engine,
      dev.selvage.generator;
  exports dev.selvage.internal.noise to
      dev.selvage.analysis;
  exports dev.selvage.internal.linear to
      dev.selvage.analysis;
  exports dev.selvage.internal.simd to
      dev.selvage.analysis,
      dev.selvage.generator;
}
