package org.packscope.report;

/** How much a finding matters, from least to most. */
public enum Severity {
  /** Worth knowing; nothing is wrong. */
  INFO,
  /** Worth looking into before buying or relying on the battery. */
  WARNING,
  /** The battery may be unsafe or about to fail. */
  CRITICAL
}
