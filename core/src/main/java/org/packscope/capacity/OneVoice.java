package org.packscope.capacity;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.packscope.report.Finding;
import org.packscope.report.Severity;

/** Merges what voltages, capacities and resistances say of the same cells, so it is said once. */
final class OneVoice {
  private static final Set<String> BY_VOLTAGE = Set.of("weak-cell", "high-cell", "imbalance");

  private OneVoice() {}

  /**
   * A measured capacity explains an odd voltage, and so takes that finding's place.
   *
   * @param balanced whether the cells were level when full, so that any spread came from capacity
   */
  static List<Finding> withCapacity(
      List<Finding> byVoltage, List<Finding> byCapacity, boolean balanced) {
    List<Finding> warnings =
        byCapacity.stream().filter(finding -> finding.severity() != Severity.INFO).toList();
    List<String> explained = warnings.stream().flatMap(each -> each.cells().stream()).toList();
    List<Finding> merged = new ArrayList<>();
    for (Finding finding : byVoltage) {
      boolean covered =
          finding.cells().isEmpty()
              ? (balanced && finding.code().equals("imbalance"))
                  || warnings.stream().anyMatch(each -> each.code().equals(finding.code()))
              : BY_VOLTAGE.contains(finding.code()) && explained.containsAll(finding.cells());
      if (!covered || finding.severity() == Severity.CRITICAL) {
        merged.add(finding);
      }
    }
    // "No cell needs replacing" must not stand beside a warning about one.
    boolean doubted = merged.stream().anyMatch(each -> each.severity() != Severity.INFO);
    for (Finding finding : doubted ? warnings : byCapacity) {
      merged = joined(merged, finding);
    }
    return merged;
  }

  /** Adds a finding, as a further sentence if a weak cell among its cells is named already. */
  static List<Finding> joined(List<Finding> findings, Finding added) {
    List<Finding> merged = new ArrayList<>(findings);
    for (int i = 0; i < merged.size(); i++) {
      Finding known = merged.get(i);
      if (known.code().equals("weak-cell") && !Collections.disjoint(known.cells(), added.cells())) {
        String message = known.message() + " " + added.message();
        merged.set(
            i,
            Finding.of(known.code(), known.severity(), message, known.nextStep())
                .about(
                    Stream.concat(known.cells().stream(), added.cells().stream())
                        .distinct()
                        .toList()));
        return merged;
      }
    }
    if (added.severity() != Severity.INFO) {
      merged.removeIf(known -> known.code().equals("cells-even"));
    }
    merged.add(added);
    return merged;
  }
}
