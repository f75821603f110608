package org.packscope.battery;

import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.packscope.Options;
import org.packscope.PackscopeException;
import org.packscope.bus.LivePlan;
import org.packscope.report.Quantity;
import org.packscope.sample.SampleSink;
import org.packscope.setting.Setting;
import org.packscope.traffic.Traffic;

/** A kind of battery. Each has a package of its own and one line in {@link Batteries}. */
public interface BatteryType {
  /** Returns the name that {@code --battery} takes. */
  String id();

  /** Returns its name for people. */
  String title();

  /** Returns a fresh test that turns true at the first traffic that proves this kind is there. */
  Predicate<Traffic> newRecogniser();

  /**
   * Starts watching one battery.
   *
   * @param tap also gets every sample, for an export or a live view
   */
  BatteryMonitor newMonitor(Options options, SampleSink tap) throws PackscopeException;

  /** Returns a fresh plan for one live run, if this kind is read over CAN. */
  default Optional<LivePlan> newLivePlan(Options options) throws PackscopeException {
    return Optional.empty();
  }

  /** Returns the names that it adds under the report's {@code values}, for the JSON Schema. */
  List<Quantity> quantities();

  /** Returns the fields that it adds to a cell. */
  default List<Quantity> cellQuantities() {
    return List.of();
  }

  /** Returns the fields that it adds to the report's {@code battery}. */
  default List<Quantity> identityQuantities() {
    return List.of();
  }

  /** Returns its own options. Each becomes a flag. */
  default List<Setting<?>> settings() {
    return List.of();
  }
}
