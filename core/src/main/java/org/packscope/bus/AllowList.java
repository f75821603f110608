package org.packscope.bus;

import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.packscope.protocol.Request;
import org.packscope.protocol.Route;

/** The requests that may be sent to one kind of battery, each with its own flow control. */
public final class AllowList {
  /** Allows nothing. */
  public static final AllowList NOTHING = of(List.of());

  private final Set<Request> exact;
  private final Set<Request> beginnings;

  private AllowList(Set<Request> exact, Set<Request> beginnings) {
    this.exact = exact;
    this.beginnings = beginnings;
  }

  /** Allows exactly these, byte for byte. */
  public static AllowList of(Collection<Request> requests) {
    return new AllowList(Set.copyOf(requests), Set.of());
  }

  /** Returns a list that also allows whole services on some routes, whatever their parameters. */
  public AllowList andServices(Collection<Route> routes, String... servicesInHex) {
    Set<Request> more =
        routes.stream()
            .flatMap(route -> List.of(servicesInHex).stream().map(route::request))
            .collect(Collectors.toCollection(HashSet::new));
    more.addAll(beginnings);
    return new AllowList(exact, more);
  }

  public boolean allows(Request request) {
    return exact.contains(request)
        || beginnings.contains(request.route().request(request.hex().substring(0, 2)));
  }
}
