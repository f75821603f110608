package org.packscope.dashboard;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WifiAdaptersTest {
  @ParameterizedTest
  @CsvSource({
    "elm327:192.168.213.10:35000, true",
    "slcan:10.213.80.1:3333, true",
    "elm327:192.168.213.10, false",
    "elm327:192.168.213.010:35000, false",
    "elm327:192.168.213.256:35000, false",
    "elm327:203.0.113.7:35000, false",
    "elm327:169.254.7.7:35000, false",
    "elm327:127.0.0.1:35000, false",
    "elm327:0.0.0.0:35000, false",
    "elm327:adapter.example:35000, false",
    "i2c:192.168.213.10:35000, false"
  })
  void areOnlyPrivateAddressesInFigures(String adapter, boolean allowed) {
    assertThat(WifiAdapters.includes(adapter)).isEqualTo(allowed);
  }
}
