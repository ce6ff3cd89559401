package org.jamespep.compiler.chain;

import org.jamespep.compiler.Diagnostic;
import org.jamespep.mailets.PepMailet;
import org.jamespep.matchers.PepMatcher;

/** One line of a compiled chain. */
public sealed interface Step {
  int line();

  /** The line as written. */
  String source();

  /** A rule or a command: the mailet acts if the matcher's test is true. */
  record Pair(int line, String source, PepMatcher matcher, PepMailet mailet) implements Step {}

  /** The lines up to the next gate of the same window run only if the matcher's test is true. */
  record Gate(int line, String source, Window window, PepMatcher matcher) implements Step {}

  /** Runs another file's chain. */
  record Include(int line, String source, String name) implements Step {}

  /** Where a jump lands. */
  record Label(int line, String source, String name) implements Step {}

  /**
   * A line that did not compile. It puts a delivery that reaches it in doubt.
   *
   * @param isGate whether it was meant as a gate, which is reached even when a window is shut
   */
  record Broken(Diagnostic error, boolean isGate) implements Step {
    @Override
    public int line() {
      return error.line();
    }

    @Override
    public String source() {
      return error.source();
    }
  }

  /** The two kinds of gate, which do not affect each other. */
  enum Window {
    TIMEFRAME,
    DATERANGE
  }
}
