package org.packscope.bus;

import org.jspecify.annotations.Nullable;
import org.packscope.PackscopeException;

/** The adapter was there and is gone, has hung or has restarted. Connecting again may help. */
public final class LinkLost extends PackscopeException {
  /** The cause is a clause, such as {@code it stopped answering}. */
  public LinkLost(String adapter, String cause, @Nullable Throwable technical) {
    super(
        "Lost the adapter on " + adapter + ": " + cause + ".",
        "Check its cable or its radio range and that it sits firmly in the socket, then try again.",
        technical);
  }
}
