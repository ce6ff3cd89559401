package org.jamespep.matchers;

import org.jamespep.Internal;

/** A value or a test could not be worked out. The message is for the author of the rule. */
public final class CannotTell extends Exception {
  private static final long serialVersionUID = 1;

  private final boolean unread;

  public CannotTell(String reason) {
    this(reason, false);
  }

  private CannotTell(String reason, boolean unread) {
    super(reason, null, false, false);
    this.unread = unread;
  }

  /** For a message that is past a limit, which is its sender's doing and no fault of ours. */
  @Internal
  public static CannotTell unread(String reason) {
    return new CannotTell(reason, true);
  }

  @Internal
  public boolean isUnread() {
    return unread;
  }

  public String reason() {
    return String.valueOf(getMessage());
  }
}
