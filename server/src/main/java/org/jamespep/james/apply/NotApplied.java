package org.jamespep.james.apply;

import org.jamespep.Internal;

/** A run cannot begin, be cancelled or be undone. The message is a sentence for the user. */
@Internal
public final class NotApplied extends Exception {
  private static final long serialVersionUID = 1;

  /** Why not. */
  public enum Kind {
    MISSING,
    BAD_RULES,
    CONFLICT
  }

  private final Kind kind;
  private final String sentence;

  public NotApplied(Kind kind, String sentence) {
    super(sentence);
    this.kind = kind;
    this.sentence = sentence;
  }

  public Kind kind() {
    return kind;
  }

  public String sentence() {
    return sentence;
  }
}
