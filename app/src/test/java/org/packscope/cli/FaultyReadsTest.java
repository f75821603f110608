package org.packscope.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.packscope.Options;
import org.packscope.PackscopeException;
import org.packscope.bus.CanDevice;
import org.packscope.report.Cell;
import org.packscope.report.Finding;
import org.packscope.report.Report;
import org.packscope.report.Severity;
import org.packscope.report.Value;
import org.packscope.simulator.Simulators;
import org.packscope.simulator.adapter.AdapterModel;
import org.packscope.simulator.adapter.EmulatedAdapter;
import org.packscope.simulator.adapter.Fault;
import org.packscope.simulator.adapter.VirtualCable;

/**
 * 1,000 seeded reads through the real ELM327 and slcan code, with injected faults. Each may fail or
 * leave values out; none may hang, tell what a clean read does not, or send anything new.
 */
class FaultyReadsTest {
  private static final List<AdapterModel> MODELS =
      List.of(
          AdapterModel.ELM327,
          AdapterModel.CLONE,
          AdapterModel.STN,
          AdapterModel.SLCAN,
          AdapterModel.CANABLE);

  private static final List<Fault> FAULTS =
      List.of(
          Fault.DROPPED_FRAME,
          Fault.REPEATED_FRAME,
          Fault.LATE_FRAME,
          Fault.TORN_LINE,
          Fault.NOISY_DIGIT,
          Fault.NUL_BYTE,
          Fault.DISCONNECT);

  private static final double LIMIT_SECONDS = 30;

  @ParameterizedTest
  @CsvSource({
    "imiev, 300, capacity, 41.5, 761#(02210[123]|30000[0A])0*",
    "honda-mpp, 350, cycleCount, 212, 18DAD5..#(0322DA5[0-7]|300401)(55|00)*",
    "honda-car, 350, soce, 98.82, (18DBEFF1#0322202A|18DA01F1#30000[0A])(AA|00)*"
  })
  void noReadHangsOrGivesAWrongValue(
      String battery, int reads, String key, double truth, String allowed) throws Exception {
    Options options = Options.defaults().with("battery", battery).with("bit-rate", "500");
    Report clean =
        new VirtualCable(new EmulatedAdapter(AdapterModel.CANABLE, device(battery)))
            .readOnce(options);
    assertThat(clean.number(key)).hasValue(truth);

    List<String> wrong = new ArrayList<>();
    Map<Fault, Integer> struck = new TreeMap<>();
    int useful = 0;
    for (int seed = 0; seed < reads; seed++) {
      EmulatedAdapter adapter = faulty(battery, seed);
      VirtualCable cable = new VirtualCable(adapter);
      String read = "seed " + seed + " on " + adapter.model() + ": ";
      try {
        Report report = cable.readOnce(options);
        differences(report, clean).forEach(difference -> wrong.add(read + difference));
        useful += report.number(key).isPresent() ? 1 : 0;
      } catch (PackscopeException named) {
        assertThat(named.problem()).as(read).isNotBlank();
      }
      assertThat(cable.seconds()).as(read + "seconds").isLessThan(LIMIT_SECONDS);
      assertThat(adapter.sentFrames()).as(read).allMatch(each -> each.toString().matches(allowed));
      FAULTS.forEach(fault -> struck.merge(fault, adapter.faults().count(fault), Integer::sum));
    }

    assertThat(wrong).isEmpty();
    assertThat(struck.values()).as(struck.toString()).allMatch(count -> count >= 20);
    assertThat(useful).as("reads that gave " + key).isGreaterThan(reads * 2 / 3);
  }

  private static CanDevice device(String battery) throws PackscopeException {
    // A capacity that the BMU's answer and the coarser broadcast agree on.
    return battery.equals("imiev")
        ? Garage.car().capacityAh(41.5).noise(0, 0).build()
        : Simulators.create(battery);
  }

  /** Up to three kinds of fault. In every other read of an i-MiEV they aim at the BMU's answer. */
  private static EmulatedAdapter faulty(String battery, int seed) throws PackscopeException {
    SplittableRandom random = new SplittableRandom(seed);
    EmulatedAdapter adapter =
        new EmulatedAdapter(MODELS.get(seed % MODELS.size()), device(battery));
    boolean wholeBus = battery.equals("imiev") && random.nextBoolean();
    adapter.faults().seed(seed).onlyFrames(frame -> wholeBus || frame.id() >= 0x762);
    for (int kinds = random.nextInt(1, 4); kinds > 0; kinds--) {
      Fault fault = FAULTS.get(random.nextInt(FAULTS.size()));
      if (fault == Fault.DISCONNECT) {
        adapter.faults().onceAfter(fault, random.nextInt(wholeBus ? 300 : 14));
      } else {
        adapter
            .faults()
            .sometimes(fault, random.nextDouble(battery.equals("honda-car") ? 0.03 : 0.3));
      }
    }
    return adapter;
  }

  /** The mean is of the sensors that were heard, so it moves a little when one is lost. */
  private static boolean agrees(String name, Value value, Value right) {
    return name.equals("temperatureMean")
        ? Math.abs(value.number() - right.number()) < 0.15
        : value.text().equals(right.text());
  }

  private static List<String> differences(Report report, Report clean) {
    List<String> differences = new ArrayList<>();
    report
        .values()
        .forEach(
            (name, value) -> {
              if (!clean.value(name).map(right -> agrees(name, value, right)).orElse(false)) {
                differences.add(name + " is " + value + ", not " + clean.value(name));
              }
            });
    Map<String, Cell> cells = clean.cells().stream().collect(Collectors.toMap(Cell::id, c -> c));
    for (Cell cell : report.cells()) {
      for (String field : List.of("voltage", "temperature")) {
        if (cell.field(field).isPresent()
            && !cell.field(field).equals(cells.get(cell.id()).field(field))) {
          differences.add(cell + " is not " + cells.get(cell.id()));
        }
      }
    }
    Set<String> codes = clean.findings().stream().map(Finding::code).collect(Collectors.toSet());
    for (Finding finding : report.findings()) {
      if (finding.severity() != Severity.INFO && !codes.contains(finding.code())) {
        differences.add("false alarm " + finding.code());
      }
    }
    if (report.battery().vin().isPresent()
        && !report.battery().vin().equals(clean.battery().vin())) {
      differences.add("the VIN is " + report.battery().vin());
    }
    return differences;
  }
}
