package org.jamespep.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.Keys;

class EditorActivityIT extends EditorPage {
  @Test
  void restoresADeletedMessageInFewClicks() throws Exception {
    user.rules(
        "# Setting: blocked senders",
        "delete if fromaddress is \"" + user.sender() + "\"",
        "# End of the setting");
    user.receive("Your prize");
    assertThat(user.foldersAndFlags()).isEmpty();
    logIn();

    browser.click("#tab-activity");
    browser.awaitText("#recent", "Deleted and held");
    browser.click("#recent .release");
    browser.click("#approve");
    assertThat(browser.text("#recent")).contains("Blocked senders");
    assertThat(browser.text("#release")).contains("will be deleted again");
    assertWellMade("activity-restore");
    browser.click("#release .primary");
    browser.awaitText("#waiting", "No mail is waiting");

    assertThat(browser.clicks()).isLessThanOrEqualTo(6);
    james.drain();
    assertThat(user.foldersAndFlags()).containsExactly("INBOX");
    assertThat(user.file("mailrule.known")).content().contains(user.sender());
  }

  @Test
  void tellsSearchesAndReleases() throws Exception {
    Files.writeString(user.file("ask.txt"), "Subject: Confirm {challengeid}\n\nPlease answer.\n");
    user.rules(
        "move if subject contains \"lunch\" to \"Food\"",
        "challenge if subject contains \"offer\" with \"ask.txt\"",
        "include common",
        "include spam1");
    for (String subject :
        new String[] {"lunch " + MARKUP, "Late lunch", "An offer", "ADV: cheap v1agra"}) {
      user.receive(subject);
    }
    user.rules("move if subject contains \"tea\" to \"Drinks\"");
    logIn();
    browser.click("#tab-activity");
    browser.awaitText("#recent", MARKUP);
    browser.click("#recent summary");
    assertThat(browser.text("#recent"))
        .contains("Filed in Food", "Filed in Spam", "spam points", "as an advertisement")
        .doesNotContain("Drinks", "jump");
    assertThat(browser.text("#hits li:first-child")).contains("lunch", "2 hits");
    assertWellMade("activity");

    browser.click("#waiting .release");
    browser.click("#release .primary");
    browser.awaitText("#waiting", "No mail is waiting");
    james.drain();
    assertThat(user.stored()).contains("INBOX: An offer");

    browser.type("#activity-search", "late food");
    assertThat(browser.text("#recent .message strong")).isEqualTo("Late lunch");
    browser.click("#recent .make-rule");
    browser.awaitText("#rule .options", user.sender());
    browser.press(Keys.ESCAPE);

    browser.visit(browser.evaluate("document.getElementById('help').href"));
    browser.awaitText("h1", "Help");
    assertWellMade("help");
  }
}
