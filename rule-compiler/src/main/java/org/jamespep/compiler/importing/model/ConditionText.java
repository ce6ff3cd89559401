package org.jamespep.compiler.importing.model;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jamespep.Internal;
import org.jamespep.compiler.syntax.TestName;
import org.jamespep.matchers.NumberTest;

/** Writes a condition as a rule has it. */
@Internal
public final class ConditionText {
  /** More keys than this go into a list file. */
  private static final int MAX_KEYS_IN_LINE = 12;

  /** A list's lines are trimmed, and those with an address in them mean more than they say. */
  private static final Pattern FIT_FOR_LIST =
      Pattern.compile("(?U)[^\\s<\\p{C}](?:[^<\\p{C}]*[^\\s<\\p{C}])?");

  private ConditionText() {}

  /** It must have no unknown part. */
  static String of(Condition condition, Workspace workspace) {
    if (condition instanceof Condition.Joined joined) {
      if (joined.terms().isEmpty()) {
        return joined.needsAll() ? "true" : "not true";
      }
      return joined.terms().stream()
          .map(
              term ->
                  term instanceof Condition.Joined
                      ? "(" + of(term, workspace) + ")"
                      : of(term, workspace))
          .collect(Collectors.joining(joined.needsAll() ? " and " : " or "));
    }
    if (condition instanceof Condition.Whole whole) {
      return (whole.negated() ? "not " : "") + whole.name().word();
    }
    Condition.Test given = (Condition.Test) condition;
    Condition.Test test =
        new Condition.Test(
            given.negated(), workspace.pastVariables(given.fields()), given.name(), given.keys());
    try {
      Optional<String> listed = listed(test, workspace);
      return listed.isPresent() ? listed.get() : of(test);
    } catch (Untranslatable e) {
      throw new IllegalStateException("a test was made without Condition.test", e);
    }
  }

  public static String of(Condition.Test test) throws Untranslatable {
    List<String> keys = new ArrayList<>();
    for (Phrase key : test.keys()) {
      boolean isNumber =
          test.name().create() instanceof NumberTest
              && key.constant().filter(text -> text.matches("\\d++[KMG]?")).isPresent();
      keys.add(isNumber ? key.constant().orElseThrow() : key.inRule());
    }
    return (opening(test.fields(), test.name(), test.negated()) + " " + String.join(" or ", keys))
        .strip();
  }

  private static String opening(String fields, TestName name, boolean negated) {
    return TestName.PHRASES.stream()
        .filter(phrase -> negated && phrase.test() == name && phrase.negated())
        .map(TestName.Phrase::text)
        .min(Comparator.comparingInt(String::length))
        .map(phrase -> fields + " " + phrase)
        .orElse((negated ? "not " : "") + fields + " " + name.shortestPhrase());
  }

  private static Optional<String> listed(Condition.Test test, Workspace workspace) {
    List<String> keys =
        test.keys().stream()
            .flatMap(key -> key.constant().stream())
            .filter(FIT_FOR_LIST.asMatchPredicate())
            .filter(key -> !key.contains("=?"))
            .toList();
    if (keys.size() <= MAX_KEYS_IN_LINE
        || keys.size() < test.keys().size()
        || !Set.of(TestName.IS, TestName.CONTAINS, TestName.ENDS).contains(test.name())) {
      return Optional.empty();
    }
    boolean isLiteral = test.name() == TestName.IS;
    String end = test.name() == TestName.CONTAINS ? "*" : "";
    if (!isLiteral && keys.stream().anyMatch(key -> key.contains("\\"))) {
      return Optional.empty();
    }
    String lines =
        keys.stream()
            .map(key -> (isLiteral ? key : "*" + key.replaceAll("[*?#]", "\\\\$0") + end) + "\n")
            .collect(Collectors.joining());
    String stem = test.fields().replaceAll("[^,]*:", "").replaceAll("[^A-Za-z0-9]++", "-");
    String file =
        workspace.addFile("list-" + stem.substring(0, Math.min(40, stem.length())), "", lines);
    return Optional.of(
        opening(test.fields(), TestName.IS_IN, test.negated())
            + (isLiteral ? " literal \"" : " \"")
            + file
            + '"');
  }
}
