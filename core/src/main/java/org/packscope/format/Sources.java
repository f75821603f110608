package org.packscope.format;

import java.io.BufferedInputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.LongConsumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.packscope.PackscopeException;
import org.packscope.traffic.TrafficSink;

/** Gathers the single files behind what a user names: folders and zip files are opened up. */
final class Sources implements Closeable {
  private static final int MAX_FILES = 50_000;
  private static final int MAX_FOLDER_DEPTH = 4;

  private final TrafficSink sink;
  private final LongConsumer progress;
  private final List<Source> found = new ArrayList<>();
  private final List<String> containers = new ArrayList<>();
  private final List<Closeable> held = new ArrayList<>();
  private final Archives archives;

  Sources(TrafficSink sink, LongConsumer progress) {
    this.sink = sink;
    this.progress = progress;
    archives = new Archives(sink, held);
  }

  /** Returns the files in a folder and its subfolders, in the order of their names. */
  static List<Path> filesIn(Path folder) throws PackscopeException {
    try (Stream<Path> all = Files.walk(folder.toRealPath(), MAX_FOLDER_DEPTH)) {
      Path root = folder.toRealPath();
      List<Path> files =
          all.filter(
                  file -> Files.isRegularFile(file) && !isHidden(root.relativize(file).toString()))
              .limit(MAX_FILES + 1)
              .sorted()
              .toList();
      checkCount(folder.toString(), files.size());
      return files;
    } catch (UncheckedIOException e) {
      throw Recordings.unreadable(folder.toString(), Objects.requireNonNull(e.getCause()));
    } catch (IOException e) {
      throw Recordings.unreadable(folder.toString(), e);
    }
  }

  /** Such as what macOS adds to every folder and archive. */
  static boolean isHidden(String path) {
    return path.matches("(?s)(.*[/\\\\])?\\.[^./\\\\].*");
  }

  static void checkCount(String container, int count) throws PackscopeException {
    if (count > MAX_FILES) {
      throw new PackscopeException(
          container + " holds more than the limit of " + MAX_FILES + " files.",
          "Give fewer of them at a time.");
    }
  }

  List<Source> all() {
    return found;
  }

  /** Returns the folders and archives that the user named. Each has to hold a recording. */
  List<String> containers() {
    return containers;
  }

  void add(Path path) throws PackscopeException {
    if (!Files.isDirectory(path)) {
      addFile(path, null);
      return;
    }
    String container = "the folder " + path;
    containers.add(container);
    for (Path file : filesIn(path)) {
      addFile(file, container);
    }
  }

  void add(Source stream) throws PackscopeException {
    add(stream, null, 0);
  }

  @Override
  public void close() throws IOException {
    for (Closeable each : held) {
      each.close();
    }
  }

  private void addFile(Path file, @Nullable String container) throws PackscopeException {
    String name = String.valueOf(file.getFileName());
    try {
      if (Files.isRegularFile(file)) {
        add(
            new Source(name, container, () -> Files.newInputStream(file), Files.size(file), 1),
            file,
            0);
      } else {
        InputStream pipe = Files.newInputStream(file);
        held.add(pipe);
        add(Source.ofStream(name, pipe));
      }
    } catch (IOException e) {
      throw Recordings.unreadable(file.toString(), e);
    }
  }

  private void add(Source source, @Nullable Path file, int nesting) throws PackscopeException {
    List<Source> entries;
    String container =
        source.container() == null ? "the zip file " + source.name() : source.container();
    try {
      BufferedInputStream in =
          source.isStream()
              ? source.unzipped(sink, progress)
              : source.unzipped(traffic -> {}, bytes -> {});
      held.add(in);
      byte[] magic = PlainText.peek(in, 4);
      if (!PlainText.startsWith(magic, 'P', 'K', 3, 4)
          && !PlainText.startsWith(magic, 'P', 'K', 5, 6)) {
        if (source.isStream()) {
          found.add(new Source(source.name(), null, () -> in, -1, 0));
        } else {
          held.remove(held.size() - 1).close();
          found.add(source);
        }
        return;
      }
      if (nesting == Source.MAX_NESTING) {
        throw Source.packedTooOften(source.name());
      }
      entries = archives.entries(source.name(), container, file, in);
    } catch (IOException e) {
      throw Recordings.unreadable(source.name(), e);
    }
    if (source.container() == null) {
      containers.add(container);
    }
    checkCount(source.name(), found.size() + entries.size());
    for (Source entry : entries) {
      add(entry, null, nesting + 1);
    }
  }
}
