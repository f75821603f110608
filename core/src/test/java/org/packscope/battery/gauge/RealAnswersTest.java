package org.packscope.battery.gauge;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.packscope.battery.gauge.Transcript.values;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.packscope.Packscope;
import org.packscope.report.Report;
import org.packscope.testing.Prerequisites;

/** Bytes that real packs sent: a ThinkPad's transcript, and single answers from public threads. */
class RealAnswersTest {
  private static List<String> rows() throws IOException {
    return Files.readAllLines(Prerequisites.shared("data/gauges/answers.tsv"));
  }

  private static String bytes(String id) throws IOException {
    String row = rows().stream().filter(line -> line.startsWith(id + "\t")).findAny().orElseThrow();
    return row.split("\t", -1)[4];
  }

  private static String withPec(String id) throws IOException {
    return bytes(id).replaceFirst(" (..)$", " pec=$1");
  }

  private static String afterEcho(String id) throws IOException {
    return bytes(id).substring("00 00 ".length());
  }

  @Test
  void thinkPadPackIsWornToAQuarter() throws IOException {
    Report report = Packscope.report(Prerequisites.shared("data/gauges/thinkpad-sanyo.smbus"));

    assertThat(report.battery().type()).isEqualTo("sbs");
    assertThat(report.battery().details().values())
        .map(String::valueOf)
        .containsExactly("SANYO", "IBM-08K8193", "LION", "1208");
    assertThat(values(report, "designEnergy", "fullEnergy", "manufactureDate", "voltage"))
        .isEqualTo("47.52 Wh; 13.47 Wh; 2004-05-26; 11.371 V");
    assertThat(values(report, "stateOfHealth", "temperatureMax", "cycleCount"))
        .isEqualTo("28.3 %; 24.85 °C; no cycleCount");
    assertThat(report.cells()).as("0x3F is no cell voltage on this pack").isEmpty();
    assertThat(report.input().frames()).isEqualTo(26);
    assertThat(report.input().warnings()).as("every PEC verifies").isEmpty();
    assertThat(report.input().start()).isEmpty();
  }

  @Test
  void everyRowIsCoveredHere() throws IOException {
    assertThat(rows()).hasSize(1 + 13);
  }

  @Test
  void deviceTypeNamesTheChip() throws IOException {
    for (String data : List.of(afterEcho("v1"), bytes("v3"))) {
      Report report = new Transcript().block(0x01, data).report();
      assertThat(report.battery().type()).isEqualTo("bq40z50");
      assertThat(values(report, "deviceType")).isEqualTo("0x4500");
    }
  }

  @Test
  void firmwareVersionIsHighByteFirst() throws IOException {
    Report early = new Transcript().block(0x02, afterEcho("v2")).report();
    Report r4 = new Transcript().block(0x02, bytes("v4")).report();

    assertThat(values(early, "firmwareVersion")).isEqualTo("0.12 build 24");
    assertThat(values(r4, "firmwareVersion")).isEqualTo("4.02 build 79");
    assertThat(r4.battery().type()).isEqualTo("bq40z50");
  }

  @Test
  void chargingStatusIsLowByteFirst() throws IOException {
    Report report = Transcript.of("bq78350").block(0x55, afterEcho("v5")).report();
    assertThat(values(report, "chargingStatus")).isEqualTo("0x0204");
  }

  @Test
  void faultySpecificationInfoScalesNothing() throws IOException {
    Report normal = new Transcript().add("R 1A " + bytes("v6")).report();
    Report faulty = new Transcript().add("R 1A " + bytes("v7"), "R 09 6B 2C").report();

    assertThat(values(normal, "specification")).isEqualTo("1.1 with PEC");
    assertThat(faulty.unavailable().get("specification")).contains("0x17FB is not plausible");
    assertThat(values(faulty, "voltage")).isEqualTo("11.371 V");
    assertThat(faulty.values().get("voltage").basis().orElseThrow()).contains("unscaled");
  }

  @Test
  void directBlockReadShowsFullAccess() throws IOException {
    Report report = Transcript.of("bq40z50").add("R 54 " + bytes("v8")).report();
    assertThat(values(report, "securityMode")).isEqualTo("full access");
  }

  @Test
  void pecOverTheReadAloneIsRejectedWithItsLikelyCause() throws IOException {
    Report report =
        Transcript.of("bq40z50")
            .add("R 09 6B 2C", "W 00 50 00", "R 23 " + withPec("v9"))
            .add("W 00 56 00", "R 23 " + withPec("v10"))
            .report();

    assertThat(report.unavailable().get("safetyAlert")).contains("wrong PEC", "repeated start");
    assertThat(report.unavailable().get("gaugingStatus")).contains("wrong PEC", "repeated start");
  }

  @Test
  void packThatIgnoresSubcommandsGivesNoFlags() throws IOException {
    String answer = "R 23 " + withPec("v11");
    Report report =
        Transcript.of("bq40z50")
            .add("R 09 6B 2C", "W 00 56 00", answer, "W 00 57 00", answer)
            .report();

    assertThat(report.unavailable().get("gaugingStatus")).contains("stale");
    assertThat(report.unavailable().get("lifetimeRecording")).contains("stale");
  }

  @Test
  void allOnesIsNoStatus() throws IOException {
    for (String answer : List.of(withPec("v12"), bytes("v12"), "FF FF")) {
      assertThatThrownBy(new Transcript().add("R 16 " + answer)::report)
          .hasMessageContaining("all FF");
    }
  }

  @Test
  void nameIsACountedBlock() throws IOException {
    Report report = new Transcript().add("R 20 " + bytes("v13")).report();
    assertThat(report.battery().details().get("manufacturer")).hasToString("SANYO");
  }
}
