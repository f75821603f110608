package org.packscope.format;

import java.io.IOException;
import java.io.OutputStream;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.packscope.PackscopeException;
import org.packscope.traffic.TrafficSink;

/** Makes recordings of several files: each file once, OBDZero's tables together, oldest first. */
final class FileSet {
  private FileSet() {}

  static List<Recording> recordings(Sources sources, TrafficSink sink) throws PackscopeException {
    List<Recording> previews = new ArrayList<>();
    Set<String> emptyContainers = new LinkedHashSet<>(sources.containers());
    Map<String, List<Source>> lookalikes = new HashMap<>();
    NotARecording companion = null;
    for (Source source : sources.all()) {
      try {
        Recording recording = source.isStream() ? new Recording(source) : Recording.preview(source);
        emptyContainers.remove(source.container());
        List<Source> alike =
            lookalikes.computeIfAbsent(
                source.size() + " " + recording.startMicros(), key -> new ArrayList<>());
        if (source.isStream() || recording.isEmptyTable() || !isCopy(source, alike, sink)) {
          alike.add(source);
          previews.add(recording);
        }
      } catch (NotARecording e) {
        if (e.isCompanion()) {
          companion = e;
        } else if (source.container() == null) {
          throw e;
        } else {
          sink.warning(
              source.name()
                  + " in "
                  + source.container()
                  + " is not a recording, and was passed over.");
        }
      } catch (IOException e) {
        throw Recordings.unreadable(source.name(), e);
      }
    }
    if (!emptyContainers.isEmpty()) {
      throw new NotARecording(
          "There is no recording in " + emptyContainers.iterator().next() + ".",
          "Check that it is the right one.");
    }
    if (previews.isEmpty() && companion != null) {
      throw companion;
    }
    return inOrder(previews);
  }

  /** Where any recording lacks a date, the user's order is the only one that there is. */
  private static List<Recording> inOrder(List<Recording> previews) {
    List<Recording> byTime = new ArrayList<>(previews);
    byTime.sort(
        Comparator.comparing(Recording::isEmptyTable).thenComparingLong(Recording::startMicros));
    List<Recording> joined = new ArrayList<>();
    for (Recording each : byTime) {
      int host = joined.size() - 1;
      while (host >= 0 && !joined.get(host).join(each)) {
        host--;
      }
      if (host < 0) {
        joined.add(each);
      }
    }
    if (joined.stream().allMatch(each -> each.isDated() || each.isEmptyTable())) {
      return joined;
    }
    return previews.stream().filter(new HashSet<>(joined)::contains).toList();
  }

  private static boolean isCopy(Source source, List<Source> earlier, TrafficSink sink)
      throws IOException {
    for (Source other : earlier) {
      if (Arrays.equals(digest(source), digest(other))) {
        sink.warning(
            source.name()
                + (source.name().equals(other.name())
                    ? " is given twice"
                    : " is a copy of " + other.name())
                + ", and was read once.");
        return true;
      }
    }
    return false;
  }

  private static byte[] digest(Source source) throws IOException {
    try (DigestInputStream in = new DigestInputStream(source.opener().open(), sha256())) {
      in.transferTo(OutputStream.nullOutputStream());
      return in.getMessageDigest().digest();
    }
  }

  private static MessageDigest sha256() {
    try {
      return MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException e) {
      throw new AssertionError("Every Java has SHA-256.", e);
    }
  }
}
