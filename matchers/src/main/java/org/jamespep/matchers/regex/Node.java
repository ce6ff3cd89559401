package org.jamespep.matchers.regex;

import java.util.List;

/** A part of a parsed pattern. Options such as {@code (?i)} have already been applied. */
sealed interface Node {
  int UNBOUNDED = Integer.MAX_VALUE;
  Node EMPTY = new Sequence(List.of());

  record Literal(String text, boolean caseBlind) implements Node {}

  record OneOf(CharSet set) implements Node {}

  /**
   * {@code \n} outside a class, which may also stand for CRLF: see {@link Tree#lineFeedTakesCr}.
   */
  record LineFeed() implements Node {}

  record Grapheme() implements Node {}

  record Sequence(List<Node> parts) implements Node {}

  record Choice(List<Node> branches) implements Node {}

  record Repeat(Node body, int min, int max, boolean greedy) implements Node {}

  record Capture(int group, Node body) implements Node {}

  record Atomic(Node body) implements Node {}

  record Look(Node body, boolean behind, boolean negated, boolean atomic, int offset)
      implements Node {}

  record Backreference(GroupName target, boolean caseBlind) implements Node {}

  record Call(GroupName target) implements Node {}

  /** The test is a {@link Look}, an {@link IsSet}, an {@link InCall} or {@link Verb.Kind#FAIL}. */
  record Conditional(Node test, Node yes, Node no) implements Node {}

  record IsSet(GroupName target) implements Node {}

  /** Whether the latest call was to this group. Group 0 stands for any call. */
  record InCall(GroupName target) implements Node {}

  /** {@code \K}. */
  record ResetStart() implements Node {}

  record Verb(Kind kind, String label) implements Node {
    enum Kind {
      ACCEPT,
      FAIL,
      COMMIT,
      PRUNE,
      SKIP,
      THEN,
      MARK
    }
  }

  enum Anchor implements Node {
    TEXT_START,
    TEXT_END,
    LAST_LINE_END,
    LINE_START,
    LINE_END,
    WORD_EDGE,
    NOT_WORD_EDGE
  }

  /** A group as the pattern refers to it: by name, or by number if the name is empty. */
  record GroupName(int number, String name, int offset) {}
}
