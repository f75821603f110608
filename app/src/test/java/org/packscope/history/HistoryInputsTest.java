package org.packscope.history;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.packscope.cli.Cli;
import org.packscope.testing.Prerequisites;

class HistoryInputsTest {
  @TempDir Path home;

  @Test
  void obdZerosTablesOfOneDriveAreOneReading() throws IOException {
    Cli cli = new Cli(home);
    Path data = Prerequisites.shared("data/imiev");
    cli.run(
        "export",
        data.resolve("imiev-88-cells-parked.log"),
        "--to=obdzero",
        "-o",
        home.resolve("app"));

    Cli.Result added = cli.run("history", "add", home.resolve("app"), "--name=Ours");

    assertThat(added.exitCode()).as(added.err()).isZero();
    JsonNode readings = cli.run("history", "export", "--to=json").json();
    assertThat(readings).hasSize(1);
    assertThat(readings.at("/0/cells")).hasSize(88);
    assertThat(readings.at("/0/input/sha256")).hasSizeGreaterThan(2);
  }

  @Test
  void amongSeveralRecordingsADateGoesOnlyToThoseWithoutOne() throws IOException {
    Cli cli = new Cli(home);
    Path car = Prerequisites.shared("data/imiev/imiev-88-cells-parked.log");
    cli.run(
        "history",
        "add",
        car,
        Prerequisites.shared("data/gauges/thinkpad-sanyo.smbus"),
        "--date=2020-02-03");

    assertThat(cli.run("history", "list", "--sort=date").out())
        .containsSubsequence("2020-02-03", "2022-08-10");
  }

  @Test
  void anAmbiguousOrImpossibleDateIsWrongUsage() {
    for (String date : new String[] {"01/02/2024", "2024-02-30", "1970-01-01", "2999-01-01"}) {
      assertThat(new Cli(home).run("history", "add", "x.log", "--date", date).exitCode())
          .as(date)
          .isEqualTo(2);
    }
  }
}
