package org.jamespep.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.Keys;

/** The list of rules and the form, used with no word of the language. */
class EditorRulesIT extends EditorPage {
  private static final int MAX_CLICKS = 6;

  private void receive(String from, String subject, String... headers) throws IOException {
    user.receiveRaw(
        Stream.concat(
                Stream.of(headers),
                Stream.of(
                    "From: " + from,
                    "To: " + user.address(),
                    "Subject: " + subject,
                    "",
                    "Hello.",
                    ""))
            .collect(Collectors.joining("\r\n")));
  }

  private void makeFolder(String name) throws Exception {
    try (var imap = user.imap()) {
      imap.getFolder(name).create(javax.mail.Folder.HOLDS_MESSAGES);
    }
  }

  private static void save() {
    browser.click("#rule .primary");
    browser.awaitGone("#rule");
  }

  @Test
  void filesASenderFromTheirMessage() throws Exception {
    makeFolder("Work");
    receive("Dana Boss <dana@work.example>", "Budget");
    logIn();
    browser.click("#tab-inbox");
    browser.click("#inbox li button");
    browser.choose("#rule [name=folder]", "Work");
    browser.awaitText("#rule .preview", "dana@work.example");
    assertWellMade("rule-form");
    save();
    assertThat(browser.clicks()).isLessThanOrEqualTo(MAX_CLICKS);

    receive("dana@work.example", "Plans");
    receive("dana@work.example.net", "Other");
    assertThat(user.stored()).contains("Work: Plans", "INBOX: Other");
  }

  @Test
  void filesAListIntoANewFolder() throws Exception {
    String list = "List-Id: Llama talk <llamas.example.org>";
    receive("ann@example.org", "Hay", list);
    logIn();
    browser.click("#tab-inbox");
    browser.click("#inbox li button");
    browser.choose("#rule [name=folder]", "New folder…");
    browser.press("Llamas");
    save();
    assertThat(browser.clicks()).isLessThanOrEqualTo(MAX_CLICKS);

    receive("bob@example.net", "Wool", list);
    receive("ann@example.org", "Private");
    assertThat(user.stored()).contains("Llamas: Wool", "INBOX: Private");
  }

  @Test
  void makesARuleOfSeveralConditionsAndActions() throws Exception {
    logIn();
    assertWellMade("no-rules");
    browser.click("#new-rule");
    browser.type("#rule .conditions [name=value]", "not an address");
    browser.choose("#rule [name=folder]", "New folder…");
    browser.press("Orders", Keys.ENTER);
    browser.awaitShown("#rule form > .fault:not(:empty)");
    browser.control("a");
    browser.press("shop@example.org");
    browser.click("#add-condition");
    browser.choose("#rule .part:last-child [name=field]", "Subject");
    browser.type("#rule .conditions .part:last-child [name=value]", MARKUP);
    browser.choose("#rule fieldset > select", "any of these");
    browser.click("#add-action");
    browser.choose("#rule .part:last-child [name=action]", "Flag");
    save();
    browser.awaitText("#rule-list", MARKUP);

    receive("shop@example.org", "Receipt");
    receive("other@example.org", "Re: " + MARKUP);
    receive("other@example.org", "Hello");
    assertThat(user.foldersAndFlags())
        .containsExactlyInAnyOrder("Orders \\Flagged", "Orders \\Flagged", "INBOX");
  }

  @Test
  void reordersSwitchesEditsAndDeletesRulesAndKeepsTheRestOfTheText() throws Exception {
    String odd = "insert   if (lines > 5 or bytes > 1k) and tocount > 2   X-Long yes";
    user.rules(
        "# Food",
        "move if subject contains lunch to Food",
        "",
        "move if subject contains team to Team",
        "",
        odd);
    String written = Files.readString(user.file("mailrule"));
    logIn();
    assertThat(browser.text("#rule-list")).contains("Food", odd);

    browser.click("#rule-list li:nth-child(2) .up");
    browser.awaitText("#rule-list li:first-child", "Team");
    user.receive("team lunch");
    browser.click("#rule-list li:first-child .toggle");
    browser.awaitShown("#rule-list li.off");
    user.receive("team lunch again");
    assertThat(user.stored())
        .containsExactlyInAnyOrder("Team: team lunch", "Food: team lunch again");

    browser.click("#rule-list li:nth-child(2) .edit");
    browser.type("#rule .conditions [name=value]", Keys.END, "eon");
    save();
    browser.awaitText("#rule-list", "luncheon");
    String edited = Files.readString(user.file("mailrule"));
    assertThat(edited).contains("# Food", odd).isNotEqualTo(written);

    browser.click("#rule-list li:nth-child(2) .remove");
    browser.awaitText("#status", "deleted");
    assertThat(user.file("mailrule")).content().doesNotContain("Food");
    browser.click("#status button");
    browser.awaitText("#status", "Undone");
    assertThat(user.file("mailrule")).hasContent(edited);
  }

  @Test
  void undoingTheFirstRuleLeavesNoFile() throws Exception {
    logIn();
    browser.click("#new-rule");
    browser.type("#rule .conditions [name=value]", "shop@example.org");
    browser.choose("#rule [name=action]", "Flag");
    save();
    assertThat(user.file("mailrule")).exists();
    browser.click("#status button");
    browser.awaitText("#status", "Undone");
    assertThat(user.file("mailrule")).doesNotExist();
  }

  @Test
  void touchesNoRuleOfAFileThatHasChangedElsewhere() throws Exception {
    user.rules("move if subject contains a to A");
    logIn();
    user.rules("move if subject contains new to New", "move if subject contains a to A");
    browser.click("#rule-list .remove");
    browser.awaitText("#status", "have changed since");
    assertThat(browser.text("#rule-list")).contains("New");
    assertThat(user.file("mailrule")).content().hasLineCount(2);
  }

  @Test
  void anOpenFormFindsItsRuleAgainOrSavesNothing() throws Exception {
    String one = "move if subject contains one to A";
    user.rules(one, "", "move if subject contains two to B");
    logIn();
    browser.click("#rule-list li:nth-child(2) .edit");
    browser.type("#rule .conditions [name=value]", Keys.END, "fold");
    user.rules(one, "", "move if subject contains three to C");
    for (int tries = 0; tries < 2; tries++) {
      browser.click("#rule .primary");
      browser.awaitText("#rule form > .fault", "changed or deleted");
    }
    user.rules("move if subject contains two to B", "", one);
    save();
    assertThat(user.file("mailrule")).content().containsSubsequence("twofold", one).hasLineCount(3);
  }

  @Test
  void aMistakeElsewhereInTheFileStopsNoFormAndLineEndsStay() throws Exception {
    String broken = "move if subject contians a to A\r\n";
    Files.writeString(user.file("mailrule"), "flag if true\r\n\r\n" + broken);
    logIn();
    browser.click("#rule-list .remove");
    browser.awaitText("#status", "deleted");
    assertThat(Files.readString(user.file("mailrule"))).endsWith(broken).doesNotContain("flag");
  }

  /** This is the README's picture. */
  @Test
  void showsRulesAsSentencesBesideSuggestions() throws Exception {
    for (int i = 1; i <= 5; i++) {
      receive(
          "news@cooking.example",
          "Recipe " + i,
          "List-Id: Weekly recipes <recipes.cooking.example>");
      receive("Parcel Post <track@parcels.example>", "Your parcel " + i);
    }
    user.rules(
        "# The boss",
        "mark if fromaddress is \"dana@work.example\" flagged",
        "move if fromaddress is \"dana@work.example\" to \"Work\"",
        "",
        "move if list-id contains \"<llamas.example.org>\" to \"Lists/Llamas\"",
        "move if subject contains \"order\" or \"receipt\" to \"Orders\"",
        "copy if subject begins \"Invoice\" to \"accounts@example.org\"",
        "delete if subject contains \"webinar\"");
    logIn();
    browser.click("#rule-list li:nth-child(5) .toggle");
    browser.awaitShown("#rule-list li.off");
    browser.visitAgain();
    browser.awaitText("#suggestions", "recipes");
    assertThat(browser.text("#rule-list code")).isEmpty();
    assertWellMade("rules");
  }
}
