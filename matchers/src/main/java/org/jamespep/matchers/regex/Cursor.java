package org.jamespep.matchers.regex;

import org.jamespep.matchers.BadSyntax;

/** A position in a pattern's text, with the small tokens that all of its syntax shares. */
final class Cursor {
  static final int END = -1;
  private static final int MAX_DEPTH = 250;

  private final String text;
  private int offset;
  private int depth;
  private boolean quoting;

  Cursor(String text) {
    this.text = text;
  }

  int offset() {
    return offset;
  }

  void moveTo(int offset) {
    this.offset = offset;
  }

  int peek() {
    return offset < text.length() ? text.codePointAt(offset) : END;
  }

  int next() throws BadSyntax {
    int c = peek();
    if (c == END) {
      throw error("the regex ends too soon");
    }
    offset += Character.charCount(c);
    return c;
  }

  boolean at(String token) {
    return text.startsWith(token, offset);
  }

  boolean atOneOf(String characters) {
    return peek() != END && characters.indexOf(peek()) >= 0;
  }

  boolean atDigit() {
    return peek() >= '0' && peek() <= '9';
  }

  boolean take(String token) {
    boolean found = at(token);
    if (found) {
      offset += token.length();
    }
    return found;
  }

  void expect(String token) throws BadSyntax {
    if (!take(token)) {
      throw error("expected " + token);
    }
  }

  /** Takes everything up to and including {@code end}, and returns what came before it. */
  String until(String end) throws BadSyntax {
    int found = text.indexOf(end, offset);
    if (found < 0) {
      throw error("missing " + end);
    }
    String taken = text.substring(offset, found);
    offset = found + end.length();
    return taken;
  }

  void skipBlanks() {
    while (atOneOf(" \t")) {
      offset++;
    }
  }

  /** Takes any {@code \Q} and {@code \E}, and says whether what comes next is between the two. */
  boolean quoting() {
    while (true) {
      if (take("\\E")) {
        quoting = false;
      } else if (!quoting && take("\\Q")) {
        quoting = true;
      } else {
        return quoting && peek() != END;
      }
    }
  }

  /** Takes up to {@code maxDigits} digits. Gives -1 if there are none, and saturates. */
  int number(int radix, int maxDigits) {
    int value = -1;
    for (int i = 0; i < maxDigits && peek() < 0x80 && Character.digit(peek(), radix) >= 0; i++) {
      value = Math.min(Math.max(value, 0) * radix + Character.digit(peek(), radix), 1 << 24);
      offset++;
    }
    return value;
  }

  int decimal() {
    return number(10, Integer.MAX_VALUE);
  }

  /** Takes letters, digits and underscores, if there are any. */
  String word() {
    int start = offset;
    while (peek() == '_' || Character.isLetterOrDigit(peek())) {
      offset += Character.charCount(peek());
    }
    return text.substring(start, offset);
  }

  /** Bounds how deep anything that walks the pattern has to recurse. */
  void descend() throws BadSyntax {
    if (++depth > MAX_DEPTH) {
      throw error("the regex is nested more than " + MAX_DEPTH + " deep");
    }
  }

  void ascend(int levels) {
    depth -= levels;
  }

  BadSyntax error(String reason) {
    return new BadSyntax(reason, offset);
  }
}
