package org.packscope.dashboard;

import java.net.InetAddress;
import java.net.NetworkInterface;
import java.net.SocketException;
import java.net.UnknownHostException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The network adapters that a page may name. A Wi-Fi adapter makes a private network of its own, so
 * nothing else is allowed: no name, no host on the internet, and no service of this computer.
 */
final class WifiAdapters {
  private static final String OCTET = "(?:25[0-5]|2[0-4]\\d|1\\d\\d|[1-9]?\\d)";
  private static final Pattern FORM =
      Pattern.compile("(?:elm327|slcan):((?:" + OCTET + "\\.){3}" + OCTET + "):\\d{1,5}");

  private WifiAdapters() {}

  /** Decides without looking up a name or sending anything. */
  static boolean includes(String adapter) {
    Matcher parts = FORM.matcher(adapter);
    if (!parts.matches()) {
      return false;
    }
    try {
      InetAddress address = InetAddress.getByName(parts.group(1));
      return address.isSiteLocalAddress() && NetworkInterface.getByInetAddress(address) == null;
    } catch (UnknownHostException | SocketException e) {
      return false;
    }
  }
}
