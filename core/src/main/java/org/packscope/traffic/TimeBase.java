package org.packscope.traffic;

/** What an input's times count from. */
public enum TimeBase {
  /** Since 1970 in UTC. */
  UTC,
  /** A wall clock of unknown zone, counted from 1970 as if it were UTC. */
  LOCAL,
  /** From an arbitrary start: good for durations, not for dates. */
  RELATIVE;

  /** The start of 2000. A clock before that was never set, or counts from a boot. */
  private static final long EARLIEST_DATE_MICROS = 946_684_800_000_000L;

  /** The start of 2200. */
  private static final long LATEST_DATE_MICROS = 7_258_118_400_000_000L;

  /** Returns whether a time on this base tells a calendar date. */
  public boolean tellsDate(long timeMicros) {
    return this != RELATIVE
        && timeMicros >= EARLIEST_DATE_MICROS
        && timeMicros < LATEST_DATE_MICROS;
  }
}
