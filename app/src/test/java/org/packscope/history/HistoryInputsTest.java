package org.packscope.history;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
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
  void aSerialNumberThatTheMakerNeverSetIdentifiesNothing() throws IOException {
    Workshop shop = new Workshop(home, home.resolve("h.db").toString(), Map.of());
    for (String serial : new String[] {"1", "0001", "FFFF", "SerialNumber", "123456789"}) {
      assertThat(shop.history("add", shop.laptop("a.txt", serial, 90), "--date=2024-05-31").err())
          .as(serial)
          .contains("--name");
    }
  }

  @Test
  void aRecordingFromTheFutureNeedsItsTrueDate() throws IOException {
    Workshop shop = new Workshop(home, home.resolve("h.db").toString(), Map.of());
    Path file = shop.laptop("a.txt", "1001", 90);
    Files.writeString(
        file, Files.readString(file).replace("sysfs 1\n", "sysfs 1\ntime=4000000000\n"));

    assertThat(shop.history("add", file).err()).contains("2096-10-02", "--date");
    assertThat(shop.history("add", file, "--date=2024-05-31").exitCode()).isZero();
  }

  @Test
  void aCapacityThatTheUserSetIsNoReadingOfHealth() throws IOException {
    Cli cli = new Cli(home);
    Path car = Prerequisites.shared("data/imiev/ion-2km-drive.log");
    cli.run("history", "add", car, "--cell-type=nmc93", "--nmc-capacity=80");

    assertThat(cli.run("history", "list", "--format=json").json().get(0).has("health")).isFalse();
    assertThat(cli.run("history", "show", "B1").out())
        .contains("no reading has a state of health")
        .doesNotContain(" Ah");
  }

  @Test
  void aLiveReadingIsSavedEvenWhereNoRecordingCanBeKept() throws IOException {
    Files.writeString(home.resolve("unsaved"), "a file in the folder's place");
    Cli cli = new Cli(home);

    assertThat(cli.run("read", "--adapter=sim:sbs").err()).contains("Saved in the history");
    assertThat(cli.run("history", "export", "B1", "--to=recording").err())
        .contains("without its recording");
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
