package org.packscope.adapter.i2c;

import com.sun.jna.Memory;
import com.sun.jna.Native;
import com.sun.jna.Pointer;
import org.packscope.bus.SmbusRequest;
import org.packscope.traffic.SmbusTransaction;

/**
 * The kernel's own SMBus calls ({@code I2C_SMBUS}), for controllers without plain I2C. Blocks end
 * at 32 bytes, and the kernel checks the PEC without showing it.
 */
final class KernelTransfers implements Transfers {
  private static final int I2C_PEC = 0x0708;
  private static final int I2C_SMBUS = 0x0720;
  private static final int WORD_DATA = 3;
  private static final int BLOCK_DATA = 5;
  private static final int MAX_BLOCK = 32;

  private final DeviceFile device;
  private final boolean hasPec;

  /** A struct i2c_smbus_ioctl_data: direction, command, the protocol at 4, a pointer at 8. */
  private final Memory call = new Memory(8L + Native.POINTER_SIZE);

  private final Memory data = new Memory(MAX_BLOCK + 2);

  KernelTransfers(DeviceFile device, boolean hasPec) {
    this.device = device;
    this.hasPec = hasPec;
  }

  @Override
  public SmbusTransaction carryOut(SmbusRequest request, SmbusTransaction.Start start) {
    if (hasPec) {
      device.ioctl(I2C_PEC, new Pointer(request.pec() ? 1 : 0));
    }
    boolean word =
        request.kind() == SmbusRequest.Kind.READ_WORD
            || request.kind() == SmbusRequest.Kind.WRITE_WORD;
    byte[] payload = request.payload();
    data.clear();
    if (word) {
      data.setShort(0, (short) request.word());
    } else {
      data.write(0, payload, 0, payload.length);
    }
    call.setByte(0, (byte) (request.isWrite() ? 0 : 1));
    call.setByte(1, (byte) request.command());
    call.setInt(4, word ? WORD_DATA : BLOCK_DATA);
    call.setPointer(8, data);
    device.ioctl(I2C_SMBUS, call);
    return start.carrying(request.isWrite() ? payload : answer(word), SmbusTransaction.NO_PEC);
  }

  private byte[] answer(boolean word) {
    if (word) {
      short value = data.getShort(0);
      return new byte[] {(byte) value, (byte) (value >> 8)};
    }
    return data.getByteArray(0, 1 + Math.min(MAX_BLOCK, data.getByte(0) & 0xFF));
  }
}
