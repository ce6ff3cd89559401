package org.jamespep.matchers.text;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jamespep.matchers.Budget;
import org.jamespep.matchers.CannotTell;

/**
 * A pattern for a whole value, blind to case: {@code *} is any text, {@code ?} one character and
 * {@code #} one or more ASCII digits. A backslash makes any of the three literal, and is itself
 * literal elsewhere. Matching takes at most pattern × text steps. Immutable.
 */
public final class Wildcard {
  private static final String SPECIAL = "*?#";

  /** Folded, and possibly empty. Wildcard {@code i} stands between literals i and i + 1. */
  private final String[] literals;

  private final String wildcards;
  private final int shortestMatch;
  private final boolean onlyStars;

  private Wildcard(String[] literals, String wildcards) {
    this.literals = literals;
    this.wildcards = wildcards;
    int length = 0;
    for (String literal : literals) {
      length += literal.length();
    }
    int stars = 0;
    for (int i = 0; i < wildcards.length(); i++) {
      stars += wildcards.charAt(i) == '*' ? 1 : 0;
    }
    this.shortestMatch = length + wildcards.length() - stars;
    this.onlyStars = stars == wildcards.length();
  }

  public static Wildcard compile(String pattern) {
    return builder().pattern(pattern).build();
  }

  public static Builder builder() {
    return new Builder();
  }

  /** The pattern that matches just this text. */
  public static String quote(String text) {
    return text.replace("*", "\\*").replace("?", "\\?").replace("#", "\\#");
  }

  /** Draws on the budget only when the pattern and the text are large. */
  public boolean matches(Text value, Budget budget) throws CannotTell {
    if (!value.countsMatchOf(shortestMatch)) {
      return false;
    }
    String text = value.folded();
    if (wildcards.isEmpty()) {
      return text.equals(literals[0]);
    }
    String last = literals[wildcards.length()];
    if (text.length() < shortestMatch || !text.startsWith(literals[0]) || !text.endsWith(last)) {
      return false;
    }
    int from = literals[0].length();
    int to = text.length() - last.length();
    long worstSteps = (long) (to - from) * (shortestMatch - from - last.length());
    if (worstSteps <= WildcardScan.FREE_STEPS) {
      return hasInnerLiterals(text, from, to) && (onlyStars || scan(value, from, to, budget));
    }
    return scan(value, from, to, budget);
  }

  private boolean hasInnerLiterals(String text, int from, int to) {
    int at = from;
    for (int i = 1; i < literals.length - 1; i++) {
      int found = text.indexOf(literals[i], at);
      at = found + literals[i].length();
      if (found < 0 || at > to) {
        return false;
      }
    }
    return true;
  }

  private boolean scan(Text value, int from, int to, Budget budget) throws CannotTell {
    return new WildcardScan(literals, wildcards, value).matches(from, to, budget);
  }

  /** One of these occurs in the folded form of every match. Empty if the pattern has no text. */
  public List<String> requiredLiterals() {
    return literals().stream()
        .filter(literal -> !literal.isEmpty())
        .max(Comparator.comparingInt(String::length))
        .stream()
        .toList();
  }

  /** The folded text before, between and after the {@link #wildcards}, empty stretches included. */
  public List<String> literals() {
    return List.of(literals);
  }

  /** The pattern's wildcards in order, with each run of stars as one. */
  public String wildcards() {
    return wildcards;
  }

  /** Joins what a user wrote with text that must stay literal. */
  public static final class Builder {
    private final List<String> literals = new ArrayList<>();
    private final StringBuilder wildcards = new StringBuilder();
    private final StringBuilder text = new StringBuilder();

    private Builder() {}

    public Builder pattern(String pattern) {
      int at = 0;
      while (at < pattern.length()) {
        char c = pattern.charAt(at++);
        if (c == '\\' && at < pattern.length() && SPECIAL.indexOf(pattern.charAt(at)) >= 0) {
          text.append(pattern.charAt(at++));
        } else if (SPECIAL.indexOf(c) < 0) {
          text.append(c);
        } else if (c != '*' || !endsWithStar()) {
          literals.add(pendingLiteral());
          text.setLength(0);
          wildcards.append(c);
        }
      }
      return this;
    }

    public Builder literal(String literal) {
      text.append(literal);
      return this;
    }

    public Wildcard build() {
      String[] all = literals.toArray(new String[literals.size() + 1]);
      all[literals.size()] = pendingLiteral();
      return new Wildcard(all, wildcards.toString());
    }

    private boolean endsWithStar() {
      return text.isEmpty()
          && !wildcards.isEmpty()
          && wildcards.charAt(wildcards.length() - 1) == '*';
    }

    private String pendingLiteral() {
      return text.isEmpty() ? "" : Text.fold(text.toString());
    }
  }
}
