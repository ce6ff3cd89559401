package org.jamespep.compiler.importing.sieve;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.assertj.core.api.SoftAssertions;
import org.jamespep.compiler.importing.model.Imported;
import org.jamespep.compiler.importing.model.Note;
import org.jamespep.compiler.importing.model.Workspace;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** How each test of Sieve is written in a rule, and that it decides as in Dovecot. */
class SieveTestsTest {
  private static final Path DATA = Path.of("src/test/resources/sieve");
  private static final String REQUIRE =
      "require [\"fileinto\", \"envelope\", \"body\", \"regex\", \"relational\", \"subaddress\", \"date\","
          + " \"index\", \"variables\", \"ihave\", \"encoded-character\", \"comparator-i;ascii-numeric\"];\n";

  /** Each test of a script files into a folder of its own. */
  private static final int TESTS_IN_SCRIPT = 8;

  @TempDir Path base;
  @TempDir Path home;

  private ImportedAccount imported(String script) throws Exception {
    return new ImportedAccount(base, REQUIRE + script, Workspace.Neighbours.NONE);
  }

  @Test
  void eachTestDecidesAsInDovecot() throws Exception {
    SieveTestCommand.require();
    SieveTestCommand dovecot = new SieveTestCommand(home, home);
    List<String> tests =
        Files.readAllLines(DATA.resolve("tests.txt")).stream()
            .filter(line -> !line.isEmpty() && !line.startsWith("#"))
            .toList();
    SoftAssertions softly = new SoftAssertions();
    for (int start = 0; start < tests.size(); start += TESTS_IN_SCRIPT) {
      String script =
          IntStream.range(start, Math.min(tests.size(), start + TESTS_IN_SCRIPT))
              .mapToObj(i -> ruleFor(tests.get(i), "t" + i))
              .collect(Collectors.joining());
      ImportedAccount pep = imported(script);
      softly.assertThat(pep.imported().notes()).noneMatch(Note::leftOut);
      for (Letter letter : letters()) {
        softly
            .assertThat(Optional.of(pep.decide(letter).copies().keySet()))
            .as("%s%s%s", script, pep.imported().files().get("mailrule"), letter)
            .isEqualTo(
                dovecot.decide(REQUIRE + script, letter).map(theirs -> theirs.copies().keySet()));
      }
    }
    softly.assertAll();
  }

  private static String ruleFor(String line, String folder) {
    String[] halves = line.split(" => ", 2);
    return "if %s { fileinto \"%s%s\"; }\n"
        .formatted(halves[0], folder, halves.length == 1 ? "" : halves[1]);
  }

  private static List<Letter> letters() throws IOException {
    return Stream.of(Files.readString(DATA.resolve("messages.txt")).split("(?m)^=== ", -1))
        .skip(1)
        .map(each -> each.split("[ \n]", 3))
        .map(parts -> new Letter(parts[0], parts[1], parts[2]))
        .toList();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          address :is "From" "a@example.org"       | from is "a@example.org"
          header :is "from" "a@example.org"        | whole:from is "a@example.org"
          address :domain ["to", "cc"] "a.example" | domain:to,domain:cc is "a.example"
          header :matches "subject" ["a*", "b*"]   | subject begins "a" or "b"
          header :matches "subject" "#?*"          | subject matches "\\#?*"
          header :contains "subject" ""            | subject exists
          header :contains "score" "1"             | header:score contains "1"
          size :over 2048K                         | size > 2M
          currentdate :value "ge" "date" "2024-01" | date:now does not precede "2024-01"
          """)
  void isWrittenPlainly(String test, String condition) throws Exception {
    assertThat(imported("if " + test + " { discard; }").imported().files().get("mailrule"))
        .endsWith("delete if " + condition + "\n");
  }

  @Test
  void aPatternBecomesARegexOnlyWhereItsGroupsMayBeRead() throws Exception {
    String script =
        """
        if header :matches "x-a" "a*" { fileinto "A"; }
        if header :matches "x-b" "*-*" { fileinto "${2}"; }
        """;

    assertThat(imported(script).imported().files().get("mailrule"))
        .contains("x-a begins \"a\"", "x-b regex \"^(.*?)-(.*)$\" to \"{rx2}\"");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "header :contains \"x,y\" \"a\"",
        "header :regex \"subject\" \"(?i)a\"",
        "header :regex \"subject\" \"[a\"",
        "header :value \"gt\" :comparator \"i;octet\" \"subject\" \"a\"",
        "header :comparator \"i;basic\" \"subject\" \"a\"",
        "body :content \"multipart\" :contains \"a\"",
        "date \"date\" \"century\" \"20\"",
        "size 1"
      })
  void whatCannotBeSaidExactlyDropsNothing(String test) throws Exception {
    Imported imported = imported("if not " + test + " { discard; }").imported();

    assertThat(imported.isWhole()).isFalse();
    assertThat(imported.files().get("mailrule")).doesNotContain("delete if");
  }
}
