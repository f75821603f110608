package org.packscope.traffic;

import java.util.HexFormat;
import java.util.Optional;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/** One read or write of an SMBus command. Bytes are in wire order, a block's count included. */
public final class SmbusTransaction implements Traffic {
  /** Who sends the bytes that follow the command. */
  public enum Direction {
    READ,
    WRITE
  }

  /** Why an adapter could not finish a transaction. */
  public enum Failure {
    NACK,
    /** The kernel checked the PEC itself, and so gave no bytes. */
    WRONG_PEC,
    TIMEOUT,
    /** The count byte is 0 or above the 32 that an SMBus block read can carry. */
    BAD_COUNT,
    /** The adapter cannot do this kind of transfer. */
    UNSUPPORTED,
    BUS_ERROR
  }

  /** The 7-bit address of every Smart Battery. */
  public static final int BATTERY_ADDRESS = 0x0B;

  public static final int NO_PEC = -1;

  /**
   * What is known of a transaction before its outcome.
   *
   * @param address of 7 bits
   */
  public record Start(
      long timeMicros, boolean simulated, int address, Direction direction, int command) {
    /** Completes it; the PEC is {@link #NO_PEC} where none was seen. */
    public SmbusTransaction carrying(byte[] bytes, int pec) {
      return new SmbusTransaction(this, bytes, pec, null);
    }

    /** Ends it in failure. The bytes are those that a write tried to send. */
    public SmbusTransaction failing(byte[] bytes, Failure failure) {
      return new SmbusTransaction(this, bytes, NO_PEC, failure);
    }

    /** Returns the packet error code that is right for these bytes. */
    public int pecOf(byte[] bytes) {
      int crc = crc(0, (byte) (address << 1), (byte) command);
      return crc(direction == Direction.READ ? crc(crc, readAddress()) : crc, bytes);
    }

    private byte readAddress() {
      return (byte) (address << 1 | 1);
    }
  }

  private final Start start;
  private final byte[] bytes;
  private final int pec;
  private final @Nullable Failure failure;

  private SmbusTransaction(Start start, byte[] bytes, int pec, @Nullable Failure failure) {
    this.start = start;
    this.bytes = bytes.clone();
    this.pec = pec;
    this.failure = failure;
  }

  @Override
  public long timeMicros() {
    return start.timeMicros();
  }

  /** Each device counts as a channel, which keeps a charger's traffic apart from the pack's. */
  @Override
  public String channel() {
    return "smbus-" + HexFormat.of().toHexDigits((byte) address());
  }

  @Override
  public boolean simulated() {
    return start.simulated();
  }

  public int address() {
    return start.address();
  }

  public boolean isWrite() {
    return start.direction() == Direction.WRITE;
  }

  public int command() {
    return start.command();
  }

  public byte[] bytes() {
    return bytes.clone();
  }

  public OptionalInt pec() {
    return pec == NO_PEC ? OptionalInt.empty() : OptionalInt.of(pec);
  }

  public Optional<Failure> failure() {
    return Optional.ofNullable(failure);
  }

  public boolean hasWrongPec() {
    return pec != NO_PEC && pec != start.pecOf(bytes);
  }

  /**
   * Returns whether the PEC covers the read alone, as after a STOP in place of a repeated start.
   */
  public boolean pecCoversReadAlone() {
    return !isWrite() && pec == crc(crc(0, start.readAddress()), bytes);
  }

  /** CRC-8 with the polynomial 0x07, as in the SMBus specification. */
  private static int crc(int soFar, byte... bytes) {
    int crc = soFar;
    for (byte next : bytes) {
      crc ^= next & 0xFF;
      for (int bit = 0; bit < 8; bit++) {
        crc = (crc << 1 ^ (crc >= 0x80 ? 0x07 : 0)) & 0xFF;
      }
    }
    return crc;
  }
}
