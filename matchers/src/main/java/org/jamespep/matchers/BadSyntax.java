package org.jamespep.matchers;

/** Something that a user wrote cannot be understood. The message says why, but not where. */
public final class BadSyntax extends Exception {
  private static final long serialVersionUID = 1;

  private final int offset;

  public BadSyntax(String reason) {
    this(reason, 0);
  }

  public BadSyntax(String reason, int offset) {
    super(reason, null, false, false);
    this.offset = offset;
  }

  public String reason() {
    return String.valueOf(getMessage());
  }

  /** Where the trouble starts in the text that was being read, from 0. */
  public int offset() {
    return offset;
  }
}
