package org.packscope.dashboard.feed;

import org.packscope.Options;
import org.packscope.battery.Batteries;
import org.packscope.drive.DriveSetup;
import org.packscope.setting.Setting;

/** The settings of one moment, for the pipeline and for the drive model. */
public record Choices(Options options, DriveSetup drive) {
  /** Returns whether traffic is read the same way under both. */
  boolean readsLike(Choices other) {
    return Batteries.settings().stream()
        .filter(Setting::lasting)
        .allMatch(setting -> setting.find(options).equals(setting.find(other.options)));
  }
}
