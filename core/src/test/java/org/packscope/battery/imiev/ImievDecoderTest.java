package org.packscope.battery.imiev;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.packscope.battery.imiev.BusScript.PACK_80;
import static org.packscope.battery.imiev.BusScript.PACK_88;

import java.util.HexFormat;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.packscope.Options;
import org.packscope.PackscopeException;
import org.packscope.report.Cell;
import org.packscope.report.Finding;
import org.packscope.report.Report;
import org.packscope.report.Series;
import org.packscope.report.Value;

class ImievDecoderTest {
  @ParameterizedTest
  @CsvSource({
    "373, AE AC 7F 92 0D 28 00 06, cellVoltageMax=3.84 cellVoltageMin=3.82 current=-0.42 voltage=336.8",
    "374, 47 48 49 FE 39 37 4B 00, soc1=30.5 soc2=31 temperatureMax=7 temperatureMin=5 capacityBroadcast=37.5",
    "012, 04 00 00 00 00, keyOn=yes",
    "101, 00, keyOn=no",
    "149, 01 80 00 FF E1 80 02 BD, rotation=1.79",
    "200, 00 03 C0 BE C1 7C FF FF, wheelSpeed1=10 wheelSpeed2=20",
    "208, 00 20 61 03 C2 3A C2 F8, brakePressure=259 wheelSpeed3=30 wheelSpeed4=40",
    "210, 00 00 7D 00 00 00 00, accelerator=50",
    "215, 19 40 47 85 46 E3 00 00, speed=50.5",
    "231, 00 00 00 00 02 00 00 00, brakeOn=yes",
    "236, 0F 9C 10 00 80 00 00 B0, steeringAngle=-50",
    "285, 08 98 14 00 90 FE 0E 10, motorEffort=0.5 gearCode=4",
    "286, 00 00 00 2D 00 00 00 00, airTemperature=-5",
    "298, 33 32 38 34 00 00 26 AC, motorTemperature1=1 motorTemperature2=0 motorTemperature3=6 motorTemperature4=2 motorSpeed=-100",
    "346, 27 10 1C 20 00 00 00 19, range=25",
    "384, 05 DC 00 1B 4B 36 36 00, airConditioningCurrent=1.5 converterSignal=0.27 heaterCurrent=7.5",
    "389, AF E6 50 46 48 00 8C 00, chargerVoltage=351 mainsVoltage=230 chargerCurrent=8 chargerTemperature1=20 chargerTemperature2=22 mainsCurrent=14",
    "3A4, A9 83 86 77 6E 3A 00 00, airConditioningOn=yes recirculationOn=no fanMaxOn=yes heatDial=9 fanSpeed=3 fanDirection=8",
    "412, FE 34 01 8D 41 00 21 06, keyOn=yes speedShown=52 odometer=101697",
    "418, 83 00 00 00 00 00 00, gear=B",
    "424, 10 68 00 00 00 00 08 00, frontFogOn=no rearFogOn=yes parkingLightsOn=yes headlightsOn=yes wipersOn=yes highBeamOn=no rearDefrostOn=yes",
    "696, 00 00 02 58 00 00 26 DE, motorDemand=5 regenerationSignal=-10",
    "697, 01 50 7D 00 00 00 00 00, quickChargeOn=yes quickChargeLevel=80 quickChargeCurrent=125"
  })
  void decodesEachFrame(String id, String bytes, String expected) throws PackscopeException {
    Report report =
        new BusScript().frame(0x373, PACK_88).frame(Integer.parseInt(id, 16), bytes).report();

    for (String pair : expected.split(" ", -1)) {
      String[] nameAndText = pair.split("=", -1);
      assertThat(report.value(nameAndText[0]).map(Value::text)).as(pair).contains(nameAndText[1]);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "346, FF FF FF 00 00 00 03 FF, range",
    "418, FF 00 00 00 00 00 00, gear",
    "210, 00 00 FF 00 00 00 00, accelerator",
    "208, 00 20 6F FF FF FF FF FF, brakePressure",
    "208, 00 20 6F FF FF FF FF FF, wheelSpeed3",
    "286, 00 00 00 00 00 00 00 00, airTemperature",
    "696, 00 00 00 00 00 00 00 00, motorDemand",
    "412, FF FF 00 0B 1C 00 00 12, speedShown",
    "374, 00 00 00 00 00 00 00 F0, capacity",
    "374, C8 CB 20 FE 4B 48, soc1"
  })
  void placeholdersAndTornFramesGiveNoValue(String id, String bytes, String name)
      throws PackscopeException {
    Report report =
        new BusScript().frame(0x373, PACK_88).frame(Integer.parseInt(id, 16), bytes).report();

    assertThat(report.value(name)).isEmpty();
  }

  @Test
  void theRampAfterKeyOnReachesNoValueChartOrFinding() throws PackscopeException {
    Report report =
        new BusScript()
            .sweeps(3, 80, 0, cell -> 4.01)
            .frame(0x373, "00 00 7F BC 00 00 00 00")
            .frame(0x298, "1C 0E 1A 28 16 00 27 10")
            .frame(0x6E2, "E0 00 00 0F 00 00 00 00")
            .frame(0x6E1, "01 00 00 00 00 00 00 00")
            .frame(0x373, "29 29 7E 1E 07 D8 00 12")
            .frame(0x373, "5B 5B 7E 1E 09 68 00 12")
            .report();

    assertThat(report.number("voltage")).hasValue(320.8);
    assertThat(report.value("motorTemperature2")).isEmpty();
    assertThat(report.cells()).allMatch(cell -> cell.field("voltage").orElseThrow() == 4.01);
    assertThat(report.series().get(0).points()).extracting(Series.Point::min).containsOnly(320.8);
    assertThat(report.findings()).allMatch(finding -> finding.code().equals("cells-near-full"));
  }

  @Test
  void anEmptyPackOfEightyIsNotJunk() throws PackscopeException {
    assertThat(new BusScript().sweeps(1, 80, 0, cell -> 3.0).report().number("voltage"))
        .hasValue(240);
  }

  @Test
  void fillerThatComesBeforeThePackVoltageIsDropped() throws PackscopeException {
    Report report =
        new BusScript()
            .module(80, 6, cell -> 4.01)
            .module(80, 7, cell -> 4.01)
            .frame(0x373, PACK_80)
            .report();

    assertThat(report.cells())
        .extracting(Cell::id)
        .containsExactly("7A", "7B", "7C", "7D", "7E", "7F", "7G", "7H");
  }

  @Test
  void halfModulesThatComeBeforeThePackVoltageAreKept() throws PackscopeException {
    Report report = new BusScript().module(88, 6, cell -> 4.07).frame(0x373, PACK_88).report();

    assertThat(report.cells()).extracting(Cell::id).containsExactly("6A", "6B", "6C", "6D");
    assertThat(report.findings()).extracting(Finding::code).contains("cells-incomplete");
  }

  @Test
  void cellsLieBetweenTheirSensorsAndEarlyCarsFlagTheModule() throws PackscopeException {
    Report report =
        new BusScript()
            .frame(0x373, PACK_88)
            .frame(0x6E1, "63 00 3C 3E 01 8B 01 8A")
            .frame(0x6E2, "63 41 46 00 01 8B 01 8B")
            .frame(0x6E3, "63 47 4A 00 01 8B 01 8B")
            .report();

    assertThat(report.cells())
        .extracting(cell -> cell.field("temperature").orElseThrow())
        .containsExactly(10.0, 11.0, 13.5, 15.0, 20.0, 20.5, 22.5, 24.0);
    assertThat(report.cells().get(1).id()).isEqualTo("3B");
    assertThat(report.cells().get(1).field("voltage")).hasValue(4.07);
    assertThat(report.number("module3Sensor6")).hasValue(24);
  }

  @Test
  void milesBecomeKilometres() throws PackscopeException {
    Report report =
        new BusScript()
            .frame(0x373, PACK_88)
            .frame(0x412, "FE 00 00 03 E8 00 21 06")
            .frame(0x346, "27 10 1C 20 00 00 00 32")
            .report(Options.defaults().with("odometer-unit", "mi"));

    assertThat(report.number("odometer")).hasValue(1609.3);
    assertThat(report.number("range")).hasValue(50);
  }

  @Test
  void joinsTheVinFromItsThreeParts() throws PackscopeException {
    Report report =
        new BusScript()
            .frame(0x6FA, "02 30 30 31 FF FF FF FF")
            .frame(0x6FA, "03 00 00 00 00 00 00 00")
            .frame(0x29A, "00 56 46 37 31 4E 5A 4B")
            .frame(0x6FA, "01 5A 5A 42 55 30 30 30")
            .frame(0x373, PACK_88)
            .report();

    assertThat(report.battery().vin()).contains("VF71NZKZZBU000001");
    assertThat(report.battery().title()).isEqualTo("Citroën C-Zero");
    assertThat(report.battery().details().get("modelYear").number()).isEqualTo(2011);
  }

  @Test
  void theBmusAnswerOutranksTheBroadcastCapacity() throws PackscopeException {
    byte[] answer = new byte[46];
    System.arraycopy(HexFormat.of().parseHex("01800071"), 0, answer, 29, 4);
    BusScript bus = new BusScript().frame(0x373, PACK_88).frame(0x374, "47 48 49 FE 39 37 4B 00");

    Report report = answer(bus, 1, answer, -1).report();

    assertThat(report.number("capacity")).hasValue(38.4);
    assertThat(report.number("remainingCharge")).hasValue(11.3);
    assertThat(report.number("capacityBroadcast")).hasValue(37.5);
    assertThat(report.number("stateOfHealth")).hasValue(80);
  }

  @Test
  void anAnswerWithALostFrameIsNotDecoded() {
    byte[] answer = new byte[46];
    answer[29] = 1;

    assertThatThrownBy(answer(new BusScript(), 1, answer, 2)::report)
        .isInstanceOf(PackscopeException.class);
  }

  @ParameterizedTest
  @CsvSource({"4070, 88, cells-unverified", "3900, 0, no-cell-data"})
  void polledCellsCountOnlyIfTheyAddUpToThePack(int millivolts, int cells, String code)
      throws PackscopeException {
    byte[] answer = new byte[2 + 12 * 24];
    for (int at = 2; at < answer.length; at += 2) {
      answer[at] = (byte) (millivolts >> 8);
      answer[at + 1] = (byte) millivolts;
    }

    Report report = answer(new BusScript().frame(0x373, PACK_88), 2, answer, -1).report();

    assertThat(report.cells()).hasSize(cells);
    assertThat(report.findings()).extracting(Finding::code).contains(code);
  }

  @Test
  void anotherCarsFramesWithTheSameIdsGiveNoReport() {
    BusScript bus =
        new BusScript()
            .frame(0x373, "01 02 80 04 0A 06 07 08")
            .frame(0x374, "FF 00 12 00 00 00 55 00");

    assertThatThrownBy(bus::report).hasMessageContaining("no valid battery data");
  }

  @Test
  void oneLuckyFrameAmongAnotherCarsGivesNoReport() {
    BusScript bus = new BusScript();
    for (int i = 0; i < 100; i++) {
      bus.frame(0x373, i % 10 == 9 ? "C6 C4 7F BB 0D FE 00 16" : "01 02 80 04 0A 06 07 08");
    }

    assertThatThrownBy(bus::report).hasMessageContaining("no valid battery data");
  }

  private static BusScript answer(BusScript bus, int identifier, byte[] answer, int lostFrame) {
    answer[0] = 0x61;
    answer[1] = (byte) identifier;
    String hex = HexFormat.of().formatHex(answer) + "00".repeat(7);
    bus.frame(0x762, String.format(Locale.ROOT, "1%03X", answer.length) + hex.substring(0, 12));
    for (int n = 1; 7 * n - 1 < answer.length; n++) {
      if (n != lostFrame) {
        bus.frame(
            0x762, "2" + Integer.toHexString(n % 16) + hex.substring(14 * n - 2, 14 * n + 12));
      }
    }
    return bus;
  }
}
