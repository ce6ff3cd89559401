package org.jamespep.james.scenario;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jamespep.compiler.importing.Format;
import org.jamespep.compiler.importing.model.Imported;
import org.jamespep.compiler.importing.model.Unreadable;
import org.jamespep.compiler.importing.model.Workspace;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Imports recipes, and delivers mail by the result. */
class ProcmailImportTest {
  @TestFactory
  List<DynamicTest> cases(@TempDir Path temp) throws Exception {
    List<DynamicTest> tests = new ArrayList<>();
    for (LanguageCase each :
        LanguageCase.read(Path.of("src/test/resources/importing/procmail.cases"))) {
      tests.add(DynamicTest.dynamicTest(each.title(), () -> check(each.sections(), temp)));
    }
    assertThat(tests).isNotEmpty();
    return tests;
  }

  /** A tilde is a line break. */
  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      quoteCharacter = '`',
      textBlock =
          """
          ^Subject:.*llama => Subject: Two LLAMAS => true
          ^Subject: llama => Subject: a llama => false
          ^Subject:.* llama => Subject: llama => true
          ^Subject: *llama$ => Subject: llama => true
          ^Subject: *llama$ => Subject: llamas => false
          ^Subject: *$ => Subject: => true
          ^Subject: *$ => Subject: a => false
          ^Subject:.+ => Subject: a => true
          ^Subject:.*\\<cat\\> => Subject: cat => true
          ^Subject:.*\\<cat\\> => Subject: cats => false
          ^Subject:.*a{2} => Subject: aa => false
          ^Subject:.*a{2}. => Subject: a{2}! => true
          ^Subject:.*x[\\d] => Subject: x1 => false
          ^Subject:.*x[\\d] => Subject: xd => true
          ^Subject:.*one two => Subject: one~ two => true
          ^Subject:.*(one|\\~  two) => Subject: two => true
          ^Received:.*relay => Received: a~Received: relay => true
          ^From: bob@ => From: Bob <bob@example.org> => false
          ^From:.*org$ => From: Bob <bob@example.org> => false
          ^(To|Cc):.*bob => Cc: bob@example.org => true
          ^(X-)?List(-Id)?:.*hay => X-List: hay => true
          ^From.*sam@sender => From: bob@example.org => true
          ^From sam@ => From: bob@example.org => true
          ^From bob@ => From: bob@example.org => false
          ^X-.*-Id: 7 => X-Any-Id: 7 => true
          ^Lines: 77 => Lines: 77 => true
          hay => X-Hay: 1 => true
          hello => X-Hay: 1 => false
          ^TO_bob@example\\.org => Resent-To: Bob <bob@example.org> => true
          ^TO_bob@example\\.org => To: jim.bob@example.org => false
          ^TObob@example.org => To: jim.bob@example.org => true
          ^TO.bob => To: bob@example.org => true
          ^TO_alice@example\\.test => To: bob@example.org => false
          ^FROM_DAEMON => Precedence: bulk => true
          ^FROM_DAEMON => Sender: owner-hay@example.org => true
          ^FROM_MAILER => Sender: owner-hay@example.org => false
          ^FROM_MAILER => From: Mail System <MAILER-DAEMON@example.org> => true
          ^FROM_MAILER => From: Ann Root <ann@example.org> => false
          ! ^Subject: => To: bob@example.org => true
          B ?? ^hello$ => Subject: a => true
          B ?? ^^there => Subject: a => false
          B ?? hello$there => Subject: a => true
          > 100000 => Subject: a => false
          < 100000 => Subject: a => true
          $ ^Subject:.*$\\WORD => Subject: a.b => true
          $ ^Subject:.*$\\WORD => Subject: axb => false
          1^0 ^To:~* 1^0 ^Subject: => Subject: a => true
          -1^0~* 1^0 ^To:~* 1^0 ^Subject: => Subject: a => false
          -1^0~* 1^0 ^To:~* 1^0 ^Subject: => Subject: a~To: b@example.org => true
          2^0 ^Subject:~* -2^0 ^To: => Subject: a~To: b@example.org => false
          """)
  void aConditionHoldsAsInProcmail(
      String condition, String headers, boolean holds, @TempDir Path temp) throws Exception {
    Map<String, String> outcomes = Map.of("hit", "kept in hit", "/dev/null", "dropped");
    for (Map.Entry<String, String> action : outcomes.entrySet()) {
      String recipes = "WORD=a.b~:0~* " + condition + "~" + action.getKey();
      assertThat(translate(recipes.replace('~', '\n'), Map.of()).notes()).isEmpty();
      check(
          Map.of(
              "procmailrc", List.of(recipes.split("~", -1)),
              "message", List.of((headers + "~~Hello~there").split("~", -1)),
              "outcome", List.of(holds ? action.getValue() : "kept")),
          temp);
    }
  }

  @Test
  void commonRecipesComeOutPlain() throws Exception {
    String recipes =
        """
        LOGFILE=$HOME/log
        :0 Whc: id.lock
        | formail -D 8192 id.cache
        :0 a:
        twice
        # Animals
        :0
        * ^Subject:.*(llama|alpaca)
        * ! ^From:.*bob
        .Lists.animals/
        :0
        * ^TO_bob@example\\.org
        bob
        :0 D
        * ^Subject:.*FREE
        loud
        :0
        * ^List-Id:.*<\\/[^.]+
        lists/$MATCH
        """;
    assertThat(Format.of(recipes)).isEqualTo(Format.PROCMAIL);
    assertThat(translate(recipes, Map.of()).files())
        .containsEntry(
            "mailrule",
            """
            enable allheaders
            move if duplicate to "twice"
            # Animals
            move if subject contains "llama" or "alpaca" and from does not contain "bob" to "Lists/animals"
            move if addressee begins "bob@example.org" to "bob"
            move if subject regex "(?-i)FREE" to "loud"
            move if list-id regex "<([^.]+)" to "lists/{rx1}"
            """);
  }

  private static void check(Map<String, List<String>> given, Path temp) throws Exception {
    Map<String, List<String>> sections = new LinkedHashMap<>(given);
    String rules =
        translate(String.join("\n", given.getOrDefault("procmailrc", List.of())), given)
            .files()
            .getOrDefault("mailrule", "");
    sections.keySet().removeIf(name -> name.equals("procmailrc") || name.startsWith("neighbour "));
    sections.put("rules", rules.lines().toList());
    new LanguageCase(rules, 0, sections).checkAs(rules, temp);
  }

  private static Imported translate(String recipes, Map<String, List<String>> sections)
      throws Unreadable {
    Workspace.Neighbours neighbours =
        name ->
            Optional.ofNullable(sections.get("neighbour " + name))
                .map(lines -> String.join("\n", lines));
    return Format.PROCMAIL.translate("rc", recipes, new Workspace(neighbours, name -> false));
  }
}
