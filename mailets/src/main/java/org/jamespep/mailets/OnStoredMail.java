package org.jamespep.mailets;

import org.jamespep.Internal;

/** What an action does when the rules run over mail that is in a folder already. */
@Internal
public enum OnStoredMail {
  /** It moves, copies or flags the message. */
  REFILES,
  /** It bears only on what other rules do. */
  STEERS,
  /** Its work is left undone. */
  NOTHING
}
