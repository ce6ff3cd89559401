package org.jamespep.matchers.regex;

import org.jamespep.matchers.BadSyntax;

/** The options that {@code (?imsxnJU)} switches, as the set of those letters. X stands for xx. */
record Flags(String letters) {
  static final Flags DEFAULT = new Flags("i");

  boolean caseBlind() {
    return has('i');
  }

  boolean multiline() {
    return has('m');
  }

  boolean dotAll() {
    return has('s');
  }

  boolean extended() {
    return has('x');
  }

  boolean extendedInClasses() {
    return has('X');
  }

  boolean namedCapturesOnly() {
    return has('n');
  }

  boolean duplicateNames() {
    return has('J');
  }

  boolean ungreedy() {
    return has('U');
  }

  private boolean has(char letter) {
    return letters.indexOf(letter) >= 0;
  }

  /** Reads option letters up to a colon or closing parenthesis. */
  Flags read(Cursor in) throws BadSyntax {
    boolean reset = in.take("^");
    Flags flags = reset ? without("imnsxX") : this;
    boolean on = true;
    boolean doubled = false;
    while (!in.atOneOf(":)")) {
      if (on && !reset && in.take("-")) {
        on = false;
      } else if (in.take("xx")) {
        flags = flags.with("xX", on);
        doubled = true;
      } else if (in.atOneOf("imsxnJU")) {
        String letter = Character.toString(in.next());
        flags =
            (letter.equals("x") && !(doubled && on) ? flags.without("X") : flags).with(letter, on);
      } else {
        throw in.error(
            in.peek() == Cursor.END ? "missing )" : "unknown or unsupported option after (?");
      }
    }
    return flags;
  }

  private Flags with(String changed, boolean on) {
    Flags rest = without(changed);
    return on ? new Flags(rest.letters + changed) : rest;
  }

  private Flags without(String removed) {
    StringBuilder kept = new StringBuilder();
    letters.chars().filter(letter -> removed.indexOf(letter) < 0).forEach(kept::appendCodePoint);
    return new Flags(kept.toString());
  }
}
