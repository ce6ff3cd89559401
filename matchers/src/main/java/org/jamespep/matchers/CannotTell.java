package org.jamespep.matchers;

/** A value or a test could not be worked out. The message is for the author of the rule. */
public final class CannotTell extends Exception {
  private static final long serialVersionUID = 1;

  public CannotTell(String reason) {
    super(reason, null, false, false);
  }

  public String reason() {
    return String.valueOf(getMessage());
  }
}
