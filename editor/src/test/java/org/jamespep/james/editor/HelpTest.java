package org.jamespep.james.editor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jamespep.compiler.report.OutcomeStory;
import org.jamespep.james.scenario.Scenario;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.jsoup.nodes.Element;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Holds the page of help, and the descriptions of completions, to the language. */
class HelpTest {
  @TempDir Path base;
  private EditorSite site;
  private Document help;
  private JsonNode words;

  @BeforeEach
  void start() throws Exception {
    site = new EditorSite(new Scenario(base).rules(""), false);
    help = Jsoup.parse(site.send("GET", "/editor/help.html", "").response().body());
    site.enter(Scenario.ALICE, EditorSite.PASSWORD);
    words = site.get("vocabulary").json();
  }

  @AfterEach
  void stop() {
    site.close();
  }

  @Test
  void everyWordHasADescriptionAndEveryDescriptionAWord() {
    for (String kind :
        List.of(
            "actions",
            "commands",
            "tests",
            "values",
            "modifiers",
            "headers",
            "connectives",
            "switches")) {
      assertThat(words.at("/descriptions/" + kind).fieldNames())
          .toIterable()
          .as(kind)
          .hasSameElementsAs(wordsOf(kind));
    }
    words.get("arguments").forEach(some -> assertThat(words.get("switches")).containsAll(some));
  }

  @Test
  void theExamplesDoWhatTheHelpSays() throws Exception {
    assertThat(help.select("figure p")).isNotEmpty();
    for (Element example : help.select("figure p")) {
      String from = example.select(".from").text();
      String message =
          "From: %s\nSubject: %s\n\nHello\n"
              .formatted(
                  from.isEmpty() ? Scenario.SENDER : from, example.select(".subject").text());
      String rules = example.siblingElements().select("pre").text();
      assertThat(site.save("mailrule", rules).status()).isEqualTo(200);
      assertThat(OutcomeStory.fate(new Scenario(base).deliver(message).outcome()))
          .as(example.text())
          .isEqualTo(example.select("b").text());
    }
  }

  @Test
  void theHelpNamesOnlyWordsOfTheLanguage() {
    for (String kind : List.of("actions", "tests", "connectives")) {
      assertThat(help.select("#" + kind + " code").eachText())
          .isNotEmpty()
          .isSubsetOf(wordsOf(kind));
    }
    assertThat(help.select("#fields code").eachText())
        .isNotEmpty()
        .isSubsetOf(wordsOf("headers", "values"));
  }

  @Test
  void theOperatorsHelpIsAWebAddress() {
    assertThatThrownBy(new Scenario(base).setting("editorHelp", "help.example")::server)
        .hasMessageContaining("https://");
  }

  private List<String> wordsOf(String... kinds) {
    List<String> all = new ArrayList<>();
    for (String kind : kinds) {
      words.get(kind).forEach(word -> all.add(word.asText()));
    }
    return all;
  }
}
