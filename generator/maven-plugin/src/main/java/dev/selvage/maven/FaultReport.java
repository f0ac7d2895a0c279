package dev.selvage.maven;

import static java.util.stream.Collectors.joining;

import dev.selvage.generator.spec.Fault;
import dev.selvage.generator.spec.FilePlace;
import java.io.File;
import java.util.List;
import org.apache.maven.plugin.MojoFailureException;
import org.sonatype.plexus.build.incremental.BuildContext;
import org.sonatype.plexus.build.incremental.DefaultBuildContext;

/**
 * States each fault once: as a marker in an IDE, and elsewhere in the failure that ends the log.
 */
final class FaultReport {
  private FaultReport() {}

  static MojoFailureException failure(List<Fault> faults, BuildContext ide) {
    // Outside an IDE, this context would only print its markers.
    if (ide.getClass() == DefaultBuildContext.class) {
      return new MojoFailureException(
          faults.stream()
              .map(Fault::toString)
              .collect(joining("\n", "Faults in the specs:\n", "")));
    }
    for (Fault fault : faults) {
      FilePlace place = (FilePlace) fault.place();
      ide.addMessage(
          new File(place.file()),
          place.line(),
          place.column(),
          fault.message(),
          BuildContext.SEVERITY_ERROR,
          null);
    }
    return new MojoFailureException(
        faults.stream()
            .map(fault -> ((FilePlace) fault.place()).file())
            .distinct()
            .collect(joining(", ", "Faults in the specs; see the markers in ", "")));
  }
}
