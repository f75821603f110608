package org.packscope.dashboard;

import io.javalin.http.Context;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import org.packscope.PackscopeException;
import org.packscope.dashboard.feed.Tape;
import org.packscope.format.Recordings;
import org.packscope.traffic.TrafficSink;

/**
 * A recording that a page has sent, kept in a temporary file for as long as it is open.
 *
 * @param name is only ever shown, and no part of the file's path
 */
record Upload(String name, Path file) implements Tape {
  static final long MAX_BYTES = 256L << 20;

  private static final int MAX_NAME_LENGTH = 200;

  static Upload receive(Context context) throws PackscopeException {
    if (context.req().getContentLengthLong() > MAX_BYTES) {
      throw tooLarge();
    }
    String given = Objects.requireNonNullElse(context.queryParam("name"), "").strip();
    String name =
        given.isEmpty() ? "upload" : given.substring(0, Math.min(given.length(), MAX_NAME_LENGTH));
    Upload upload = null;
    try {
      upload = new Upload(name, Files.createTempFile("packscope-upload", null));
      upload.fillFrom(context.bodyInputStream());
      return upload;
    } catch (IOException e) {
      if (upload != null) {
        upload.discard();
      }
      throw e instanceof Refusal refusal
          ? refusal
          : new PackscopeException(
              "The upload of " + name + " broke off: " + e.getMessage() + ".",
              "Check the connection and the room on the disk, then try again.",
              e);
    }
  }

  @Override
  public void playInto(TrafficSink sink) throws PackscopeException {
    try (InputStream in = Files.newInputStream(file)) {
      new Recordings(sink).read(name, in);
    } catch (PackscopeException e) {
      throw e;
    } catch (IOException e) {
      throw new PackscopeException("The copy of " + name + " is gone.", "Open it again.", e);
    }
  }

  @Override
  public void discard() {
    file.toFile().delete();
  }

  private void fillFrom(InputStream in) throws IOException {
    try (OutputStream out = Files.newOutputStream(file)) {
      byte[] buffer = new byte[1 << 16];
      long total = 0;
      for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
        total += count;
        if (total > MAX_BYTES) {
          throw tooLarge();
        }
        out.write(buffer, 0, count);
      }
    }
  }

  private static Refusal tooLarge() {
    return new Refusal(
        413,
        "The file is larger than the limit of " + (MAX_BYTES >> 20) + " MiB for uploads.",
        "Zip it, or open it with 'packscope serve FILE'.");
  }
}
