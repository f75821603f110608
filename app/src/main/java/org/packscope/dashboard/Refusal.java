package org.packscope.dashboard;

import org.packscope.PackscopeException;

/** A request that is turned down, with the HTTP status that says why. */
public final class Refusal extends PackscopeException {
  private final int status;

  public Refusal(int status, String problem, String nextStep) {
    super(problem, nextStep);
    this.status = status;
  }

  int status() {
    return status;
  }
}
