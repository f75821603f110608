package org.packscope.report;

/** Where a value comes from. */
public enum Origin {
  /** The battery or its vehicle said so. */
  REPORTED,
  /** Packscope measured it from the battery's behaviour. */
  MEASURED,
  /** It follows from other values. */
  DERIVED
}
