package org.packscope.battery.imiev;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.DoubleSummaryStatistics;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.aggregator.ArgumentsAccessor;
import org.junit.jupiter.params.provider.CsvSource;
import org.packscope.Options;
import org.packscope.Packscope;
import org.packscope.PackscopeException;
import org.packscope.report.Cell;
import org.packscope.report.Finding;
import org.packscope.report.Report;
import org.packscope.report.Severity;
import org.packscope.report.Verdict;
import org.packscope.testing.Prerequisites;

/** Recordings of real cars, by the can4eve and imiev-dbc projects. */
class RealCarsTest {
  @ParameterizedTest
  @CsvSource({
    "ion-2km-drive.log, 33064, 3, 0, 80, VF31NZKYZHU000001, 323.6, -0.03, 89.5, 90.5, 45.5, 2814, 12, 14, 4.05, 4.05, 0.640, 0.143, 205, 46",
    "ion-20km-drive.log.zip, 121214, 0, 1569, 80, VF31NZKYZHU000001, 320.7, -0.02, 79.5, 78, 45.5, 2844, 16, 18, 4.01, 4.01, 11.174, 1.009, 3502, 324",
    "imiev-88-cells-parked.log, 54212, 0, 0, 88, JMBLDHA3WBU000001, 358.2, -0.01, 95, 96.5, 29.5, 95059, 22, 25, 4.06, 4.08, 0, 0, 0, 0"
  })
  void givesTheKnownValues(ArgumentsAccessor known) throws PackscopeException {
    Report report = report(known.getString(0));

    assertThat(report.input().frames()).isEqualTo(known.getLong(1));
    assertThat(report.input().skippedLines()).isEqualTo(known.getLong(2));
    assertThat(report.input().overflows()).isEqualTo(known.getLong(3));
    assertThat(report.input().gaps()).isZero();
    assertThat(report.battery().cellCount()).hasValue(known.getInteger(4));
    assertThat(report.battery().vin()).contains(known.getString(5));
    String[] exact = {
      "voltage",
      "current",
      "stateOfCharge",
      "soc2",
      "capacity",
      "odometer",
      "temperatureMin",
      "temperatureMax",
      "cellVoltageMin",
      "cellVoltageMax",
      "chargeOut",
      "chargeIn"
    };
    for (int i = 0; i < exact.length; i++) {
      assertThat(report.number(exact[i])).as(exact[i]).hasValue(known.getDouble(6 + i));
    }
    assertThat(report.number("energyOut")).hasValueCloseTo(known.getDouble(18), within(0.5));
    assertThat(report.number("energyIn")).hasValueCloseTo(known.getDouble(19), within(0.5));
  }

  @ParameterizedTest
  @CsvSource({
    "ion-20km-drive.log.zip, 80, 11H, 4.010, 4.000, 4.010, 320.7",
    "imiev-88-cells-parked.log, 88, 12D, 4.065, 4.065, 4.075, 358.2"
  })
  void givesEveryCellAndNoFiller(
      String file,
      int count,
      String lastId,
      double first,
      double lowest,
      double highest,
      double pack)
      throws PackscopeException {
    Report report = report(file);
    DoubleSummaryStatistics volts =
        report.cells().stream()
            .mapToDouble(cell -> cell.field("voltage").orElseThrow())
            .summaryStatistics();

    assertThat(report.cells())
        .hasSize(count)
        .extracting(Cell::id)
        .startsWith("1A")
        .endsWith(lastId);
    assertThat(report.cells().get(0).field("voltage")).hasValue(first);
    assertThat(volts.getMin()).isEqualTo(lowest);
    assertThat(volts.getMax()).isEqualTo(highest);
    assertThat(volts.getSum()).isCloseTo(pack, within(0.2));
    assertThat(report.values().keySet())
        .filteredOn(name -> name.startsWith("module"))
        .hasSize(count / 4 * 3);
  }

  @ParameterizedTest
  @CsvSource({"ion-2km-drive.log", "ion-20km-drive.log.zip"})
  void aHealthyCarGetsNoWarning(String file) throws PackscopeException {
    Report report = report(file);

    assertThat(report.verdict()).isEqualTo(Verdict.GOOD);
    assertThat(report.number("stateOfHealth")).hasValue(94.8);
    assertThat(report.findings()).extracting(Finding::code).doesNotContain("cells-not-compared");
    assertThat(report.findings())
        .extracting(Finding::code)
        .containsAnyOf("cells-near-full", "no-cell-data");
  }

  @Test
  void theWornCarIsWarnedOfItsCapacityAlone() throws PackscopeException {
    assertThat(report("imiev-88-cells-parked.log").findings())
        .filteredOn(finding -> finding.severity() != Severity.INFO)
        .extracting(Finding::code)
        .containsExactly("capacity-low");
  }

  @Test
  void aCellLoweredInTheRealRecordingIsNamed() throws IOException {
    String log = Files.readString(Prerequisites.shared("data/imiev/imiev-88-cells-parked.log"));
    byte[] edited = log.replaceAll("(6E2#07......)....", "$10178").getBytes(StandardCharsets.UTF_8);

    Report report =
        Packscope.report("edited", new ByteArrayInputStream(edited), Options.defaults());

    assertThat(report.findings())
        .filteredOn(finding -> finding.code().equals("weak-cell"))
        .flatExtracting(Finding::cells)
        .containsExactly("7C");
  }

  @Test
  void readsTheBmusAnswerAmongOtherFrames() throws PackscopeException {
    Report report = report("ion-bmu-answer.txt");

    assertThat(report.number("capacity")).hasValue(44.7);
    assertThat(report.number("remainingCharge")).hasValue(44.7);
    assertThat(report.unavailable()).containsKeys("voltage", "chargeOut");
  }

  private static Report report(String file) throws PackscopeException {
    return Packscope.report(Prerequisites.shared("data/imiev/" + file));
  }
}
