package org.jamespep.compiler.syntax;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jamespep.matchers.AtLeast;
import org.jamespep.matchers.AtMost;
import org.jamespep.matchers.Begins;
import org.jamespep.matchers.Contains;
import org.jamespep.matchers.Ends;
import org.jamespep.matchers.Exists;
import org.jamespep.matchers.FieldTest;
import org.jamespep.matchers.Follows;
import org.jamespep.matchers.GreaterThan;
import org.jamespep.matchers.IpMatches;
import org.jamespep.matchers.Is;
import org.jamespep.matchers.IsIn;
import org.jamespep.matchers.LessThan;
import org.jamespep.matchers.Matches;
import org.jamespep.matchers.Precedes;
import org.jamespep.matchers.Regex;
import org.jamespep.matchers.list.ListKind;

/**
 * The table of tests, each with its words and those of its negation. Adding a test takes its class
 * and a row here. The table is in this module because part actions read it as well as the parser.
 */
@SuppressWarnings(
    "ImmutableEnumChecker") // The lists are made by List.of, and constructors have no state.
public enum TestName {
  IS(Is::new, List.of("is", "equals"), List.of("is not", "does not equal")),
  CONTAINS(Contains::new, List.of("contains"), List.of("does not contain")),
  BEGINS(
      Begins::new,
      List.of("begins with", "begins", "starts with"),
      List.of("does not begin with", "does not begin", "does not start with")),
  MATCHES(Matches::new, List.of("matches"), List.of("does not match")),
  REGEX(Regex::new, List.of("regex"), List.of("does not regex")),
  IPMATCHES(IpMatches::new, List.of("ipmatches"), List.of("does not ipmatch")),
  IS_IN(IsIn::new, List.of("is in"), List.of("is not in")) {
    @Override
    public FieldTest create(ListKind listKind) {
      return new IsIn(listKind);
    }
  },
  LESS_THAN(LessThan::new, List.of("<"), List.of()),
  GREATER_THAN(GreaterThan::new, List.of(">"), List.of()),
  AT_MOST(AtMost::new, List.of("<="), List.of()),
  AT_LEAST(AtLeast::new, List.of(">="), List.of()),
  ENDS(Ends::new, List.of("ends with", "ends"), List.of("does not end with", "does not end")),
  EXISTS(Exists::new, List.of("exists"), List.of("does not exist")),
  PRECEDES(Precedes::new, List.of("precedes"), List.of("does not precede")),
  FOLLOWS(Follows::new, List.of("follows"), List.of("does not follow"));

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

  private final Supplier<FieldTest> constructor;
  private final List<String> plain;
  private final List<String> negated;

  TestName(Supplier<FieldTest> constructor, List<String> plain, List<String> negated) {
    this.constructor = constructor;
    this.plain = plain;
    this.negated = negated;
  }

  /** A new test, not yet configured. */
  public FieldTest create() {
    return constructor.get();
  }

  /** The list kind matters only to a test that reads a list. */
  public FieldTest create(ListKind listKind) {
    return create();
  }

  public String shortestPhrase() {
    return Collections.min(plain, Comparator.comparingInt(String::length));
  }
}
