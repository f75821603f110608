package org.packscope.simulator.imiev;

import static java.time.Duration.ofMinutes;
import static java.time.Duration.ofSeconds;
import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.packscope.traffic.CanFrame;

class SimulatedImievTest {
  private static ImievBuilder exact() {
    return SimulatedImiev.builder(1).spread(0, 0, 0).noise(0, 0).socPercent(95);
  }

  private static List<CanFrame> run(SimulatedImiev car, double seconds) {
    List<CanFrame> frames = new ArrayList<>();
    car.runUntil(car.elapsedMicros() + Math.round(seconds * 1e6), frames::add);
    return frames;
  }

  private static List<String> text(List<CanFrame> frames, int id) {
    return frames.stream().filter(f -> f.id() == id).map(CanFrame::toString).toList();
  }

  private static int word(CanFrame frame, int at) {
    return frame.byteAt(at) * 256 + frame.byteAt(at + 1);
  }

  @Test
  void loadsTheBusLikeARealCarInOrderAndLabelled() {
    List<CanFrame> frames = run(exact().build(), 1.999_999);
    Map<Integer, Long> counts = frames.stream().collect(groupingBy(CanFrame::id, counting()));
    assertThat(frames).hasSize(2 * 1625).allMatch(CanFrame::simulated);
    assertThat(frames.stream().map(CanFrame::timeMicros).toList()).isSorted();
    assertThat(counts).hasSize(52).containsEntry(0x373, 200L).containsEntry(0x6E3, 50L);
  }

  @Test
  void encodesAParkedCar() {
    List<CanFrame> frames = run(exact().capacityAh(29.5).odometerKm(95_059).build(), 0.5);
    assertThat(text(frames, 0x373)).contains("373#C5C57FBB0E000016");
    assertThat(text(frames, 0x374).get(0)).matches("374#C8C800004.4.3B00");
    assertThat(text(frames, 0x412)).contains("412#FE00017353002106");
    assertThat(text(frames, 0x6E2).get(5)).matches("6E2#064.0000018B018B");
    assertThat(text(frames, 0x6E3)).contains("6E3#0600000000000000");
  }

  @Test
  void anEightyCellCarSendsFillerThatIsNoPartOfTheTruth() {
    SimulatedImiev car = exact().cells(80).build();
    assertThat(text(run(car, 0.5), 0x6E1).get(11)).matches("6E1#0C004.4.018B018B");
    assertThat(car.truth().cells()).hasSize(80).noneMatch(cell -> cell.id().startsWith("12"));
  }

  @Test
  void framesDoNotDependOnHowTimeIsStepped() {
    SimulatedImiev stepped = DemoCar.withWeakCell();
    List<CanFrame> frames = new ArrayList<>();
    for (int i = 0; i < 1000; i++) {
      frames.addAll(run(stepped, 0.013));
    }
    assertThat(frames).isEqualTo(run(DemoCar.withWeakCell(), 13));
  }

  @Test
  void fallsSilentWithTheKeyOffAndWakesWithJunk() {
    SimulatedImiev car = exact().script(Phase.keyOff(ofSeconds(5))).build();
    car.receive(CanFrame.of(0x761, "02 21 01"));
    assertThat(run(car, 4.99)).isEmpty();
    assertThat(text(run(car, 1), 0x373).stream().distinct())
        .containsExactly("373#00007FBC00000000", "373#29297E1E07D80012", "373#C5C57FBB0E000016");
  }

  @Test
  void theBmuKeepsToTheTestersFlowControl() {
    SimulatedImiev car = exact().bmuCapacityAh(44.7).build();
    car.receive(CanFrame.of(0x761, "02 21 01 00 00 00 00 00"));
    assertThat(text(run(car, 0.2), 0x762)).containsExactly("762#102E6101C8C8018B");
    car.receive(CanFrame.of(0x761, "30 04 0A"));
    assertThat(text(run(car, 0.015), 0x762)).hasSize(2);
    assertThat(text(run(car, 0.2), 0x762)).endsWith("762#240F0F01BF01A928").hasSize(2);
    run(car, 1);
    car.receive(CanFrame.of(0x761, "30 00 00"));
    assertThat(text(run(car, 0.2), 0x762)).as("after a late flow control").isEmpty();
  }

  @Test
  void aLateCarGivesItsCellsOnlyWhenAsked() {
    SimulatedImiev car = exact().withoutCellBroadcast().build();
    car.receive(CanFrame.of(0x761, "02 21 02"));
    List<CanFrame> frames = run(car, 0.5);
    assertThat(text(frames, 0x6E1)).isEmpty();
    assertThat(text(frames, 0x762)).containsExactly("762#112261020FEB0FEB");
  }

  @Test
  void aLoadStepShowsTheResistanceAndThenRelaxes() {
    SimulatedImiev car =
        exact().script(Phase.rest(ofSeconds(1)), Phase.current(-100, ofSeconds(60))).build();
    double rested = car.truth().volts();
    run(car, 1);
    assertThat(rested - car.truth().volts()).isCloseTo(7.04, within(0.01));
    run(car, 60);
    double justAfter = car.truth().volts();
    car.runUntil(1_800_000_000L, frame -> {});
    assertThat(car.truth().volts() - justAfter).isBetween(2.0, 3.5);
  }

  @Test
  void aSlowChargePausesAndItsFramesAddUpToTheTrueCharge() {
    SimulatedImiev car =
        SimulatedImiev.builder(3)
            .batteryFramesEvery(ofSeconds(5))
            .script(Phase.heaterUntilShown(14), Phase.rest(ofMinutes(30)), Phase.slowCharge())
            .build();
    List<String> phases = new ArrayList<>(List.of("heater"));
    double countedAh = 0;
    while (!car.scriptOver()) {
      String phase = car.truth().phase();
      if (!phase.equals(phases.get(phases.size() - 1))) {
        phases.add(phase);
      }
      for (CanFrame frame : run(car, 300)) {
        countedAh += frame.id() == 0x373 ? (word(frame, 2) - 32700) / 100.0 * 5 / 3600 : 0;
      }
    }
    Truth truth = car.truth();
    assertThat(phases).containsExactly("heater", "rest", "charge", "pause", "charge", "charged");
    assertThat(countedAh).isCloseTo(truth.chargeInAh() - truth.chargeOutAh(), within(0.05));
    assertThat(truth.cells()).allMatch(cell -> cell.socPercent() > 96 && cell.socPercent() < 100);
  }

  @Test
  void theDemoCarDrivesWithRegenerationAndEndsWithItsWeakCellLowest() {
    SimulatedImiev car = DemoCar.withWeakCell();
    car.runScript(frame -> {});
    Truth truth = car.truth();
    assertThat(truth.odometerKm() - 68_420).isBetween(3.0, 7.0);
    assertThat(truth.chargeInAh()).isBetween(0.05, truth.chargeOutAh());
    assertThat(truth.cell("7C").socPercent()).isBetween(15.0, truth.cell("7B").socPercent() - 15);
  }
}
