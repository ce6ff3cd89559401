package org.jamespep.compiler.lint;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.InputStream;
import java.lang.reflect.Proxy;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jamespep.compiler.Diagnostic;
import org.jamespep.compiler.chain.Chain;
import org.jamespep.compiler.chain.ChainCompiler;
import org.jamespep.matchers.site.Account;
import org.jamespep.matchers.site.Dialect;
import org.jamespep.matchers.site.FileCache;
import org.jamespep.matchers.site.FileSource;
import org.jamespep.matchers.site.Limits;
import org.jamespep.matchers.site.Site;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The check knows an action or a test only by what it declares. Lines are joined by semicolons. */
class LintTraitsTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "done if true a@example.org;keep if true",
        "done if to is a a@example.org;keep if to is a",
        "challenge if true known;keep if true",
        "enable multimatch;keep if true;delete if true",
        "keep if v is yes;member if true known {fromaddress} v;keep if v is yes",
        "member if true known {fromaddress} scored;keep if scored is yes",
        "N=gone;member if true known {fromaddress} N;keep if from is in {N}",
        "keep if to regex \\d;keep if to regex \\D",
        "keep if to is in known;keep if to is in literal known",
        "keep if to is a;deletepart if to is a"
      })
  void soundRulesGetNoWarning(String lines) {
    assertThat(check(lines)).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "keep if true;delete if true, line 1 always ends the rules",
    "enable multimatch;keep if to is a;exit;keep if true, line 3 always ends the rules",
    "jump if true x;keep if true;@x, line 1 always jumps",
    "keep if to is a;enable logging;delete if to is A, line 1 has the same test",
    "post if true gone, there is no file named",
    "include known;save if true KNOWN, rules may not write",
    "keep if to begins *@a, did you mean: keep if to matches",
    "daterange 2030-01-02 2030-01-01, ends before it starts"
  })
  void aMistakeIsFound(String lines, String warning) {
    assertThat(check(lines)).singleElement().asString().contains(warning);
  }

  /** The only file is an empty one named {@code known}. */
  private static List<String> check(String lines) {
    FileSource files =
        new FileSource() {
          @Override
          public String id() {
            return "account";
          }

          @Override
          public Optional<String> version(String name) {
            return Optional.of(name).filter("known"::equals);
          }

          @Override
          public InputStream open(String name) {
            return InputStream.nullInputStream();
          }
        };
    Site site =
        stub(
            Site.class,
            Map.of(
                "limits",
                Limits.STANDARD,
                "dialect",
                Dialect.DEFAULT,
                "cache",
                new FileCache(Limits.STANDARD),
                "globalFiles",
                files));
    Chain chain =
        ChainCompiler.READER.read(
            "mailrule", lines.replace(';', '\n').getBytes(UTF_8), Limits.STANDARD);
    return Lint.check(chain, "mailrule", site, stub(Account.class, Map.of("files", files))).stream()
        .map(Diagnostic::message)
        .toList();
  }

  private static <T> T stub(Class<T> type, Map<String, Object> answers) {
    return type.cast(
        Proxy.newProxyInstance(
            type.getClassLoader(),
            new Class<?>[] {type},
            (self, method, args) -> answers.get(method.getName())));
  }
}
