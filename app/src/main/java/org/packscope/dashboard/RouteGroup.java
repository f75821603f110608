package org.packscope.dashboard;

import io.javalin.config.RoutesConfig;

/**
 * Some routes that belong together. Every request passes the {@link Guard} first. A handler may
 * throw a {@link Refusal}, any other {@code PackscopeException} (422) or an {@link
 * IllegalArgumentException} (400); each is answered as {@code {"problem": …, "nextStep": …}}. A
 * route that changes something must not be a GET.
 */
@FunctionalInterface
public interface RouteGroup {
  void addTo(RoutesConfig routes);
}
