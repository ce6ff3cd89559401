package org.jamespep.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import org.junit.jupiter.api.Test;

/** What the page does with the mail that is in the inbox already. */
class EditorInboxIT extends EditorPage {
  private void receive(String from, String header, String... subjects) throws IOException {
    for (String subject : subjects) {
      user.receiveRaw(
          String.join("\r\n", "From: " + from, header, "Subject: " + subject, "", "Hello.", ""));
    }
  }

  @Test
  void aSuggestionIsSavedInOneClickAndThenAppliedAndUndone() throws Exception {
    receive(
        "Pat <pat@example.org>",
        "List-Id: Llama lovers <llamas.example.org>",
        "Shearing day",
        "Hay for sale",
        "Re: Shearing day");
    receive("Kim Lee <kim@example.net>", "To: " + user.address(), MARKUP);
    logIn();
    browser.awaitText("#suggestions", "Always move to Llama lovers");
    assertWellMade("suggestions");
    browser.click("#suggestions .accept");
    browser.awaitText("#apply", "Also apply to these 3 messages?");
    assertThat(browser.clicks()).isEqualTo(1);
    assertThat(Files.readString(user.file("mailrule"))).contains("llamas.example.org");

    browser.click("#apply .primary");
    browser.awaitText("#status", "Moved 3 messages to Llama lovers.");
    assertThat(user.foldersAndFlags())
        .containsExactlyInAnyOrder("INBOX", "Llama lovers", "Llama lovers", "Llama lovers");
    assertThat(browser.text("#suggestions")).isEmpty();

    browser.click("#tab-inbox");
    browser.awaitText("#inbox-list", MARKUP);
    browser.awaitShown("#runs button");
    assertWellMade("inbox");
    browser.click("#runs button");
    browser.awaitText("#runs", "undone");
    assertThat(user.foldersAndFlags()).containsExactly("INBOX", "INBOX", "INBOX", "INBOX");
    assertThat(Files.readString(user.file("mailrule"))).contains("llamas.example.org");
  }

  @Test
  void aRuleThatDeletesAsksFirstAndOneUndoTakesAllBack() throws Exception {
    user.rules("# Mine");
    receive("Kim Lee <kim@example.net>", "To: " + user.address(), "Lunch on Friday?");
    receive("Deals <deals@shop.example>", "To: " + user.address(), "Half price", "Last chance");
    logIn();
    browser.click("#tab-inbox");
    browser.click("#inbox-list button[aria-label*='Last chance']");
    browser.awaitText("#rule .matches", "2 matches in your inbox");
    assertThat(browser.text("#rule .matches")).contains("Half price").doesNotContain("Lunch");
    assertThat(browser.text("#rule .offer")).isBlank();

    browser.choose("#rule [name=action]", "Delete");
    browser.awaitText("#rule .offer", "Also move these 2 messages to Trash");
    browser.click("#also-apply");
    browser.type("#rule [name=name]", "No deals");
    assertWellMade("matches");
    browser.click("#rule .primary");
    browser.awaitText("#loss", "Half price");
    assertThat(browser.text("#loss")).contains("moves to Trash");
    assertWellMade("loss");
    browser.click("#loss .buttons button");
    assertThat(user.file("mailrule")).content().doesNotContain("delete");

    browser.click("#rule .primary");
    browser.click("#loss .primary");
    browser.awaitText("#status", "Moved 2 messages to Trash.");
    assertThat(user.foldersAndFlags()).containsExactlyInAnyOrder("INBOX", "Trash", "Trash");
    assertThat(user.file("mailrule")).content().contains("delete");

    browser.click("#status button");
    browser.awaitText("#status", "the rule is taken back");
    assertThat(user.foldersAndFlags()).containsExactly("INBOX", "INBOX", "INBOX");
    assertThat(user.file("mailrule")).hasContent("# Mine");
  }
}
