package org.jamespep.compiler.importing.model;

import org.jamespep.Internal;

/** One test or action has no equivalent. The message says why, to the filter's owner. */
@Internal
public final class Untranslatable extends Exception {
  private static final long serialVersionUID = 1;

  public Untranslatable(String reason) {
    super(reason, null, false, false);
  }

  public String reason() {
    return String.valueOf(getMessage());
  }
}
