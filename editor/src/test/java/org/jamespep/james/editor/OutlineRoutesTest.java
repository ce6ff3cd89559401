package org.jamespep.james.editor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.jamespep.james.scenario.Scenario.ALICE;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jamespep.james.editor.EditorSite.Answer;
import org.jamespep.james.scenario.Scenario;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class OutlineRoutesTest {
  private static final Map<String, ?> RULE =
      Map.of(
          "name", "Sam",
          "conditions",
              List.of(Map.of("field", "sender", "test", "is", "value", "Sam <sam@x.org>")),
          "actions", List.of(Map.of("action", "move", "value", "Work"), Map.of("action", "read")));
  private static final String TEXT =
      """
      # Sam
      mark if fromaddress is "sam@x.org" read
      move if fromaddress is "sam@x.org" to "Work"
      """;

  private Scenario scenario;
  private EditorSite site;

  @BeforeEach
  void start(@TempDir Path base) throws Exception {
    Files.createDirectories(base.resolve("accounts"));
    scenario = new Scenario(base);
    site = new EditorSite(scenario, false);
    site.enter(ALICE, EditorSite.PASSWORD);
  }

  @AfterEach
  void stop() {
    site.close();
  }

  private JsonNode items(String text) throws Exception {
    return site.api("POST", "outline", Map.of("text", text)).json().get("items");
  }

  @Test
  void theFormHasTheIdsThatThePageUses() throws Exception {
    JsonNode form = site.get("form").json();
    assertThat(form.get("fields").findValuesAsText("id"))
        .contains("sender", "domain", "list", "subject");
    assertThat(form.get("actions").findValuesAsText("id"))
        .contains("move", "delete", "read", "flag", "keep");
  }

  @Test
  void aRuleIsWrittenAddedAndReadBack() throws Exception {
    Answer written = site.api("POST", "rule", Map.of("rule", RULE));
    assertThat(written.at("/text")).isEqualTo(TEXT);
    assertThat(written.json().get("sentence").findValuesAsText("text"))
        .containsExactly(
            "If the sender is ", "sam@x.org", ", mark it read and move it to ", "Work", ".");
    Answer added = site.api("POST", "outline/edit", Map.of("text", "", "op", "add", "rule", RULE));
    assertThat(added.at("/text")).isEqualTo(TEXT);
    JsonNode item = items(TEXT).get(0);
    assertThat(item.get("line")).isEqualTo(added.json().get("line"));
    assertThat(item.get("sentence")).isEqualTo(written.json().get("sentence"));
    Map<String, ?> same =
        Map.of("text", TEXT, "op", "replace", "line", 2, "rule", item.get("rule"));
    assertThat(site.api("POST", "outline/edit", same).at("/text")).isEqualTo(TEXT);
  }

  @Test
  void aFirstRuleLeavesTheDefaultRulesInForce() throws Exception {
    scenario.globalFile("mailrule.default", "move if junk to Spam\n");
    Map<String, ?> add = Map.of("text", "", "op", "add", "rule", RULE);
    assertThat(site.api("POST", "outline/edit", add).at("/text"))
        .isEqualTo(TEXT + "\ninclude mailrule.default\n");
    scenario.rules("");
    assertThat(site.api("POST", "outline/edit", add).at("/text")).isEqualTo(TEXT);
  }

  @Test
  void aRefusalNamesTheRowToBlame() throws Exception {
    List<?> actions =
        List.of(Map.of("action", "flag"), Map.of("action", "forward-copy", "value", ALICE));
    Answer refused = site.api("POST", "rule", Map.of("rule", Map.of("actions", actions)));
    assertThat(refused.status()).isEqualTo(422);
    assertThat(refused.at("/error")).contains("your own address");
    assertThat(refused.at("/action")).isEqualTo("1");
  }

  @Test
  void malformedRequestsAreRefused() throws Exception {
    List<?> keep = List.of(Map.of("action", "keep"));
    for (Object rule :
        List.of(
            "keep",
            Map.of("conditions", "x", "actions", keep),
            Map.of("conditions", List.of(Map.of("field", "size", "test", "is")), "actions", keep),
            Map.of("match", "some", "actions", keep))) {
      assertThat(site.api("POST", "rule", Map.of("rule", rule)).status())
          .as("%s", rule)
          .isEqualTo(422);
    }
    assertThat(site.api("POST", "outline/edit", Map.of("text", TEXT, "op", "sort")).status())
        .isEqualTo(400);
    assertThat(
            site.api("POST", "outline/edit", Map.of("text", TEXT, "op", "off", "line", 3)).status())
        .isEqualTo(422);
  }

  @Test
  void problemsStandByTheirItems() throws Exception {
    JsonNode items = items(TEXT + "delte if junk\n#off: delte if junk\n");
    assertThat(items.at("/0/problems")).isEmpty();
    assertThat(items.at("/1/kind").asText()).isEqualTo("text");
    assertThat(items.at("/1/problems/0/severity").asText()).isEqualTo("error");
    assertThat(items.at("/2/problems")).isEmpty();
  }

  @Test
  void listsTenThousandRules() throws Exception {
    String text =
        IntStream.range(0, 10_000)
            .mapToObj(i -> "move if fromaddress is \"s" + i + "@x.org\" to \"F" + i + "\"\n")
            .collect(Collectors.joining());
    for (int k = 0; k < 3; k++) {
      long t = System.nanoTime();
      items(text);
      long u = System.nanoTime();
      site.api("POST", "check", Map.of("name", "mailrule", "text", text));
    }
    assertThat(items(text).findValuesAsText("kind")).hasSize(10_000).containsOnly("rule");
  }
}
