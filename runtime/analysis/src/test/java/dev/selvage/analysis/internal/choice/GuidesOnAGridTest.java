package dev.selvage.analysis.internal.choice;

import static org.assertj.core.api.Assertions.assertThat;

import dev.selvage.Route;
import dev.selvage.Scale;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GuidesOnAGridTest {
  @ParameterizedTest
  @CsvSource({"GRID, NEIGHBOURS, mixed", "GRID, DENSE, ''", "NEIGHBOURS, NEIGHBOURS, ''"})
  void aGuideGoesOnlyIfItSendsAGridToNeighbours(Route without, Route with, String dropped) {
    GuidesOnAGrid grid = new GuidesOnAGrid(guides -> guides.containsKey("mixed") ? with : without);
    assertThat(
            String.join(
                ",",
                grid.tooCostly(Map.of("mixed", Scale.RAW, "start", Scale.RAW), Optional.empty())))
        .isEqualTo(dropped);
  }
}
