/** From a spec to Java source. It serves Selvage's other modules only. */
// Several libraries have no module descriptor, and Selvage's other modules are built after this
// one.
@SuppressWarnings({"requires-automatic", "module"})
module dev.selvage.generator {
  requires com.palantir.javapoet;
  requires dev.selvage;
  requires ejml.core;
  requires ejml.ddense;
  requires java.compiler;
  requires matheclipse.core;
  requires matheclipse.parser;
  requires org.apache.commons.text;
  requires org.slf4j;
  requires org.snakeyaml.engine;
  requires static org.jspecify;

  // Symja has no descriptor to ask for these, and a module that has one loads only when asked for.
  requires com.fasterxml.jackson.databind;
  requires java.desktop;
  requires java.logging;
  requires logicng;
  requires org.apache.logging.log4j;
  requires org.jgrapht.core;
  requires org.jgrapht.io;

  exports dev.selvage.generator to
      dev.selvage.cli,
      dev.selvage.engine,
      dev.selvage.maven,
      dev.selvage.processor;
  exports dev.selvage.generator.program to
      dev.selvage.cli,
      dev.selvage.engine;
  exports dev.selvage.generator.source to
      dev.selvage.cli,
      dev.selvage.engine,
      dev.selvage.maven,
      dev.selvage.processor;
  exports dev.selvage.generator.spec to
      dev.selvage.cli,
      dev.selvage.engine,
      dev.selvage.maven,
      dev.selvage.processor;
  exports dev.selvage.generator.yaml to
      dev.selvage.cli,
      dev.selvage.engine,
      dev.selvage.maven;
}
