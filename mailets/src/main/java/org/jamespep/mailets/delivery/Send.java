package org.jamespep.mailets.delivery;

import java.util.List;
import java.util.Locale;

/** Something that goes out because of a rule. */
public record Send(Kind kind, List<String> to) {
  /** {@code FORWARD} also stands for copies and distribution. */
  public enum Kind {
    FORWARD,
    REPLY,
    BOUNCE,
    NOTICE,
    CHALLENGE,
    PAGE,
    FAX;

    /** Whether a catch-all rule leaves it unsent for junk. Dropped mail is still reported. */
    boolean sparesJunk() {
      return this != BOUNCE && this != NOTICE;
    }

    public String label() {
      return name().toLowerCase(Locale.ROOT);
    }
  }
}
