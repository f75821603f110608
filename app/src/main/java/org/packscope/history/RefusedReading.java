package org.packscope.history;

import org.packscope.PackscopeException;

/** One reading cannot be stored, though nothing is wrong with the history. */
public final class RefusedReading extends PackscopeException {
  RefusedReading(String problem, String nextStep) {
    super(problem, nextStep);
  }
}
