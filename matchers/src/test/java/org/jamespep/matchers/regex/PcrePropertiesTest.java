package org.jamespep.matchers.regex;

import static org.assertj.core.api.Assertions.assertThat;
import static org.jamespep.matchers.regex.PcreTest.ample;
import static org.jamespep.matchers.regex.PcreTest.outcome;

import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.jamespep.matchers.text.Text;

class PcrePropertiesTest {
  @Provide
  Arbitrary<String> patterns() {
    return patterns(
        "a",
        "B",
        "ab",
        "ß",
        "ſs",
        "σ",
        "İ",
        "é",
        ".",
        "[ab]",
        "\\n",
        "\\b",
        "$",
        "^",
        "a*",
        ".*",
        "\\w+?",
        "(?<=a)",
        "(*ACCEPT)",
        "(?-i:A)");
  }

  @Provide
  Arbitrary<String> patternsThatJavaKnows() {
    return patterns(
        "a", "B", "ab", ".", "[^a]", "a+", "[ab]{1,2}?", ".++", "(?:\\ba)", "(?:.$)", "(?:^.)");
  }

  private static Arbitrary<String> patterns(String... atoms) {
    Arbitrary<String> shapes =
        Arbitraries.of(
            "%s%s",
            "%s%s",
            "(?:%s|%s)",
            "(%s)?%s",
            "(?:%s)+%s",
            "(?:%s){2}%s",
            "(?:%s)*?%s",
            "(?=%s)%s",
            "(?!%s)%s",
            "(?>%s)%s");
    return Arbitraries.recursive(
        () -> Arbitraries.of(atoms),
        part -> Combinators.combine(shapes, part, part).as(String::formatted),
        0,
        3);
  }

  @Provide
  Arbitrary<String> texts() {
    return Arbitraries.strings().withChars("aaAbBßẞsSſςΣİiée\u0301\r\n ").ofMaxLength(8);
  }

  @Provide
  Arbitrary<String> plainTexts() {
    return Arbitraries.strings().withChars("aAb ").ofMaxLength(8);
  }

  @Provide
  Arbitrary<String> awkwardTexts() {
    return Arbitraries.strings().withChars("\\QEN{}[]()^$.|?*+-#:,1aé \t\r\n\0").ofMaxLength(6);
  }

  @Property(seed = "1", tries = 5000)
  void everyMatchingTextHoldsARequiredLiteral(
      @ForAll("patterns") String pattern, @ForAll("texts") String value) throws Exception {
    Text text = Text.of(value);
    Program program = Compiler.compile(Parser.parse(pattern), pattern.length());
    Optional<List<String>> unfiltered =
        Machine.find(program, text.composed(), System.nanoTime() + ample().remainingNanos());
    Pcre pcre = Pcre.compile(pattern);
    if (unfiltered.isPresent() && !pcre.requiredLiterals().isEmpty()) {
      assertThat(pcre.requiredLiterals()).anyMatch(text.folded()::contains);
    }
    assertThat(pcre.find(text, ample())).isEqualTo(unfiltered);
  }

  @Example
  void requiredLiteralsAreTheMostTellingOnes() throws Exception {
    assertThat(Pcre.compile("^re: .*(Straße|ROAD)\\d").requiredLiterals()).containsExactly("re: ");
    assertThat(Pcre.compile("a.*(Straße|ROAD)\\d").requiredLiterals())
        .containsExactly("strasse", "road");
    assertThat(Pcre.compile("cheap|\\d+").requiredLiterals()).isEmpty();
  }

  @Example
  void charactersThatMatchEachOtherFoldAlike() {
    for (int c = 0; c <= Character.MAX_CODE_POINT; c++) {
      if (LetterCase.key(c) != c) {
        StringBuilder own = new StringBuilder();
        StringBuilder keys = new StringBuilder();
        Text.fold(c, own);
        Text.fold(LetterCase.key(c), keys);
        assertThat(own.toString()).isEqualTo(keys.toString());
      }
    }
  }

  @Property(seed = "2", tries = 3000)
  void agreesWithJavaOnTheSyntaxTheyShare(
      @ForAll("patternsThatJavaKnows") String pattern, @ForAll("plainTexts") String text)
      throws Exception {
    Matcher java = Pattern.compile(pattern, Pattern.CASE_INSENSITIVE).matcher(text);
    assertThat(Pcre.compile(pattern).find(Text.of(text), ample()).map(groups -> groups.get(0)))
        .isEqualTo(java.find() ? Optional.of(java.group()) : Optional.empty());
  }

  @Property(seed = "3")
  void quotedTextIsLiteralEverywhere(@ForAll("awkwardTexts") String text) throws Exception {
    String quoted = Pcre.quote(text);
    assertThat(quoted).matches("[!-~]+");
    assertThat(outcome("(?x)\\A " + quoted + " \\z", text)).isEqualTo("<" + text + ">");
    assertThat(outcome("(=)\\1" + quoted + "1", "==" + text + "1"))
        .isEqualTo("<==" + text + "1><=>");
    assertThat(outcome("\\Q." + quoted + ".\\E", "." + text + ".")).isEqualTo("<." + text + ".>");
    assertThat(outcome("\\Q=" + quoted + ".\\E", "=" + text + "=")).isEqualTo("no");
    assertThat(outcome("={" + quoted + "}", "={" + text + "}")).isEqualTo("<={" + text + "}>");
    assertThat(outcome("[" + quoted + "]*", text + "=")).isEqualTo("<" + text + ">");
  }
}
