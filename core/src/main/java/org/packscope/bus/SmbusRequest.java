package org.packscope.bus;

import org.packscope.traffic.SmbusTransaction;
import org.packscope.traffic.SmbusTransaction.Direction;

/**
 * What a host asks of a Smart Battery. A write holds one word and no more, so a write of data to a
 * gauge's flash cannot even be expressed.
 *
 * @param word what a write sends
 * @param pec whether a packet error code is to follow the bytes
 */
public record SmbusRequest(Kind kind, int command, int word, boolean pec) {
  /** The SMBus protocols in use. */
  public enum Kind {
    READ_WORD,
    READ_BLOCK,
    WRITE_WORD,
    WRITE_BLOCK
  }

  /** Takes a subcommand as a word; the answer is read from {@link #MANUFACTURER_DATA}. */
  public static final int MANUFACTURER_ACCESS = 0x00;

  public static final int MANUFACTURER_DATA = 0x23;

  /** Takes a subcommand as a block, and answers with its echo and the data. */
  public static final int MANUFACTURER_BLOCK_ACCESS = 0x44;

  public boolean isWrite() {
    return kind == Kind.WRITE_WORD || kind == Kind.WRITE_BLOCK;
  }

  /** Returns the bytes that follow the command, without a PEC. */
  public byte[] payload() {
    return switch (kind) {
      case READ_WORD, READ_BLOCK -> new byte[0];
      case WRITE_WORD -> new byte[] {(byte) word, (byte) (word >> 8)};
      case WRITE_BLOCK -> new byte[] {2, (byte) word, (byte) (word >> 8)};
    };
  }

  /** Starts the transaction that carries it out. */
  public SmbusTransaction.Start start(long timeMicros, boolean simulated) {
    Direction direction = isWrite() ? Direction.WRITE : Direction.READ;
    return new SmbusTransaction.Start(
        timeMicros, simulated, SmbusTransaction.BATTERY_ADDRESS, direction, command);
  }
}
