package org.packscope.bus;

import java.time.Duration;
import org.packscope.traffic.IdFilter;

/**
 * Frames that a battery broadcasts and that are worth listening to.
 *
 * @param framesPerSecond of all that pass the filter, wanted or not
 * @param period how long it takes to hear each of them once
 */
public record Watch(Role role, IdFilter filter, int framesPerSecond, Duration period) {
  /** What the frames are for, which decides what a slow adapter leaves out. */
  public enum Role {
    /** Pack current and voltage: always watched. */
    CURRENT,
    /** Watched beside the current, or in turns with it. */
    CELLS,
    /** Changes slowly or never, as a VIN does: one look a minute will do. */
    DETAIL,
    /** About the vehicle: watched where there is room, and in turns for a dashboard. */
    VEHICLE
  }
}
