package dev.selvage.maven;

import static java.util.Objects.requireNonNull;

import java.io.File;
import javax.inject.Inject;
import org.apache.maven.plugin.MojoExecutionException;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;
import org.apache.maven.project.MavenProject;
import org.jspecify.annotations.Nullable;
import org.sonatype.plexus.build.incremental.BuildContext;

/**
 * Generates an emulator class for each YAML spec and saved model of the tests, and adds them to the
 * test sources.
 */
@Mojo(
    name = "generate-test",
    defaultPhase = LifecyclePhase.GENERATE_TEST_SOURCES,
    threadSafe = true)
public final class GenerateTestMojo extends SpecsMojo {
  /** The folder that holds the tests' specs, as .yaml or .yml files at any depth. */
  @Parameter(defaultValue = "${project.basedir}/src/test/selvage", required = true)
  private @Nullable File testSourceDirectory;

  /** The folder that holds the tests' saved models, as .json files. */
  @Parameter(defaultValue = "${project.basedir}/src/test/selvage-models", required = true)
  private @Nullable File testModelDirectory;

  /** The test source root that the classes are written to. */
  @Parameter(
      defaultValue = "${project.build.directory}/generated-test-sources/selvage",
      required = true)
  private @Nullable File testOutputDirectory;

  @Inject
  GenerateTestMojo(BuildContext ide) {
    super(ide);
  }

  @Override
  public void execute() throws MojoExecutionException, MojoFailureException {
    generate(
        requireNonNull(testSourceDirectory),
        requireNonNull(testModelDirectory),
        requireNonNull(testOutputDirectory),
        MavenProject::addTestCompileSourceRoot);
  }
}
