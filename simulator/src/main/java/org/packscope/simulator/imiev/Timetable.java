package org.packscope.simulator.imiev;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.LongUnaryOperator;
import org.packscope.simulator.imiev.Load.Mode;

/** Which frames the car sends, and how often. */
final class Timetable {
  private static final long MODULE_MICROS = 40_000;

  /** Frames that only load the bus, as a parked car sends them: id, frames/s, data. */
  private static final String BACKGROUND =
      """
      119 50 0000000000090652, 149 50 F77F00FF1B810671, 156 50 000000001A00169E,
      212 50 00000000A7D00000, 231 50 0000000000000000, 236 100 10111000B00000E7,
      285 100 07D002007C000810, 288 100 07D0271001001110, 2F2 10 000003,
      300 50 001B1FFF87D0FFFF, 308 50 0000000010000000, 325 50 0100, 375 10 0F0F000000000000,
      385 10 4300000000000000, 3A4 10 0718BCD096560000, 408 10 0000000000000000,
      424 25 C3000C00F53001FF, 564 20 0000000000000000, 565 20 0000000000000700,
      5A1 20 0004000001400500, 695 10 04050000DE092800, 697 10 0000000172000100,
      6D0 20 0000000000000000, 6D1 20 0000000000000000, 6D2 20 0000000000000000,
      6D3 20 0000000000000000, 6D4 20 0000000000000000, 6D5 20 0000000000000000,
      6D6 20 0000000000000000, 6DA 20 0000000000000000, 75A 10 03E903E864644646,
      75B 10 4444444B2F8B8700
      """;

  /** A frame that repeats; {@code payload} is given the number of periods since the start. */
  static final class Slot implements Comparable<Slot> {
    final int id;
    final int length;
    final long periodMicros;
    final LongUnaryOperator payload;
    BooleanSupplier sent = () -> true;
    long due;

    private Slot(int id, int length, long periodMicros, LongUnaryOperator payload) {
      this.id = id;
      this.length = length;
      this.periodMicros = periodMicros;
      this.payload = payload;
    }

    @Override
    public int compareTo(Slot other) {
      return due != other.due ? Long.compare(due, other.due) : Integer.compare(id, other.id);
    }
  }

  private final List<Slot> slots = new ArrayList<>();
  private final long samplingMicros;

  private Timetable(long samplingMicros) {
    this.samplingMicros = samplingMicros;
  }

  static List<Slot> of(ImievBuilder car, CarState state, Sensors sensors) {
    Timetable table = new Timetable(car.samplingMicros);
    BatteryFrames battery = new BatteryFrames(state, sensors);
    VehicleFrames vehicle = new VehicleFrames(car, state);
    table.add(0x373, 8, 100, n -> battery.electrical());
    table.add(0x374, 8, 10, n -> battery.charge());
    if (car.broadcastsCells) {
      table.addCells(battery);
    }
    table.add(0x29A, 8, 10, n -> vehicle.vin(n, 0xFF));
    table.add(0x412, 8, 10, n -> vehicle.dashboard());
    table.add(0x389, 8, 10, n -> vehicle.charger()).sent =
        () -> state.load().mode() == Mode.PLUGGED_IN;
    if (car.samplingMicros == 0) {
      table.addVehicle(vehicle);
      table.addBackground();
    }
    return table.slots;
  }

  private void addCells(BatteryFrames battery) {
    long period = Math.max(MODULE_MICROS, samplingMicros / Sensors.MODULES);
    for (int i = 0; i < 4; i++) {
      int pair = i;
      Slot slot =
          new Slot(0x6E1 + i, 8, period, n -> battery.cells((int) (n % Sensors.MODULES) + 1, pair));
      // The upper half of a module follows the lower after 10 ms.
      slot.due = 1_000 + (i / 2) * 10_000L + (i % 2) * 250L;
      slots.add(slot);
    }
  }

  private void addVehicle(VehicleFrames vehicle) {
    add(0x101, 1, 10, n -> vehicle.key());
    add(0x200, 8, 50, n -> vehicle.frontWheels());
    add(0x208, 8, 50, n -> vehicle.rearWheels());
    add(0x210, 7, 50, n -> vehicle.accelerator());
    add(0x215, 8, 50, n -> vehicle.speed());
    add(0x286, 8, 10, n -> vehicle.air());
    add(0x298, 8, 10, n -> vehicle.motor());
    add(0x346, 8, 50, n -> vehicle.range());
    add(0x384, 8, 10, n -> vehicle.heater());
    add(0x418, 7, 50, n -> vehicle.gear());
    add(0x696, 8, 10, n -> vehicle.demand());
    add(0x6FA, 8, 10, n -> vehicle.vin(n, 0));
  }

  private void addBackground() {
    for (String row : BACKGROUND.split(",", -1)) {
      String[] fields = row.strip().split(" ", -1);
      int length = fields[2].length() / 2;
      long payload = Long.parseUnsignedLong(fields[2], 16) << (64 - 8 * length);
      add(Integer.parseInt(fields[0], 16), length, Integer.parseInt(fields[1]), n -> payload);
    }
  }

  private Slot add(int id, int length, int perSecond, LongUnaryOperator payload) {
    long ownPeriod = 1_000_000 / perSecond;
    Slot slot = new Slot(id, length, Math.max(ownPeriod, samplingMicros), payload);
    slot.due = slots.size() * 7_250L % ownPeriod;
    slots.add(slot);
    return slot;
  }
}
