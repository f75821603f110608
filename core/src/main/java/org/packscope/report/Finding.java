package org.packscope.report;

import java.util.List;

/** Something about the battery that its owner should know, in plain words. */
public final class Finding {
  private final String code;
  private final Severity severity;
  private final String message;
  private final String nextStep;
  private final List<String> cells;

  private Finding(
      String code, Severity severity, String message, String nextStep, List<String> cells) {
    this.code = code;
    this.severity = severity;
    this.message = message;
    this.nextStep = nextStep;
    this.cells = List.copyOf(cells);
  }

  /** A finding about the whole battery. Both texts are whole sentences. */
  public static Finding of(String code, Severity severity, String message, String nextStep) {
    return new Finding(code, severity, message, nextStep, List.of());
  }

  /** Returns a copy that names the cells concerned. */
  public Finding about(List<String> cellIds) {
    return new Finding(code, severity, message, nextStep, cellIds);
  }

  /** Returns the name that programs can rely on, such as {@code weak-cell}. */
  public String code() {
    return code;
  }

  /** Returns how much it matters. */
  public Severity severity() {
    return severity;
  }

  /** Returns what was found. The wording may change between releases. */
  public String message() {
    return message;
  }

  /** Returns what to do about it. */
  public String nextStep() {
    return nextStep;
  }

  /** Returns the ids of the cells concerned, worst first; often none. */
  public List<String> cells() {
    return cells;
  }

  @Override
  public String toString() {
    return severity + " " + code + ": " + message;
  }
}
