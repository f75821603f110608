package org.packscope.dashboard.feed;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.packscope.Options;
import org.packscope.battery.honda.HondaPack;
import org.packscope.battery.imiev.Imiev;

class RhythmTest {
  private static final long POLL_MICROS = 5_000_000;

  private final Rhythm rhythm = new Rhythm();

  @Test
  void waitsForTheSecondPoll() {
    rhythm.beat(0);

    assertThat(rhythm.isOverdue(7_400_000, POLL_MICROS)).isFalse();
    assertThat(rhythm.isOverdue(7_600_000, POLL_MICROS)).isTrue();
  }

  @Test
  void waitsForTheNextPollAfterALongRoundOfAnswers() {
    for (long micros = 0; micros <= 6_000_000; micros += 500_000) {
      rhythm.beat(micros);
    }

    assertThat(rhythm.isOverdue(11_000_000, POLL_MICROS)).isFalse();
    assertThat(rhythm.isOverdue(11_000_000, 0)).isTrue();
  }

  @Test
  void knowsWhichBatteriesAreOnlyPolled() {
    assertThat(Rhythm.pollMicros(new HondaPack(), Options.defaults())).isEqualTo(POLL_MICROS);
    assertThat(Rhythm.pollMicros(new Imiev(), Options.defaults())).isZero();
  }
}
