package org.packscope.battery.gauge;

import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.packscope.report.ReportBuilder;
import org.packscope.sample.Quantities;

/**
 * The voltages by which a kind of cell is judged. They are Packscope's own.
 *
 * @param fullVolts what it is charged to
 * @param emptyVolts the least that it should ever show
 * @param flatFromVolts where the stretch begins in which its voltage changes slowly with its charge
 */
record CellKind(double fullVolts, double emptyVolts, double flatFromVolts, double flatToVolts) {
  /** The highest voltage to which any cell is charged. */
  static final double HIGHEST_FULL_VOLTS = 4.55;

  private static final CellKind IRON_PHOSPHATE = new CellKind(3.75, 2.0, 3.1, 3.4);

  /** Titanate, lead and nickel cells stay below it. */
  private static final double LITHIUM_ION_VOLTS = 3;

  /** Pairs of a nominal voltage, and the most that cells of at least that one are charged to. */
  private static final double[][] FULL_BY_NOMINAL = {{3.74, 4.35}, {3.78, 4.4}, {3.86, 4.5}};

  /** Returns nothing for cells that are neither common lithium-ion nor iron phosphate ones. */
  static Optional<CellKind> of(ReportBuilder report, GaugeCells cells, String chemistry) {
    int count = Math.max(1, cells.inUse().size());
    double nominal =
        report
            .number(SbsWords.NOMINAL_CELL_VOLTAGE)
            .orElse(report.number(SbsWords.NOMINAL_VOLTAGE).orElse(0) / count);
    double asked = report.number(SbsWords.CHARGING_VOLTAGE).orElse(0) / count;
    String name = chemistry.toLowerCase(Locale.ROOT);
    // Makers often leave the name at TI's default, LION, so the voltages count too.
    if (name.matches("lfp.*|life.*")
        || (nominal >= 3.15 && nominal <= 3.35)
        || (asked >= 3.45 && asked <= 3.7 && allBelow(cells, IRON_PHOSPHATE.fullVolts))) {
      return Optional.of(IRON_PHOSPHATE);
    }
    if (name.matches("(ni|pb|lto).*")
        || (nominal > 0 && nominal < LITHIUM_ION_VOLTS && allBelow(cells, LITHIUM_ION_VOLTS))) {
      return Optional.empty();
    }
    double full = 4.2;
    for (double[] row : FULL_BY_NOMINAL) {
      full = nominal >= row[0] && nominal < 4 ? row[1] : full;
    }
    full = asked <= HIGHEST_FULL_VOLTS ? Math.max(full, asked) : full;
    return Optional.of(new CellKind(full, 2.5, 3.5, Double.POSITIVE_INFINITY));
  }

  /** Outside the flat stretch, healthy cells of nearly equal charge stand far apart. */
  boolean isFlatAt(double volts) {
    return volts >= flatFromVolts && volts <= flatToVolts;
  }

  private static boolean allBelow(GaugeCells cells, double limitVolts) {
    return Stream.of(Quantities.CELL_VOLTAGE, Quantities.CELL_LIFETIME_VOLTAGE_MAX)
        .flatMap(field -> cells.of(field).values().stream())
        .allMatch(volts -> volts < limitVolts);
  }
}
