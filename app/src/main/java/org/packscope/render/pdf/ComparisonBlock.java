package org.packscope.render.pdf;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.packscope.report.Report;
import org.packscope.report.Value;

/** Bars for what the battery held when new, what it says that it holds, and what was measured. */
final class ComparisonBlock {
  private record Bar(String label, Optional<Value> value, String otherwise, int colour) {}

  private static final double ROW = 17;
  private static final double LABEL = 130;
  private static final double TRACK = 285;

  private ComparisonBlock() {}

  static List<Block> of(Report report, Style body) {
    boolean inAh =
        report.value("capacity").isPresent() || report.value("capacityMeasured").isPresent();
    Optional<Value> whenNew = report.value(inAh ? "designCapacity" : "designEnergy");
    Optional<Value> reported = report.value(inAh ? "capacity" : "fullEnergy");
    if (!inAh && reported.isEmpty()) {
      whenNew = Optional.empty();
      reported = report.value("soce").or(() -> report.value("stateOfHealth"));
    }
    Optional<Value> measured = report.value("capacityMeasured");
    List<Bar> bars = new ArrayList<>();
    if (whenNew.isPresent()) {
      bars.add(new Bar("When new", whenNew, "", 0xb9c5ce));
    }
    bars.add(new Bar("Reported by the battery", reported, "not reported", Palette.shade(8)));
    bars.add(new Bar("Measured by Packscope", measured, "not measured", Palette.BLUE));
    double full =
        bars.stream()
            .flatMap(bar -> bar.value().stream())
            .mapToDouble(value -> Math.max(value.number(), value.unit().equals("%") ? 100 : 0))
            .reduce(Double.MIN_NORMAL, Math::max);
    Style note = body.sized(8).soft();
    List<String> remark = note.wrapped(remark(report, reported, measured), Sheet.BODY - 24, 3);
    double height = 18 + bars.size() * ROW + remark.size() * note.lineHeight();
    Block.Drawing drawing =
        (sheet, y) -> {
          sheet.card(Sheet.LEFT, y, Sheet.BODY, height);
          for (int i = 0; i < bars.size(); i++) {
            bar(sheet, body, bars.get(i), full, y + 9 + i * ROW);
          }
          sheet.lines(remark, note, Sheet.LEFT + 12, y + 10 + bars.size() * ROW);
        };
    return List.of(new Block(height + 4, drawing).under("Reported against measured", body));
  }

  private static void bar(Sheet sheet, Style body, Bar bar, double full, double y)
      throws IOException {
    sheet.text(bar.label(), body, Sheet.LEFT + 12, y);
    sheet.box(Sheet.LEFT + LABEL, y + 1.5, TRACK, 8, 4, Palette.PAPER);
    if (bar.value().isEmpty()) {
      sheet.rightAligned(bar.otherwise(), body.soft(), Sheet.RIGHT - 12, y);
      return;
    }
    Value value = bar.value().get();
    double length = TRACK * Math.max(0, value.number()) / full;
    sheet.box(Sheet.LEFT + LABEL, y + 1.5, length, 8, 4, bar.colour());
    sheet.rightAligned(value.toString(), body.bold().sized(9.4), Sheet.RIGHT - 12, y - 0.6);
  }

  private static String remark(Report report, Optional<Value> reported, Optional<Value> measured) {
    if (measured.isEmpty()) {
      String reason = report.unavailable().get("capacityMeasured");
      // After the semicolon comes advice for the owner, which a buyer has no use for.
      return (reported.isPresent() ? "The battery's own figure is an estimate. " : "")
          + "Packscope did not measure the capacity"
          + (reason == null ? "." : ": " + reason.split(";", -1)[0] + ".");
    }
    if (reported.isEmpty()) {
      return "The battery gave no figure to compare the measurement with.";
    }
    double difference = reported.get().number() - measured.get().number();
    boolean agrees = Math.abs(difference) <= measured.get().uncertainty().orElse(0);
    return agrees
        ? "The battery's own figure agrees with the measurement, within its uncertainty."
        : String.format(
            Locale.ROOT,
            "The battery's own figure is %s Ah %s the measurement.",
            measured.get().quantity().format(Math.abs(difference)),
            difference > 0 ? "above" : "below");
  }
}
