package org.packscope.export;

import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import org.packscope.traffic.TrafficSink;

/** An export under way: it takes the input, and is then written. Closing it removes its scratch. */
public interface Export extends Closeable {
  /** Returns where the input's traffic has to go. */
  TrafficSink sink();

  /**
   * Ends the input, and returns the warnings about it.
   *
   * @throws PackscopeException if it has nothing for this export
   */
  List<String> finish() throws IOException;

  void writeTo(OutputStream out) throws IOException;
}
