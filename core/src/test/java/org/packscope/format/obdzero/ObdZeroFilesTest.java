package org.packscope.format.obdzero;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.packscope.Options;
import org.packscope.Packscope;
import org.packscope.PackscopeException;
import org.packscope.report.Cell;
import org.packscope.report.Report;
import org.packscope.testing.Prerequisites;

/** OBDZero's decoded tables. The rows are invented, except where they are the manual's. */
class ObdZeroFilesTest {
  private static final String HEADER = "Time;Parameter;Value\r\n";
  private static final String CELLS = TableKind.CELLS.header() + "\r\n";

  /** 36 A out for four seconds, which is 0.04 Ah. */
  private static final String DRIVE =
      HEADER + cycle("23-05-2024 09:15:02,120") + cycle("23-05-2024 09:15:06,120");

  @TempDir Path folder;

  @Test
  void theManualsRowsAreReadUnderTheirOldNames() throws IOException {
    Report report =
        report(
            "OBD.txt",
            "Time\tParameter\tValue\n" + manualRows("\\d+\t(28-07-2020 \\S+\t\\D.*?)\t*"));

    assertThat(report.input().skippedLines()).isZero();
    assertThat(numbers(report, "voltage", "current", "capacity", "soc2", "odometer", "range"))
        .containsExactly(360.3, -0.03, 35.5, 100.0, 100_475.0, 102.0);
  }

  @Test
  void theManualsCellRowsAreSkippedAsPrintedAndReadOnceRepaired() throws IOException {
    String printed = manualRows("(Date and time\tmodule.*|04-06-2021 .*)");
    Report repaired = report("Cells.txt", printed.replaceAll("(;\\d+,\\d\\d),", "$1;"));
    Report asPrinted =
        report("Cells.txt", printed + "04-06-2021 06:28:38,000;1;A;4,095;27,0;0;0;0;0\n");

    assertThat(repaired.cells()).hasSize(23);
    assertThat(numbers(repaired, "obdzeroCap1", "obdzeroCap2")).containsExactly(35.52, 35.39);
    assertThat(repaired.cells().get(0).id()).isEqualTo("2D");
    assertThat(repaired.cells().get(0).field("capacity")).hasValue(35.51);
    assertThat(asPrinted.cells()).hasSize(1);
    assertThat(asPrinted.input().skippedLines()).isEqualTo(23);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '>',
      value = {
        "','>'.'",
        "';'>'\t'",
        "'([^;\r\n]+)'>'\"$1\"'",
        "'\r\n'>'\r'",
        "'\r\n'>'\n;;\n\n'",
        "'^'>'\uFEFFsep=;\r\nMy car, May\r\n\r\n'",
        "'23-05-2024'>'2024-05-23'",
        "'23-05-2024'>'23.05.24'",
        "'23-05-2024'>'5/23/2024'",
        "'23-05-2024'>'23-May-2024'",
        "' 09(:15:0.),120'>' 9$1.120 AM'",
        "'Time;Parameter;Value\r\n'>''",
        "'BatteryV'>'BATTERYV'",
        "'\r\n\\z'>''",
        "'100475'>'100.475'",
        "'\\z'>'23-05-2024 09:15:07,120;BatACalOut;3'"
      })
  void aFileAsPeopleSaveItGivesTheSameResult(String pattern, String replacement)
      throws IOException {
    Report report = report("drive.csv", DRIVE.replaceAll(pattern, replacement));

    assertThat(numbers(report, "voltage", "current", "chargeOut", "odometer"))
        .containsExactly(324.4, -36.0, 0.04, 100_475.0);
    assertThat(report.input().start()).hasValue(LocalDateTime.parse("2024-05-23T09:15:02.120"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"-36,00", "\u221236,00", "(36,00)", "36,00-"})
  void everySpellingOfAMinusCounts(String amps) throws IOException {
    assertThat(report("OBD.txt", DRIVE.replace("36,00", amps)).number("chargeIn")).hasValue(0.04);
  }

  @Test
  void cellVoltagesThatASpreadsheetTookForThousandsAreRestored() throws IOException {
    Report report = report("Cells.csv", CELLS + at("23-05-2024 09:15:06", "1;A;4055;13,0;0;0;0;0"));

    assertThat(report.cells().get(0).field("voltage")).hasValue(4.055);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '>',
      value = {
        "OBD>BatteryV;324,4|Odometer;100479|Odometer;100480",
        "PID>373;C4;C3;7E;FD;0C;AC;00;06|6E1;01;00;3F;3F;01;87;01;7F|6E1;01;00;3F;3F;01;87;01;80",
        "PID_INT>373;196;195;126;253;12;172;0;6|6E1;1;0;63;63;1;135;1;99|6E1;1;0;63;63;1;135;1;100",
        "CELL_TEMPERATURES>1;1;9|1;2;9|1;1;10"
      })
  void aLastLineTornAnywhereIsAsIfAbsent(TableKind kind, String rows) throws IOException {
    String whole = kind.header() + "\r\n" + at("23-05-2024 09:15:06,120", rows).strip();
    int lastLine = whole.lastIndexOf('\n') + 1;
    Report without = report("a.txt", whole.substring(0, lastLine));

    for (int end = lastLine + 1; end < whole.length(); end++) {
      Report torn = report("a.txt", whole.substring(0, end));

      assertThat(torn.values())
          .as(whole.substring(lastLine, end))
          .hasToString(without.values().toString());
      assertThat(torn.input().frames()).isEqualTo(2);
      assertThat(torn.input().warnings()).singleElement().asString().contains("cut off");
    }
  }

  @Test
  void utf16IsRead() throws IOException {
    Path file = Files.writeString(folder.resolve("drive.txt"), DRIVE, UTF_16);

    assertThat(Packscope.report(file).number("chargeOut")).hasValue(0.04);
  }

  @Test
  void anAmbiguousDateIsRefusedUnlessTheNameSettlesIt() throws IOException {
    String file = DRIVE.replace("23-05-2024", "05/03/2024");

    assertThatThrownBy(() -> report("drive.csv", file))
        .hasMessageContaining("day and month are ambiguous");
    assertThat(report("OBD_2024_05_03_09_15_02.csv", file).input().start().orElseThrow())
        .hasMonthValue(5);
  }

  @ParameterizedTest
  @CsvSource({"31-03-2024 01:59:5, 31-03-2024 03:00:0", "27-10-2024 02:59:5, 27-10-2024 02:00:0"})
  void aChangeOfDaylightSavingTimeAddsNoCharge(String before, String after) throws IOException {
    String rows =
        HEADER
            + cycle(before + "4")
            + cycle(before + "8")
            + cycle(after + "2")
            + cycle(after + "6");
    Path calc =
        write(
            "Calc.txt",
            rows.replaceAll("(?m)^.*(BatteryV|Odometer).*\r\n", "").replace("BatACalOut", "B A"));

    Report report = Packscope.report(List.of(write("OBD.txt", rows), calc), Options.defaults());

    assertThat(report.number("chargeOut")).hasValue(0.08);
    assertThat(report.input().gaps()).isEqualTo(1);
  }

  @Test
  void whatIsNotYetKnownIsNotZero() throws IOException {
    String rows =
        "BatteryV;0,0|BatACalOut;0,00|BatCapAh;0|SoC1;-1|BatteryTmax;0|Odometer;0|BMUCapAh;0|BMURemAh;0|AirSensor;";
    Report report = report("OBD.txt", DRIVE + at("23-05-2024 09:15:07,120", rows));

    assertThat(numbers(report, "voltage", "current", "chargeOut"))
        .containsExactly(324.4, -36.0, 0.04);
    assertThat(report.values())
        .doesNotContainKeys("capacity", "soc1", "temperatureMax", "remainingCharge");
    assertThat(report.input().skippedLines()).isZero();
  }

  @Test
  void valuesRepeatedWhileTheBusIsSilentAddNoCharge() throws IOException {
    String rows = DRIVE + at("23-05-2024 09:15:06,120", "PIDCount;80");

    assertThat(
            report("OBD.txt", rows + at("23-05-2024 09:15:10,120", "BatACalOut;36,00|PIDCount;0"))
                .number("chargeOut"))
        .hasValue(0.04);
  }

  @Test
  void framesRepeatedWhileTheBusIsSilentAddNoCharge() throws IOException {
    StringBuilder rows = new StringBuilder(TableKind.PID_INT.header() + "\r\n");
    for (int second = 10; second < 60; second += 4) {
      int counter = Math.min(second, 14);
      rows.append(at("23-05-2024 09:15:" + second, "373;196;195;113;172;12;172;0;" + counter));
    }

    assertThat(report("PIDInt.txt", rows.toString()).number("chargeOut")).hasValue(0.04);
  }

  @Test
  void fillerAndPlaceholdersAmongTheCellsAreLeftOut() throws IOException {
    String time = "23-05-2024 09:15:06,120";
    String cells =
        "1;C;4,055;-18,5;0;0;0;0|1;D;4,050;13,0;0;0;0;0|2;A;0,000;-50,0;0;0;0;0|6;A;4,055;13,0;0;0;0;0";
    write("OBD_2024_05_23_09_15_02.txt", DRIVE + at(time, "BatteryVmax;4,06|BatteryVmin;4,05"));
    write("Cells_2024_05_23_09_15_02.txt", CELLS + at(time, cells));
    write(
        "Info_2024_05_23_09_15_02.txt",
        "Info Screen messages\r\n23-05-2024 09:15:01.950 OBD:ATMA\r\n");

    Report report = Packscope.report(folder);

    assertThat(report.battery().cellCount()).hasValue(80);
    assertThat(report.cells()).extracting(Cell::id).containsExactly("1C", "1D");
    assertThat(report.cells().get(0).field("temperature")).isEmpty();
    assertThat(report.input().warnings()).isEmpty();
  }

  @Test
  void anIdThatASpreadsheetTookForANumberIsRestored() throws IOException {
    String frames = "373;C4;C3;7E;FD;C;AC;0;6|6,00E+01;1;0;3F;3F;1;87;1;86";
    Report report =
        report("PID.csv", TableKind.PID.header() + "\n" + at("23-05-2024 09:15:06", frames));

    assertThat(report.number("voltage")).hasValue(324.4);
    assertThat(report.cells().get(1).field("voltage")).hasValue(4.05);
  }

  @Property(seed = "11", tries = 300)
  void damageGivesAPlausibleVoltageOrAClearError(@ForAll long seed) {
    Random random = new Random(seed);
    byte[] file = DRIVE.getBytes(UTF_8);
    for (int i = random.nextInt(8); i >= 0; i--) {
      file[random.nextInt(file.length)] = (byte) "09;,.-/:\"e \n\u00e9".charAt(random.nextInt(13));
    }
    try {
      Report report = Packscope.report("drive", new ByteArrayInputStream(file), Options.defaults());
      assertThat(report.number("voltage").orElse(300)).isBetween(220.0, 400.0);
    } catch (PackscopeException e) {
      assertThat(e.problem()).contains("drive");
    }
  }

  private static String cycle(String time) {
    return at(time, "Odometer;100475|BatteryV;324,4|BatACalOut;36,00");
  }

  private static String at(String time, String rows) {
    return time + ";" + rows.replace("|", "\r\n" + time + ";") + "\r\n";
  }

  private static String manualRows(String pattern) throws IOException {
    return Files.readAllLines(Prerequisites.shared("sources/obdzero-manual.txt")).stream()
        .filter(line -> line.matches(pattern))
        .map(line -> line.replaceFirst(pattern, "$1") + "\n")
        .collect(Collectors.joining());
  }

  private static List<Double> numbers(Report report, String... names) {
    return Stream.of(names).map(name -> report.number(name).orElse(Double.NaN)).toList();
  }

  private Path write(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }

  private Report report(String name, String text) throws IOException {
    return Packscope.report(write(name, text));
  }
}
