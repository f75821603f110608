package org.packscope.analysis;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.packscope.report.Report;
import org.packscope.report.ReportBuilder;
import org.packscope.report.Series;
import org.packscope.sample.Quantities;

class ChartsTest {
  @Test
  void thinsALongInputAndKeepsItsPeakAndItsGap() {
    Charts charts = new Charts(List.of(Quantities.CURRENT));
    for (long tick = 0; tick < 1_000_000; tick++) {
      if (tick < 400_000 || tick > 500_000) {
        charts.number(tick * 10_000, Quantities.CURRENT, tick == 123_456 ? -180 : -1);
      }
    }
    ReportBuilder report = Report.builder("test", "Test");
    charts.addTo(report);

    List<Series.Point> points = report.build().series().get(0).points();

    assertThat(points.size()).isBetween(200, 480);
    assertThat(points)
        .filteredOn(point -> point.min() == -180)
        .singleElement()
        .matches(p -> Math.abs(p.seconds() - 1234) < 40);
    assertThat(points)
        .filteredOn(Series.Point::afterGap)
        .singleElement()
        .matches(p -> Math.abs(p.seconds() - 5000) < 40);
  }
}
