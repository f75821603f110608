package org.packscope;

import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** A failure of a file, an adapter or a battery that the user can put right. */
public class PackscopeException extends IOException {
  private final String problem;
  private final String nextStep;

  /** Both texts are whole sentences, written for the battery's owner. */
  public PackscopeException(String problem, String nextStep) {
    this(problem, nextStep, null);
  }

  /** As {@link #PackscopeException(String, String)}, keeping the technical cause. */
  public PackscopeException(String problem, String nextStep, @Nullable Throwable cause) {
    super(problem + "\n" + nextStep, cause);
    this.problem = problem;
    this.nextStep = nextStep;
  }

  /** Returns what went wrong. */
  public String problem() {
    return problem;
  }

  /** Returns what to do about it. */
  public String nextStep() {
    return nextStep;
  }
}
