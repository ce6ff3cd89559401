package org.jamespep.matchers;

import org.jamespep.Internal;

/**
 * The result of a test.
 *
 * @param detail the value that passed, or why the test could not tell; may be empty
 */
public record Verdict(Truth truth, String detail) {
  public static final Verdict TRUE = new Verdict(Truth.TRUE, "");
  public static final Verdict FALSE = new Verdict(Truth.FALSE, "");

  /** A test is true, false, or cannot tell. */
  public enum Truth {
    TRUE,
    FALSE,
    UNKNOWN,
    /** Unknown too: it is not true of what the limits let be read of the message. */
    UNREAD
  }

  public static Verdict of(boolean holds) {
    return holds ? TRUE : FALSE;
  }

  public static Verdict passedBy(String value) {
    return new Verdict(Truth.TRUE, value);
  }

  public static Verdict unknown(String reason) {
    return new Verdict(Truth.UNKNOWN, reason);
  }

  public boolean holds() {
    return truth == Truth.TRUE;
  }

  public boolean isUnknown() {
    return truth == Truth.UNKNOWN || truth == Truth.UNREAD;
  }

  @Internal
  public boolean isUnread() {
    return truth == Truth.UNREAD;
  }

  @Internal
  public static Verdict untold(CannotTell cause) {
    return new Verdict(cause.isUnread() ? Truth.UNREAD : Truth.UNKNOWN, cause.reason());
  }

  /** What could not be told stays untold: a fault must not turn into a match. */
  public Verdict negatedIf(boolean negated) {
    return negated && !isUnknown() ? of(!holds()) : this;
  }
}
