package org.jamespep.mailets.delivery;

import org.jamespep.Internal;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Where to record that a message was not delivered, which the operator must be able to find. */
@Internal
public final class FateLog {
  /** James's stock logback.xml shows INFO only below this package. */
  private static final Logger AMONG_JAMES = LoggerFactory.getLogger("org.apache.james.jamespep");

  private FateLog() {}

  /** The logger to write such a line to, at INFO. */
  public static Logger of(Logger own) {
    return own.isInfoEnabled() ? own : AMONG_JAMES;
  }
}
