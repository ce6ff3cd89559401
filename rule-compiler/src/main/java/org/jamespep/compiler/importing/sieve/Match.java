package org.jamespep.compiler.importing.sieve;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jamespep.compiler.importing.model.Condition;
import org.jamespep.compiler.importing.model.Phrase;
import org.jamespep.compiler.importing.model.Untranslatable;
import org.jamespep.compiler.syntax.TestName;
import org.jamespep.matchers.text.WholeNumber;

/** The match type, the comparator and the keys of one test. */
final class Match {
  static final String TAGS = "is contains matches regex value= count= comparator=";

  /** PEP compares numbers as doubles. */
  private static final int MAX_DIGITS = 15;

  private static final List<String> TYPES =
      List.of("is", "contains", "matches", "regex", "value", "count");
  private static final String CASEMAP = "i;ascii-casemap";
  private static final String UNICODE = "i;unicode-casemap";
  private static final String OCTET = "i;octet";
  private static final String NUMERIC = "i;ascii-numeric";

  private final String type;
  private final Relation relation;
  private final String comparator;
  private final List<Phrase> keys = new ArrayList<>();
  private final Groups.Use groups;

  /** The keys are the last argument. */
  Match(Arguments arguments, Variables variables, Groups.Use groups) throws Untranslatable {
    List<String> types = TYPES.stream().filter(arguments::has).toList();
    if (types.size() > 1) {
      throw new Untranslatable("a test has only one match type");
    }
    this.type = types.isEmpty() ? "is" : types.get(0);
    this.relation =
        isCount() || type.equals("value")
            ? Relation.named(arguments.string(type).orElseThrow())
            : Relation.EQ;
    this.comparator = arguments.string("comparator").orElse(CASEMAP).toLowerCase(Locale.ROOT);
    if (!Set.of(CASEMAP, UNICODE, OCTET, NUMERIC).contains(comparator)) {
      throw new Untranslatable("PEP has no comparator like " + comparator);
    }
    if (comparator.equals(NUMERIC) && Set.of("contains", "matches", "regex").contains(type)) {
      throw new Untranslatable(NUMERIC + " does not go with :" + type);
    }
    for (String key : arguments.strings(arguments.count() - 1)) {
      keys.add(variables.phrase(key));
    }
    this.groups = groups;
  }

  Match withKeys(List<Phrase> others) {
    keys.clear();
    keys.addAll(others);
    return this;
  }

  boolean isCount() {
    return type.equals("count");
  }

  /** Whether it only asks for a value that equals one of some keys, all of that form. */
  boolean isOneOf(Pattern form) {
    return type.equals("is")
        && Set.of(CASEMAP, UNICODE).contains(comparator)
        && keys.stream()
            .allMatch(key -> key.constant().filter(form.asMatchPredicate()).isPresent());
  }

  Condition of(Tested values) throws Untranslatable {
    return compare(isCount() ? values.count() : values);
  }

  /** For {@code :count}, the values are the count. */
  Condition compare(Tested tested) throws Untranslatable {
    List<Condition> each = new ArrayList<>();
    for (Phrase key : keys) {
      each.add(comparator.equals(NUMERIC) ? asNumbers(tested, key) : asTexts(tested, key));
    }
    return Condition.any(each);
  }

  private Condition asNumbers(Tested tested, Phrase key) throws Untranslatable {
    Optional<String> number = key.constant().map(WholeNumber::of);
    if (number.isEmpty() && key.pieces().size() > 1) {
      throw new Untranslatable("PEP cannot compare with a number that is made of several parts");
    }
    if (number
        .filter(digits -> digits.length() > MAX_DIGITS && !digits.equals(WholeNumber.LARGEST))
        .isPresent()) {
      throw new Untranslatable("PEP compares numbers of up to " + MAX_DIGITS + " digits");
    }
    return relation.ofNumbers(
        tested.kind() == Tested.Kind.COUNT ? tested : tested.under("digits:"),
        number
            .map(Phrase::of)
            .orElseGet(() -> Phrase.reference("digits:" + key.pieces().get(0).text())));
  }

  private Condition asTexts(Tested tested, Phrase key) throws Untranslatable {
    Regexes style =
        new Regexes(
            comparator.equals(OCTET),
            tested.kind() == Tested.Kind.BODY,
            comparator.equals(UNICODE));
    if (type.equals("regex")) {
      String posix =
          key.constant()
              .orElseThrow(() -> new Untranslatable("in PEP, a variable cannot hold a regex"));
      return regex(tested, Phrase.of(style.fromPosix(posix)));
    }
    if (relation == Relation.EQ) {
      return withVariables(tested, key, style);
    }
    if (!needsRegex(Glob.is(key), style)) {
      return relation.ofTexts(tested, key);
    }
    if (relation == Relation.NE) {
      Phrase same = Phrase.of(style.options() + "^(?!").plus(key.map(style::literal));
      return regex(tested, same.plus(Phrase.of(style.end() + ")")));
    }
    throw new Untranslatable("PEP puts texts in order without regard to case");
  }

  /** PEP takes what a variable holds as plain text, and will not look for nothing. */
  private Condition withVariables(Tested tested, Phrase key, Regexes style) throws Untranslatable {
    Condition test = glob(tested, key, style);
    List<String> names =
        key.pieces().stream()
            .filter(Phrase.Piece::isReference)
            .map(Phrase.Piece::text)
            .distinct()
            .toList();
    if (names.isEmpty() || !(type.equals("contains") || type.equals("matches"))) {
      return test;
    }
    Tested variables = new Tested(names, Tested.Kind.OTHER);
    String written =
        key.pieces().stream()
            .filter(piece -> !piece.isReference())
            .map(Phrase.Piece::text)
            .collect(Collectors.joining());
    if (written.replace("*", "").isBlank()) {
      Condition filled = variables.test(TestName.MATCHES, Phrase.of("?*"));
      test = filled.and(test).or(filled.not().and(glob(tested, Phrase.of(written), style)));
    }
    if (type.equals("contains")) {
      return test;
    }
    Condition wild =
        Condition.any(
            Stream.of("*", "?", "\\")
                .map(sign -> variables.test(TestName.CONTAINS, Phrase.of(sign)))
                .toList());
    Condition unknown =
        new Condition.Unknown("where its variable holds a wildcard, which is plain text in PEP");
    return wild.not().and(test).or(wild.and(unknown));
  }

  /** Rather than lose the groups of an earlier test, it ignores the case of all letters. */
  private boolean needsRegex(Glob glob, Regexes style) {
    boolean ignoresAllCase = style.isUnicode() || (groups == Groups.Use.KEPT && !style.heedsCase());
    return glob.needsRegex(style.heedsCase(), !ignoresAllCase);
  }

  private Condition glob(Tested tested, Phrase key, Regexes style) throws Untranslatable {
    Glob glob =
        switch (type) {
          case "contains" -> Glob.contains(key);
          case "matches" -> Glob.matches(key);
          default -> Glob.is(key);
        };
    return groups == Groups.Use.READ || needsRegex(glob, style)
        ? regex(tested, glob.regex(style, groups == Groups.Use.READ))
        : glob.plainTest(tested);
  }

  private Condition regex(Tested tested, Phrase regex) throws Untranslatable {
    if (groups == Groups.Use.KEPT) {
      throw new Untranslatable(
          "it needs a regex, which would replace the match variables of an earlier test");
    }
    return tested.test(TestName.REGEX, regex);
  }
}
