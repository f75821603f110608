package org.packscope.adapter.link;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.packscope.PackscopeException;
import org.packscope.bus.LinkLost;

/** A byte stream to an adapter. No call waits without limit. */
public interface Link extends AutoCloseable {
  /** A host and a port. Paths can hold colons too, as those under /dev/serial/by-path do. */
  Pattern NETWORK_ADDRESS = Pattern.compile("\\[?([^/\\\\\\[\\]]+)]?:(\\d{1,9})");

  /** Opens {@code HOST:PORT}, or else a serial port. */
  static Link open(String target) throws PackscopeException {
    Matcher address = NETWORK_ADDRESS.matcher(target);
    return address.matches()
        ? TcpLink.open(target, address.group(1), Integer.parseInt(address.group(2)))
        : SerialLink.open(target);
  }

  /** Returns the port or address, for messages. */
  String name();

  /** Sets the baud rate; returns false if this link has none, or not that one. */
  boolean useBaud(int baud);

  /** Returns how many bytes came; 0 if none did in time. */
  int read(byte[] buffer, int timeoutMillis) throws LinkLost;

  /** Sends ASCII text. */
  void write(String text) throws LinkLost;

  @Override
  void close();
}
