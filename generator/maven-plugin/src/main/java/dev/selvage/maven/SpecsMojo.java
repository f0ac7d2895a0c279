package dev.selvage.maven;

import static java.util.Objects.requireNonNull;

import dev.selvage.generator.spec.Identifiers;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.function.BiConsumer;
import org.apache.maven.plugin.AbstractMojo;
import org.apache.maven.plugin.MojoExecution;
import org.apache.maven.plugin.MojoExecutionException;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugins.annotations.Parameter;
import org.apache.maven.project.MavenProject;
import org.jspecify.annotations.Nullable;
import org.sonatype.plexus.build.incremental.BuildContext;

/** What the goals for main and test sources share. Maven sets the annotated fields. */
abstract class SpecsMojo extends AbstractMojo {
  /** Skips generation. */
  @Parameter(property = "selvage.skip", defaultValue = "false")
  private boolean skip;

  @Parameter(defaultValue = "${project}", readonly = true, required = true)
  private @Nullable MavenProject project;

  @Parameter(defaultValue = "${mojoExecution}", readonly = true, required = true)
  private @Nullable MojoExecution execution;

  private final BuildContext ide;

  SpecsMojo(BuildContext ide) {
    this.ide = ide;
  }

  final void generate(
      File specs, File models, File output, BiConsumer<MavenProject, String> register)
      throws MojoExecutionException, MojoFailureException {
    MavenProject built = requireNonNull(project);
    // Even when skipping, so that what an earlier build generated still compiles.
    register.accept(built, output.getAbsolutePath());
    if (skip) {
      getLog().info("Skipping generation");
      return;
    }
    // The goal run by name shares the record of the execution that has no id.
    MojoExecution run = requireNonNull(execution);
    String id =
        Identifiers.ascii(
            run.getGoal() + " " + run.getExecutionId().replace("default-cli", "default"));
    Path record = Path.of(built.getBuild().getDirectory(), "selvage", id + ".properties");
    try {
      report(
          new SpecFolder(
                  specs.toPath(),
                  models.toPath(),
                  output.toPath(),
                  record,
                  GeneratorVersion.current())
              .update(),
          specs,
          output);
    } catch (IOException e) {
      throw new MojoExecutionException("Cannot generate emulators: " + e.getMessage(), e);
    }
  }

  private void report(SpecFolder.Outcome outcome, File specs, File output)
      throws MojoFailureException {
    outcome.specs().forEach(spec -> ide.removeMessages(spec.toFile()));
    outcome.generated().forEach(file -> getLog().info("Generated " + file));
    outcome.removed().forEach(file -> getLog().info("Removed " + file));
    if (!outcome.generated().isEmpty() || !outcome.removed().isEmpty()) {
      ide.refresh(output);
    } else if (outcome.faults().isEmpty()) {
      getLog()
          .info(outcome.specs().isEmpty() ? "No specs in " + specs : "Emulators are up to date");
    }
    if (!outcome.faults().isEmpty()) {
      throw FaultReport.failure(outcome.faults(), ide);
    }
  }
}
