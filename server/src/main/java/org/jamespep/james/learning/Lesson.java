package org.jamespep.james.learning;

/** What there is to learn from a message. Its initial is stored. */
enum Lesson {
  /** It is spam, and its author is no longer known. */
  JUNK,
  /** It is good mail. */
  GOOD,
  /** Its author is known. */
  AUTHOR,
  /** Its recipients are known, if the user wrote it. */
  RECIPIENTS
}
