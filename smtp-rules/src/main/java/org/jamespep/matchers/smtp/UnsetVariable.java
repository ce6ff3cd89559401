package org.jamespep.matchers.smtp;

/** A rule read a variable that has no value. It then does nothing, and that is no problem. */
public final class UnsetVariable extends Exception {
  private static final long serialVersionUID = 1;

  UnsetVariable(String name) {
    super(name, null, false, false);
  }
}
