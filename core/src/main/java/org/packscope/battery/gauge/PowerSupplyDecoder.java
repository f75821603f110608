package org.packscope.battery.gauge;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.regex.Pattern;
import org.packscope.report.Finding;
import org.packscope.report.Origin;
import org.packscope.report.Quantity;
import org.packscope.report.ReportBuilder;
import org.packscope.report.Severity;
import org.packscope.report.Value;
import org.packscope.sample.Identity;
import org.packscope.sample.Quantities;
import org.packscope.traffic.SysfsSnapshot;

/** Reads a battery's files in Linux's power_supply class (the sysfs-class-power ABI). */
final class PowerSupplyDecoder {
  static final Quantity POWER =
      Quantity.of("power", "Power", "W", 2).describedAs("Power; positive is charging.");

  /** One file. The range is in the quantity's unit. */
  private record Row(String file, Quantity quantity, double scale, double min, double max) {}

  private static final double MICRO = 1e-6;
  private static final Pattern INTEGER = Pattern.compile("-?\\d{1,15}");
  private static final List<Row> CHARGE =
      List.of(
          new Row("charge_full", Quantities.CAPACITY, MICRO, 0.001, 2000),
          new Row("charge_full_design", Quantities.DESIGN_CAPACITY, MICRO, 0.001, 2000),
          new Row("charge_now", Quantities.REMAINING_CHARGE, MICRO, 0, 2000));
  private static final List<Row> ENERGY =
      List.of(
          new Row("energy_full", Quantities.FULL_ENERGY, MICRO, 0.01, 2000),
          new Row("energy_full_design", Quantities.DESIGN_ENERGY, MICRO, 0.01, 2000),
          new Row("energy_now", SbsWords.REMAINING_ENERGY, MICRO, 0, 2000));
  private static final List<Row> EXPECTED =
      List.of(
          new Row("capacity", Quantities.STATE_OF_CHARGE, 1, 0, 100),
          new Row("voltage_now", Quantities.VOLTAGE, MICRO, 0.001, 1000),
          new Row("voltage_min_design", SbsWords.NOMINAL_VOLTAGE, MICRO, 0.001, 1000),
          new Row("cycle_count", Quantities.CYCLE_COUNT, 1, 1, 65534));
  private static final List<Row> TEMPERATURE =
      List.of(
          new Row("temp", Quantities.TEMPERATURE_MIN, 0.1, -60, 150),
          new Row("temp", Quantities.TEMPERATURE_MAX, 0.1, -60, 150));
  private static final List<Row> FLOWS =
      List.of(
          new Row("current_now", Quantities.CURRENT, MICRO, -1000, 1000),
          new Row("power_now", POWER, MICRO, -2000, 2000));
  private static final Map<String, Severity> BAD_HEALTH =
      Map.of(
          "Dead", Severity.CRITICAL,
          "Unspecified failure", Severity.CRITICAL,
          "Blown fuse", Severity.CRITICAL,
          "Cell imbalance", Severity.WARNING,
          "Hot", Severity.WARNING,
          "Overheat", Severity.WARNING,
          "Under voltage", Severity.WARNING,
          "Over voltage", Severity.WARNING,
          "Over current", Severity.WARNING);

  /** A gauge's FFFF in milli-units or in 10 mWh, as firmware passes it on. */
  private static final Set<Long> ALL_ONES = Set.of(65_535_000L, 655_350_000L);

  /** A gauge that has not caught up with its pack counts a little past full. */
  private static final double MAX_PERCENT_CHARGED = 120;

  private static final Set<String> PLACEHOLDERS = Set.of("", "Unknown");

  private final Map<String, String> files;

  PowerSupplyDecoder(SysfsSnapshot snapshot) {
    files = snapshot.attributes();
  }

  /** Returns why these files tell nothing of a battery, if so. */
  Optional<String> problem() {
    if (!files.getOrDefault("type", "Battery").matches("(?i)Battery|UPS")) {
      return Optional.of("the power supply is of type " + files.get("type") + ", not a battery");
    }
    if ("0".equals(files.get("present"))) {
      return Optional.of("the battery is not present in its bay");
    }
    boolean anyNumber =
        List.of(CHARGE, ENERGY, EXPECTED).stream()
            .flatMap(List::stream)
            .anyMatch(row -> whyMissing(row).isEmpty());
    return anyNumber ? Optional.empty() : Optional.of("it gives no capacity, charge or voltage");
  }

  void addTo(ReportBuilder report) {
    report.title("Laptop battery");
    text("manufacturer").ifPresent(name -> report.identity(Identity.MANUFACTURER, name));
    text("model_name").ifPresent(name -> report.identity(Identity.MODEL, name));
    text("technology").ifPresent(name -> report.identity(SbsDecoder.CHEMISTRY, name));
    text("serial_number").ifPresent(serial -> report.identity(Identity.SERIAL_NUMBER, serial));
    text("status").ifPresent(now -> report.value(Value.of(SbsWords.STATUS, Origin.REPORTED, now)));
    EXPECTED.forEach(row -> add(report, row));
    List<Row> family = isComplete(ENERGY) || (has(ENERGY) && !isComplete(CHARGE)) ? ENERGY : CHARGE;
    for (List<Row> rows : List.of(CHARGE, ENERGY, TEMPERATURE)) {
      if (has(rows) || rows.equals(family)) {
        rows.forEach(row -> add(report, row));
      }
    }
    FLOWS.stream()
        .filter(row -> files.containsKey(row.file()))
        .forEach(row -> addFlow(report, row));
    double full =
        files.getOrDefault(family.get(0).file(), "").equals("0") ? 0 : valid(family.get(0));
    Health.addRatio(report, full, valid(family.get(1)));
    double percent = 100 * valid(family.get(2)) / full;
    if (report.find(Quantities.STATE_OF_CHARGE).isEmpty() && percent <= MAX_PERCENT_CHARGED) {
      report.value(
          Value.of(Quantities.STATE_OF_CHARGE, Origin.DERIVED, Math.min(100, percent))
              .withBasis(family.get(2).file() + " over " + family.get(0).file()));
    }
    addDate(report);
    addDriverVerdict(report);
  }

  private boolean has(List<Row> rows) {
    return rows.stream().anyMatch(row -> files.containsKey(row.file()));
  }

  /** A family's rows are the full capacity, the capacity when new, and what is left. */
  private boolean isComplete(List<Row> family) {
    return whyMissing(family.get(0)).isEmpty() && whyMissing(family.get(1)).isEmpty();
  }

  private void add(ReportBuilder report, Row row) {
    whyMissing(row)
        .ifPresentOrElse(
            reason -> report.unavailable(row.quantity(), reason),
            () -> report.value(Value.of(row.quantity(), Origin.REPORTED, number(row))));
  }

  /** ACPI gives no sign, so the status decides the direction. */
  private void addFlow(ReportBuilder report, Row row) {
    add(report, row);
    double flow = report.number(row.quantity()).orElse(0);
    String status = files.getOrDefault("status", "");
    if (flow != 0 && status.matches("(?i)(dis)?charging")) {
      double signed = Math.copySign(flow, status.equalsIgnoreCase("Charging") ? 1 : -1);
      report.value(Value.of(row.quantity(), Origin.REPORTED, signed));
    } else if (flow > 0) {
      report.unavailable(row.quantity(), "the status does not tell its direction");
    }
  }

  private void addDate(ReportBuilder report) {
    if (!files.containsKey("manufacture_year")) {
      return;
    }
    try {
      LocalDate date = LocalDate.of(datePart("year"), datePart("month"), datePart("day"));
      report.value(Value.of(Quantities.MANUFACTURE_DATE, Origin.REPORTED, date.toString()));
    } catch (DateTimeException e) {
      report.unavailable(Quantities.MANUFACTURE_DATE, "the battery gives no valid date");
    }
  }

  private int datePart(String part) {
    long number = integer("manufacture_" + part).orElse(0);
    if (number < (part.equals("year") ? 1980 : 1) || number > 2200) {
      throw new DateTimeException(part);
    }
    return (int) number;
  }

  private void addDriverVerdict(ReportBuilder report) {
    String health = files.getOrDefault("health", "");
    Severity severity = BAD_HEALTH.get(health);
    if (severity != null) {
      report.finding(
          Finding.of(
              "driver-reports-fault",
              severity,
              "Linux gives this battery's condition as \"" + health + "\".",
              "Unplug the charger, let it cool and read again. If this stays, replace the battery."));
    }
  }

  private Optional<String> whyMissing(Row row) {
    if (!files.containsKey(row.file())) {
      return Optional.of("Linux gives no " + row.file() + " for this battery");
    }
    if (integer(row.file()).isEmpty()) {
      return Optional.of(row.file() + " is not a whole number");
    }
    if (ALL_ONES.contains(integer(row.file()).getAsLong())) {
      return Optional.of(row.file() + " holds the gauge's code for no value");
    }
    double number = number(row);
    if (number >= row.min() && number <= row.max()) {
      return Optional.empty();
    }
    return Optional.of(
        row.file() + (number == 0 ? " is 0, which stands for unknown" : " is not plausible"));
  }

  private double valid(Row row) {
    return whyMissing(row).isEmpty() ? number(row) : Double.NaN;
  }

  private double number(Row row) {
    return integer(row.file()).orElse(0) * row.scale();
  }

  private OptionalLong integer(String file) {
    String text = files.getOrDefault(file, "");
    return INTEGER.matcher(text).matches()
        ? OptionalLong.of(Long.parseLong(text))
        : OptionalLong.empty();
  }

  private Optional<String> text(String file) {
    return Optional.ofNullable(files.get(file)).filter(text -> !PLACEHOLDERS.contains(text));
  }
}
