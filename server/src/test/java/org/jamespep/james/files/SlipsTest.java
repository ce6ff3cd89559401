package org.jamespep.james.files;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jamespep.compiler.Diagnostic;
import org.jamespep.compiler.chain.Chain;
import org.jamespep.james.scenario.Scenario;
import org.jamespep.matchers.site.Limits;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What the editor and WebAdmin, through the file service, say of the slips that people make. */
class SlipsTest {
  private static final String REWRITE = "did you mean: ";

  private Scenario scenario;

  @BeforeEach
  void writeFiles(@TempDir Path base) throws IOException {
    scenario =
        new Scenario(base)
            .file(Scenario.ALICE, "friends", "bob@example.org\n")
            .file(Scenario.ALICE, "away.txt", "Away.\n");
  }

  @Test
  void eachSlipIsPointedOutAndNoSoundRuleIs() throws Exception {
    List<String> rows =
        Files.readAllLines(Path.of("src/test/resources/check/slips.txt")).stream()
            .filter(row -> !row.isEmpty() && !row.startsWith("#"))
            .toList();
    List<String> wrong = new ArrayList<>();
    for (String row : rows) {
      String[] sides = row.split(" => ", 2);
      List<String> said = check("mailrule", sides[0].replace("\\n", "\n").getBytes(UTF_8));
      if (sides[1].equals("ok")
          ? !said.isEmpty()
          : said.stream().noneMatch(each -> each.contains(sides[1]))) {
        wrong.add(row + ", but: " + said);
      }
      for (String message : said) {
        int rewrite = message.indexOf(REWRITE);
        if (rewrite >= 0) {
          byte[] line = message.substring(rewrite + REWRITE.length()).getBytes(UTF_8);
          assertThat(FileService.compile("mailrule", line, Limits.STANDARD).errors())
              .as(message)
              .isEmpty();
          assertThat(check("mailrule", line))
              .as(message)
              .noneMatch(each -> each.contains("take the text"));
        }
      }
    }
    assertThat(rows).isNotEmpty();
    assertThat(wrong).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"common", "spam1", "spam2", "spam-begin", "spam-end", "mailinglist"})
  void aShippedFileGetsNoWarning(String name) throws Exception {
    FileService global = FileService.ofGlobalFiles(scenario.server(), Optional.empty());
    try (InputStream in = global.open(name)) {
      assertThat(global.check(name, in.readAllBytes(), FileRole.RULES)).isEmpty();
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"common", "spam1", "spam2", "spam-begin"})
  void eachSignOfAShippedFileHasItsReason(String name) throws Exception {
    Chain chain =
        FileRoles.savedRules(scenario.server(), scenario.server().globalFiles(), name)
            .orElseThrow();
    assertThat(chain.steps())
        .filteredOn(step -> step.source().matches("score .* [+=-]\\d+"))
        .isNotEmpty()
        .allMatch(step -> chain.reasons().containsKey(step.line()));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          from is in | example.org | did you mean: *@example.org
          cc exists and from is in | example.org | did you mean: *@example.org
          fromaddress is in | bob@example.org # my boss | did you mean: bob@example.org
          to,cc is not in | `# Work` | a list has no comments
          from is in | "bob@example.org" | did you mean: bob@example.org
          from is in | bob@example.org, ann@example.org | alone on its line
          from is in | bob@example.org; | alone on its line
          from is in | Mum mum@family.example | did you mean: mum@family.example
          from is in | mum@family.example (Mum) | did you mean: mum@family.example
          from is in | Dad - dad@family.example | did you mean: dad@family.example
          from is in literal | mailto:sis@family.example | did you mean: sis@family.example
          from is in | Sis <sis@family.example> at home | did you mean: sis@family.example
          from is in | .family.example | *.family.example, or for the domain itself: *@family.example
          senderdomain is in | @family.example | did you mean: family.example
          senderdomain is in | mum@family.example | a domain has no @
          senderdomain is in | .family.example | did you mean: *.family.example
          from is in literal | @example.org | whole addresses
          """)
  void anEntryThatMatchesNoAddressIsShownInTheRulesAndInTheList(
      String test, String entry, String warning) throws Exception {
    String rules = "keep if " + test + " people\n";
    String list = (test.contains("domain") ? "" : "ann@") + "example.org\n" + entry + "\n";
    scenario.rules(rules).file(Scenario.ALICE, "people", list);
    assertThat(check("mailrule", rules.getBytes(UTF_8)))
        .singleElement()
        .asString()
        .contains("1: people:2: ", warning);
    assertThat(check("people", list.getBytes(UTF_8)))
        .singleElement()
        .asString()
        .contains("2: ", warning);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          keep if from is in people | @example.org;*.example.org;`#`@example.org;Smith, Bob <bob@example.org>;Team #1 <t@example.org>
          keep if from is in people | o'brien@example.org;<ann@example.org>;Mum*;* <*@example.org*;MAILER-DAEMON
          keep if senderdomain is in people | example.org;*.example.org;localhost
          keep if subject is in people | example.org;order # 5
          keep if from is in regex people | example.org
          keep if from is in people;keep if senderdomain is in people | example.org
          """)
  void aSoundListGetsNoWarning(String rules, String entries) throws Exception {
    scenario.file(Scenario.ALICE, "people", entries.replace("`", "").replace(';', '\n') + "\n");
    assertThat(check("mailrule", rules.replace(';', '\n').getBytes(UTF_8))).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "keep if from contains a and (to exists or subject,^form contains a)",
        "keep if to contains x.example and to is a@x.example or ^x.example",
        "keep if from is in friends or ^gone",
        "keep if subject is x or subject is ^'x'",
        "keep if cc exists and ^not (bytes > 1 or bytes < 5)",
        "keep if subject contains {to} and cc contains {^subjekt}"
      })
  void aWarningPointsAtItsTerm(String marked) throws Exception {
    FileService files =
        FileService.ofAccount(scenario.server(), scenario.server().account(Scenario.ALICE));

    assertThat(files.check("mailrule", marked.replace("^", "").getBytes(UTF_8), FileRole.RULES))
        .extracting(Diagnostic::offset)
        .containsExactly(marked.indexOf('^'));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          delete if infolder is News and flags contains seen and age > 30d |
          score if age > 1d 2;set if true A b;keep if score > 1;mark if true read |
          jump if age < 1d end;foldercopy if true A;@end;exit |
          include mailrule |
          forward if age > 1d to bob@example.org | "forward" does nothing to stored mail, where only filing and flags take effect; it still hides
          fail if age > 1d | "fail" does nothing
          vacation if age > 1d away.txt | "vacation" does nothing
          setheader if age > 1d Keywords old | "setheader" does nothing
          remember if true Again "{subject}" 1d | "remember" does nothing
          deletepart if size > 1M | "deletepart" does nothing
          delete if age > 1d away.txt | no reply is sent
          keep if ip begins "192." | no connection
          keep if subject,hostname contains x | "hostname" is not worked out
          delete if age > 1d and duplicate | never a duplicate
          delete if infolder is Trash and age > 30d | does nothing to mail that is there
          """)
  void theDailyFileAndItsIncludesAreCheckedForStoredMail(String lines, String warning)
      throws Exception {
    scenario
        .rules("keep if subject is x\n")
        .file(Scenario.ALICE, "mailrule.daily", "include tidy\n");
    for (String name : List.of("mailrule.daily", "tidy")) {
      List<String> said = check(name, lines.replace(';', '\n').getBytes(UTF_8));
      if (warning == null) {
        assertThat(said).isEmpty();
      } else {
        assertThat(said).singleElement().asString().contains(warning);
      }
    }
  }

  @Test
  void aDailyFileThatDeliveriesUseIsCheckedForThem() throws Exception {
    byte[] rules = "forward if infolder is A to bob@example.org".getBytes(UTF_8);
    scenario.rules("include mailrule.daily\n");
    assertThat(check("mailrule.daily", rules)).singleElement().asString().contains("in no folder");
    scenario.rules("").setting("parents", "daily@example.test=" + Scenario.ALICE);
    assertThat(check("mailrule.daily", rules)).singleElement().asString().contains("in no folder");
  }

  @Test
  void aListOfTheDailyFileIsAList() throws Exception {
    scenario.file(Scenario.ALICE, "mailrule.daily", "keep if from is in friends\n");
    FileService files =
        FileService.ofAccount(scenario.server(), scenario.server().account(Scenario.ALICE));
    assertThat(files.roles().of("friends").kind()).isEqualTo(FileKind.LIST);
  }

  @Test
  void textComparedAsANumberGetsOneSuggestion() throws Exception {
    assertThat(check("mailrule", "delete if attachment > 5M".getBytes(UTF_8)))
        .singleElement()
        .asString()
        .endsWith("delete if bytes > 5M");
  }

  @Test
  void aFileThatIsNotUtf8IsShownAsItWasRead() throws Exception {
    String rules = "keep if subject is a\nkeep if subject is Grüße\nkeep if subject is é\n";
    assertThat(check("mailrule", ("\uFEFF" + rules + "# \uFFFD").getBytes(UTF_8))).isEmpty();
    assertThat(check("mailrule", rules.getBytes(ISO_8859_1)))
        .singleElement()
        .asString()
        .startsWith("2: the file is not UTF-8")
        .endsWith("Grüße");
    assertThat(check("mailrule", rules.getBytes(UTF_16)))
        .singleElement()
        .asString()
        .contains("not UTF-8");

    Files.write(scenario.path(Scenario.ALICE, "other"), rules.getBytes(ISO_8859_1));
    for (String use :
        List.of("include other", "keep if subject is in other", "keep if true other")) {
      assertThat(check("mailrule", use.getBytes(UTF_8)))
          .singleElement()
          .asString()
          .startsWith("1: other:2: the file is not UTF-8");
    }
  }

  private List<String> check(String name, byte[] content) throws Exception {
    FileService files =
        FileService.ofAccount(scenario.server(), scenario.server().account(Scenario.ALICE));
    return files.check(name, content, files.roles().of(name)).stream()
        .map(found -> found.line() + ": " + found.message())
        .toList();
  }
}
