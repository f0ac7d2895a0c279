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
 * Generates an emulator class for each YAML spec and saved model, and adds them to the project's
 * sources.
 */
@Mojo(name = "generate", defaultPhase = LifecyclePhase.GENERATE_SOURCES, threadSafe = true)
public final class GenerateMojo extends SpecsMojo {
  /** The folder that holds the specs, as .yaml or .yml files at any depth. */
  @Parameter(defaultValue = "${project.basedir}/src/main/selvage", required = true)
  private @Nullable File sourceDirectory;

  /**
   * The folder that holds saved models, as .json files. A model in a subfolder takes that as its
   * package.
   */
  @Parameter(defaultValue = "${project.basedir}/src/main/selvage-models", required = true)
  private @Nullable File modelDirectory;

  /** The source root that the classes are written to. */
  @Parameter(defaultValue = "${project.build.directory}/generated-sources/selvage", required = true)
  private @Nullable File outputDirectory;

  @Inject
  GenerateMojo(BuildContext ide) {
    super(ide);
  }

  @Override
  public void execute() throws MojoExecutionException, MojoFailureException {
    generate(
        requireNonNull(sourceDirectory),
        requireNonNull(modelDirectory),
        requireNonNull(outputDirectory),
        MavenProject::addCompileSourceRoot);
  }
}
