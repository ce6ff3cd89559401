package org.jamespep.compiler.chain;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.jamespep.Internal;
import org.jamespep.compiler.Diagnostic;
import org.jamespep.mailets.PepMailet;
import org.jamespep.matchers.DateRange;
import org.jamespep.matchers.FileUse;
import org.jamespep.matchers.PepMatcher;
import org.jamespep.matchers.TimeFrame;

/** One line of a compiled chain. */
public sealed interface Step {
  int line();

  /** The line as written. */
  String source();

  /** A rule or a command: the mailet acts if the matcher's test is true. */
  record Pair(int line, String source, PepMatcher matcher, PepMailet mailet) implements Step {
    /** The files that its test and its action name. */
    public List<FileUse> fileUses() {
      return Stream.concat(matcher.fileUses().stream(), mailet.fileUses().stream()).toList();
    }
  }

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

    /** The window that it was meant to set, which it shuts. */
    @Internal
    public Optional<Window> window() {
      return Intent.window(source());
    }
  }

  /** The two kinds of gate, which do not affect each other. */
  enum Window {
    TIMEFRAME,
    DATERANGE;

    String keyword() {
      return name().toLowerCase(Locale.ROOT);
    }

    PepMatcher newMatcher() {
      return switch (this) {
        case TIMEFRAME -> new TimeFrame();
        case DATERANGE -> new DateRange();
      };
    }
  }
}
