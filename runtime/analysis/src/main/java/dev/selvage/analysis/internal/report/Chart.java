package dev.selvage.analysis.internal.report;

import java.util.Map;

/** A chart, as the options that ECharts takes. */
public record Chart(String caption, Map<String, Object> options) {}
