package org.jamespep.it;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.ByteArrayInputStream;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import javax.mail.Folder;
import javax.mail.Message;
import javax.mail.Store;
import javax.mail.internet.MimeMessage;
import org.jamespep.cli.sandbox.SentMail;
import org.jamespep.cli.sandbox.SmtpSession;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.Keys;

class EditorSettingsIT extends EditorPage {
  private static final List<String> SETTINGS =
      List.of("blocked", "allowed", "vacation", "forwarding", "spam");

  @Test
  void theCommonJobsTakeFewClicksAndWorkOnRealMail() throws Exception {
    storeInSent("To: lee@example.org\r\nSubject: sent\r\n\r\nHi\r\n");
    logIn();
    browser.click("#tab-settings");
    fillIn("#setting-vacation textarea", "Back on Monday.");
    browser.click("#setting-vacation .primary");
    browser.awaitText("#away", "Your vacation reply is on");
    assertFewClicks();
    user.receive("a");
    assertThat(user.onlySent().recipients()).containsExactly(user.sender());

    browser.click("#tab-rules");
    browser.click("#tab-settings");
    fillIn("#setting-forwarding [name=address]", user.elsewhere());
    browser.click("#setting-forwarding .primary");
    browser.awaitText("#setting-forwarding", "Stop forwarding");
    assertFewClicks();

    browser.click("#tab-rules");
    browser.click("#tab-settings");
    fillIn("#setting-blocked input", "https://www.bad.example/shop");
    browser.click("#setting-blocked .adding button");
    browser.click("#setting-blocked .fault button");
    browser.awaitText("#setting-blocked li", "bad.example");
    assertFewClicks();

    browser.click("#setting-spam [value=medium]");
    browser.awaitText("#setting-spam .badge", "Medium");
    assertThat(browser.evaluate("document.activeElement.value")).isEqualTo("medium");
    // Storing the message in Sent has made its recipient known already.
    Files.deleteIfExists(user.file("mailrule.known"));
    browser.type("#known [name=sender]", "Kim <kim@example.org>", Keys.ENTER);
    browser.awaitText("#known li", "kim@example.org");
    browser.click("#known .fill");
    browser.awaitText("#known li", "lee@example.org");
    browser.evaluate("scrollTo(0, 0)");
    assertWellMade("settings");

    browser.click("#tab-rules");
    browser.clicks();
    browser.click("#away button");
    browser.awaitText("#status", "vacation reply is off");
    assertThat(browser.text("#away")).isEmpty();
    assertFewClicks();

    String other = user.name() + "-other@example.org";
    for (String from : List.of(other, user.name() + "-eve@ads.bad.example")) {
      james.deliver(from, List.of(user.address()), message(user, from, "from " + from));
    }
    assertThat(user.stored())
        .containsExactlyInAnyOrder("INBOX: a", "INBOX: from " + other, "Sent: sent");
    assertThat(user.sent())
        .flatMap(SentMail::recipients)
        .containsExactlyInAnyOrder(user.sender(), user.elsewhere());
  }

  @Test
  void aCardDoesNotSilentlyTakeBackAChangeFromElsewhere() throws Exception {
    logIn();
    browser.click("#tab-settings");
    browser.type("#setting-forwarding [name=address]", "old@example.org", Keys.ENTER);
    browser.awaitText("#setting-forwarding", "Stop forwarding");
    user.rules(Files.readString(user.file("mailrule")).replace("old@", "new@"));
    browser.click("#setting-forwarding [name=keep]");
    browser.click("#setting-forwarding .primary");
    browser.awaitText("#setting-forwarding .fault", "changed somewhere else");
    assertThat(user.file("mailrule")).content().doesNotContain("old@");
  }

  @Test
  void oldLinesArePutInOrderAndEditedOnesAreShown() throws Exception {
    user.rules(
        "# Forward, and keep a copy",
        "copy if true to \"" + user.elsewhere() + "\"",
        "",
        "# File spam in the folder Spam (level: low)",
        "include common",
        "",
        "# Setting: blocked senders",
        "delete if subject contains \"x\"",
        "# End of the setting");
    logIn();
    browser.click("#tab-settings");
    browser.awaitText("#setting-blocked", "Edited by hand");
    assertWellMade("settings-old");
    browser.click("#setting-disorders button");
    browser.awaitText("#status", "in order");
    assertThat(browser.text("#setting-disorders")).isEmpty();
    browser.click("#setting-blocked .link");
    browser.awaitText("#text", "delete if subject contains");
  }

  @Test
  void everyOrderedPairWorksInJames() throws Exception {
    Map<User, List<String>> pairs = new LinkedHashMap<>();
    for (String first : SETTINGS) {
      for (String second : SETTINGS) {
        if (!first.equals(second)) {
          pairs.put(User.create(james), List.of(first, second));
        }
      }
    }
    try (var smtp = new SmtpSession(james.ports().smtp())) {
      for (var pair : pairs.entrySet()) {
        User each = pair.getKey();
        setUp(each, pair.getValue());
        for (String who : List.of("sam@good", "spammer@good", "eve@bad", "boss@bad")) {
          String from = each.name() + "-" + who + ".example";
          String spam =
              who.matches("spammer.*|boss.*")
                  ? " ADV: cheap v1agra\r\nDate: 6 Mar 2024 12:00:00 -1900"
                  : "";
          smtp.send(from, List.of(each.address()), message(each, from, who + spam));
        }
      }
    }
    james.drain();
    for (var pair : pairs.entrySet()) {
      User each = pair.getKey();
      List<String> on = pair.getValue();
      Map<String, String> folders = new HashMap<>(Map.of("sam@good", "Friends"));
      folders.put("spammer@good", on.contains("spam") ? "Spam" : "INBOX");
      if (!on.contains("blocked")) {
        folders.put("eve@bad", "INBOX");
      }
      if (on.contains("allowed") || !on.contains("blocked")) {
        folders.put("boss@bad", on.contains("spam") && !on.contains("allowed") ? "Spam" : "INBOX");
      }
      List<String> stored = new ArrayList<>();
      List<String> sentTo = new ArrayList<>();
      folders.forEach(
          (who, folder) -> {
            stored.add(folder + ": " + who);
            if (!folder.equals("Spam") && on.contains("vacation")) {
              sentTo.add(each.name() + "-" + who + ".example");
            }
            if (!folder.equals("Spam") && on.contains("forwarding")) {
              sentTo.add(each.elsewhere());
            }
          });
      assertThat(each.stored())
          .map(line -> line.replaceFirst(" ADV.*", ""))
          .as("%s", on)
          .containsExactlyInAnyOrderElementsOf(stored);
      assertThat(each.sent())
          .flatMap(SentMail::recipients)
          .as("%s", on)
          .containsExactlyInAnyOrderElementsOf(sentTo);
    }
  }

  private static void setUp(User each, List<String> settings) throws Exception {
    EditorSession session = new EditorSession(james);
    session.logIn(each.address(), james.password(each.address()));
    String text = "move if subject begins \"sam\" to \"Friends\"\n";
    for (String setting : settings) {
      String sender = setting.equals("blocked") ? "bad.example" : each.name() + "-boss@bad.example";
      Map<String, ?> form =
          Map.of(
              "text",
              text,
              "setting",
              setting,
              "add",
              sender,
              "on",
              true,
              "reply",
              "Away.",
              "address",
              each.elsewhere(),
              "keep",
              true,
              "level",
              "medium");
      JsonNode made =
          new ObjectMapper().readTree(session.send("POST", "settings/edit", form).body());
      for (JsonNode file : made.get("files")) {
        session.send(
            "PUT",
            "file?name=" + file.get("name").asText(),
            Map.of("text", file.get("text"), "version", ""));
      }
      text = made.get("text").asText();
    }
    assertThat(session.saveRules(text)).isEqualTo(200);
  }

  private static byte[] message(User to, String from, String subject) {
    return "From: %s\r\nTo: %s\r\nSubject: %s\r\n\r\nHello.\r\n"
        .formatted(from, to.address(), subject)
        .getBytes(UTF_8);
  }

  private void storeInSent(String message) throws Exception {
    try (Store store = user.imap()) {
      Folder sent = store.getFolder("Sent");
      if (!sent.exists()) {
        sent.create(Folder.HOLDS_MESSAGES);
      }
      sent.appendMessages(
          new Message[] {new MimeMessage(null, new ByteArrayInputStream(message.getBytes(UTF_8)))});
    }
  }

  private static void fillIn(String field, String text) {
    browser.click(field);
    browser.type(field, text);
  }

  private static void assertFewClicks() {
    assertThat(browser.clicks()).isLessThanOrEqualTo(6);
  }
}
