package org.packscope.cli;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.LongConsumer;
import java.util.stream.Stream;
import org.packscope.Options;
import org.packscope.PackscopeException;
import org.packscope.format.Recordings;
import org.packscope.pipeline.Pipeline;
import org.packscope.report.Report;
import org.packscope.report.ReportBuilder;
import org.packscope.store.Sha256;

/** Makes a report that carries the SHA-256 of exactly the files that it was made from. */
final class CheckedFiles {
  private CheckedFiles() {}

  static Report report(List<Path> inputs, Options options, LongConsumer progress)
      throws PackscopeException {
    List<Path> copies = new ArrayList<>();
    try {
      List<Path> rereadable = new ArrayList<>();
      for (Path input : inputs) {
        rereadable.add(isStream(input) ? copyOf(input, copies) : input);
      }
      List<Path> files = filesIn(rereadable);
      List<Long> sizes = sizes(files);
      Pipeline pipeline = new Pipeline(options);
      new Recordings(pipeline, progress).read(rereadable);
      Report report = withChecksums(pipeline.report(), files);
      if (!sizes.equals(sizes(files))) {
        throw new PackscopeException(
            "The recording changed while it was read, so it has no one checksum.",
            "Wait until it is finished, or work on a copy.");
      }
      return report;
    } finally {
      copies.forEach(copy -> copy.toFile().delete());
    }
  }

  static Report withChecksums(Report report, List<Path> files) throws PackscopeException {
    Map<String, String> sums = new LinkedHashMap<>();
    for (Path file : files) {
      String name = String.valueOf(file.getFileName());
      try {
        sums.put(
            sums.containsKey(name) ? name + " (" + (sums.size() + 1) + ")" : name, Sha256.of(file));
      } catch (IOException e) {
        throw unreadable(file, e);
      }
    }
    ReportBuilder checked = report.toBuilder();
    sums.forEach(checked.input()::sha256);
    return checked.build();
  }

  /** Returns the inputs, with each folder replaced by the visible files in and below it. */
  static List<Path> filesIn(List<Path> inputs) throws PackscopeException {
    List<Path> files = new ArrayList<>();
    for (Path input : inputs) {
      if (!Files.isDirectory(input)) {
        files.add(input);
        continue;
      }
      try (Stream<Path> all = Files.walk(input, FileVisitOption.FOLLOW_LINKS)) {
        all.filter(file -> Files.isRegularFile(file) && !isHidden(input.relativize(file)))
            .sorted()
            .forEach(files::add);
      } catch (IOException | UncheckedIOException e) {
        throw unreadable(input, e);
      }
    }
    return files;
  }

  private static boolean isHidden(Path relative) {
    for (Path part : relative) {
      if (part.toString().startsWith(".")) {
        return true;
      }
    }
    return false;
  }

  private static boolean isStream(Path input) {
    return isStandardInput(input)
        || (Files.exists(input) && !Files.isRegularFile(input) && !Files.isDirectory(input));
  }

  private static boolean isStandardInput(Path input) {
    return input.toString().equals(Recordings.STANDARD_INPUT);
  }

  /** A pipe can be read only once. The copy has a folder to itself, so as to keep its name. */
  private static Path copyOf(Path stream, List<Path> toDelete) throws PackscopeException {
    boolean standard = isStandardInput(stream);
    try (InputStream in = standard ? System.in : Files.newInputStream(stream)) {
      Path folder = Files.createTempDirectory("packscope-");
      Path copy =
          folder.resolve(standard ? "standard input" : String.valueOf(stream.getFileName()));
      toDelete.addAll(List.of(copy, folder));
      Files.copy(in, copy);
      return copy;
    } catch (IOException e) {
      throw new PackscopeException(
          "Cannot keep a temporary copy of the piped input: " + e.getMessage() + ".",
          "Save it as a file, and give that.",
          e);
    }
  }

  private static List<Long> sizes(List<Path> files) {
    return files.stream().map(file -> file.toFile().length()).toList();
  }

  private static PackscopeException unreadable(Path path, Exception cause) {
    return new PackscopeException(
        "Cannot read " + path + ": " + cause.getMessage() + ".",
        "Check that you may read it and all that is in it.",
        cause);
  }
}
