package org.jamespep.matchers.smtp;

import org.jamespep.matchers.text.Wildcard;

/** A wildcard pattern in which only {@code *} and {@code ?} are special. */
final class StarPattern {
  private StarPattern() {}

  static Wildcard compile(String pattern) {
    Wildcard.Builder builder = Wildcard.builder();
    int start = 0;
    for (int i = 0; i < pattern.length(); i++) {
      if (pattern.charAt(i) == '*' || pattern.charAt(i) == '?') {
        builder.literal(pattern.substring(start, i)).pattern(pattern.substring(i, i + 1));
        start = i + 1;
      }
    }
    return builder.literal(pattern.substring(start)).build();
  }
}
