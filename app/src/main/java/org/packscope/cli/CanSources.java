package org.packscope.cli;

import org.packscope.Options;
import org.packscope.PackscopeException;
import org.packscope.adapter.DeviceChannel;
import org.packscope.battery.Batteries;
import org.packscope.bus.CanDevice;
import org.packscope.bus.RawCanAdapter;
import org.packscope.live.CanSession;
import org.packscope.live.LiveLog;
import org.packscope.live.LiveSource;
import org.packscope.simulator.Simulators;

/** Opens the adapters that speak CAN. */
final class CanSources {
  private CanSources() {}

  /** {@code sim:ID} names the battery too, so one that only answers needs no {@code --battery}. */
  static LiveSource simulated(Adapters.Spec spec, Options options, LiveLog log)
      throws PackscopeException {
    CanDevice device = Simulators.create(spec.target());
    String flag = Batteries.BATTERY.name();
    boolean isBattery = Batteries.ALL.stream().anyMatch(type -> type.id().equals(spec.target()));
    Options named =
        isBattery && options.get(flag).isEmpty() ? options.with(flag, spec.target()) : options;
    return new CanSession(
        spec.toString(), () -> new RawCanAdapter(new DeviceChannel(device)), named, log);
  }
}
