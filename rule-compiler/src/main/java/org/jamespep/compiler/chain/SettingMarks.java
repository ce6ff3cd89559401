package org.jamespep.compiler.chain;

import java.util.Collections;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.jamespep.Internal;

/** Finds the comments between which the editor's settings write their lines. */
@Internal
public final class SettingMarks {
  /** Each heading goes on with the setting's name. */
  public static final String EARLIER = "# Setting: ";

  public static final String LATER = "# Setting, after your rules: ";
  public static final String END = "# End of the setting";

  private final NavigableMap<Integer, String> names = new TreeMap<>();
  private String open = "";
  private int openedAt;

  SettingMarks() {}

  /** Returns whether the line is a mark. A heading that has no end counts for nothing. */
  boolean read(int line, String source) {
    if (source.startsWith(EARLIER) || source.startsWith(LATER)) {
      open = source.substring(source.indexOf(':') + 1).strip();
      openedAt = line;
      return true;
    }
    if (!open.isEmpty() && source.startsWith(END)) {
      names.put(openedAt, open);
      names.put(line, "");
      open = "";
      return true;
    }
    return false;
  }

  NavigableMap<Integer, String> names() {
    return Collections.unmodifiableNavigableMap(names);
  }
}
