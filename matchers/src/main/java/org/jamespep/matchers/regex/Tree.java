package org.jamespep.matchers.regex;

import java.util.List;
import java.util.Set;

/**
 * A parsed pattern.
 *
 * @param verbs the kinds of backtracking verb that occur in it
 * @param lineFeedTakesCr whether {@code \n} also matches CRLF, so that {@code (.|\n)*} crosses the
 *     lines of a message. A pattern that mentions CR is taken to deal with it by itself.
 */
record Tree(
    Node root,
    Groups groups,
    Settings settings,
    Set<Node.Verb.Kind> verbs,
    boolean lineFeedTakesCr) {

  /** What {@code (*UCP)}, {@code (*LF)} and {@code (*NO_START_OPT)} at the very start choose. */
  record Settings(boolean unicodeClasses, boolean crEndsLine, boolean skipsAhead) {}

  static List<Node> branches(Node node) {
    return node instanceof Node.Choice choice ? choice.branches() : List.of(node);
  }
}
