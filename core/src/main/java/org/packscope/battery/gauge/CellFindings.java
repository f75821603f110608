package org.packscope.battery.gauge;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.DoublePredicate;
import java.util.stream.Collectors;
import org.packscope.report.Finding;
import org.packscope.report.Quantity;
import org.packscope.report.ReportBuilder;
import org.packscope.report.Severity;
import org.packscope.sample.Quantities;

/** Judges each cell's voltage, now and over its life. The limits are Packscope's own. */
final class CellFindings {
  /** What a kind of cell is charged to, and the least that it should ever show, in volts. */
  private record Limits(double full, double empty) {}

  private static final Limits IRON_PHOSPHATE = new Limits(3.75, 2.0);
  private static final Limits LITHIUM_ION = new Limits(4.2, 2.5);
  private static final double HIGH_VOLTAGE_NOMINAL = 3.78;
  private static final double HIGH_VOLTAGE_FULL = 4.4;
  private static final double HIGHEST_FULL = 4.55;
  private static final double OVER_WARNING = 0.1;
  private static final double OVER_CRITICAL = 0.25;
  private static final double UNDER_CRITICAL = 0.5;
  private static final int SPREAD_NOTE_MILLIVOLTS = 50;
  private static final int SPREAD_WARNING_MILLIVOLTS = 100;
  private static final int SPREAD_CRITICAL_MILLIVOLTS = 300;
  private static final String DO_NOT_CHARGE =
      "Do not charge the pack. Have the cell and its wiring checked, and replace or recycle it.";
  private static final String WATCH =
      "Check that the cell holds its voltage over some days, and do not charge the pack unattended.";

  private final ReportBuilder report;
  private final GaugeCells cells;
  private final Limits limits;

  CellFindings(ReportBuilder report, GaugeCells cells, String chemistry) {
    this.report = report;
    this.cells = cells;
    limits = limits(chemistry.toLowerCase(Locale.ROOT));
  }

  void addAll() {
    imbalance();
    tooHigh(Quantities.CELL_VOLTAGE, "cell-overvoltage", "Overcharged now");
    tooLow(Quantities.CELL_VOLTAGE, "cell-undervoltage", "Too deeply discharged now");
    tooHigh(Quantities.CELL_LIFETIME_VOLTAGE_MAX, "cell-was-overcharged", "Once overcharged");
    tooLow(Quantities.CELL_LIFETIME_VOLTAGE_MIN, "cell-was-overdischarged", "Once over-discharged");
    List<String> gaps = cells.unexplainedGaps().stream().map(String::valueOf).toList();
    if (!gaps.isEmpty()) {
      report.finding(
          Finding.of(
              "cell-input-at-zero",
              Severity.WARNING,
              "No voltage at cell input "
                  + String.join(", ", gaps)
                  + ", below inputs that have one: a dead cell, a broken wire or an unused input.",
              "Compare the number of cells with the pack's label before you charge it."));
    }
  }

  private Limits limits(String chemistry) {
    int count = Math.max(1, cells.inUse().size());
    double nominal =
        report
            .number(SbsWords.NOMINAL_CELL_VOLTAGE)
            .orElse(report.number(SbsWords.NOMINAL_VOLTAGE).orElse(0) / count);
    if (chemistry.matches("lfp.*|life.*") || (nominal >= 3.15 && nominal <= 3.35)) {
      return IRON_PHOSPHATE;
    }
    boolean highVoltage = nominal >= HIGH_VOLTAGE_NOMINAL && nominal < 4;
    double full = highVoltage ? HIGH_VOLTAGE_FULL : LITHIUM_ION.full();
    double asked = report.number(SbsWords.CHARGING_VOLTAGE).orElse(0) / count;
    return new Limits(asked <= HIGHEST_FULL ? Math.max(full, asked) : full, LITHIUM_ION.empty());
  }

  private void imbalance() {
    Map<Integer, Double> volts = cells.of(Quantities.CELL_VOLTAGE);
    List<Map.Entry<Integer, Double>> rising =
        volts.entrySet().stream().sorted(Map.Entry.comparingByValue()).toList();
    if (rising.size() < 2) {
      return;
    }
    Map.Entry<Integer, Double> low = rising.get(0);
    Map.Entry<Integer, Double> high = rising.get(rising.size() - 1);
    long spread = Math.round(1000 * (high.getValue() - low.getValue()));
    if (spread < SPREAD_NOTE_MILLIVOLTS) {
      return;
    }
    Severity severity = spread < SPREAD_WARNING_MILLIVOLTS ? Severity.INFO : Severity.WARNING;
    double median = rising.get(rising.size() / 2).getValue();
    int outlier = (high.getValue() - median > median - low.getValue() ? high : low).getKey();
    report.finding(
        Finding.of(
                "imbalance",
                spread >= SPREAD_CRITICAL_MILLIVOLTS ? Severity.CRITICAL : severity,
                "The cells are " + spread + " mV apart: " + spell(List.of(low, high)) + ".",
                "Read the pack again after an hour's rest, half charged or more: load and a low"
                    + " charge widen the spread. If it stays, cell "
                    + outlier
                    + " needs balancing or replacing.")
            .about(List.of(Integer.toString(outlier))));
  }

  private void tooHigh(Quantity field, String code, String what) {
    double limit = field.round(limits.full() + OVER_WARNING);
    double critical = field.round(limits.full() + OVER_CRITICAL);
    List<Map.Entry<Integer, Double>> worst =
        beyond(field, volts -> volts >= limit, Comparator.reverseOrder());
    if (!worst.isEmpty()) {
      String message = what + ", to " + field.format(limit) + " V or more: ";
      add(code, worst.get(0).getValue() >= critical, message, worst);
    }
  }

  private void tooLow(Quantity field, String code, String what) {
    List<Map.Entry<Integer, Double>> worst =
        beyond(field, volts -> volts < limits.empty(), Comparator.naturalOrder());
    if (!worst.isEmpty()) {
      String message = what + ", to below " + field.format(limits.empty()) + " V: ";
      add(code, worst.get(0).getValue() < limits.empty() - UNDER_CRITICAL, message, worst);
    }
  }

  private List<Map.Entry<Integer, Double>> beyond(
      Quantity field, DoublePredicate test, Comparator<Double> worstFirst) {
    return cells.of(field).entrySet().stream()
        .filter(cell -> test.test(cell.getValue()))
        .sorted(Map.Entry.comparingByValue(worstFirst))
        .toList();
  }

  private void add(
      String code, boolean critical, String lead, List<Map.Entry<Integer, Double>> worst) {
    report.finding(
        Finding.of(
                code,
                critical ? Severity.CRITICAL : Severity.WARNING,
                lead + spell(worst) + ". That can damage a cell for good.",
                critical ? DO_NOT_CHARGE : WATCH)
            .about(worst.stream().map(cell -> cell.getKey().toString()).toList()));
  }

  private static String spell(List<Map.Entry<Integer, Double>> volts) {
    return volts.stream()
        .map(
            cell -> String.format(Locale.ROOT, "cell %d at %.3f V", cell.getKey(), cell.getValue()))
        .collect(Collectors.joining(", "));
  }
}
