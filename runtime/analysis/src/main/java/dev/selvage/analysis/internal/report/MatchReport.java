package dev.selvage.analysis.internal.report;

import dev.selvage.Scale;
import dev.selvage.analysis.internal.matching.MatchProgress;
import dev.selvage.analysis.internal.matching.Waves;
import dev.selvage.support.Notes;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Lays out the page of a history match in whole waves. */
public final class MatchReport {
  private final MatchProgress progress;

  public MatchReport(MatchProgress progress) {
    this.progress = progress;
  }

  /** Each observation is also tried alone on some random candidates. */
  public Page page(List<double[]> survivors, double[][] candidates) {
    Waves test = progress.test();
    Page page = new Page(test.definition.name() + ": history match");
    page.paragraph(Notes.sentence(progress.reason()) + " " + Notes.sentence(progress.region()));

    page.heading("Wave by wave");
    page.table(MatchProgress.WAVE_HEADER, progress.waveRows());
    page.charts(2, List.of(volumes()));

    page.heading("The runs against the observations");
    RunCharts runs = new RunCharts(progress);
    page.paragraph(runs.key());
    page.charts(2, runs.charts());
    page.paragraph(Notes.sentence(progress.verdictOnRuns()));
    page.table(progress.runHeader(), progress.runRows());

    page.heading("What is not ruled out");
    return new RemainderReport(test.definition, survivors).describe(page, test, candidates);
  }

  private Chart volumes() {
    List<List<Double>> points = new ArrayList<>(List.of(List.of(0.0, 0.0)));
    for (MatchProgress.Wave wave : progress.waves()) {
      if (wave.volume() > 0) {
        points.add(List.of((double) points.size(), Charts.position(wave.volume(), Scale.LOG)));
      }
    }
    Map<String, Object> waves = Charts.axis("wave");
    waves.put("minInterval", 1);
    return Charts.plot(
        "The share of the ranges that is left",
        waves,
        Charts.axis("volume", Scale.LOG),
        List.of(Charts.line(points, Charts.BLUE, "solid"), Charts.dots(points, Charts.BLUE)));
  }
}
