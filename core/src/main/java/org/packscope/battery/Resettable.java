package org.packscope.battery;

import java.util.List;
import org.packscope.Options;

/** A kind of battery whose maker documents a software reset. */
public interface Resettable extends BatteryType {
  /** Returns its resets, the default first. */
  List<SoftwareReset> resets(Options options);
}
