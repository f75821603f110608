package org.packscope.render;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Locale;
import java.util.Optional;
import org.packscope.report.Report;

/** The forms in which a report can be written. */
public enum ReportFormat {
  TEXT("txt"),
  JSON("json"),
  HTML("html");

  private final String extension;

  ReportFormat(String extension) {
    this.extension = extension;
  }

  /** Returns the format that a file's name asks for, if any. */
  public static Optional<ReportFormat> forFileName(String name) {
    for (ReportFormat format : values()) {
      if (name.toLowerCase(Locale.ROOT).endsWith("." + format.extension)) {
        return Optional.of(format);
      }
    }
    return Optional.empty();
  }

  /** Returns the report as the contents of a file; only text can leave details out. */
  public byte[] render(Report report, boolean details) {
    String text =
        switch (this) {
          case TEXT -> TextReport.render(report, /* colours= */ false, details);
          case HTML -> HtmlReport.render(report);
          case JSON -> JsonReport.render(report);
        };
    return text.getBytes(UTF_8);
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
