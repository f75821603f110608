package org.packscope.simulator.ecu;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import org.packscope.bus.CanDevice;
import org.packscope.traffic.CanFrame;

/** Several devices on one bus, which runs at the first one's bit rate. */
public final class SharedBus implements CanDevice {
  private final List<CanDevice> devices;

  public SharedBus(CanDevice... devices) {
    this.devices = List.of(devices);
  }

  @Override
  public int bitRate() {
    return devices.get(0).bitRate();
  }

  @Override
  public void runUntil(long elapsedMicros, Consumer<CanFrame> bus) {
    List<CanFrame> frames = new ArrayList<>();
    devices.forEach(device -> device.runUntil(elapsedMicros, frames::add));
    frames.sort(Comparator.comparingLong(CanFrame::timeMicros));
    frames.forEach(bus);
  }

  @Override
  public void receive(CanFrame frame) {
    devices.forEach(device -> device.receive(frame));
  }
}
