package org.packscope.battery.gauge;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The names of a status word's bits. */
final class Flags {
  static final String NONE = "none";

  private final Map<Integer, String> names = new HashMap<>();

  /** Takes lines of a bit's number and its name; a later table adds to or renames an earlier. */
  Flags(String... tables) {
    for (String table : tables) {
      table
          .lines()
          .map(row -> row.split(" ", 2))
          .forEach(row -> names.put(Integer.parseInt(row[0]), row[1]));
    }
  }

  /** Names every bit that is set; one of unknown meaning is given by its number. */
  String spell(long bits) {
    List<String> set = new ArrayList<>();
    for (int bit = 0; bit < Integer.SIZE; bit++) {
      if ((bits >> bit & 1) != 0) {
        set.add(names.getOrDefault(bit, "bit " + bit));
      }
    }
    return set.isEmpty() ? NONE : String.join(", ", set);
  }

  /** As {@link #spell}, for a word whose other bits are of no concern. */
  String spellKnown(long bits) {
    return spell(bits & names.keySet().stream().mapToLong(bit -> 1L << bit).sum());
  }
}
