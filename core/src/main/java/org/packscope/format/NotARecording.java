package org.packscope.format;

import org.packscope.PackscopeException;

/** A file that is empty or of no known format, which among several files can be passed over. */
public final class NotARecording extends PackscopeException {
  NotARecording(String problem, String nextStep) {
    super(problem, nextStep);
  }
}
