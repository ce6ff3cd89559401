package org.jamespep.compiler.importing.model;

import org.jamespep.Internal;

/** What an action does to a message, as far as the order and the safety of rules depend on it. */
@Internal
public enum Impact {
  /** Stores it, in a folder or a file, in place of the inbox. */
  STORES,
  /** Stores it, and leaves the inbox its own. */
  STORES_COPY,
  /** Sends it on, in place of the inbox. */
  FORWARDS,
  FORWARDS_COPY,
  /** Takes it from the inbox. */
  DROPS,
  /** Drops it, and tells the sender. */
  REJECTS,
  /** Sends something else, such as a reply. */
  SENDS,
  /** Adds a flag to what is stored from here on. */
  ADDS_FLAG,
  REMOVES_FLAGS,
  OTHER;

  boolean stores() {
    return this == STORES || this == STORES_COPY;
  }

  boolean preserves() {
    return stores() || this == FORWARDS || this == FORWARDS_COPY;
  }

  boolean drops() {
    return this == FORWARDS || this == DROPS || this == REJECTS;
  }

  boolean sends() {
    return this == FORWARDS || this == FORWARDS_COPY || this == REJECTS || this == SENDS;
  }

  boolean leavesInbox() {
    return this == STORES || drops();
  }
}
