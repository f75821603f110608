package org.packscope.simulator.gauge;

import java.io.ByteArrayOutputStream;

/** Lays out a block, low byte first. */
final class Bytes {
  private final ByteArrayOutputStream out = new ByteArrayOutputStream();

  Bytes bytes(int... values) {
    for (int value : values) {
      out.write(value);
    }
    return this;
  }

  Bytes words(int... values) {
    for (int value : values) {
      bytes(value, value >> 8);
    }
    return this;
  }

  Bytes longs(int... values) {
    for (int value : values) {
      words(value, value >> 16);
    }
    return this;
  }

  Bytes then(byte[] more) {
    out.writeBytes(more);
    return this;
  }

  Bytes paddedTo(int length) {
    return then(new byte[length - out.size()]);
  }

  byte[] toArray() {
    return out.toByteArray();
  }
}
