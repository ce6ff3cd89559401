package org.jamespep.compiler.importing.procmail;

/** How closely a test must follow procmail, so that no more mail is dropped or sent. */
enum Care {
  /** No mail is dropped or sent from here on. */
  PLAIN,
  /** The recipe only files mail, which keeps it from a later one that drops or sends. */
  MISS_NOTHING,
  EXACT;

  Care negated() {
    return this == PLAIN ? PLAIN : EXACT;
  }
}
