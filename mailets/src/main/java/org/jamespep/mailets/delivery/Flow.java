package org.jamespep.mailets.delivery;

/** Where the rules go after an action. */
public sealed interface Flow {
  Flow NEXT = Simple.NEXT;

  /** The rules are over, unless multimatch is on. */
  Flow STOP = Simple.STOP;

  /** The rules are over. */
  Flow END = Simple.END;

  /** The flows that need no parameter. */
  enum Simple implements Flow {
    NEXT,
    STOP,
    END
  }

  /** On to a later label of the same file. */
  record ToLabel(String label) implements Flow {}
}
