package org.jamespep.james.editor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.jamespep.james.editor.EditorSite.PASSWORD;
import static org.jamespep.james.scenario.Scenario.ALICE;
import static org.jamespep.james.scenario.Scenario.MESSAGE;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jamespep.compiler.report.OutcomeStory;
import org.jamespep.james.activity.Activity;
import org.jamespep.james.editor.EditorSite.Answer;
import org.jamespep.james.scenario.Scenario;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class WebEditorTest {
  private static final String BOB = "bob@example.test";

  @TempDir Path base;
  private Scenario scenario;
  private EditorSite site;

  @BeforeEach
  void start() throws Exception {
    Files.createDirectories(base.resolve("accounts"));
    scenario = new Scenario(base).setting("holdDeleted", "1d");
    site = new EditorSite(scenario, false);
    assertThat(site.enter(ALICE, PASSWORD).at("/user")).isEqualTo(ALICE);
  }

  @AfterEach
  void stop() {
    site.close();
  }

  @Test
  void theSettingNeedsAPort() {
    assertThatThrownBy(scenario.setting("editor", "on")::server).hasMessageContaining("<webPort>");
  }

  @Test
  void servesItsFilesUnderAPolicy() throws Exception {
    Answer script = site.send("GET", "/editor/cm/lib/codemirror.js", "");
    assertThat(script.header("Content-Type")).startsWith("text/javascript");
    assertThat(script.header("Content-Security-Policy")).startsWith("default-src 'none'");
    assertThat(site.send("GET", "/", "").header("Location")).isEqualTo("editor/");
    for (String path :
        List.of(
            "/editor/../Editor.class",
            "/editor/cm/lib/../lib/codemirror.js",
            "/editor/none.js",
            "/other")) {
      assertThat(site.send("GET", path, "").status()).as(path).isEqualTo(404);
    }
  }

  @Test
  void theCookieIsGuarded() throws Exception {
    assertThat(site.enter(ALICE, PASSWORD).header("Set-Cookie"))
        .endsWith("; HttpOnly; SameSite=Strict");
    try (var secure = new EditorSite(scenario, true)) {
      assertThat(secure.enter(ALICE, PASSWORD).header("Set-Cookie")).endsWith("; Secure");
    }
  }

  @Test
  void aChangeNeedsTheTokenAndEverythingASession() throws Exception {
    String token = site.headers.remove("X-CSRF-Token");
    assertThat(site.save("notes", "x").status()).isEqualTo(403);
    assertThat(site.enter(ALICE, PASSWORD).status()).isEqualTo(403);
    site.headers.put("X-CSRF-Token", token);
    assertThat(site.api("POST", "logout", Map.of()).status()).isEqualTo(200);
    assertThat(site.get("files").status()).isEqualTo(401);
  }

  @Test
  void aSessionEndsWhenIdleOldOrOneTooMany() throws Exception {
    site.pass(Duration.ofMinutes(61));
    assertThat(site.get("session").status()).isEqualTo(401);
    site.enter(ALICE, PASSWORD);
    for (int hour = 1; hour <= 13; hour++) {
      site.pass(Duration.ofMinutes(59));
      assertThat(site.get("session").status()).isEqualTo(hour < 13 ? 200 : 401);
    }
    site.enter(ALICE, PASSWORD);
    String first = site.headers.get("Cookie");
    for (int i = 0; i < 10; i++) {
      site.headers.remove("Cookie");
      site.enter(ALICE, PASSWORD);
    }
    site.headers.put("Cookie", first);
    assertThat(site.get("session").status()).isEqualTo(401);
  }

  @Test
  void aSessionEndsSoonAfterThePasswordChangesAndThatIsNoFailedLogin() throws Exception {
    for (int change = 0; change < 11; change++) {
      site.passwordChecks.set(0);
      site.pass(Duration.ofSeconds(10));
      for (int request = 0; request < 3; request++) {
        assertThat(site.get("session").status()).isEqualTo(200);
      }
      assertThat(site.passwordChecks).hasValue(1);

      site.rightPassword = "s\u00e9same " + change;
      site.pass(Duration.ofSeconds(10));
      assertThat(site.get("files").status()).isEqualTo(401);
      assertThat(site.get("files").status()).isEqualTo(401);
      assertThat(site.passwordChecks).hasValue(2);
      assertThat(site.enter(ALICE, site.rightPassword).status()).isEqualTo(200);
    }
  }

  @Test
  void failedLoginsAreThrottledByUserAndByClient() throws Exception {
    for (int i = 0; i < 10; i++) {
      assertThat(site.enter(BOB, "wrong").status()).isEqualTo(401);
    }
    assertThat(site.enter("BOB@example.test", PASSWORD).status()).isEqualTo(429);
    for (int i = 0; i < 20; i++) {
      assertThat(site.enter(i + BOB, "wrong").status()).isEqualTo(401);
    }
    assertThat(site.enter(ALICE, PASSWORD).status()).isEqualTo(429);
    site.headers.put("X-Forwarded-For", "127.0.0.1, 192.0.2.9");
    assertThat(site.enter(ALICE, PASSWORD).status()).isEqualTo(200);
    assertThat(site.enter(BOB, PASSWORD).status()).isEqualTo(429);
    site.pass(Duration.ofMinutes(16));
    assertThat(site.enter(BOB, PASSWORD).status()).isEqualTo(200);
  }

  @Test
  void refusesRequestsThatAreMalformedOrLarge() throws Exception {
    for (String body : List.of("", "[]", "{", "{\"name\":1}", "[".repeat(100_000))) {
      assertThat(site.send("POST", "/editor/api/check", body).status()).isEqualTo(400);
    }
    assertThat(site.enter(ALICE, "x".repeat(5000)).status()).isEqualTo(413);
    assertThat(site.save("notes", "x".repeat(3 << 20)).status()).isEqualTo(413);
  }

  @ParameterizedTest
  @CsvSource({
    "../bob@example.test/mailrule,400",
    "/mailrule,400",
    "a%00b,400",
    "./.pep/replies,400",
    "'',400",
    ".pep/replies,403",
    ".PEP/replies,403"
  })
  void reachesOnlyTheUsersOwnFiles(String name, int status) throws Exception {
    scenario.file(BOB, "mailrule", "keep if true\n").file(ALICE, ".pep/replies", "x\n");
    for (String route : List.of("file", "download", "versions")) {
      assertThat(site.get(route + "?name=" + name).status()).isEqualTo(status);
    }
    assertThat(site.save(name, "x").status()).isEqualTo(status);
    assertThat(site.get("files").json().findValuesAsText("name")).containsExactly("mailrule");
  }

  @Test
  void tellsFilesApartByTheirUse() throws Exception {
    scenario
        .rules("include more\nkeep if true with away\n")
        .file(ALICE, "more", "keep if ip is in iplist nets\n")
        .file(ALICE, "nets", "192.0.2.0/24\n")
        .file(ALICE, "away", "From Monday I am away.\n")
        .file(ALICE, ".quota", "5\n")
        .file(ALICE, "old mail", "From a@b.example Wed Mar  6 12:30:00 2024\n");
    List<String> listed = new ArrayList<>();
    site.get("files")
        .json()
        .get("files")
        .forEach(
            file ->
                listed.add(
                    file.get("name").asText()
                        + " "
                        + file.get("kind").asText()
                        + " "
                        + file.get("editable")));
    assertThat(listed)
        .containsExactly(
            ".quota text false",
            "away reply true",
            "mailrule rules true",
            "more rules true",
            "nets list true",
            "old mail saved false");
    assertThat(site.save(".quota", "9").status()).isEqualTo(403);
    assertThat(site.save("nets", "192.0.2.1\nnonsense\n").at("/diagnostics/0/line")).isEqualTo("2");
    Answer download = site.get("download?name=old+mail");
    assertThat(download.header("Content-Disposition"))
        .isEqualTo("attachment; filename*=UTF-8''old%20mail");
    assertThat(download.response().body()).startsWith("From a@b");
  }

  @Test
  void aListOfAddressesHasCommentsAndOneOfPatternsHasNone() throws Exception {
    scenario.rules("distribute if from is in friends to team\n");
    assertThat(site.get("file?name=friends").at("/kind")).isEqualTo("list");
    assertThat(site.get("file?name=friends").at("/comments")).isEqualTo("false");
    assertThat(site.get("file?name=team").at("/kind")).isEqualTo("list");
    assertThat(site.get("file?name=team").at("/comments")).isEqualTo("true");
  }

  @Test
  void aFileThatIsOnlyPresumedToHoldRulesIsCheckedButSaved() throws Exception {
    Answer saved = site.save("later.pep", "kep if true\n");
    assertThat(saved.status()).isEqualTo(200);
    assertThat(saved.at("/diagnostics/0/severity")).isEqualTo("error");
  }

  @Test
  void theVocabularyHasWhatThePageOffers() throws Exception {
    Answer words = site.get("vocabulary");
    assertThat(words.at("/arguments/disable/0")).isEqualTo("multimatch");
    assertThat(words.json().get("connectives").toString()).contains("if", "with");
    assertThat(words.json().get("modifiers").toString()).contains("pstrip", "raw");
  }

  @Test
  void aSaveWithAnErrorOrOverAnotherEditIsRefused() throws Exception {
    Answer saved = site.save("mailrule", "keep if from is in nobody\n");
    assertThat(saved.at("/diagnostics/0/severity")).isEqualTo("warning");
    Answer broken = site.save("mailrule", "\nkeep if subject is \"x\n");
    assertThat(broken.status()).isEqualTo(422);
    assertThat(broken.at("/error")).contains("Line 2, column 20");
    assertThat(scenario.path(ALICE, "mailrule")).hasContent("keep if from is in nobody");

    scenario.rules("# theirs\n");
    Answer late =
        site.api(
            "PUT",
            "file?name=mailrule",
            Map.of("text", "# mine\n", "version", saved.at("/version")));
    assertThat(late.status()).isEqualTo(409);
    assertThat(late.at("/text")).isEqualTo("# theirs\n");
    assertThat(site.send("DELETE", "/editor/api/file?name=mailrule&version=", "").status())
        .isEqualTo(409);
    site.send("DELETE", "/editor/api/file?name=mailrule&version=" + late.at("/version"), "");
    assertThat(scenario.path(ALICE, "mailrule")).doesNotExist();
    assertThat(site.get("versions?name=mailrule").json().get("versions")).hasSize(1);
  }

  @Test
  void keepsTwentyVersions() throws Exception {
    for (int i = 0; i <= 22; i++) {
      site.save("notes", "text " + i);
    }
    List<String> ids = site.get("versions?name=notes").json().findValuesAsText("id");
    assertThat(ids).hasSize(20);
    assertThat(site.get("version?name=notes&id=" + ids.get(0)).at("/text")).isEqualTo("text 21");
    assertThat(site.get("version?name=notes&id=" + ids.get(19)).at("/text")).isEqualTo("text 2");
    assertThat(site.get("version?name=other&id=" + ids.get(0)).status()).isEqualTo(404);
  }

  @Test
  void everyModifierThatIsOfferedCompiles() throws Exception {
    var modifiers = site.get("vocabulary").json().get("modifiers");
    assertThat(modifiers).isNotEmpty();
    for (var modifier : modifiers) {
      assertThat(site.save("mailrule", "keep if " + modifier.asText() + ":subject is 1\n").status())
          .isEqualTo(200);
    }
  }

  @Test
  void aTrialShowsWhatChangesAndDoesNothing() throws Exception {
    scenario.rules("folder if subject contains lunch Food\n");
    site.inbox.addAll(List.of(MESSAGE, MESSAGE.replace("Lunch", "Tea")));
    String rules =
        "enable multimatch\nfolder if subject contains lunch Food\nsave if subject contains tea box\ncopy if subject contains tea x@example.org\n";
    Answer tried = site.api("POST", "try", Map.of("rules", rules, "latest", 20));
    assertThat(tried.json().findValuesAsText("changed")).containsExactly("false", "true");
    assertThat(tried.at("/results/0/before/fate")).isEqualTo("kept in Food");
    assertThat(tried.at("/results/1/after/actions/0/line")).isEqualTo("3");
    assertThat(scenario.path(ALICE, "box")).doesNotExist();
    assertThat(scenario.sent()).isEmpty();
    Answer pasted =
        site.api(
            "POST",
            "try",
            Map.of("rules", "delete if senderdomain is sender.example", "message", MESSAGE));
    assertThat(pasted.at("/results/0/after/fate")).isEqualTo("deleted");
  }

  @Test
  void showsActivityAndReleasesOnlyOnesOwnMail() throws Exception {
    scenario
        .rules("delete if subject contains lunch\nchallenge if true ask\n")
        .file(ALICE, "ask", "Who are you?\n");
    scenario.deliver(MESSAGE);
    scenario.deliver(MESSAGE.replace("Lunch", "Tea"));
    Answer seen = site.get("activity");
    assertThat(seen.at("/recent/1/rules/0/rule")).isEqualTo("delete if subject contains lunch");
    assertThat(seen.at("/hits/0/count")).isEqualTo("1");
    for (String kind : List.of("held", "frozen")) {
      Map<String, Object> release =
          new HashMap<>(Map.of("kind", kind, "id", seen.at("/" + kind + "/0/id")));
      if (kind.equals("held")) {
        release.put("approve", false);
      }
      site.enter(BOB, PASSWORD);
      assertThat(site.api("POST", "release", release).status()).isEqualTo(404);
      site.enter(ALICE, PASSWORD);
      assertThat(site.api("POST", "release", release).status()).as(kind).isEqualTo(200);
      assertThat(Files.exists(scenario.path(ALICE, "mailrule.known")))
          .isEqualTo(kind.equals("frozen"));
    }
    assertThat(scenario.handedBack()).hasSize(2);
  }

  @Test
  void theActivityAndTheTrialGiveTheReasonsOfShippedFiles() throws Exception {
    scenario.rules("include common\n");
    String undated = "From: sam@sender.example\nTo: alice@example.test\n\nHello\n";
    Activity activity = scenario.server().injector().getInstance(Activity.class);
    var mail = scenario.mail(undated);
    activity.note(scenario.decide(mail, mail.getRecipients().iterator().next()));
    activity.stop();
    assertThat(site.get("activity").json().get("recent").findValuesAsText("rule"))
        .containsExactly("there is no date");
    var after =
        site.api("POST", "try", Map.of("rules", "include common", "message", undated))
            .json()
            .at("/results/0/after");
    assertThat(after.get("reasons").toString()).contains("there is no date").doesNotContain("jump");
    assertThat(after.get("places").size()).isEqualTo(1);
  }

  @Test
  void aVacationAnswersOnceAndLeavesOtherRulesWorking() throws Exception {
    apply(
        Map.of(
            "job",
            "vacation",
            "from",
            "2024-03-01",
            "to",
            "2024-03-06",
            "subject",
            "Gone {to}",
            "text",
            "Bcc: {from} \\{to}"));
    apply(Map.of("job", "block", "sender", "@spam.example"));
    site.save(
        "mailrule",
        site.get("file?name=mailrule").at("/text") + "folder if subject contains lunch Food\n");
    assertThat(fate(MESSAGE.replace("sender.example", "spam.example"))).isEqualTo("deleted");
    assertThat(fate("List-Id: <a.example>\n" + MESSAGE)).isEqualTo("kept in Food");
    assertThat(scenario.sent()).isEmpty();
    assertThat(fate(MESSAGE)).isEqualTo("kept in Food");
    assertThat(fate(MESSAGE.replace("Lunch", "Tea"))).isEqualTo("kept in the inbox");
    scenario.now(Instant.parse("2024-03-07T12:00:00Z")).sender("late@sender.example");
    assertThat(fate(MESSAGE)).isEqualTo("kept in Food");
    assertThat(scenario.sent()).hasSize(1);
    assertThat(scenario.sent().get(0).message())
        .contains("Subject: Gone {to}", "\r\n\r\nBcc: {from} \\{to}");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "a\" to \"x@example.net",
        "{subject}",
        "back\\",
        "\\\"",
        "“curly” words",
        "# *",
        "\\{to}"
      })
  void whatIsTypedStaysText(String words) throws Exception {
    apply(Map.of("job", "forward", "address", "bob@example.org", "keep", false, "subject", words));
    assertThat(fate(MESSAGE)).isEqualTo("kept in the inbox");
    assertThat(fate(MESSAGE.replace("Lunch", words))).isEqualTo("not kept");
    assertThat(scenario.sent())
        .extracting(Scenario.Sent::recipients)
        .containsExactly(List.of("bob@example.org"));
  }

  @ParameterizedTest
  @CsvSource({"low,kept in the inbox", "medium,kept in the inbox", "high,kept in Spam"})
  void filesListsAndSpamButNotFriends(String level, String doubtful) throws Exception {
    apply(Map.of("job", "allow", "sender", "Pal <pal@sender.example>"));
    apply(Map.of("job", "spam", "level", level));
    apply(Map.of("job", "list", "list", "Llamas <llamas.example.org>", "folder", "Lists/{to}"));
    String advert =
        "Date: 6 Mar 2024 12:00:00 +0100\nMessage-ID: <1@sender.example>\n"
            + MESSAGE.replace("Lunch on Friday", "ADV: garden tools");
    assertThat(fate(advert)).isEqualTo(doubtful);
    assertThat(fate(advert.replace("sam@", "pal@"))).isEqualTo("kept in the inbox");
    assertThat(fate("List-Id: <llamas.example.org>\n" + advert)).isEqualTo("kept in Lists/{to}");
  }

  @Test
  void theWizardRefusesWhatMakesNoRule() throws Exception {
    for (var form :
        List.of(
            Map.of("job", "block", "sender", "a@b.example\ndelete if true"),
            Map.of("job", "allow", "sender", "*"),
            Map.of("job", "list", "list", "a.example", "folder", "a//b"),
            Map.of("job", "vacation", "from", "2024-02-30", "text", "x"),
            Map.of("job", "vacation", "from", "2024-02-03", "to", "2024-02-02", "text", "x"),
            Map.of("job", "spam", "level", "max"))) {
      assertThat(site.api("POST", "wizard", form).status()).as("%s", form).isEqualTo(422);
    }
  }

  private void apply(Map<String, ?> form) throws Exception {
    Answer made = site.api("POST", "wizard", form);
    for (var file : made.json().get("files")) {
      site.save(file.get("name").asText(), file.get("text").asText());
    }
    String old = site.get("file?name=mailrule").at("/text");
    Answer saved =
        site.save(
            "mailrule",
            made.at("/place").equals("top") ? made.at("/rules") + old : old + made.at("/rules"));
    assertThat(saved.json().get("diagnostics")).isEmpty();
  }

  private String fate(String message) throws Exception {
    var outcome = scenario.deliver(message).outcome();
    assertThat(outcome.problems()).isEmpty();
    return OutcomeStory.fate(outcome);
  }
}
