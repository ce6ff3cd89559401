package org.jamespep.editor.settings;

import org.jamespep.Internal;

/** Text as a string of the rule language, in which it refers to nothing. */
@Internal
public final class Quoted {
  /** Has one group, for {@link #read}. */
  static final String PATTERN = "\"((?:[^\"\\\\{]|\\\\[\\\\\"{])*+)\"";

  private Quoted() {}

  public static String of(String text) {
    return '"' + text.replaceAll("[\\\\\"{]", "\\\\$0") + '"';
  }

  static String read(String group) {
    return group.replaceAll("\\\\(.)", "$1");
  }
}
