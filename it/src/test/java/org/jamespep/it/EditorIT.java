package org.jamespep.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.Keys;

/** The editor's text view. */
class EditorIT extends EditorPage {
  private static final String LUNCH = "folder if subject contains \"lunch\" to \"Food\"";

  @Test
  void refusesMistakesAndSavesRulesThatFilterMail() throws Exception {
    browser.type("#user", user.address());
    browser.type("#password", "wrong", Keys.ENTER);
    browser.awaitShown("#login .fault:not(:empty)");
    assertWellMade("login");
    assertThat(browser.text("#app")).isEmpty();
    givePassword();
    browser.click("#open-text");
    browser.awaitText("#diagnostics", "No problems");

    append("fol");
    browser.awaitText(".CodeMirror-hint-active", "folder");
    browser.press(Keys.ENTER, " if subject contians \"lunch\" to \"Food\"");
    browser.awaitText(".marked-error", "contians");
    browser.control("s");
    browser.awaitText("#status", "Not saved. Line 1, column 19");
    browser.screenshot("refused");
    assertThat(user.file("mailrule")).doesNotExist();
    assertThat(leavingIsQuestioned()).isTrue();

    browser.control("a");
    browser.press(LUNCH);
    save();
    assertThat(leavingIsQuestioned()).isFalse();
    user.receive("lunch?");
    assertThat(user.stored()).containsExactly("Food: lunch?");

    browser.press(Keys.TAB);
    assertThat(browser.evaluate("document.activeElement.closest('#code')")).isEqualTo("null");
    assertThat(editorText()).isEqualTo(LUNCH);
  }

  @Test
  void coloursAndCompletesEachTermOfACondition() {
    openText();
    append("folder if list-id exi");
    take("exists", " a");
    take("and", " not (subj");
    take("subject", " does not co");
    take("contain", " \"a and b\" o");
    take("or", " lunch or received(1) en");
    take("ends", " x) and tr");
    take("true", " to Food");

    assertThat(editorText())
        .isEqualTo(
            "folder if list-id exists and not (subject does not contain \"a and b\" or lunch"
                + " or received(1) ends x) and true to Food");
    assertThat(coloured("variable-2")).isEqualTo("list-id subject received(1)");
    assertThat(coloured("builtin")).isEqualTo("exists does not contain ends true");
    assertThat(coloured("meta")).isEqualTo("if and not ( or or ) and to");
    save();
  }

  private static void take(String offered, String typedNext) {
    browser.awaitText(".CodeMirror-hint-active", offered);
    browser.press(Keys.ENTER, typedNext);
  }

  private static String coloured(String style) {
    return browser.evaluate(
        "[...document.querySelectorAll('#code .cm-"
            + style
            + "')].map(each => each.textContent).join(' ')");
  }

  @Test
  void losesNothingToAnotherEditOrAnEndedSession() throws IOException {
    user.rules("# first");
    openText();
    append("# mine");
    user.rules("# first", "# theirs");
    browser.control("s");
    browser.awaitText("#theirs mark", "# theirs");
    browser.screenshot("conflict");
    assertThat(user.file("mailrule")).hasContent("# first\n# theirs");
    browser.click("#take-both");
    browser.awaitText("#status", "Both texts");

    browser.forgetCookies();
    browser.evaluate("document.getElementById('save').click()");
    browser.awaitText("#login-note", "session has ended");
    givePassword();
    browser.awaitText("#status", "Saved");
    assertThat(user.file("mailrule")).hasContent("# first\n# theirs\n# mine");

    browser.click("#open-versions");
    browser.click("#restore");
    save();
    assertThat(user.file("mailrule")).hasContent("# first\n# theirs");
  }

  @Test
  void makesAList() throws IOException {
    openText();
    browser.click("#new-file");
    browser.type("#create-name", "friends", Keys.ENTER);
    browser.awaitText("#file-name", "friends");
    browser.press("sam@example.org");
    browser.control("s");
    browser.awaitText("#status", "Saved friends");
    assertThat(user.file("friends")).hasContent("sam@example.org");
  }

  @Test
  void triesUnsavedRulesAndShowsMailAsText() throws IOException {
    user.rules(
        "# Mailing lists",
        "folder if list-id contains \"llamas\" to \"Lists/Llamas\"",
        "",
        "# Bills go to the office",
        "forward if subject begins \"invoice\" to \"accounts@example.org\"",
        "delete if from matches \"*@spam.example\"",
        "");
    user.receive("Minutes of Tuesday's meeting");
    user.receive("Team lunch on Friday");
    openText();
    append(LUNCH);
    browser.click("#try-inbox");
    browser.awaitText("#try-summary", "1 of 2 messages");
    assertThat(browser.text("#try-results .changed"))
        .contains("Team lunch", "kept in Food", "line 8");
    assertThat(Files.readString(user.file("mailrule"))).doesNotContain("lunch");

    user.receive(MARKUP);
    browser.click("#try-inbox");
    browser.awaitText("#try-results", MARKUP);
    assertWellMade("text");

    browser.click("#try-paste");
    browser.press("From: x@spam.example\nSubject: Win\n\nHi");
    browser.click("#try-run");
    browser.awaitText("#try-results .fate", "deleted");
    assertThat(browser.text("#try-results")).contains("line 6");
    append("\n# Changed");
    browser.awaitText("#try-summary", "The rules have changed");
    assertThat(browser.text("#try-results")).isEmpty();
    browser.click("#save");
    browser.awaitText("#file-state", "Saved");
  }

  @Test
  void showsActivityAndReleasesFrozenMail() throws Exception {
    Files.writeString(user.file("ask.txt"), "Subject: Confirm {challengeid}\n\nPlease answer.\n");
    user.rules(LUNCH, "challenge if subject contains \"offer\" with \"ask.txt\"");
    for (String subject : new String[] {"lunch?", "Late lunch", "An offer", "lunch " + MARKUP}) {
      user.receive(subject);
    }
    openText();
    browser.click("#tab-activity");
    // The record is written a few seconds after the delivery.
    browser.clickUntilText("#refresh", "#recent", MARKUP);
    assertThat(browser.text("#recent")).contains("Late lunch", "kept in Food", LUNCH);
    assertThat(browser.text("#hits li:first-child")).contains(LUNCH, "3 hits");
    assertWellMade("activity");

    assertThat(user.stored()).noneMatch(mail -> mail.endsWith("An offer"));
    browser.click("#waiting button");
    browser.awaitText("#waiting", "No mail is waiting");
    james.drain();
    assertThat(user.stored()).anyMatch(mail -> mail.endsWith("An offer"));
  }

  private void openText() {
    logIn();
    browser.click("#open-text");
    browser.awaitShown("#diagnostics li:not(.muted)");
  }

  private static void append(String text) {
    browser.click(".CodeMirror");
    browser.control(Keys.END);
    browser.press(text);
  }

  private static void save() {
    browser.awaitText("#file-state", "Unsaved");
    browser.control("s");
    browser.awaitText("#file-state", "Saved");
  }

  private static String editorText() {
    return browser.evaluate("document.querySelector('.CodeMirror').CodeMirror.getValue()");
  }

  private static boolean leavingIsQuestioned() {
    return browser
        .evaluate("dispatchEvent(new Event('beforeunload', {cancelable: true}))")
        .equals("false");
  }
}
