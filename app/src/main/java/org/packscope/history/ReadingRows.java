package org.packscope.history;

import java.sql.SQLException;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import org.packscope.report.Finding;
import org.packscope.report.Report;
import org.packscope.report.Severity;

/** The rows of one reading. The caller holds the transaction. */
final class ReadingRows {
  private final Sql sql;
  private final Register register;

  ReadingRows(Sql sql, Register register) {
    this.sql = sql;
    this.register = register;
  }

  History.Added add(NewReading reading) throws SQLException, RefusedReading {
    List<long[]> sameFiles =
        sql.list(
            "SELECT id, battery_id FROM packscope_reading WHERE fingerprint = ?",
            row -> new long[] {row.getLong(1), row.getLong(2)},
            reading.fingerprint());
    if (!sameFiles.isEmpty()) {
      return new History.Added(register.byId(sameFiles.get(0)[1]), sameFiles.get(0)[0], false);
    }
    KnownBattery battery = register.batteryOf(reading);
    Long sameTraffic =
        sql.number(
                "SELECT id FROM packscope_reading"
                    + " WHERE battery_id = ? AND taken_at = ? AND content_digest = ?",
                battery.id(),
                reading.takenAtMillis(),
                reading.contentDigest())
            .orElse(null);
    return sameTraffic == null
        ? new History.Added(battery, insert(battery, reading), true)
        : new History.Added(battery, sameTraffic, false);
  }

  private long insert(KnownBattery battery, NewReading reading) throws SQLException {
    Report report = reading.report();
    long id =
        sql.number(
                "INSERT INTO packscope_reading (battery_id, taken_at, fingerprint, content_digest,"
                    + " verdict, worst_finding, health_percent, health_measured, odometer_km, cycles)"
                    + " VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?) RETURNING id",
                battery.id(),
                reading.takenAtMillis(),
                reading.fingerprint(),
                reading.contentDigest(),
                report.verdict().name().toLowerCase(Locale.ROOT),
                report.findings().stream()
                    .filter(finding -> finding.severity() != Severity.INFO)
                    .map(Finding::code)
                    .findFirst()
                    .orElse(null),
                boxed(report.number("stateOfHealth")),
                report.value("capacityMeasured").isPresent() ? 1 : 0,
                boxed(report.number("odometer")),
                boxed(report.number("cycleCount")))
            .orElseThrow();
    sql.run("INSERT INTO packscope_report (reading_id, json) VALUES (?, ?)", id, reading.json());
    return id;
  }

  private static @Nullable Double boxed(OptionalDouble number) {
    return number.isPresent() ? number.getAsDouble() : null;
  }
}
