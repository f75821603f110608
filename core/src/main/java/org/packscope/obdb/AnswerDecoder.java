package org.packscope.obdb;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.packscope.protocol.IsoTpAssembler;
import org.packscope.traffic.CanFrame;
import org.packscope.traffic.IdFilter;

/** Finds a profile's answers among frames, and keeps each signal's latest reading. */
public final class AnswerDecoder {
  /**
   * One whole answer.
   *
   * @param bytes its length, the echo of the request included
   * @param head the eight bytes after the echo, the first in the top bits
   * @param readings its signals that have a value, and the synthetic ones that follow from them
   */
  public record Decoded(int bytes, long head, Map<String, Reading> readings) {}

  /** A command without an answer id listens to every id, and there are 2^29 of them. */
  private static final int MAX_UNITS = 4096;

  private static final int POSITIVE = 0x40;

  private final SignalSet set;
  private final Map<Integer, List<Unit>> unitsById = new HashMap<>();
  private final Map<String, Reading> latest = new HashMap<>();
  private long damaged;

  public AnswerDecoder(SignalSet set) {
    this.set = set;
  }

  /** Takes any frame; returns the answer that it completes, if that is one of the profile's. */
  public @Nullable Decoded accept(CanFrame frame) {
    if (!frame.isClassicData() || frame.has(CanFrame.SENT)) {
      return null;
    }
    Decoded decoded = null;
    for (Unit unit : unitsOf(frame)) {
      byte[] message = unit.accept(frame);
      if (message != null && decoded == null) {
        decoded = decode(unit.commandsFor(message), message);
      }
    }
    return decoded;
  }

  public Map<String, Reading> latest() {
    return Collections.unmodifiableMap(latest);
  }

  /** Returns how many answers began and did not arrive whole. */
  public long damagedAnswers() {
    return damaged;
  }

  private List<Unit> unitsOf(CanFrame frame) {
    int key = frame.has(CanFrame.EXTENDED) ? ~frame.id() : frame.id();
    List<Unit> units = unitsById.get(key);
    if (units == null) {
      if (unitsById.size() == MAX_UNITS) {
        unitsById.clear();
      }
      units = List.of(new Unit(frame, false), new Unit(frame, true));
      units = units.stream().filter(unit -> !unit.commands.isEmpty()).toList();
      unitsById.put(key, units);
    }
    return units;
  }

  private @Nullable Decoded decode(List<Command> commands, byte[] message) {
    if (commands.isEmpty()) {
      return null;
    }
    Map<String, Reading> readings = new LinkedHashMap<>();
    int echoBytes = commands.get(0).request().bytes().length;
    byte[] data = Arrays.copyOfRange(message, echoBytes, message.length);
    for (Command command : commands) {
      for (Command.Field field : command.fields()) {
        keep(field.definition(), field.format().decode(data), readings);
      }
    }
    for (Synthetic synthetic : set.synthetics()) {
      if (synthetic.inputs().stream().anyMatch(readings::containsKey)) {
        keep(synthetic.definition(), synthetic.compute(latest), readings);
      }
    }
    return new Decoded(
        message.length, ByteBuffer.wrap(Arrays.copyOf(data, Long.BYTES)).getLong(), readings);
  }

  private void keep(Definition signal, @Nullable Reading reading, Map<String, Reading> readings) {
    if (reading != null) {
      readings.put(signal.id(), reading);
      latest.put(signal.id(), reading);
    }
  }

  /** One sender, in one kind of addressing, and the commands that it may answer. */
  private final class Unit {
    private final IsoTpAssembler assembler;
    private final int headerOffset;
    private final Map<Integer, List<Command>> commands = new HashMap<>();
    private boolean receivingOwn;

    Unit(CanFrame frame, boolean extendedAddressing) {
      assembler = new IsoTpAssembler(extendedAddressing);
      headerOffset = extendedAddressing ? 1 : 0;
      for (Command command : set.commands()) {
        if (command.request().route().hasExtendedAddressing() == extendedAddressing
            && passes(command.answerIds(), frame)) {
          byte[] echo = command.request().bytes();
          echo[0] = (byte) (echo[0] + POSITIVE);
          commands.computeIfAbsent(echoOf(echo, 0), unused -> new ArrayList<>()).add(command);
        }
      }
      // Where a command names this unit, the answer is not that of a command that names none.
      for (List<Command> rivals : commands.values()) {
        if (rivals.stream().anyMatch(Command::namesItsUnit)) {
          rivals.removeIf(command -> !command.namesItsUnit());
        }
      }
    }

    byte @Nullable [] accept(CanFrame frame) {
      byte[] message = assembler.accept(frame);
      int kind = frame.length() > headerOffset ? frame.byteAt(headerOffset) >> 4 : -1;
      boolean opens = kind == 0 || kind == 1;
      if (receivingOwn && (opens || !assembler.isWaiting())) {
        damaged += opens || message == null ? 1 : 0;
        receivingOwn = false;
      }
      if (kind == 1 && assembler.isWaiting()) {
        receivingOwn = commands.containsKey(echoOf(frame.data(), headerOffset + 2));
      }
      return message;
    }

    List<Command> commandsFor(byte[] message) {
      return commands.getOrDefault(echoOf(message, 0), List.of());
    }
  }

  private static boolean passes(List<IdFilter> filters, CanFrame frame) {
    return filters.stream().anyMatch(filter -> filter.passes(frame));
  }

  /**
   * Returns the service and parameter that start an answer as one number; -1 if it is too short.
   */
  private static int echoOf(byte[] bytes, int start) {
    int end = start + (bytes[start] == 0x22 + POSITIVE ? 3 : 2);
    if (end > bytes.length) {
      return -1;
    }
    int echo = 0;
    for (int i = start; i < end; i++) {
      echo = echo << 8 | (bytes[i] & 0xFF);
    }
    return echo;
  }
}
