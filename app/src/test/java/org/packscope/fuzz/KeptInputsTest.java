package org.packscope.fuzz;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThatCode;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.packscope.testing.Prerequisites;

/** Runs the fuzzer's starting inputs, and those that once showed a fault, without the fuzzer. */
@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class KeptInputsTest {
  private static final Path INPUTS = Prerequisites.projectRoot().resolve("fuzz/inputs");
  private static final int TORN_PLACES = 600;

  /** A seed that is refused would leave the fuzzer outside its parser. */
  @ParameterizedTest
  @MethodSource("seeds")
  void eachSeedGoesAllTheWay(Path seed) {
    assertThatCode(() -> parserOf(seed).feed(bytesOf(seed))).doesNotThrowAnyException();
  }

  @ParameterizedTest
  @MethodSource("faults")
  void eachOtherInputGivesASoundResultOrARefusal(Path input) {
    assertThatCode(() -> FuzzTarget.feedOrBeRefused(parserOf(input), bytesOf(input)))
        .doesNotThrowAnyException();
  }

  /** Changing bytes at random seldom tears a line, which real recorders do most of all. */
  @ParameterizedTest
  @MethodSource("textRecordings")
  void aLineMayBeTornAtAnyPlace(Path seed) throws IOException {
    String text = new String(bytesOf(seed), ISO_8859_1);
    for (int at = 0; at < Math.min(text.length(), TORN_PLACES); at++) {
      String rest = text.substring(at).replaceFirst("[^\r\n]*", "");
      byte[] torn = (text.substring(0, at) + rest).getBytes(ISO_8859_1);
      assertThatCode(() -> FuzzTarget.feedOrBeRefused(FileTargets::traffic, torn))
          .as("torn at %d", at)
          .doesNotThrowAnyException();
    }
  }

  static List<Path> textRecordings() throws IOException {
    return seeds().stream()
        .filter(seed -> seed.toString().matches(".*\\.(log|txt|asc|trc|csv|smbus)"))
        .filter(seed -> !seed.toString().matches("profile.*|.*-replies.*"))
        .toList();
  }

  static List<Path> seeds() throws IOException {
    return inputs(/* seeds= */ true);
  }

  static List<Path> faults() throws IOException {
    return inputs(/* seeds= */ false);
  }

  private static List<Path> inputs(boolean seeds) throws IOException {
    try (Stream<Path> files = Files.walk(INPUTS)) {
      return files
          .filter(Files::isRegularFile)
          .filter(file -> file.getFileName().toString().startsWith("seed") == seeds)
          .map(INPUTS::relativize)
          .sorted()
          .toList();
    }
  }

  private static FuzzTarget.Parser parserOf(Path input) {
    return FuzzTarget.named(input.getName(0).toString());
  }

  private static byte[] bytesOf(Path input) throws IOException {
    return Files.readAllBytes(INPUTS.resolve(input));
  }
}
