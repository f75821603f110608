package org.packscope.report;

/** A report in a word. */
public enum Verdict {
  /** The state of health is known, and nothing is wrong in what was read. */
  GOOD("No problem found"),
  /** There is a warning. */
  ATTENTION("Needs attention"),
  /** There is a critical finding. */
  CRITICAL("Serious problem"),
  /**
   * Nothing is wrong in what was read, but that does not tell the state of health, or it was typed
   * in.
   */
  INCOMPLETE("Health not known");

  private final String headline;

  Verdict(String headline) {
    this.headline = headline;
  }

  /** Returns a few words for the top of a page. */
  public String headline() {
    return headline;
  }
}
