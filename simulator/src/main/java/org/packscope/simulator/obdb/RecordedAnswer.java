package org.packscope.simulator.obdb;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/**
 * A positive answer that a recorded case holds whole.
 *
 * @param testerAddress with extended addressing, the first byte of its frames; else -1
 * @param hex the message, its echo of the request included
 */
public record RecordedAnswer(int senderId, int testerAddress, String hex) {
  /** Returns the whole answers to a command in an adapter's text, in order. */
  public static List<RecordedAnswer> allIn(String response, RecordedCommand command) {
    int idDigits = command.requestId() > 0x7FF ? 8 : 3;
    int prefix = idDigits + (command.unitAddress() < 0 ? 0 : 2);
    String frame =
        "[0-7][0-9A-F]{" + (prefix - 1) + "}([0-9A-F]{2}){2," + (8 - (prefix - idDigits) / 2) + "}";
    List<String> lines =
        response
            .lines()
            .map(line -> line.replace(" ", ""))
            .filter(line -> line.matches(frame))
            .toList();
    int service = Integer.parseInt(command.request().substring(0, 2), 16);
    String echo =
        String.format(Locale.ROOT, "%02X", service + 0x40) + command.request().substring(2);
    List<RecordedAnswer> answers = new ArrayList<>();
    for (int i = 0; i < lines.size(); i++) {
      String sender = lines.get(i).substring(0, prefix);
      List<String> own =
          lines.subList(i, lines.size()).stream()
              .filter(line -> line.startsWith(sender))
              .map(line -> line.substring(prefix))
              .toList();
      String message = message(own, 16 - (prefix - idDigits));
      if (message.startsWith(echo)) {
        int tester = prefix == idDigits ? -1 : Integer.parseInt(sender.substring(idDigits), 16);
        answers.add(
            new RecordedAnswer(
                Integer.parseInt(sender.substring(0, idDigits), 16), tester, message));
      }
    }
    return answers;
  }

  /** Returns the message that the first of one sender's frames opens; empty unless it is whole. */
  private static String message(List<String> frames, int fullDigits) {
    String first = frames.get(0);
    boolean single = first.charAt(0) == '0';
    if (!single && first.charAt(0) != '1') {
      return "";
    }
    int headerDigits = single ? 2 : 4;
    int digits = 2 * Integer.parseInt(first.substring(1, headerDigits), 16);
    StringBuilder data = new StringBuilder(first.substring(headerDigits));
    for (int i = 1; !single && data.length() < digits && i < frames.size(); i++) {
      boolean inTurn = Integer.parseInt(frames.get(i).substring(0, 2), 16) == 0x20 + i % 16;
      if (!inTurn || frames.get(i - 1).length() != fullDigits) {
        return "";
      }
      data.append(frames.get(i).substring(2));
    }
    return data.length() < digits ? "" : data.substring(0, digits);
  }
}
