package org.jamespep.james.editor;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.jamespep.james.editor.EditorSite.PASSWORD;
import static org.jamespep.james.scenario.Scenario.ALICE;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.james.core.MailAddress;
import org.apache.mailet.Mail;
import org.jamespep.james.editor.EditorSite.Answer;
import org.jamespep.james.files.FileRole;
import org.jamespep.james.files.FileService;
import org.jamespep.james.scenario.Scenario;
import org.jamespep.mailets.delivery.Outcome;
import org.jamespep.mailets.smtp.Junk;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SettingRoutesTest {
  private static final String AWAY = "away@example.net";
  private static final String SPAM = "ADV: cheap v1agra\nDate: 6 Mar 2024 12:00:00 -1900";
  private static final String OWN =
      """
      # Mine
      move if subject contains "invoice" to "Bills"
      delete if subject contains "lottery"
      """;
  private static final String OLD_VACATION =
      """
      # Vacation: answer mail that gets this far, once for each sender, and never a list
      daterange %s
      enable replycache
      enable multimatch
      keep if true with "vacation.txt"
      disable multimatch
      daterange
      """;

  private enum Job {
    BLOCK("blocked", Map.of("add", "bad.example"), Map.of("remove", "bad.example")),
    ALLOW("allowed", Map.of("add", "boss@bad.example"), Map.of("remove", "boss@bad.example")),
    VACATION(
        "vacation", Map.of("on", true, "reply", "Away.", "to", "2024-03-06"), Map.of("on", false)),
    COPY("forwarding", Map.of("on", true, "address", AWAY, "keep", true), Map.of("on", false)),
    FORWARD("forwarding", Map.of("on", true, "address", AWAY, "keep", false), Map.of("on", false)),
    FILTER("spam", Map.of("level", "high"), Map.of("level", "off")),
    SCREEN("screening", Map.of("on", true), Map.of("on", false));

    final String setting;

    @SuppressWarnings("ImmutableEnumChecker")
    final Map<String, ?> on;

    @SuppressWarnings("ImmutableEnumChecker")
    final Map<String, ?> off;

    Job(String setting, Map<String, ?> on, Map<String, ?> off) {
      this.setting = setting;
      this.on = on;
      this.off = off;
    }
  }

  @TempDir Path base;
  private Scenario scenario;
  private EditorSite site;

  @BeforeEach
  void start() throws Exception {
    Files.createDirectories(base.resolve("accounts"));
    scenario = new Scenario(base);
    site = new EditorSite(scenario, false);
    site.enter(ALICE, PASSWORD);
  }

  @AfterEach
  void stop() {
    site.close();
  }

  private static List<List<Job>> orders() {
    List<List<Job>> orders = new ArrayList<>();
    for (Job first : Job.values()) {
      for (Job second : Job.values()) {
        if (!first.setting.equals(second.setting)) {
          orders.add(List.of(first, second));
        }
      }
    }
    orders.add(List.of(Job.BLOCK, Job.ALLOW, Job.VACATION, Job.COPY, Job.FILTER));
    orders.add(List.of(Job.SCREEN, Job.FILTER, Job.FORWARD, Job.VACATION, Job.ALLOW, Job.BLOCK));
    return orders;
  }

  /** One server takes all the orders, since it is slow to compile the spam files. */
  @Test
  void noSettingDefeatsAnother() throws Exception {
    scenario.file(ALICE, "mailrule.known", "sam@good.example\n").rules(OWN);
    for (List<Job> jobs : orders()) {
      for (Job job : jobs) {
        set(job.setting, job.on);
      }
      assertAllWork(jobs);
      for (Job job : jobs) {
        set(job.setting, job.off);
      }
      assertThat(rules()).isEqualTo(OWN);
    }
  }

  private void assertAllWork(List<Job> jobs) throws Exception {
    assertThat(state().get("disorders")).isEmpty();
    for (String from :
        List.of(
            "sam@good.example", "new@good.example", "eve@ads.bad.example", "boss@bad.example")) {
      for (String subject : List.of("Lunch", "Invoice", "Lottery", SPAM)) {
        assertThat(fate(from, subject))
            .as("%s from %s under%n%s", subject, from, rules())
            .isEqualTo(expected(jobs, from, subject));
      }
    }
  }

  private static String expected(List<Job> jobs, String from, String subject) {
    boolean allowed = jobs.contains(Job.ALLOW) && from.startsWith("boss");
    if (subject.equals("Lottery")
        || (jobs.contains(Job.BLOCK) && from.endsWith("bad.example") && !allowed)) {
      return "[]";
    }
    if (subject.equals(SPAM) && jobs.contains(Job.FILTER) && !allowed) {
      return "[Spam]";
    }
    boolean screened = jobs.contains(Job.SCREEN) && !allowed && !from.startsWith("sam");
    String unfiled = screened ? "[Screener]" : jobs.contains(Job.FORWARD) ? "[]" : "[INBOX]";
    return (subject.equals("Invoice") ? "[Bills]" : unfiled)
        + (jobs.contains(Job.COPY) || jobs.contains(Job.FORWARD) ? " forward" : "")
        + (jobs.contains(Job.VACATION) ? " reply" : "");
  }

  @Test
  void theServersJunkIsNeitherScreenedNorForwardedNorAnswered() throws Exception {
    for (Job job : List.of(Job.SCREEN, Job.COPY, Job.VACATION, Job.ALLOW)) {
      set(job.setting, job.on);
    }
    assertThat(fateOfJunk("new@good.example")).isEqualTo("[Spam]");
    assertThat(fateOfJunk("boss@bad.example")).startsWith("[INBOX]");
    set("screening", Job.SCREEN.off);
    set("forwarding", Job.FORWARD.on);
    assertThat(fateOfJunk("new@good.example")).isEqualTo("[Spam]");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "# Only a comment",
        "move if cc exists to A\r\n\r\n\r\n",
        "\n\ntimezone Asia/Tokyo\nmark if cc exists read",
        "enable multimatch\ndaterange 2024-03-01 2999-01-01\nmark if cc exists read\n"
      })
  void turningAllOffLeavesTheRestByteForByte(String own) throws Exception {
    scenario.rules(own);
    for (Job job : Job.values()) {
      set(job.setting, job.on);
    }
    for (Job job : Job.values()) {
      set(job.setting, job.off);
    }
    assertThat(rules()).isEqualTo(own);
  }

  @Test
  void mailThatRulesHaveFiledAndLetContinueIsNotFiledAgain() throws Exception {
    for (Job job : List.of(Job.SCREEN, Job.ALLOW)) {
      set(job.setting, job.on);
    }
    scenario.rules("move if subject is Invoice to Bills and continue\n" + rules());
    assertThat(fate("new@good.example", "Invoice")).isEqualTo("[Bills]");
    assertThat(fate("boss@bad.example", "Invoice")).isEqualTo("[Bills]");
    assertThat(fate("new@good.example", "Lunch")).isEqualTo("[Screener]");
  }

  @Test
  void whatTheUsersRulesLeaveInForceIsLifted() throws Exception {
    scenario.rules("enable multimatch\ndaterange 2999-01-01 2999-01-02\nmark if cc exists read\n");
    for (Job job : List.of(Job.FILTER, Job.ALLOW, Job.BLOCK, Job.COPY)) {
      set(job.setting, job.on);
    }
    assertThat(fate("sam@good.example", SPAM)).isEqualTo("[Spam]");
    assertThat(fate("boss@bad.example", SPAM)).isEqualTo("[INBOX] forward");
    assertThat(fate("eve@bad.example", "Lunch")).isEqualTo("[]");
    scenario.rules(rules().replace("disable multimatch\n", ""));
    assertThat(state().at("/disorders/0").asText()).contains("in force");
  }

  @Test
  void theOperatorsDefaultRulesStayForAUserWithNoFile() throws Exception {
    scenario.globalFile("mailrule.default", OWN);
    set("forwarding", Job.COPY.on);
    assertThat(fate("sam@good.example", "Invoice")).isEqualTo("[Bills] forward");
  }

  @Test
  void anImportGoesBeforeTheLaterSettingsAndIsLeftAlone() throws Exception {
    set("forwarding", Job.FORWARD.on);
    String sieve =
        "require \"fileinto\";\nif header :contains \"subject\" \"invoice\" { fileinto \"Bills\"; }";
    String token = site.api("POST", "import", Map.of("text", sieve)).at("/token");
    site.api("POST", "import", Map.of("text", sieve, "token", token, "switchOff", false));
    assertThat(fate("sam@good.example", "Invoice")).isEqualTo("[Bills] forward");
    assertThat(state().get("disorders")).isEmpty();
    set("spam", Job.FILTER.on);
    assertThat(site.api("POST", "import", Map.of("text", sieve)).at("/change"))
        .isEqualToIgnoringCase("unchanged");
  }

  @Test
  void aChangeReplacesAndAVacationKnowsItsState() throws Exception {
    set("spam", Map.of("level", "high"));
    set("spam", Map.of("level", "low"));
    assertThat(rules()).contains("common").doesNotContain("spam1");
    set("vacation", Map.of("on", true, "reply", "December", "from", "2024-12-01"));
    set(
        "vacation",
        Map.of(
            "on",
            true,
            "reply",
            "Back {soon}",
            "subject",
            "Gone",
            "from",
            "2024-03-07",
            "to",
            "2024-03-07"));
    assertThat(rules()).doesNotContain("2024-12");
    assertThat(fate("sam@good.example", "Lunch")).isEqualTo("[INBOX]");
    for (String state : List.of("coming", "on", "over")) {
      site.enter(ALICE, PASSWORD);
      assertThat(state().at("/vacation/state").asText()).isEqualTo(state);
      site.pass(Duration.ofDays(1));
    }
    site.enter(ALICE, PASSWORD);
    set("vacation", Job.VACATION.off);
    assertThat(state().at("/vacation/reply").asText()).isEqualTo("Back {soon}");
    assertThat(state().at("/vacation/subject").asText()).isEqualTo("Gone");
  }

  @Test
  void aReplyThatWasWrittenByHandStaysUntilItsWordsAreChanged() throws Exception {
    String file = "Subject: Re: {subject}\n\nDear {from}\n";
    scenario.file(ALICE, "vacation.txt", file);
    JsonNode shown = state().get("vacation");
    assertThat(shown.get("replyIsHandMade").asBoolean()).isTrue();
    set(
        "vacation",
        Map.of("on", true, "reply", shown.get("reply"), "subject", shown.get("subject")));
    assertThat(scenario.path(ALICE, "vacation.txt")).hasContent(file);
  }

  @Test
  void theLinesOfTheFirstWizardAreReadAndPutRight() throws Exception {
    String spam = "# File spam in the folder Spam (level: %s)\ninclude common\n";
    scenario
        .file(ALICE, "vacation.txt", "Subject: Away: {60 subject}\n\nAway.\n")
        .rules(
            String.join(
                "\n",
                "# Block a sender\ndelete if fromaddress matches \"*@Bad.example\"\n",
                "# Always let a sender through\nkeep if fromaddress is \"Boss@bad.example\"\n",
                "# Block a sender\ndelete if fromaddress is \"x@y.example\"\n",
                OWN,
                "# Forward, and keep a copy\ncopy if true to \"" + AWAY + "\"\n",
                "# Forward, and keep no copy\nforward if true to \"other@example.net\"\n",
                OLD_VACATION.formatted("2024-03-01 2024-03-31"),
                spam.formatted("high")
                    + "include spam1\ninclude spam2\nfolder if SpamPoints > 5 to \"Spam\"\n",
                spam.formatted("low")));
    JsonNode state = state();
    assertThat(state.at("/blocked/senders"))
        .map(JsonNode::asText)
        .containsExactly("bad.example", "x@y.example");
    assertThat(state.at("/forwarding/address").asText()).isEqualTo(AWAY);
    assertThat(state.at("/vacation/reply").asText()).isEqualTo("Away.");
    assertThat(state.at("/spam/level").asText()).isEqualTo("high");
    assertThat(state.get("disorders"))
        .map(JsonNode::asText)
        .contains(
            "“Blocked senders” keeps “Allowed senders” from working for some mail.",
            "“Forwarding” keeps “Spam filter” from working for some mail.",
            "“Spam filter” was set more than once, and only one choice counts.");
    save(site.api("POST", "settings/edit", Map.of("text", rules())));
    assertAllWork(List.of(Job.BLOCK, Job.ALLOW, Job.COPY, Job.VACATION, Job.FILTER));
    assertThat(rules()).doesNotContain("multimatch", "other@", "\n\n\n").contains(OWN);
  }

  @Test
  void ofSeveralOldVacationsTheOneThatIsOnShowsAndAllEndTogether() throws Exception {
    scenario.rules(
        OLD_VACATION.formatted("2024-03-01 2024-03-09")
            + "\n"
            + OLD_VACATION.formatted("2024-12-01 2024-12-31"));
    assertThat(state().at("/vacation/to").asText()).isEqualTo("2024-03-09");
    set("vacation", Job.VACATION.off);
    assertThat(rules()).isEmpty();
  }

  @Test
  void theLinesOfTodaysWizardAreRead() throws Exception {
    StringBuilder text = new StringBuilder();
    for (Map<String, ?> form :
        List.<Map<String, ?>>of(
            Map.of("job", "vacation", "text", "Away."),
            Map.of("job", "block", "sender", "@bad.example"),
            Map.of("job", "forward", "subject", "tax", "address", AWAY, "keep", true),
            Map.of("job", "spam", "level", "medium"))) {
      text.append(site.api("POST", "wizard", form).at("/rules"));
    }
    scenario.rules(text.toString());
    JsonNode state = state();
    assertThat(
            Stream.of(
                "/vacation/state", "/blocked/senders/0", "/forwarding/address", "/spam/level"))
        .map(pointer -> state.at(pointer).asText())
        .containsExactly("on", "bad.example", "", "medium");
    assertThat(state.findValues("handMade")).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "FILTER, SpamPoints > 5, SpamPoints > 3",
    "VACATION, vacation if true, vacation if to exists",
    "BLOCK, \"*.bad.example\", \"*.bad.example\" and fromaddress is not \"pal@bad.example\"",
    "ALLOW, keep if, # A friend~keep if",
    "FORWARD, forward if not junk to \"away, forward if not junk to \"other",
    "COPY, # End of the setting, # The end"
  })
  void linesThatWereEditedByHandAreNotOverwritten(Job job, String from, String to)
      throws Exception {
    set(job.setting, job.on);
    String edited = rules().replace(from, to.replace('~', '\n'));
    scenario.rules(edited);
    assertThat(state().at("/" + job.setting + "/handMade/locks").asBoolean()).isTrue();
    assertThat(edit(job.setting, job.off).at("/error")).contains("edited by hand");
    set("screening", Job.SCREEN.on);
    set("screening", Job.SCREEN.off);
    assertThat(rules()).isEqualTo(edited);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      Sam <Sam@X.org>           | sam@x.org
      "Sam, Jr" <sam@x.org>     | sam@x.org
      sam@x.org <sam@x.org>     | sam@x.org
      mailto:sam@x.org          | sam@x.org
      {a}@x.org                 | {a}@x.org
      @x.org                    | a@x.org
      *@x.org                   | a@deep.sub.X.org
      *.x.org                   | a@sub.x.org
      @www.x.org                | a@www.x.org
      bücher.example            | a@xn--bcher-kva.example
      bücher.example            | a@shop.bücher.example
      xn--bcher-kva.example     | a@bücher.example
      a@bücher.example          | a@bücher.example
      """)
  void whatPeoplePasteIsBlocked(String typed, String from) throws Exception {
    set("blocked", Map.of("add", typed));
    assertThat(fate(from, "Lunch")).isEqualTo("[]");
    assertThat(fate("a@notx.org", "Lunch")).isEqualTo("[INBOX]");
    set("blocked", Map.of("remove", state().at("/blocked/senders/0")));
    assertThat(rules()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "forwarding, 'timeframe SaSu -~# Forward, and keep a copy~copy if true to \"a@example.net\"~timeframe~'",
    "screening, jump if cc exists end~move if not known to \"Screener\"~@end~"
  })
  void aRuleThatTheUserHasPutUnderAConditionStaysThere(String setting, String lines)
      throws Exception {
    String own = lines.replace('~', '\n');
    scenario.file(ALICE, "mailrule.known", "sam@good.example\n").rules(own);
    set("vacation", Job.VACATION.on);
    assertThat(rules()).endsWith(own);
    assertThat(state().get(setting).has("handMade")).isTrue();
  }

  @Test
  void whatCannotWorkIsRefused() throws Exception {
    for (String typed :
        List.of(
            "",
            "Sam",
            "sam@",
            "sam@gmail",
            "a@x.org, b@x.org",
            "A <a@x.org>, B <b@x.org>",
            "s*m@x.org",
            "*",
            ".org",
            "1.2.3.4",
            "a@x.org\ndelete if true",
            "Alice@example.test",
            "example.test")) {
      assertThat(edit("blocked", Map.of("add", typed)).status()).as(typed).isEqualTo(422);
    }
    for (String typed : List.of("www.x.org", "https://www.x.org/shop?a=1", "http://x.org")) {
      assertThat(edit("allowed", Map.of("add", typed)).at("/suggestion")).isEqualTo("x.org");
    }
    for (String typed : List.of("Me <ALICE@example.test>", "x.org", "bob@gmail", "")) {
      assertThat(edit("forwarding", Map.of("on", true, "address", typed, "keep", true)).status())
          .as(typed)
          .isEqualTo(422);
    }
    assertThat(edit("vacation", Map.of("on", true, "reply", "x", "to", "2024-03-05")).at("/error"))
        .contains("passed");
  }

  @Test
  void aLongListOfKnownSendersIsSearchedAndChanged() throws Exception {
    scenario.file(
        ALICE,
        "mailrule.known",
        IntStream.range(0, 40_000)
            .mapToObj(i -> "p" + i + "@x.example\n")
            .collect(Collectors.joining()));
    assertThat(site.api("POST", "known", Map.of("add", "bücher.example")).at("/added"))
        .isEqualTo("1");
    Answer all = site.get("known?search=");
    assertThat(all.at("/count")).isEqualTo("40001");
    assertThat(all.json().get("entries")).hasSize(50);
    assertThat(all.at("/entries/0")).isEqualTo("*@bücher.example");
    assertThat(site.get("known?search=P3999").at("/found")).isEqualTo("11");
    site.send("DELETE", "/editor/api/known?entry=*@b%C3%BCcher.example", "");
    assertThat(site.get("known?search=cher").at("/found")).isEqualTo("0");
    assertThat(site.api("POST", "known", Map.of("add", ALICE)).status()).isEqualTo(422);
  }

  private JsonNode state() throws Exception {
    return site.get("settings").json();
  }

  private String rules() throws Exception {
    Path file = scenario.path(ALICE, "mailrule");
    return Files.exists(file) ? Files.readString(file) : "";
  }

  private Answer edit(String setting, Map<String, ?> fields) throws Exception {
    Map<String, Object> form = new HashMap<>(fields);
    form.putAll(Map.of("setting", setting, "text", rules()));
    return site.api("POST", "settings/edit", form);
  }

  private void set(String setting, Map<String, ?> fields) throws Exception {
    save(edit(setting, fields));
  }

  private void save(Answer made) throws Exception {
    assertThat(made.status()).as(made.at("/error")).isEqualTo(200);
    for (JsonNode file : made.json().get("files")) {
      scenario.file(ALICE, file.get("name").asText(), file.get("text").asText());
    }
    String text = made.at("/text");
    scenario.rules(text);
    FileService files = FileService.ofAccount(scenario.server(), scenario.server().account(ALICE));
    assertThat(files.check("mailrule", text.getBytes(UTF_8), FileRole.RULES)).as(text).isEmpty();
  }

  private Mail mail(String from, String subject) throws Exception {
    return scenario.mail(
        "From: %s\nTo: %s\nSubject: %s\n\nHello.\n".formatted(from, ALICE, subject));
  }

  private String fate(String from, String subject) throws Exception {
    return fate(mail(from, subject));
  }

  private String fateOfJunk(String from) throws Exception {
    Mail mail = mail(from, "Lunch");
    Junk.MARKED.putOn(mail);
    return fate(mail);
  }

  /** Nothing is committed, so that one reply does not stand in for the next. */
  private String fate(Mail mail) throws Exception {
    Outcome outcome = scenario.decide(mail, new MailAddress(ALICE)).outcome();
    assertThat(outcome.problems()).isEmpty();
    return outcome.folders()
        + outcome.sends().stream()
            .map(send -> " " + send.kind().name().toLowerCase(Locale.ROOT))
            .sorted()
            .collect(Collectors.joining());
  }
}
