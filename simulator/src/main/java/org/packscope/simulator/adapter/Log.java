package org.packscope.simulator.adapter;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;

/** The latest entries of a log, so that an emulator can run for days. */
final class Log<T> {
  private static final int LIMIT = 100_000;

  private final Deque<T> entries = new ArrayDeque<>();

  void add(T entry) {
    if (entries.size() == LIMIT) {
      entries.remove();
    }
    entries.add(entry);
  }

  List<T> entries() {
    return List.copyOf(entries);
  }
}
