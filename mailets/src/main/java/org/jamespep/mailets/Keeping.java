package org.jamespep.mailets;

import org.jamespep.Internal;

/** What an action asks for the message itself, if all goes well. */
@Internal
public enum Keeping {
  UNDECIDED,
  /** It reaches the mailbox, or some such messages do. */
  KEPT,
  /** It goes to an address or a file instead. */
  ELSEWHERE,
  DROPPED
}
