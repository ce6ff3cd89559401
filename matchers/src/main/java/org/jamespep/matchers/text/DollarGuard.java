package org.jamespep.matchers.text;

/**
 * Keeps a dollar before a brace from James, which would put a setting or a system property there,
 * and whose own escape does not survive its several passes. A word joiner goes between the two.
 */
public final class DollarGuard {
  public static final String JOINER = "\u2060";

  private DollarGuard() {}

  public static String add(String text) {
    return text.replaceAll("\\$(?=" + JOINER + "*+\\{)", "\\$" + JOINER);
  }

  public static String remove(String text) {
    return text.replaceAll("\\$" + JOINER + "(?=" + JOINER + "*+\\{)", "\\$");
  }
}
