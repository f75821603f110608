package org.packscope.adapter.i2c;

import com.sun.jna.Memory;
import com.sun.jna.Native;
import java.util.Arrays;
import org.packscope.bus.SmbusRequest;
import org.packscope.traffic.SmbusTransaction;

/**
 * SMBus made of plain I2C messages ({@code I2C_RDWR}). This carries blocks of any length and shows
 * the PEC, also on adapters whose driver knows nothing of either.
 */
final class PlainTransfers implements Transfers {
  private static final int I2C_RDWR = 0x0707;
  private static final short I2C_M_RD = 1;

  /** A struct i2c_msg has three 16-bit fields, padding, and a pointer at 8. */
  private static final int MESSAGE_BYTES = 8 + Native.POINTER_SIZE;

  private static final int MAX_BLOCK = 32;
  private static final int ECHO = 2;

  private final DeviceFile device;
  private final Memory call = new Memory(2L * Native.POINTER_SIZE);
  private final Memory messages = new Memory(2L * MESSAGE_BYTES);
  private final Memory sent = new Memory(8);
  private final Memory received = new Memory(64);

  PlainTransfers(DeviceFile device) {
    this.device = device;
  }

  @Override
  public SmbusTransaction carryOut(SmbusRequest request, SmbusTransaction.Start start) {
    byte[] payload = request.payload();
    int pecBytes = request.pec() ? 1 : 0;
    sent.setByte(0, (byte) request.command());
    if (request.isWrite()) {
      int pec = start.pecOf(payload);
      sent.write(1, payload, 0, payload.length);
      sent.setByte(1L + payload.length, (byte) pec);
      describe(0, (short) 0, 1 + payload.length + pecBytes, sent);
      exchange(1);
      return start.carrying(payload, request.pec() ? pec : SmbusTransaction.NO_PEC);
    }
    // The count is not known beforehand, so the longest block is read; what follows is padding.
    boolean word = request.kind() == SmbusRequest.Kind.READ_WORD;
    boolean echoed = request.command() == SmbusRequest.MANUFACTURER_BLOCK_ACCESS;
    int most = word ? 2 : 1 + MAX_BLOCK + (echoed ? ECHO : 0);
    describe(0, (short) 0, 1, sent);
    describe(1, I2C_M_RD, most + pecBytes, received);
    exchange(2);
    byte[] wire = received.getByteArray(0, most + pecBytes);
    int length = word ? 2 : 1 + (wire[0] & 0xFF);
    int pec = request.pec() && length <= most ? wire[length] & 0xFF : SmbusTransaction.NO_PEC;
    return start.carrying(Arrays.copyOf(wire, Math.min(length, most)), pec);
  }

  private void describe(int index, short flags, int length, Memory buffer) {
    long at = (long) index * MESSAGE_BYTES;
    messages.setShort(at, (short) SmbusTransaction.BATTERY_ADDRESS);
    messages.setShort(at + 2, flags);
    messages.setShort(at + 4, (short) length);
    messages.setPointer(at + 8, buffer);
  }

  /** A driver that delivers less than it should then leaves all FF, never an earlier answer. */
  private void exchange(int count) {
    received.setMemory(0, received.size(), (byte) 0xFF);
    call.setPointer(0, messages);
    call.setInt(Native.POINTER_SIZE, count);
    device.ioctl(I2C_RDWR, call);
  }
}
