package org.packscope.adapter.i2c;

import com.sun.jna.LastErrorException;
import com.sun.jna.Library;
import com.sun.jna.Native;
import com.sun.jna.NativeLong;
import com.sun.jna.Platform;
import com.sun.jna.Pointer;

/** An open device node. Failures are a {@link LastErrorException}, which holds the errno. */
interface DeviceFile {
  /** The C library, as far as it is needed. */
  interface Libc extends Library {
    int open(String path, int flags) throws LastErrorException;

    int ioctl(int descriptor, NativeLong request, Pointer argument) throws LastErrorException;

    int close(int descriptor);
  }

  /** O_RDWR, O_NOCTTY and O_NONBLOCK: a serial port named by mistake must not make it hang. */
  int OPEN_FLAGS = 0x2 | 0x100 | 0x800;

  int ioctl(int request, Pointer argument);

  void close();

  static DeviceFile open(String path) {
    Libc libc = Native.load(Platform.C_LIBRARY_NAME, Libc.class);
    int descriptor = libc.open(path, OPEN_FLAGS);
    return new DeviceFile() {
      @Override
      public int ioctl(int request, Pointer argument) {
        return libc.ioctl(descriptor, new NativeLong(request), argument);
      }

      @Override
      public void close() {
        libc.close(descriptor);
      }
    };
  }
}
