import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import org.packscope.Options;
import org.packscope.dashboard.Access;
import org.packscope.dashboard.Dashboard;
import org.packscope.dashboard.feed.AdapterShelf;
import org.packscope.dashboard.feed.Preferences;
import org.packscope.dashboard.feed.Station;
import org.packscope.drive.DriveSetup;
import org.packscope.live.LiveLog;
import org.packscope.live.LiveSource;
import org.packscope.live.Run;
import org.packscope.live.Spelling;
import org.packscope.simulator.imiev.Phase;
import org.packscope.simulator.imiev.SimulatedImiev;
import org.packscope.store.KeptCharges;
import org.packscope.store.SettingsFile;
import org.packscope.store.UserFolders;
import org.packscope.traffic.TrafficSink;

/**
 * Runs 12 simulated hours through the dashboard as fast as they go, with one client that reads and
 * one that does not, and prints the heap after each. Started by dashboard.py.
 */
public final class DashboardSoak implements AdapterShelf, LiveSource {
  private static final int HOURS = 12;

  private final CountDownLatch done = new CountDownLatch(1);
  private long frames;

  public static void main(String[] args) throws Exception {
    UserFolders folders = new UserFolders(Path.of(args[0]), Path.of(args[0]));
    Preferences preferences =
        new Preferences(
            new SettingsFile(folders, List.of()),
            List.of(),
            Options.defaults(),
            options -> new DriveSetup(150, 10, false));
    DashboardSoak car = new DashboardSoak();
    Access access = Access.on(Access.THIS_COMPUTER, folders, false);
    try (Station station =
            new Station(preferences, car, new KeptCharges(folders), System.err::println, false);
        Dashboard dashboard = Dashboard.start(access, 0, station, folders, List.of())) {
      URI updates = URI.create(dashboard.links().get(0) + "api/updates");
      InputStream stalled = updates.toURL().openStream();
      Thread reader = new Thread(() -> drain(updates));
      reader.setDaemon(true);
      reader.start();
      station.connect("sim:imiev", "", false);
      car.done.await();
      stalled.close();
    }
  }

  private static void drain(URI updates) {
    try (InputStream in = updates.toURL().openStream()) {
      in.transferTo(OutputStream.nullOutputStream());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public void run(Run run, TrafficSink sink) {
    Phase drive = Phase.drive(Duration.ofMinutes(40));
    Phase rest = Phase.rest(Duration.ofMinutes(35));
    Phase charge = Phase.current(10, Duration.ofMinutes(105));
    SimulatedImiev car =
        SimulatedImiev.builder(12)
            .socPercent(90)
            .script(
                drive, rest, charge, drive, rest, charge, drive, rest, charge, drive, rest, charge)
            .build();
    try {
      for (int hour = 1; hour <= HOURS; hour++) {
        car.runUntil(
            hour * 3_600_000_000L,
            frame -> {
              frames++;
              sink.accept(frame);
            });
        System.gc();
        long used = Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory();
        System.out.printf("hour %2d: %,11d frames, heap %.1f MB%n", hour, frames, used / 1e6);
      }
    } finally {
      done.countDown();
    }
  }

  @Override
  public List<Offer> offers() {
    return List.of();
  }

  @Override
  public LiveSource open(String adapter, Options options, LiveLog log) {
    return this;
  }

  @Override
  public Spelling spelling() {
    return Spelling.CANDUMP;
  }

  @Override
  public List<String> facts() {
    return List.of();
  }

  @Override
  public void close() {}
}
