package org.jamespep.compiler.importing.sieve;

import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jamespep.compiler.importing.model.Condition;
import org.jamespep.compiler.importing.model.Phrase;
import org.jamespep.compiler.syntax.TestName;
import org.jamespep.matchers.message.Header;
import org.jamespep.matchers.text.Text;

/** The values that a test looks at, by their names in a rule. */
record Tested(List<String> names, Kind kind) {
  enum Kind {
    /** Headers, of which some may yield their bare addresses too. */
    HEADERS,
    /** Texts of several lines. */
    BODY,
    /** Always just one text. */
    ONE,
    /** Always just one whole number. */
    COUNT,
    OTHER
  }

  private static final Pattern AROUND_NAME = Pattern.compile("^header:|\\(.*");

  static Tested one(String name) {
    return new Tested(List.of(name), Kind.ONE);
  }

  boolean isOne() {
    return kind == Kind.ONE || kind == Kind.COUNT;
  }

  Tested under(String modifier) {
    return new Tested(
        names.stream().map(name -> modifier + name).toList(), isOne() ? Kind.ONE : Kind.OTHER);
  }

  Tested count() {
    return new Tested(List.of("count:" + String.join(",", names)), Kind.COUNT);
  }

  /** Whether there is any value at all. */
  Condition exists() {
    if (isOne()) {
      return Condition.TRUE;
    }
    return kind == Kind.HEADERS && !names.contains("return-path")
        ? test(TestName.EXISTS, List.of())
        : test(TestName.MATCHES, List.of(Phrase.of("*")));
  }

  Condition test(TestName test, Phrase key) {
    return test(test, List.of(key));
  }

  private Condition test(TestName test, List<Phrase> keys) {
    boolean isLoose = test != TestName.REGEX && keys.stream().anyMatch(Tested::isReadLoosely);
    boolean isEncoded =
        keys.stream()
            .flatMap(key -> key.pieces().stream())
            .anyMatch(piece -> piece.text().contains("=?") || piece.text().contains("=\\?"));
    boolean isAnchored =
        Set.of(TestName.IS, TestName.BEGINS, TestName.ENDS, TestName.MATCHES, TestName.REGEX)
            .contains(test);
    String fields =
        names.stream()
            .map(
                name ->
                    kind != Kind.COUNT
                            && (isLoose || isEncoded || (isAnchored && hasAddresses(name)))
                        ? "whole:" + name
                        : name)
            .collect(Collectors.joining(","));
    return names.isEmpty() ? Condition.FALSE : Condition.test(fields, test, keys);
  }

  private boolean hasAddresses(String name) {
    return kind == Kind.HEADERS && Header.holdsAddresses(AROUND_NAME.matcher(name).replaceAll(""));
  }

  /** PEP takes a curly apostrophe for a plain one, and a domain for its Punycode form. */
  private static boolean isReadLoosely(Phrase key) {
    return key.pieces().stream()
        .map(piece -> piece.text().toLowerCase(Locale.ROOT))
        .anyMatch(text -> !Text.isAscii(text) || text.contains("'") || text.contains("xn--"));
  }
}
