package dev.selvage.maven;

import static org.assertj.core.api.Assertions.assertThat;

import dev.selvage.generator.spec.Fault;
import dev.selvage.generator.spec.FilePlace;
import java.io.File;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.sonatype.plexus.build.incremental.DefaultBuildContext;

class FaultReportTest {
  private static final List<Fault> FAULTS =
      List.of(
          new Fault(new FilePlace("a.yaml", 3, 7), "first"),
          new Fault(new FilePlace("a.yaml", 5, 1), "second"));

  @Test
  void onTheCommandLineOnlyTheFailureStatesTheFaults() {
    // The context has no logger, so it would throw if it were asked to print.
    assertThat(FaultReport.failure(FAULTS, new DefaultBuildContext()))
        .hasMessage("Faults in the specs:\na.yaml:3: first\na.yaml:5: second");
  }

  @Test
  void inAnIdeOnlyTheMarkersStateTheFaults() {
    List<String> markers = new ArrayList<>();
    DefaultBuildContext ide =
        new DefaultBuildContext() {
          @Override
          public void addMessage(
              File file, int line, int column, String message, int severity, Throwable cause) {
            markers.add(file + " " + line + " " + column + " " + message);
          }
        };
    assertThat(FaultReport.failure(FAULTS, ide))
        .hasMessage("Faults in the specs; see the markers in a.yaml");
    assertThat(markers).containsExactly("a.yaml 3 7 first", "a.yaml 5 1 second");
  }
}
