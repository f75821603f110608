package org.packscope.dashboard.feed;

import java.util.List;
import java.util.function.Function;
import org.packscope.Options;
import org.packscope.PackscopeException;
import org.packscope.drive.DriveSetup;
import org.packscope.setting.Setting;
import org.packscope.store.SettingsFile;

/**
 * The settings in force: the command line's flags over the stored ones, until a page changes one.
 */
public final class Preferences {
  private final SettingsFile file;
  private final Function<Options, DriveSetup> driveSetup;
  private Options overrides;
  private volatile Options options;

  public Preferences(SettingsFile file, Options flags, Function<Options, DriveSetup> driveSetup)
      throws PackscopeException {
    this.file = file;
    this.driveSetup = driveSetup;
    overrides = flags;
    options = file.load(flags);
  }

  /** Returns the settings that a page may change. */
  public List<Setting<?>> settings() {
    return file.settings();
  }

  public Options options() {
    return options;
  }

  Choices choices() {
    Options present = options;
    return new Choices(present, driveSetup.apply(present));
  }

  /** Takes up what the command line has stored meanwhile. */
  synchronized Choices reload() throws PackscopeException {
    options = file.load(overrides);
    return choices();
  }

  synchronized Choices store(Options changes) throws PackscopeException {
    file.set(changes);
    changes.asMap().forEach((name, value) -> overrides = overrides.with(name, value.strip()));
    return reload();
  }
}
