package org.jamespep.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each row of both scoring tables, through {@code pep filters} and {@code pep test-smtp}. */
class DefaultFiltersTest {
  private static final String TEXT = "The minutes of our meeting follow.";
  @TempDir Path folder;
  @TempDir Path mail;

  @BeforeEach
  void writeTheFolder() {
    assertThat(Run.pep("filters", folder).status()).isZero();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      Subject: Minutes | 0 | ``
      Subject: Make money fast | 100 | SUBJECTBLOCK;
      Subject: Hello     4711 | 20 | SUBJ_HAS_SPACES;
      Subject: Hello    4711 | 0 | ``
      Subject: MINUTES | 25 | SUBJ_ALL_CAPS;
      Subject: | 10 | SUBJ_HAS_NO_SUBJECT;
      Subject: Cheap V.1.agr@ | 101 | SUBJ_VIAGRA;
      Subject: Via Granada | 0 | ``
      Subject: Cheap x-a-n-a-x | 101 | SUBJ_XANAX;
      Subject: Cheap d r u g s | 100 | SUBJ_DRUGS;
      Subject: Old rugs | 0 | ``
      Subject: Really?!?!? | 10 | EXCESS_PUNCT;
      Subject: Really?!?! | 0 | ``
      Subject: Nympho sluts | 100 | SUBJ_RUDE_WORDS;
      Subject: Nymphoides | 0 | ``
      Errors-To: owner@example.org | -20 | -ERRORS_TO;
      Errors-To: nobody | 0 | ``
      X-Mailer: Floodgate 3 | 75 | SPAM_MAILER;
      X-Mailer: Group Mail 2 | 25 | BULK_MAILER;
      -Message-ID | 50 | NO_MESSAGE_ID;
      -Subject | 50 | NO_SUBJECT;
      -Date | 25 | NO_DATE;
      -Date~-Subject~-Message-ID~X-Mailer: AT&T Message Center Version 1 | 0 | ``
      X-Speedi-Job: 1 | 100 | X_SPEEDI_JOB;
      X-Ssi-Job: 1 | 100 | X_SSI_JOB;
      X-Originating-IP: [198.51.100.1] | 101 | ORIGINATING_IP_IS_OURS;
      X-Originating-IP: [198.51.100.12] | 0 | ``
      X-Originating-IP: [198.51.100.12], [198.51.100.1] | 101 | ORIGINATING_IP_IS_OURS;
      Date: Wed, 6 Mar 2024 12:00:00 -1900 | 0 | ``
      X-CS-IP: 1 | 5 | X_IP;
      X-IP: 1~X-CS-IP: 1 | 5 | X_IP;
      Subject: Re: Your bill~Content-Type: application/x-pif; name="your_bill.pif" | 101 | NETSKY;
      Subject: Re: Your bill~Content-Type: application/zip; name="bill.zip" | 0 | ``
      """)
  void scoresHeadersByTheManual(String headers, int level, String tests) throws IOException {
    useTheManualsTable();
    assertScore(run(headers, TEXT), level, tests);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      You can make money fast. | 100 | BODYBLOCK;
      A loan with no credit check. | 50 | BODY_LIST1;
      Nympho sluts await you. | 100 | BODY_RUDE_WORDS;
      Sent as the CAN-SPAM Act allows. | 100 | BODY_CAN_SPAM;
      Anyone can spam a list. | 0 | ``
      Order your v!agra today. | 101 | BODY_VIAGRA;
      It is all F.R.E.E today. | 101 | BODY_DISGUISED_FREE;
      It is all free today. | 0 | ``
      Tired of us? <a href="http://a.example/unsubscribe">Leave</a> | 50 | UNSUBSCRIBE_LINK;
      Tired of us? <a href="http://a.example/c?4711"><b>UNSUBSCRIBE</b></a> | 50 | UNSUBSCRIBE_LINK;
      Nobody wants to unsubscribe. | 0 | ``
      <a href="http://a.example/">Look</a> | 101 | LINKS_WITHOUT_TEXT;
      <img src="http://a.example/a.gif"> | 101 | LINKS_WITHOUT_TEXT;
      Our new shop: <a href="http://example.biz/">a</a> <a href="http://example.biz">b</a> | 101 | BIZ_LINK;
      Our new shop: <a href="http://a.biz.example/a.biz">here</a> | 0 | ``
      Our new shop <img src="http://a.example/o.gif?to=al@example.test"> | 101 | TRACKING_IMAGE;
      Our new shop <img height=1 width=1 src="http://a.example/o?4711"> | 101 | TRACKING_IMAGE;
      Our new shop <img width=100 height=10 src="http://a.example/logo.gif?v=2"> | 0 | ``
      Our new shop <img src="http://bank.example@a.example/a.gif"> | 101 | DISGUISED_IMAGE;
      Please log in <a href="http://bank.example@a.example/">here</a> | 101 | DISGUISED_LINK;
      Please log in <a href="http://a.example/">https://bank.example/in</a> | 101 | DISGUISED_LINK;
      Please log in <a href="https://my.Bank.example/">www.bank.example</a> | 0 | ``
      Please log in <a href="http://3221225991/">here</a> | 101 | DISGUISED_LINK;
      """)
  void scoresBodiesByTheManual(String html, int level, String tests) throws IOException {
    useTheManualsTable();
    assertScore(run("Content-Type: text/html", html), level, tests);
  }

  @ParameterizedTest
  @CsvSource({
    "See http://shop.example.biz/a now,101",
    "Our new shop is www.example.BIZ.,101",
    "See http://a.biz.example/a.biz now,0",
    "Write to bob@example.biz,0"
  })
  void scoresBizLinksInPlainTextByTheManual(String text, int level) throws IOException {
    useTheManualsTable();
    assertScore(run("Subject: Minutes", text), level, level == 0 ? "" : "BIZ_LINK;");
  }

  @ParameterizedTest
  @CsvSource({"9,", "10,23050", "26,23049", "51,23048", "101,23048"})
  void setsIconsByTheManual(int level, @Nullable String icon) throws IOException {
    useTheManualsTable();
    Files.writeString(folder.resolve("rules.SMTPDebug"), "^: IF (1) SET $spamlevel = " + level);
    assertThat(run("Subject: Minutes", TEXT).get("added"))
        .map(JsonNode::asText)
        .filteredOn(header -> header.startsWith("X-FC-"))
        .isEqualTo(icon == null ? List.of() : List.of("X-FC-Icon-ID: " + icon));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      Date: Wed, 6 Mar 2024 12:00:00 -1900 | 36 | DATE_BAD_ZONE;
      Date: Wed, 6 Mar 2024 12:00:00 +0545 | 0 | ``
      Date: Wed, 6 Mar 2024 12:00:00 +1400 | 0 | ``
      Date: Wed, 6 Mar 2024 12:00:00 | 18 | DATE_NO_ZONE;
      -Date~-Message-ID~-Subject | 18 | NO_DATE;NO_MESSAGE_ID;
      Message-ID: 4711 | 18 | BAD_MESSAGE_ID;
      Message-ID: <00001a2b3c4d$00001a2b$00003c4d@a.example> | 39 | FORGED_MESSAGE_ID;
      Message-ID: <001a7e2b3c4d$11111a2b$22223c4d@abcdef> | 39 | FORGED_MESSAGE_ID;
      Message-ID: <001a01db3c4d$11111a2b$22223c4d@abcdef> | 0 | ``
      X-Mailer: Microsoft Outlook Build 10 | 30 | FORGED_MAILER;
      X-Mailer: Microsoft Outlook Express 6.00 | 30 | OUTLOOK_WRONG_ID;OUTLOOK_NO_MIMEOLE;
      X-Mailer: Microsoft Outlook 16.0~Content-Type: text/html | 18 | OUTLOOK_HTML_ONLY;
      X-Mailer: Group Mail 2 | 9 | BULK_MAILER;
      X-Mailer: Floodgate 3 | 75 | SPAM_MAILER;
      X-Priority: 1~X-MSMail-Priority: High | 9 | HIGH_PRIORITY;
      X-Originating-IP: [198.51.100.1] | 18 | ORIGINATING_IP_IS_OURS;
      From: $$$ <ab12cd34@example.org> | 21 | FROM_NUMBERED;FROM_LOUD;
      From: bob@yahoo.com~Content-Type: text/html | 24 | FREEMAIL_ELSEWHERE;
      From: bob@yahoo.com~Content-Type: text/html~Received: from a.yahoo.com by b | 0 | ``
      To: undisclosed-recipients:; | 9 | NO_RECIPIENT;
      Subject: READ THE MINUTES | 18 | SUBJ_ALL_CAPS;
      Subject: ANAからの大切なお知らせとご案内 | 0 | ``
      Subject: Hello       4711 | 30 | SUBJ_PADDED;
      Subject: ADV: Free cash!! | 54 | SUBJ_ADVERT;SUBJ_LOUD;SUBJ_PITCH;
      Subject: Cheap V.1.agr@ | 60 | SUBJ_VIAGRA;DISGUISED_WORD;
      Subject: Cheap Xanax | 24 | SUBJ_XANAX;
      Content-Type: application/octet-stream; name="bill.pdf.EXE" | 36 | PROGRAM_ATTACHED;
      Content-Type: application/pdf; name="a.exe.pdf" | 0 | ``
      Subject: ADV: Weekly offers~List-Id: <a.example> | 24 | SUBJ_ADVERT;-LIST;-PERIODICAL;
      Subject: ADV: Hello~In-Reply-To: <0@example.org> | 18 | SUBJ_ADVERT;-REPLY;
      Subject: Make money fast~In-Reply-To: <0@example.org> | 100 | SUBJECTBLOCK;
      """)
  void scoresHeaders(String headers, int level, String tests) throws IOException {
    assertScore(run(headers, TEXT), level, tests);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      Name your next of kin. | 0 | ``
      Dear friend, be next of kin and my foreign partner. Modalities are risk free, 30% for you. | 60 | FRAUD_PHRASES;
      Bad credit? Refinance, work from home, get rich. Free quote! | 24 | OFFER_PHRASES;
      This is not spam but a one time mailing under bill S.1618. | 42 | EXCUSE_PHRASES;
      Act now, order now, call now, click here!!! | 12 | BULK_PHRASES;
      This is not spam. See our privacy policy. | 6 | EXCUSE_PHRASES;-HONEST_PHRASES;
      Al wrote: make money fast | 12 | BODYBLOCK;-QUOTES;
      Nympho sluts await you. | 30 | BODY_RUDE_WORDS;
      Order your v!agra today. | 36 | DISGUISED_WORD;
      <a href="http://bank.example@a.example/">here</a> | 24 | DISGUISED_LINK;
      <a href="http://203.0.113.9/">here</a> | 18 | NUMERIC_LINK;
      <a href="http://192.168.0.9/">here</a> | 0 | ``
      <img height=1 width=1 src="http://a.biz/o?uid=1"><a href="http://a.biz/unsubscribe">www.b.example</a> | 0 | ``
      """)
  void scoresBodies(String html, int level, String tests) throws IOException {
    assertScore(run("Content-Type: text/html", html), level, tests);
  }

  @Test
  void readsPhrasesOnlyAtTheEndsOfALongText() throws IOException {
    String filler = (TEXT + "\n").repeat(200);
    assertScore(run("Subject: Minutes", filler + "This is not spam.\n" + filler), 0, "");
    assertScore(run("Subject: Minutes", filler + "This is not spam."), 21, "EXCUSE_PHRASES;");
  }

  @Test
  void aLoggedInSenderIsScoredOnlyWhenAskedFor() throws IOException {
    String headers = "Subject: Make money fast~X-SPAM-Level: 0";
    JsonNode result = run(headers, TEXT, true);
    assertScore(result, 0, "");
    assertThat(result.get("added")).isEmpty();
    assertThat(result.get("removed")).hasSize(1);
    edit("$TrustAuthenticated = 1", "$TrustAuthenticated = 0");
    assertScore(run(headers, TEXT, true), 100, "SUBJECTBLOCK;");
  }

  @ParameterizedTest
  @CsvSource({"15,0", "16,20", "19,20", "20,25", "31,35"})
  void scoresCrosspostsByTheManual(int recipients, int level) throws IOException {
    useTheManualsTable();
    String others =
        IntStream.range(1, recipients)
            .mapToObj(n -> "u" + n + "@example.org")
            .collect(Collectors.joining(", "));
    assertScore(run("Cc: " + others, TEXT), level, level == 0 ? "" : "CROSSPOST;");
  }

  @ParameterizedTest
  @CsvSource({"9,", "10,LOW", "25,LOW", "26,MEDIUM", "50,MEDIUM", "51,HIGH", "101,HIGH"})
  void tagsEachBand(int level, @Nullable String band) throws IOException {
    Files.writeString(
        folder.resolve("rules.SMTPDebug"),
        "^: IF (1) SET $spamlevel = " + level + " AND $spamtests = \"MINE;\"\n");
    JsonNode result = run("X-Spam-Level: -5", TEXT);
    assertThat(result.get("added"))
        .map(JsonNode::asText)
        .isEqualTo(
            band == null
                ? List.of()
                : List.of(
                    "X-SPAM-Warning: " + band, "X-SPAM-Level: " + level, "X-SPAM-Tests: MINE;"));
    assertThat(result.get("junk").asBoolean()).isEqualTo(level > 50);
    assertThat(result.get("removed")).hasSize(1);
  }

  @ParameterizedTest
  @CsvSource({"+192.0.2.7", "+bob@example.org", "+@example.org"})
  void aTrustedSenderIsNotTaggedAndCannotForgeAVerdict(String entry) throws IOException {
    Files.writeString(folder.resolve("filter.local"), entry + "\n");
    JsonNode result =
        run("Subject: Make money fast~X-SPAM-Level: 0~X-SPAM-Tests: a~X-SPAM-Warning: LOW", TEXT);
    assertThat(result.get("added")).isEmpty();
    assertThat(result.get("junk").asBoolean()).isFalse();
    assertThat(result.get("removed")).hasSize(3);
  }

  @ParameterizedTest
  @CsvSource({"192.0.2.*,IP_IN_SPAM_FILTERS;", "@example.org,FROM_IN_SPAM_FILTERS;"})
  void aListedSenderIsTagged(String entry, String tests) throws IOException {
    Files.writeString(folder.resolve("filter.local"), entry + "\n");
    assertScore(run("Subject: Minutes", TEXT), 101, tests);
  }

  @Test
  void looksBehindTheRelay() throws IOException {
    Files.writeString(folder.resolve("filter.local"), "203.0.113.9\n");
    String received = "Received: from a.example (a.example [203.0.113.9]) by relay.example";
    assertScore(run(received, TEXT), 0, "");
    Files.writeString(
        folder.resolve("config.properties"), "1202.Checkbox=1\n1203.String=192.0.2.7\n");
    assertScore(run(received, TEXT), 101, "IP_IN_SPAM_FILTERS;");
  }

  @ParameterizedTest
  @CsvSource({
    "config.properties,2605.Checkbox=,Subject: Make money fast",
    "rules.MailRules,'$XtremeCausesNDN = ',Subject: Make money fast~X-Ssi-Job: 1",
    "rules.MailRules,'$SpamIPCausesNDN = ',Subject: Minutes",
    "rules.MailRules,'$WormCausesNDN = ',Subject: Re: Your bill~Content-Type: application/x-pif; name=your_bill.pif"
  })
  void refusesOnlyWhenAskedTo(String name, String setting, String headers) throws IOException {
    Files.writeString(folder.resolve("filter.local"), "192.0.2.7\n");
    assertThat(run(headers, TEXT).get("reply").asInt()).isEqualTo(250);
    Path file = folder.resolve(name);
    Files.writeString(file, Files.readString(file).replace(setting + "0", setting + "1"));
    assertThat(run(headers, TEXT).get("reply").asInt()).isEqualTo(550);
  }

  @Test
  void mailPastALimitIsJunkAndCanBeRefused() throws IOException {
    Path message =
        Files.writeString(
            mail.resolve("a.eml"),
            "Subject: Make money fast\nContent-Type: multipart/mixed; boundary=b\n\n"
                + "--b\n\nText\n".repeat(1001));

    assertThat(Run.pep("test-smtp", "--filters", folder, "--json", message).out())
        .contains("\"reply\":250", "SUBJECTBLOCK;", "UNREADABLE;", "more parts than");
    edit("$UnreadableCausesNDN = 0", "$UnreadableCausesNDN = 1");
    assertThat(Run.pep("test-smtp", "--filters", folder, "--json", message).out())
        .contains("\"reply\":550");
  }

  @Test
  void passesItsOwnCheck() {
    assertThat(Run.pep("check", folder).out().lines())
        .hasSize(18)
        .allMatch(line -> line.endsWith(": ok"));
  }

  @Test
  void keepsTheOperatorsFiles() throws IOException {
    Files.writeString(folder.resolve("rules.MailRules"), "# mine\n");
    Files.delete(folder.resolve("lists.Rude"));
    assertThat(Run.pep("filters", folder).status()).isZero();
    assertThat(folder.resolve("rules.MailRules")).hasContent("# mine");
    assertThat(folder.resolve("lists.Rude")).isNotEmptyFile();
  }

  private void useTheManualsTable() throws IOException {
    edit("SET $ManualTable = 0", "SET $ManualTable = 1");
  }

  private void edit(String before, String after) throws IOException {
    Path rules = folder.resolve("rules.MailRules");
    Files.writeString(rules, Files.readString(rules).replace(before, after));
  }

  private static void assertScore(JsonNode result, int level, String tests) {
    assertThat(result.at("/variables/spamtests").asText()).isEqualTo(tests);
    assertThat(result.at("/variables/spamlevel").asInt()).isEqualTo(level);
    assertThat(result.get("reply").asInt()).isEqualTo(250);
    assertThat(result.get("discarded").asBoolean()).isFalse();
  }

  /** Changes are parted by {@code ~}: a header to set, or {@code -Name} to leave one out. */
  private JsonNode run(String changes, String body) throws IOException {
    return run(changes, body, false);
  }

  private JsonNode run(String changes, String body, boolean loggedIn) throws IOException {
    List<String> head =
        new ArrayList<>(
            List.of(
                "From: Bob <bob@example.org>",
                "To: alice@example.test",
                "Subject: Minutes",
                "Date: Wed, 6 Mar 2024 12:00:00 +0100",
                "Message-ID: <1@example.org>"));
    for (String change : changes.split("~", -1)) {
      head.removeIf(line -> line.startsWith(change.replaceAll("^-|:.*", "") + ":"));
      if (!change.startsWith("-")) {
        head.add(change);
      }
    }
    Path message =
        Files.writeString(mail.resolve("a.eml"), String.join("\n", head) + "\n\n" + body + "\n");
    JsonNode result =
        new ObjectMapper()
            .readTree(
                Run.pep(
                        "test-smtp",
                        "--filters",
                        folder,
                        "--ip",
                        "192.0.2.7",
                        "--server-ip",
                        "198.51.100.1",
                        "--authenticated=" + loggedIn,
                        "--json",
                        message)
                    .out());
    assertThat(result.get("problems")).isEmpty();
    return result;
  }
}
