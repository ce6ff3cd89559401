package org.jamespep.james.editor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.jamespep.james.scenario.Scenario.ALICE;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.Optional;
import org.jamespep.editor.settings.Choices;
import org.jamespep.editor.settings.Sender;
import org.jamespep.editor.settings.SettingLines;
import org.jamespep.james.scenario.Scenario;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ActivityTabTest {
  private static final String MESSAGE =
      "From: Ann <ann@news.example>\nTo: alice@example.test\nSubject: Lunch\n\nHello\n";

  @TempDir Path base;
  private Scenario scenario;
  private EditorSite site;

  @BeforeEach
  void start() throws Exception {
    scenario = new Scenario(base).refuseMailTo("down@example.org").file(ALICE, "note", "Hello.\n");
    site = new EditorSite(scenario, false);
    site.enter(ALICE, EditorSite.PASSWORD);
  }

  @AfterEach
  void stop() {
    site.close();
  }

  private JsonNode after(String rules, String message) throws Exception {
    scenario.rules(rules).deliver(message);
    return site.get("activity").json();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          move if true to Food | Filed in Food
          foldercopy if true to Tax | Kept in the inbox; Filed in Tax
          mirror if true to bob@example.org | Kept in the inbox; Forwarded to bob@example.org
          mark if true read | Kept in the inbox; Marked as read
          forward if true to bob@example.org | Forwarded to bob@example.org
          copy if true to bob@example.org | Kept in the inbox; Forwarded to bob@example.org
          forward if true to down@example.org | Kept in the inbox
          vacation if true note | Kept in the inbox; Answered
          challenge if true note | Frozen until the sender confirms
          save if true old | Saved to a file
          delete if true | Deleted and held
          """)
  void saysWhatWasDoneAsSoonAsItIs(String rule, String deeds) throws Exception {
    assertThat(after(rule, MESSAGE).at("/recent/0/deeds").findValuesAsText("text"))
        .containsExactly(deeds.split("; ", -1));
  }

  @Test
  void aRuleIsToldAndCountedAsItWasThen() throws Exception {
    String food = "move if subject contains \"lunch\" to \"Food\"";
    String other = "move if lines > 0 and tocount is 1 to Other";
    after(food, MESSAGE);
    after("# moved\n" + food, MESSAGE);
    JsonNode seen = after(other, MESSAGE);

    assertThat(seen.get("recent").findValuesAsText("rule")).containsExactly(other, food, food);
    assertThat(seen.get("hits").findValuesAsText("rule")).containsExactly(food, other);
    assertThat(seen.get("hits").findValuesAsText("count")).containsExactly("2", "1");
  }

  @Test
  void theLinesOfOneRuleAreOneSentenceAndOneHit() throws Exception {
    JsonNode seen =
        after(
            "mark if subject contains lunch read\nmove if subject contains lunch to Food", MESSAGE);

    assertThat(seen.get("hits")).hasSize(1);
    assertThat(String.join("", seen.at("/hits/0/sentence").findValuesAsText("text")))
        .startsWith("If the subject contains lunch")
        .contains("read", "Food");
  }

  @Test
  void aLineIsNamedByItsSettingOnlyIfItWasPartOfIt() throws Exception {
    String blocked = new SettingLines("").with(blocking("news.example"));
    after(blocked, MESSAGE);
    String held = "waiting?kind=held&id=" + site.get("activity").at("/held/0/id");
    assertThat(site.get(held).at("/blocked")).isEqualTo("true");

    JsonNode seen = after(blocked.replaceAll("(?m)^#.*", ""), MESSAGE);
    assertThat(seen.at("/recent/0/rules/0").has("setting")).isFalse();
    assertThat(seen.at("/recent/1/rules/0/setting").asText()).isEqualTo("Blocked senders");

    scenario.rules(new SettingLines("").with(blocking("other.example")));
    assertThat(site.get(held).at("/blocked")).isEqualTo("false");
  }

  @Test
  void aSettingThatCameToNothingIsNotNamed() throws Exception {
    Choices choices = new Choices();
    choices.forward = Optional.of(new Choices.Forward("me@example.org", true));
    JsonNode seen = after(new SettingLines("delete if true\n").with(choices), MESSAGE);
    assertThat(seen.at("/recent/0").findValuesAsText("action")).containsExactly("delete");
  }

  private static Choices blocking(String sender) throws Exception {
    Choices choices = new Choices();
    choices.blocked.add(Sender.parse(sender));
    return choices;
  }

  @Test
  void aParentsRulesAreNotShownToTheChild() throws Exception {
    site.close();
    scenario = new Scenario(base).setting("parents", ALICE + "=carol@example.test");
    scenario.file("carol@example.test", "mailrule.all", "delete if subject is lunch or casino\n");
    site = new EditorSite(scenario, false);
    site.enter(ALICE, EditorSite.PASSWORD);

    JsonNode seen = after("", MESSAGE);
    assertThat(seen.get("recent").findValuesAsText("rule")).containsExactly("delete");
    assertThat(scenario.path(ALICE, ".pep/activity")).content().doesNotContain("casino");
  }

  @Test
  void spamHasItsPointsAndReasonsAndCountsOnce() throws Exception {
    JsonNode seen =
        after(
            "include common\ninclude spam1\ninclude spam2",
            """
            From: x@spam.example
            Subject: ADV: cheap v1agra
            Date: 6 Mar 2024 12:00:00 -1900

            Hello
            """);

    JsonNode spam = seen.at("/recent/0");
    assertThat(spam.findValuesAsText("rule"))
        .contains("the subject labels it as an advertisement")
        .noneMatch(rule -> rule.contains("jump") || rule.contains("Spam"));
    assertThat(spam.get("spamPoints").asInt())
        .isGreaterThan(8)
        .isEqualTo(spam.findValues("points").stream().mapToInt(JsonNode::asInt).sum());
    assertThat(seen.get("hits").findValuesAsText("count")).containsExactly("1");
  }

  @Test
  void eventsOfTheFirstReleaseGetNoRuleOfTodayAndNoInnerJumps() throws Exception {
    scenario.rules("folder if subject contains today to Today");
    scenario.file(
        ALICE,
        ".pep/activity",
        "1\t2024-03-01T12:00:00Z\ta@example.org\tOld\tkept in Then"
            + "\trule\tspam1\t5\tjump\trule\tspam1\t11\tscore\trule\tmailrule\t1\tfolder\n");

    JsonNode seen = site.get("activity").json();
    assertThat(seen.at("/recent/0/deeds/0/text").asText()).isEqualTo("Kept in Then");
    assertThat(seen.findValuesAsText("rule")).containsExactly("folder", "folder");
    assertThat(seen.toString()).doesNotContainIgnoringCase("today");
  }

  @Test
  void aDeletedMessageNamesItsHeldCopyUntilThatIsRestored() throws Exception {
    after("delete if true", MESSAGE.replace("Lunch", "Tea"));
    JsonNode row =
        after("delete if true", "List-Id: A <b> <talk.example>\n" + MESSAGE).at("/recent/0");
    assertThat(row.get("from").asText()).isEqualTo("ann@news.example");
    assertThat(row.get("listId").asText()).isEqualTo("talk.example");
    String sender = "waiting?kind=held&id=" + row.at("/waiting/id").asText();
    assertThat(site.get(sender).at("/from")).isEqualTo("ann@news.example");

    site.enter("bob@example.test", EditorSite.PASSWORD);
    assertThat(site.get(sender).status()).isEqualTo(404);
    site.enter(ALICE, EditorSite.PASSWORD);
    site.api("POST", "release", row.get("waiting"));

    assertThat(scenario.handedBack())
        .singleElement()
        .matches(back -> back.message().contains("Lunch"));
    JsonNode recent = site.get("activity").json().get("recent");
    assertThat(recent.get(0).has("waiting")).isFalse();
    assertThat(recent.get(1).has("waiting")).isTrue();
    assertThat(site.get(sender).status()).isEqualTo(404);
    assertThat(site.get("waiting?kind=frozen&id=none").status()).isEqualTo(404);
  }
}
