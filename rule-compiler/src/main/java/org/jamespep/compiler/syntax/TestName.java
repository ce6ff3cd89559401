package org.jamespep.compiler.syntax;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** The tests, each with the words for it and for its negation in both generations of syntax. */
public enum TestName {
  IS_IN(List.of("is in"), List.of("is not in")),
  IS(List.of("is", "equals"), List.of("is not", "does not equal")),
  CONTAINS(List.of("contains"), List.of("does not contain")),
  BEGINS(
      List.of("begins with", "begins", "starts with"),
      List.of("does not begin with", "does not begin", "does not start with")),
  MATCHES(List.of("matches"), List.of("does not match")),
  REGEX(List.of("regex"), List.of("does not regex")),
  IPMATCHES(List.of("ipmatches"), List.of("does not ipmatch")),
  LESS_THAN(List.of("<"), List.of()),
  GREATER_THAN(List.of(">"), List.of());

  /** One way to write a test. */
  public record Phrase(TestName test, boolean negated, String text) {}

  /** Longest first, since {@code is} is also how {@code is not in} starts. */
  public static final List<Phrase> PHRASES =
      Arrays.stream(values())
          .flatMap(
              test ->
                  Stream.concat(
                      test.plain.stream().map(text -> new Phrase(test, false, text)),
                      test.negated.stream().map(text -> new Phrase(test, true, text))))
          .sorted(Comparator.comparingInt(phrase -> -phrase.text().length()))
          .toList();

  @SuppressWarnings("ImmutableEnumChecker") // Made by List.of.
  private final List<String> plain;

  @SuppressWarnings("ImmutableEnumChecker")
  private final List<String> negated;

  TestName(List<String> plain, List<String> negated) {
    this.plain = plain;
    this.negated = negated;
  }
}
