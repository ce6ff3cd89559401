package org.jamespep.matchers.regex;

import java.util.AbstractList;

/** A match's groups. Each is cut out when asked for, since many may span most of a large text. */
final class Captures extends AbstractList<String> {
  private final String text;
  private final int[] bounds;

  /** {@code bounds} holds each group's start and end, which are NONE if it took no part. */
  Captures(String text, int[] bounds) {
    this.text = text;
    this.bounds = bounds;
  }

  @Override
  public String get(int group) {
    int start = bounds[2 * group];
    return start == Instruction.NONE ? "" : text.substring(start, bounds[2 * group + 1]);
  }

  @Override
  public int size() {
    return bounds.length / 2;
  }
}
