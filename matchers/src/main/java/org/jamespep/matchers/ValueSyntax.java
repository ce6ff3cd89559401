package org.jamespep.matchers;

import org.jamespep.Internal;

/** How a test reads the value that a rule gives it. */
@Internal
public enum ValueSyntax {
  /** Plain text that is all of a field's value. */
  WHOLE_TEXT,
  /** Plain text that a field's value starts with. */
  LEADING_TEXT,
  /** Plain text that a field's value ends with. */
  TRAILING_TEXT,
  /** Plain text anywhere in a field's value. */
  INNER_TEXT,
  NUMBER,
  REGEX,
  FILE_NAME,
  /** The test takes no value. */
  NONE,
  /** A syntax of the test's own, such as wildcards or a network. */
  OTHER;

  /** Whether two values that differ only in letter case may mean different things. */
  public boolean isCaseSensitive() {
    return this == REGEX || this == FILE_NAME;
  }
}
