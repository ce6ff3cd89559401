package org.jamespep.james.importing;

import org.jamespep.Internal;

/** An import is refused, and has changed nothing. The message is a sentence for the user. */
@Internal
public final class NotImported extends Exception {
  private static final long serialVersionUID = 1;

  /** Why. */
  public enum Kind {
    NO_FILTER,
    BAD_FILTER,
    /** The account's files stand in the way. */
    CONFLICT
  }

  private final Kind kind;

  NotImported(Kind kind, String sentence) {
    super(sentence, null, false, false);
    this.kind = kind;
  }

  public Kind kind() {
    return kind;
  }

  public String sentence() {
    return String.valueOf(getMessage());
  }
}
