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

/** Each row of the default scoring table, through {@code pep filters} and {@code pep test-smtp}. */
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
      X-CS-IP: 1 | 5 | X_IP;
      X-IP: 1~X-CS-IP: 1 | 5 | X_IP;
      Subject: Re: Your bill~Content-Type: application/x-pif; name="your_bill.pif" | 101 | NETSKY;
      Subject: Re: Your bill~Content-Type: application/zip; name="bill.zip" | 0 | ``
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
      You can make money fast. | 100 | BODYBLOCK;
      A loan with no credit check. | 50 | BODY_LIST1;
      Nympho sluts await you. | 100 | BODY_RUDE_WORDS;
      Sent as the CAN-SPAM Act allows. | 100 | BODY_CAN_SPAM;
      Anyone can spam a list. | 0 | ``
      Order your v!agra today. | 101 | BODY_VIAGRA;
      It is all F.R.E.E today. | 101 | BODY_DISGUISED_FREE;
      It is all free today. | 0 | ``
      Tired of us? <a href="http://a.example/unsubscribe">Leave</a> | 50 | UNSUBSCRIBE_LINK;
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
  void scoresBodies(String html, int level, String tests) throws IOException {
    assertScore(run("Content-Type: text/html", html), level, tests);
  }

  @ParameterizedTest
  @CsvSource({"15,0", "16,20", "19,20", "20,25", "31,35"})
  void scoresCrossposts(int recipients, int level) throws IOException {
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
        run("Subject: Viagra~X-SPAM-Level: 0~X-SPAM-Tests: a~X-SPAM-Warning: LOW", TEXT);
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
    "rules.MailRules,'$XtremeCausesNDN = ',Subject: Viagra",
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
  void passesItsOwnCheck() {
    assertThat(Run.pep("check", folder).out().lines())
        .hasSize(13)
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

  private static void assertScore(JsonNode result, int level, String tests) {
    assertThat(result.at("/variables/spamtests").asText()).isEqualTo(tests);
    assertThat(result.at("/variables/spamlevel").asInt()).isEqualTo(level);
    assertThat(result.get("reply").asInt()).isEqualTo(250);
    assertThat(result.get("discarded").asBoolean()).isFalse();
  }

  /** Changes are parted by {@code ~}: a header to set, or {@code -Name} to leave one out. */
  private JsonNode run(String changes, String body) throws IOException {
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
                        "--json",
                        message)
                    .out());
    assertThat(result.get("problems")).isEmpty();
    return result;
  }
}
