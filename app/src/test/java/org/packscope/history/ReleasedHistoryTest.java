package org.packscope.history;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.packscope.store.Sha256;

/**
 * A history of simulated batteries that release 0.1.0 wrote. The file is never made again: a
 * release with a new schema adds a file and a test of its own.
 */
class ReleasedHistoryTest {
  @TempDir Path home;
  Workshop shop;

  @BeforeEach
  void copyTheFixture() throws IOException {
    try (InputStream in = ReleasedHistoryTest.class.getResourceAsStream("release-0.1.0.db")) {
      Files.copy(in, home.resolve("old.db"));
    }
    shop = new Workshop(home, home.resolve("old.db").toString(), Map.of());
  }

  @Test
  void itsFleetAndTrendAreThere() throws IOException {
    assertThat(
            shop.history("list", "--sort=readings", "--format=json")
                .json()
                .findValuesAsText("readings"))
        .containsExactly("9", "1", "1");

    JsonNode trend = shop.history("show", "škoda's neighbour", "--format=json").json();
    assertThat(trend.get("readings").findValuesAsText("capacity"))
        .containsExactly("43", "42.5", "42", "41.5", "41", "40.5", "40", "39.5", "39.5");
    assertThat(trend.at("/findings/0/cells/0").asText()).isEqualTo("7C");
  }

  @Test
  void everyKindOfReadingComesOutInEveryFormat() {
    for (String battery : new String[] {"B1", "B2", "B3"}) {
      for (String format : new String[] {"html", "pdf", "passport"}) {
        assertThat(shop.history("show", battery, "--format", format).out())
            .as(battery + format)
            .hasSizeGreaterThan(1000);
      }
    }
    assertThat(shop.history("show", "B3", "--reading=11").out()).contains("SIMULATED", "26.1 Ah");
  }

  @Test
  void itsRecordingComesBackAndIsKnownAgain() throws IOException {
    Path recording = home.resolve("back.log");
    shop.history("export", "B2", "-o", recording);
    JsonNode report = shop.history("show", "B2", "--reading=10", "--format=json").json();

    assertThat(Sha256.of(recording))
        .isEqualTo(report.at("/input/sha256").elements().next().asText());
    assertThat(shop.history("add", recording, "--date=2024-05-31").out())
        .startsWith("Already stored");
  }
}
