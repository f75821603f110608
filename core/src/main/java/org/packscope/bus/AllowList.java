package org.packscope.bus;

import java.util.Collection;
import java.util.List;
import java.util.Set;
import org.packscope.protocol.Request;

/** The requests that may be sent to one kind of battery, each with its own flow control. */
public final class AllowList {
  /** Allows nothing. */
  public static final AllowList NOTHING = of(List.of());

  private final Set<Request> exact;

  private AllowList(Set<Request> exact) {
    this.exact = exact;
  }

  /** Allows exactly these, byte for byte. */
  public static AllowList of(Collection<Request> requests) {
    return new AllowList(Set.copyOf(requests));
  }

  public boolean allows(Request request) {
    return exact.contains(request);
  }
}
