package org.packscope.battery.gauge;

import static org.assertj.core.api.Assertions.assertThat;
import static org.packscope.battery.gauge.Transcript.findings;
import static org.packscope.battery.gauge.Transcript.words;
import static org.packscope.battery.gauge.Transcript.zeros;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.packscope.PackscopeException;

class CellFindingsTest {
  @ParameterizedTest
  @CsvSource({
    "3851, []",
    "3850, [INFO imbalance [2]]",
    "3800, [WARNING imbalance [2]]",
    "4000, [WARNING imbalance [2]]",
    "3600, [CRITICAL imbalance [2]]"
  })
  void imbalanceNamesTheCellThatStandsApart(int second, String found) throws PackscopeException {
    assertThat(findings(Transcript.of("bq41z50").cells(3900, second, 3900, 0).report()))
        .hasToString(found);
  }

  @ParameterizedTest
  @CsvSource({
    "3600, 4299, 2500, []",
    "3600, 4300, 3000, [WARNING cell-was-overcharged [2]]",
    "3600, 4450, 3000, [CRITICAL cell-was-overcharged [2]]",
    "3600, 4200, 2499, [WARNING cell-was-overdischarged [2]]",
    "3600, 4200, 900, [CRITICAL cell-was-overdischarged [2]]",
    "3850, 4420, 3000, []",
    "3200, 3650, 2100, []",
    "3200, 3900, 2500, [WARNING cell-was-overcharged [2]]"
  })
  void limitsFollowTheKindOfCell(int nominal, int highest, int lowest, String found)
      throws PackscopeException {
    Transcript pack =
        Transcript.of("bq78350")
            .add("R 19 " + words(nominal))
            .block(0x60, words(3650, highest) + zeros(26))
            .block(0x61, words(3000, lowest) + zeros(26));

    assertThat(findings(pack.report())).hasToString(found);
  }

  @Test
  void historyTellsADeadCellFromAnUnusedInput() throws PackscopeException {
    Transcript unknown = Transcript.of("bq78350").cells(3900, 0, 3900);
    Transcript unused =
        Transcript.of("bq78350").cells(3900, 0, 3900).block(0x60, words(4200, 0, 4200) + zeros(24));
    Transcript dead =
        Transcript.of("bq78350")
            .cells(3900, 3900, 0)
            .block(0x60, words(4200, 4200, 4200) + zeros(24));

    assertThat(findings(unknown.report())).containsExactly("WARNING cell-input-at-zero");
    assertThat(findings(unused.report())).isEmpty();
    assertThat(findings(dead.report())).contains("CRITICAL cell-undervoltage [3]");
  }
}
