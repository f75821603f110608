package org.packscope.trend;

import java.time.LocalDate;
import java.time.YearMonth;
import java.util.List;
import org.packscope.trend.Line.Point;

/** When the state of health will reach 70 %, or why the readings cannot tell. */
public sealed interface Forecast {
  double LIMIT_PERCENT = 70;

  /** The months between which it is expected, if the battery is used as before. */
  record Range(YearMonth earliest, YearMonth latest) implements Forecast {}

  /** No forecast, with a clause that says why. */
  record Withheld(String reason) implements Forecast {}

  /** Forecasts from a fade, unless the latest reading of any source is at the limit already. */
  static Forecast of(Fade fade, List<Snapshot> oldestFirst) {
    List<Snapshot> known =
        oldestFirst.stream().filter(s -> s.value("stateOfHealth") != null).toList();
    if (known.isEmpty()) {
      return new Withheld("no reading has a state of health");
    }
    if (Fade.health(known.get(known.size() - 1)) <= LIMIT_PERCENT) {
      return new Withheld("the latest reading is at or below 70 % already");
    }
    if (!fade.isLongEnough()) {
      return new Withheld(
          "it takes readings in "
              + Fade.MIN_MONTHS
              + " different months that span half a year or more"
              + (fade.isRestarted() ? ", counted from when the health jumped up" : ""));
    }
    List<Point> months = fade.months();
    double latestDay = known.get(known.size() - 1).day();
    Crossing crossing = Crossing.of(months);
    if (crossing == null) {
      return new Withheld("the readings show no loss that stands out from their scatter");
    }
    // A battery that has begun to age faster, or slower, shows it in the later readings first.
    List<Point> later = months.subList(months.size() / 2, months.size());
    Crossing recent = later.size() < Fade.MIN_MONTHS ? null : Crossing.of(later);
    if (recent != null && crossing.excludes(recent)) {
      crossing = crossing.joined(recent);
    }
    // The line is of one source, and must not outvote a newer reading of the other.
    double gap = Fade.health(known.get(known.size() - 1)) - months.get(months.size() - 1).y();
    if (Math.abs(gap) > Fade.JUMP_POINTS) {
      return new Withheld("the latest reading disagrees with the course of the earlier ones");
    }
    if (crossing.isTooFar(latestDay, Fade.span(months))) {
      return new Withheld("at this rate it is too far ahead for readings of so short a time");
    }
    if (crossing.latestDay() < latestDay) {
      return new Withheld("the latest reading is well above the line of the earlier ones");
    }
    return new Range(
        month(Math.max(latestDay, crossing.earliestDay())), month(crossing.latestDay()));
  }

  private static YearMonth month(double day) {
    return YearMonth.from(LocalDate.ofEpochDay((long) day));
  }
}
