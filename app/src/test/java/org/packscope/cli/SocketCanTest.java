package org.packscope.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.packscope.testing.KernelRig;
import org.packscope.testing.Prerequisites;

/** A real car's frames on a real kernel's vcan, with the kernel's own ISO-TP as the BMU. */
class SocketCanTest {
  private static final String JOB =
      """
      ip link add vcan0 type vcan
      ip link add vcan1 type vcan
      ip link set vcan0 up
      python3 -IS - <<'END' &
      import socket
      bmu = socket.socket(socket.AF_CAN, socket.SOCK_DGRAM, socket.CAN_ISOTP)
      bmu.bind(("vcan0", 0x761, 0x762))
      while True:
          try:
              if bmu.recv(99) == bytes.fromhex("21 01"):
                  bmu.send(bytes.fromhex(open("answer.hex").read()))
          except OSError:
              pass  # A late flow control ends that answer only.
      END
      canplayer -l i -g 10 -I car.log vcan0=slcan0 &
      jvm 'org.packscope.cli.SocketCanTest$Guest'
      """;

  /** Runs in the guest, where each JVM costs seconds. */
  static final class Guest {
    private Guest() {}

    public static void main(String[] args) {
      for (String command :
          new String[] {
            "read --adapter socketcan:vcan1",
            "read --adapter socketcan:vcan9",
            // Loading classes stalls the emulated processor for seconds, so this run only warms up.
            "doctor --adapter socketcan:vcan0",
            "read --adapter socketcan:vcan0 --record read.log -o report.json"
          }) {
        Main.run(Console.ofProcess(), command.split(" "));
      }
      System.out.println("Interfaces: " + CanSources.canInterfaces());
    }
  }

  @Test
  void readsTheCarAndExplainsAnInterfaceThatIsDownOrMissing(@TempDir Path folder) throws Exception {
    Prerequisites.tool("canplayer");
    Prerequisites.python("socket");
    // The emulated processor is too slow for the rest of the bus.
    Files.write(
        folder.resolve("car.log"),
        Files.readAllLines(Prerequisites.shared("data/imiev/imiev-88-cells-parked.log")).stream()
            .filter(line -> line.matches(".* (37[34]|6E[1-4]|29A|412|346)#.*"))
            .toList());
    Files.writeString(folder.resolve("answer.hex"), realAnswer());

    String output = KernelRig.run(folder, JOB);

    assertThat(output)
        .contains("vcan1 is down", "There is no CAN interface vcan9", "target=vcan0", "Wrote");
    JsonNode report = new ObjectMapper().readTree(folder.resolve("report.json").toFile());
    assertThat(report.get("cells")).hasSize(88);
    assertThat(report.at("/battery/vin").asText()).isEqualTo("JMBLDHA3WBU000001");
    assertThat(report.at("/values/capacity/value").asDouble()).as(output).isEqualTo(44.7);
    assertThat(report.at("/input/start").asText()).doesNotStartWith("1970");
    assertThat(folder.resolve("read.log"))
        .content()
        .contains("vcan0 761#0221010000000000 T", "vcan0 761#3000000000000000 T");
  }

  /** Returns the 46 bytes of a BMU's answer, without the frames' headers and padding. */
  private static String realAnswer() throws IOException {
    return Files.readAllLines(Prerequisites.shared("data/imiev/ion-bmu-answer.txt")).stream()
        .filter(line -> line.startsWith("762 "))
        .map(line -> line.replace(" ", "").substring(5))
        .collect(Collectors.joining())
        .substring(2, 2 + 2 * 46);
  }
}
