package org.jamespep.mailets;

import org.jamespep.Internal;

/** Whether the lines after an action still run once it has acted. A jump is no stop. */
@Internal
public enum Stopping {
  NEVER,
  /** It stops for some messages and carries on for others. */
  SOMETIMES,
  UNLESS_MULTIMATCH,
  ALWAYS
}
