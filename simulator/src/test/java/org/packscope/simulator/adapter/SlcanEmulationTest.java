package org.packscope.simulator.adapter;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.time.Duration.ofMillis;
import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import org.junit.jupiter.api.Test;
import org.packscope.PackscopeException;
import org.packscope.simulator.imiev.DemoCar;

class SlcanEmulationTest {
  private final EmulatedAdapter lawicel =
      new EmulatedAdapter(AdapterModel.SLCAN, DemoCar.healthy());
  private final EmulatedAdapter canable =
      new EmulatedAdapter(AdapterModel.CANABLE, DemoCar.healthy());

  @Test
  void lawicelAcknowledgesAndRefusesToSendWhileListening() {
    assertThat(lawicel.exchange("C\rO\rS6\rV\r", ofMillis(5)))
        .isEqualTo("\007\007\rV1013 SIMULATED\r");
    assertThat(lawicel.exchange("M6E806E80\rm001F001F\rZ1\rL\rt7613022101\r", ofMillis(150)))
        .matches("\r\r\r\r\007(t3748\\w{20}\r)+");
    assertThat(lawicel.sentFrames()).isEmpty();
  }

  @Test
  void aCanableAcknowledgesNothingAndHasNoListenCommand() {
    assertThat(canable.exchange("C\rS6\rL\r", ofSeconds(1))).isEmpty();
    assertThat(canable.exchange("O\rt7613022101\r", ofSeconds(1)))
        .contains("t7628102E6101")
        .doesNotContain("z", "\r\r", "t762821")
        .hasSizeBetween(34_500, 34_900);
  }

  @Test
  void aSlowLineLosesFramesAndFlagsIt() {
    EmulatedAdapter slow = new EmulatedAdapter(AdapterModel.SLCAN, DemoCar.healthy(), 115_200);
    assertThat(slow.exchange("S6\rO\r", ofSeconds(1))).hasSizeBetween(11_400, 11_520);
    assertThat(slow.exchange("F\r", ofSeconds(1))).contains("\rF08\r");
  }

  @Test
  void servesOneClientAtATimeAndKeepsItsStateForTheNext() throws IOException {
    try (EmulatorServer server = lawicel.listen(0)) {
      try (Socket first = connect(server)) {
        first.getOutputStream().write("S6\rO\r".getBytes(US_ASCII));
        assertThat(first.getInputStream().readNBytes(3)).asString(US_ASCII).isEqualTo("\r\rt");
        try (Socket second = connect(server)) {
          assertThat(second.getInputStream().read()).isEqualTo(-1);
        }
        lawicel.disconnect();
        first.getInputStream().readAllBytes();
      }
      try (Socket next = connect(server)) {
        assertThat(next.getInputStream().readNBytes(2000)).asString(US_ASCII).contains("t3738");
      }
      assertThatThrownBy(() -> canable.listen(server.port()))
          .isInstanceOf(PackscopeException.class)
          .hasMessageContaining("Choose another port");
    }
  }

  private static Socket connect(EmulatorServer server) throws IOException {
    Socket socket = new Socket(InetAddress.getLoopbackAddress(), server.port());
    socket.setSoTimeout(20_000);
    return socket;
  }
}
