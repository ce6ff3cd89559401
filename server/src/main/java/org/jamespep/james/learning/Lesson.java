package org.jamespep.james.learning;

import java.util.EnumSet;
import java.util.Set;

/** What there is to learn from a message. Its initial is stored. */
enum Lesson {
  /** It is spam. */
  JUNK,
  /** It is good mail. */
  GOOD,
  /** Its author is known. */
  AUTHOR,
  /** Its author is no longer known. */
  STRANGER,
  /** Its recipients are known, if the user wrote it. */
  RECIPIENTS;

  boolean contradicts(Lesson other) {
    Set<Lesson> both = EnumSet.of(this, other);
    return both.equals(EnumSet.of(JUNK, GOOD)) || both.equals(EnumSet.of(AUTHOR, STRANGER));
  }
}
