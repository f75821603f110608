package org.packscope.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import org.packscope.simulator.adapter.AdapterModel;
import org.packscope.simulator.adapter.EmulatedAdapter;
import org.packscope.simulator.adapter.EmulatorServer;
import org.packscope.simulator.imiev.ImievBuilder;
import org.packscope.simulator.imiev.SimulatedImiev;

/** A parked car of 41.3 Ah behind an emulated adapter, for the tests of the live commands. */
final class Garage {
  private Garage() {}

  static ImievBuilder car() {
    return SimulatedImiev.builder(3).capacityAh(41.3);
  }

  static EmulatedAdapter adapter(AdapterModel model) {
    return new EmulatedAdapter(model, car().build());
  }

  /** Runs {@code read} over TCP, for a report in JSON. */
  static Cli.Result read(Path home, EmulatedAdapter adapter, Object... flags) throws IOException {
    try (EmulatorServer server = adapter.listen(0)) {
      List<Object> args =
          new ArrayList<>(List.of("read", "--adapter", server.address(), "--format", "json"));
      args.addAll(List.of(flags));
      return new Cli(home).run(args.toArray());
    }
  }

  /** The broadcast capacity is 41.5 Ah, so 41.3 can only come from the BMU's answer. */
  static void assertComplete(JsonNode report) {
    assertThat(report.at("/values/capacity/value").asDouble()).isEqualTo(41.3);
    assertThat(report.get("cells")).hasSize(88).allMatch(cell -> cell.has("voltage"));
    assertThat(report.at("/battery/vin").asText()).hasSize(17);
    assertThat(report.at("/values/odometer/value").asInt()).isPositive();
    assertThat(report.at("/battery/simulated").asBoolean()).isTrue();
  }

  static void assertFails(Cli.Result result, String... words) {
    assertThat(result.exitCode()).as(result.err()).isEqualTo(1);
    assertThat(result.out()).isEmpty();
    assertThat(result.err()).contains(words).doesNotContain("Exception");
  }

  static void await(Callable<Boolean> condition) throws Exception {
    long end = System.nanoTime() + TimeUnit.SECONDS.toNanos(60);
    while (!condition.call()) {
      assertThat(end - System.nanoTime()).as("time left to wait").isPositive();
      Thread.sleep(20);
    }
  }
}
