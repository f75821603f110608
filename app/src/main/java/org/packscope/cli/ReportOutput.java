package org.packscope.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.packscope.PackscopeException;
import org.packscope.render.ReportFormat;
import org.packscope.render.TextReport;
import org.packscope.report.Report;
import org.packscope.store.OutputFile;
import picocli.CommandLine.Option;

/** A mixin for every command that ends in a report: in which form, and where to. */
public final class ReportOutput {
  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      order = 100,
      description = "One of ${COMPLETION-CANDIDATES}. Default: by the ending of OUT, else text.")
  @Nullable ReportFormat format;

  @Option(
      names = {"-o", "--output"},
      paramLabel = "OUT",
      order = 101,
      description = "Write the report to this file, not to standard output.")
  @Nullable Path output;

  @Option(
      names = "--details",
      order = 102,
      description = "In text, show every value. The other formats always do.")
  boolean details;

  /** Fails before the work starts if the output cannot be written, or is one of these files. */
  public void check(List<Path> inputs) throws PackscopeException {
    Path file = file();
    if (file != null) {
      OutputFile.check(file, inputs);
    }
  }

  /** Writes the report, and its input's warnings to standard error. */
  public void write(Report report, Console console) throws IOException {
    report.input().warnings().forEach(warning -> console.tell("Warning: " + warning));
    Path file = file();
    ReportFormat chosen = format();
    if (file != null) {
      byte[] contents = chosen.render(report, details);
      OutputFile.write(file, out -> out.write(contents));
      console.tell("Wrote " + file);
    } else if (chosen == ReportFormat.TEXT) {
      console.write(console.encode(TextReport.render(report, console.colours(), details)));
    } else {
      console.write(chosen.render(report, details));
    }
  }

  private ReportFormat format() {
    if (format != null) {
      return format;
    }
    return ReportFormat.forFileName(String.valueOf(output)).orElse(ReportFormat.TEXT);
  }

  private @Nullable Path file() {
    return output == null || output.toString().equals("-") ? null : output;
  }
}
